// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

func jsonPLMN(j *jsonform.Coder, v *PLMN) {
	jsonform.String(j, v, PLMN.appendText, ParsePLMN)
}

func jsonTAI(j *jsonform.Coder, v *TAI) {
	jsonform.String(j, v, TAI.appendText, ParseTAI)
}

func jsonCell(j *jsonform.Coder, v *Cell) {
	jsonform.String(j, v, Cell.appendText, ParseCell)
}

func jsonEmergencyArea(j *jsonform.Coder, v *EmergencyArea) {
	jsonform.Number(j, v)
}

func jsonArea(j *jsonform.Coder, v *Area) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonEmergencyArea))
	})
	if !v.isSet() { // it would pass for an absent IE
		j.Fail(jsonform.ErrEmpty)
	}
}

func jsonENB(j *jsonform.Coder, v *ENB) {
	j.Object(func() {
		jsonform.Required(j, "plmn", &v.PLMN, jsonPLMN)
		jsonform.Required(j, "kind", &v.Kind, jsonform.Enumerated(ENBKind(3)))
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
	})
}

func jsonTAI5GS(j *jsonform.Coder, v *TAI5GS) {
	jsonform.String(j, v, TAI5GS.appendText, ParseTAI5GS)
}

func jsonNRCell(j *jsonform.Coder, v *NRCell) {
	jsonform.String(j, v, NRCell.appendText, ParseNRCell)
}

func jsonArea5GS(j *jsonform.Coder, v *Area5GS) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCell))
		jsonform.Member(j, "nrCells", len(v.NRCells) > 0, &v.NRCells, jsonform.List(jsonNRCell))
		jsonform.Optional(j, "tai", &v.TAI.Present, &v.TAI.Value, jsonTAI5GS)
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonEmergencyArea))
	})
	if !v.isSet() { // it would pass for an absent IE
		j.Fail(jsonform.ErrEmpty)
	}
}

func jsonGNB(j *jsonform.Coder, v *GNB) {
	j.Object(func() {
		jsonform.Required(j, "plmn", &v.PLMN, jsonPLMN)
		jsonform.Required(j, "bits", &v.Bits, jsonform.Number)
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
	})
}

func jsonRANNode(j *jsonform.Coder, v *RANNode) {
	j.Object(func() {
		jsonform.Optional(j, "gnb", &v.GNB.Present, &v.GNB.Value, jsonGNB)
		jsonform.Optional(j, "ngEnb", &v.NgENB.Present, &v.NgENB.Value, jsonENB)
	})
}

func jsonIEDiagnostic(j *jsonform.Coder, v *IEDiagnostic) {
	j.Object(func() {
		jsonform.Required(j, "criticality", &v.Criticality, jsonform.Enumerated(Criticality(2)))
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
		jsonform.Required(j, "error", &v.Problem, jsonform.Enumerated(Problem(1)))
	})
}

func jsonDiagnostics(j *jsonform.Coder, v *Diagnostics) {
	j.Object(func() {
		jsonform.Optional(j, "procedureCode", &v.Procedure.Present, &v.Procedure.Value, jsonform.Number)
		jsonform.Optional(j, "triggeringMessage", &v.Trigger.Present, &v.Trigger.Value, jsonform.Enumerated(Trigger(3)))
		jsonform.Optional(j, "procedureCriticality", &v.Criticality.Present, &v.Criticality.Value, jsonform.Enumerated(Criticality(2)))
		jsonform.Member(j, "ies", len(v.IEs) > 0, &v.IEs, jsonform.List(jsonIEDiagnostic))
	})
}

func jsonScheduledCellsInTAI(j *jsonform.Coder, v *TAICells[TAI, Cell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCell))
	})
}

func jsonScheduledCellsInEmergencyArea(j *jsonform.Coder, v *EmergencyAreaCells[Cell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCell))
	})
}

func jsonScheduled(j *jsonform.Coder, v *Scheduled) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonScheduledCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonScheduledCellsInEmergencyArea))
	})
}

func jsonScheduledNRCellsInTAI(j *jsonform.Coder, v *TAICells[TAI5GS, NRCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonNRCell))
	})
}

func jsonScheduled5GS(j *jsonform.Coder, v *Scheduled5GS) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonNRCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonScheduledNRCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonScheduledCellsInEmergencyArea))
	})
}

func jsonCancelledCell(j *jsonform.Coder, v *CancelledCell) {
	j.Object(func() {
		jsonform.Required(j, "cell", &v.Cell, jsonCell)
		jsonform.Required(j, "broadcasts", &v.Broadcasts, jsonform.Number)
	})
}

func jsonCancelledCellsInTAI(j *jsonform.Coder, v *TAICells[TAI, CancelledCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledCell))
	})
}

func jsonCancelledCellsInEmergencyArea(j *jsonform.Coder, v *EmergencyAreaCells[CancelledCell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledCell))
	})
}

func jsonCancelled(j *jsonform.Coder, v *Cancelled) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCancelledCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonCancelledCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonCancelledCellsInEmergencyArea))
	})
}

func jsonCancelledNRCell(j *jsonform.Coder, v *CancelledNRCell) {
	j.Object(func() {
		jsonform.Required(j, "cell", &v.Cell, jsonNRCell)
		jsonform.Required(j, "broadcasts", &v.Broadcasts, jsonform.Number)
	})
}

func jsonCancelledNRCellsInTAI(j *jsonform.Coder, v *TAICells[TAI5GS, CancelledNRCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledNRCell))
	})
}

func jsonCancelled5GS(j *jsonform.Coder, v *Cancelled5GS) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCancelledNRCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonCancelledNRCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonCancelledCellsInEmergencyArea))
	})
}
