// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func jsonPLMN(j *jsonform.Coder, v *sbcap.PLMN) {
	jsonform.Text(j, v)
}

func jsonCell(j *jsonform.Coder, v *sbcap.Cell) {
	jsonform.Text(j, v)
}

func jsonNRCell(j *jsonform.Coder, v *sbcap.NRCell) {
	jsonform.Text(j, v)
}

func jsonTAI5GS(j *jsonform.Coder, v *sbcap.TAI5GS) {
	jsonform.Text(j, v)
}

func jsonEmergencyArea(j *jsonform.Coder, v *sbcap.EmergencyArea) {
	jsonform.Number(j, v)
}

func jsonArea(j *jsonform.Coder, v *Area) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCell))
		jsonform.Member(j, "nrCells", len(v.NRCells) > 0, &v.NRCells, jsonform.List(jsonNRCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonTAI5GS))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonEmergencyArea))
	})
	if !v.isSet() { // it would pass for an absent IE
		j.Fail(jsonform.ErrEmpty)
	}
}

func jsonScheduledCellsInTAI(j *jsonform.Coder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCell))
	})
}

func jsonScheduledCellsInEmergencyArea(j *jsonform.Coder, v *sbcap.EmergencyAreaCells[sbcap.Cell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCell))
	})
}

func jsonScheduledNRCellsInTAI(j *jsonform.Coder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonNRCell))
	})
}

func jsonScheduledNRCellsInEmergencyArea(j *jsonform.Coder, v *sbcap.EmergencyAreaCells[sbcap.NRCell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonNRCell))
	})
}

func jsonScheduled(j *jsonform.Coder, v *Scheduled) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonScheduledCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonScheduledCellsInEmergencyArea))
		jsonform.Member(j, "nrCells", len(v.NRCells) > 0, &v.NRCells, jsonform.List(jsonNRCell))
		jsonform.Member(j, "nrTais", len(v.NRTAIs) > 0, &v.NRTAIs, jsonform.List(jsonScheduledNRCellsInTAI))
		jsonform.Member(j, "nrEmergencyAreas", len(v.NREmergencyAreas) > 0, &v.NREmergencyAreas, jsonform.List(jsonScheduledNRCellsInEmergencyArea))
	})
	if !v.isSet() { // it would pass for an absent IE
		j.Fail(jsonform.ErrEmpty)
	}
}

func jsonIEDiagnostic(j *jsonform.Coder, v *IEDiagnostic) {
	j.Object(func() {
		jsonform.Required(j, "criticality", &v.Criticality, jsonform.Enumerated(sbcap.Criticality(2)))
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
		jsonform.Required(j, "error", &v.Problem, jsonform.Enumerated(sbcap.Problem(1)))
	})
}

func jsonDiagnostics(j *jsonform.Coder, v *Diagnostics) {
	j.Object(func() {
		jsonform.Optional(j, "procedureCode", &v.Procedure.Present, &v.Procedure.Value, jsonform.Number)
		jsonform.Optional(j, "triggeringMessage", &v.Trigger.Present, &v.Trigger.Value, jsonform.Enumerated(sbcap.Trigger(2)))
		jsonform.Optional(j, "procedureCriticality", &v.Criticality.Present, &v.Criticality.Value, jsonform.Enumerated(sbcap.Criticality(2)))
		jsonform.Member(j, "ies", len(v.IEs) > 0, &v.IEs, jsonform.List(jsonIEDiagnostic))
	})
}

func jsonCancelledCell(j *jsonform.Coder, v *sbcap.CancelledCell) {
	j.Object(func() {
		jsonform.Required(j, "cell", &v.Cell, jsonCell)
		jsonform.Required(j, "broadcasts", &v.Broadcasts, jsonform.Number)
	})
}

func jsonCancelledCellsInTAI(j *jsonform.Coder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledCell))
	})
}

func jsonCancelledCellsInEmergencyArea(j *jsonform.Coder, v *sbcap.EmergencyAreaCells[sbcap.CancelledCell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledCell))
	})
}

func jsonCancelledNRCell(j *jsonform.Coder, v *sbcap.CancelledNRCell) {
	j.Object(func() {
		jsonform.Required(j, "cell", &v.Cell, jsonNRCell)
		jsonform.Required(j, "broadcasts", &v.Broadcasts, jsonform.Number)
	})
}

func jsonCancelledNRCellsInTAI(j *jsonform.Coder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]) {
	j.Object(func() {
		jsonform.Required(j, "tai", &v.TAI, jsonTAI5GS)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledNRCell))
	})
}

func jsonCancelledNRCellsInEmergencyArea(j *jsonform.Coder, v *sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]) {
	j.Object(func() {
		jsonform.Required(j, "id", &v.ID, jsonEmergencyArea)
		jsonform.Required(j, "cells", &v.Cells, jsonform.List(jsonCancelledNRCell))
	})
}

func jsonCancelled(j *jsonform.Coder, v *Cancelled) {
	j.Object(func() {
		jsonform.Member(j, "cells", len(v.Cells) > 0, &v.Cells, jsonform.List(jsonCancelledCell))
		jsonform.Member(j, "tais", len(v.TAIs) > 0, &v.TAIs, jsonform.List(jsonCancelledCellsInTAI))
		jsonform.Member(j, "emergencyAreas", len(v.EmergencyAreas) > 0, &v.EmergencyAreas, jsonform.List(jsonCancelledCellsInEmergencyArea))
		jsonform.Member(j, "nrCells", len(v.NRCells) > 0, &v.NRCells, jsonform.List(jsonCancelledNRCell))
		jsonform.Member(j, "nrTais", len(v.NRTAIs) > 0, &v.NRTAIs, jsonform.List(jsonCancelledNRCellsInTAI))
		jsonform.Member(j, "nrEmergencyAreas", len(v.NREmergencyAreas) > 0, &v.NREmergencyAreas, jsonform.List(jsonCancelledNRCellsInEmergencyArea))
	})
	if !v.isSet() { // it would pass for an absent IE
		j.Fail(jsonform.ErrEmpty)
	}
}

func jsonGNB(j *jsonform.Coder, v *sbcap.GNB) {
	j.Object(func() {
		jsonform.Required(j, "plmn", &v.PLMN, jsonPLMN)
		jsonform.Required(j, "bits", &v.Bits, jsonform.Number)
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
	})
}

func jsonENB(j *jsonform.Coder, v *sbcap.ENB) {
	j.Object(func() {
		jsonform.Required(j, "plmn", &v.PLMN, jsonPLMN)
		jsonform.Required(j, "kind", &v.Kind, jsonform.Enumerated(sbcap.ENBKind(3)))
		jsonform.Required(j, "id", &v.ID, jsonform.Number)
	})
}

func jsonRANNode(j *jsonform.Coder, v *sbcap.RANNode) {
	j.Object(func() {
		jsonform.Optional(j, "gnb", &v.GNB.Present, &v.GNB.Value, jsonGNB)
		jsonform.Optional(j, "ngEnb", &v.NgENB.Present, &v.NgENB.Value, jsonENB)
	})
}
