// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// SEQUENCE: EUTRAN-CGI

func writeCell(e *ap.Encoder, v *sbcap.Cell) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("cell identity", uint64(v.ID), 28)
}

func readCell(d *ap.Decoder, v *sbcap.Cell) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = sbcap.PLMN(d.PLMN())
	v.ID = sbcap.CellID(d.BitString(28))
	return d.EndSequence(preamble)
}

// SEQUENCE: NR-CGI

func writeNRCell(e *ap.Encoder, v *sbcap.NRCell) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("NR cell identity", uint64(v.ID), 36)
}

func readNRCell(d *ap.Decoder, v *sbcap.NRCell) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = sbcap.PLMN(d.PLMN())
	v.ID = sbcap.NRCellID(d.BitString(36))
	return d.EndSequence(preamble)
}

// SEQUENCE: 5GS TAI

func writeTAI5GS(e *ap.Encoder, v *sbcap.TAI5GS) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("5GS tracking area code", uint64(v.TAC), 24)
}

func readTAI5GS(d *ap.Decoder, v *sbcap.TAI5GS) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = sbcap.PLMN(d.PLMN())
	v.TAC = sbcap.TAC5GS(d.BitString(24))
	return d.EndSequence(preamble)
}

// OCTET STRING: emergency area ID

func writeEmergencyArea(e *ap.Encoder, v *sbcap.EmergencyArea) error {
	return e.BitString("emergency area ID", uint64(*v), 24)
}

func readEmergencyArea(d *ap.Decoder, v *sbcap.EmergencyArea) error {
	*v = sbcap.EmergencyArea(d.Uint(3))
	return d.Err()
}

// CHOICE: WarningAreaList

func (v *Area) isSet() bool {
	return len(v.Cells) > 0 || len(v.NRCells) > 0 || len(v.TAIs) > 0 || len(v.EmergencyAreas) > 0
}

func writeArea(e *ap.Encoder, v *Area) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.NRCells) > 0)+ap.One(len(v.TAIs) > 0)+ap.One(len(v.EmergencyAreas) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 3)
		return fault.Within("cells", writeCellList(e, v.Cells))
	case len(v.NRCells) > 0:
		e.FirstBits(1, 3)
		return fault.Within("nrCells", writeNRCellList(e, v.NRCells))
	case len(v.TAIs) > 0:
		e.FirstBits(2, 3)
		return fault.Within("tais", writeTAI5GSList(e, v.TAIs))
	default:
		e.FirstBits(3, 3)
		return fault.Within("emergencyAreas", writeEmergencyAreaList(e, v.EmergencyAreas))
	}
}

func readArea(d *ap.Decoder, v *Area) error {
	index, ok := d.FirstBits(3, 4)
	if !ok {
		index = d.ClosedChoice(4)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.NRCells, v.TAIs, v.EmergencyAreas = nil, nil, nil
		return fault.Within("cells", readCellList(d, &v.Cells))
	case index == 1:
		v.Cells, v.TAIs, v.EmergencyAreas = nil, nil, nil
		return fault.Within("nrCells", readNRCellList(d, &v.NRCells))
	case index == 2:
		v.Cells, v.NRCells, v.EmergencyAreas = nil, nil, nil
		return fault.Within("tais", readTAI5GSList(d, &v.TAIs))
	default:
		v.Cells, v.NRCells, v.TAIs = nil, nil, nil
		return fault.Within("emergencyAreas", readEmergencyAreaList(d, &v.EmergencyAreas))
	}
}

func (v *Area) least() int {
	return 7*len(v.Cells) + 8*len(v.NRCells) + 7*len(v.TAIs) + 3*len(v.EmergencyAreas)
}

// SEQUENCE: item of a list of scheduled cells

func writeScheduledCell(e *ap.Encoder, v *sbcap.Cell) error {
	e.Sequence(true)
	return writeCell(e, v)
}

func readScheduledCell(d *ap.Decoder, v *sbcap.Cell) error {
	preamble := d.Sequence(true, 0)
	if err := readCell(d, v); err != nil {
		return err
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeScheduledCellsInTAI(e *ap.Encoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeScheduledCellList(e, v.Cells))
}

func readScheduledCellsInTAI(d *ap.Decoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readScheduledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeScheduledCellsInEmergencyArea(e *ap.Encoder, v *sbcap.EmergencyAreaCells[sbcap.Cell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeScheduledCellList(e, v.Cells))
}

func readScheduledCellsInEmergencyArea(d *ap.Decoder, v *sbcap.EmergencyAreaCells[sbcap.Cell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readScheduledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of scheduled cells

func writeScheduledNRCell(e *ap.Encoder, v *sbcap.NRCell) error {
	e.Sequence(true)
	return writeNRCell(e, v)
}

func readScheduledNRCell(d *ap.Decoder, v *sbcap.NRCell) error {
	preamble := d.Sequence(true, 0)
	if err := readNRCell(d, v); err != nil {
		return err
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeScheduledNRCellsInTAI(e *ap.Encoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeScheduledNRCellList(e, v.Cells))
}

func readScheduledNRCellsInTAI(d *ap.Decoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readScheduledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeScheduledNRCellsInEmergencyArea(e *ap.Encoder, v *sbcap.EmergencyAreaCells[sbcap.NRCell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeScheduledNRCellList(e, v.Cells))
}

func readScheduledNRCellsInEmergencyArea(d *ap.Decoder, v *sbcap.EmergencyAreaCells[sbcap.NRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readScheduledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// CHOICE: BroadcastCompletedAreaList

func (v *Scheduled) isSet() bool {
	return len(v.Cells) > 0 || len(v.TAIs) > 0 || len(v.EmergencyAreas) > 0 || len(v.NRCells) > 0 || len(v.NRTAIs) > 0 || len(v.NREmergencyAreas) > 0
}

func writeScheduled(e *ap.Encoder, v *Scheduled) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.TAIs) > 0)+ap.One(len(v.EmergencyAreas) > 0)+ap.One(len(v.NRCells) > 0)+ap.One(len(v.NRTAIs) > 0)+ap.One(len(v.NREmergencyAreas) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 3)
		return fault.Within("cells", writeScheduledCellList(e, v.Cells))
	case len(v.TAIs) > 0:
		e.FirstBits(1, 3)
		return fault.Within("tais", writeScheduledCellsInTAIList(e, v.TAIs))
	case len(v.EmergencyAreas) > 0:
		e.FirstBits(2, 3)
		return fault.Within("emergencyAreas", writeScheduledCellsInEmergencyAreaList(e, v.EmergencyAreas))
	case len(v.NRCells) > 0:
		e.FirstBits(3, 3)
		return fault.Within("nrCells", writeScheduledNRCellList(e, v.NRCells))
	case len(v.NRTAIs) > 0:
		e.FirstBits(4, 3)
		return fault.Within("nrTais", writeScheduledNRCellsInTAIList(e, v.NRTAIs))
	default:
		e.FirstBits(5, 3)
		return fault.Within("nrEmergencyAreas", writeScheduledNRCellsInEmergencyAreaList(e, v.NREmergencyAreas))
	}
}

func readScheduled(d *ap.Decoder, v *Scheduled) error {
	index, ok := d.FirstBits(3, 6)
	if !ok {
		index = d.ClosedChoice(6)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.TAIs, v.EmergencyAreas, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("cells", readScheduledCellList(d, &v.Cells))
	case index == 1:
		v.Cells, v.EmergencyAreas, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("tais", readScheduledCellsInTAIList(d, &v.TAIs))
	case index == 2:
		v.Cells, v.TAIs, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("emergencyAreas", readScheduledCellsInEmergencyAreaList(d, &v.EmergencyAreas))
	case index == 3:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("nrCells", readScheduledNRCellList(d, &v.NRCells))
	case index == 4:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRCells, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("nrTais", readScheduledNRCellsInTAIList(d, &v.NRTAIs))
	default:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRCells, v.NRTAIs = nil, nil, nil, nil, nil
		return fault.Within("nrEmergencyAreas", readScheduledNRCellsInEmergencyAreaList(d, &v.NREmergencyAreas))
	}
}

func (v *Scheduled) least() int {
	return 7*len(v.Cells) + 10*len(v.TAIs) + 10*len(v.EmergencyAreas) + 8*len(v.NRCells) + 10*len(v.NRTAIs) + 10*len(v.NREmergencyAreas)
}

// SEQUENCE: item of CriticalityDiagnostics-IE-List

func writeIEDiagnostic(e *ap.Encoder, v *IEDiagnostic) error {
	e.Sequence(true)
	if err := e.Number(int64(v.Criticality), 0, 2); err != nil {
		return fault.Within("criticality", err)
	}
	if err := e.Number(int64(v.ID), 0, 65535); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("error", e.Enumerated(int64(v.Problem), 1))
}

func readIEDiagnostic(d *ap.Decoder, v *IEDiagnostic) error {
	preamble := d.Sequence(true, 0)
	v.Criticality = sbcap.Criticality(d.Whole(0, 2))
	v.ID = IEID(d.Whole(0, 65535))
	v.Problem = sbcap.Problem(d.Enumerated("type of error", 1))
	return d.EndSequence(preamble)
}

// SEQUENCE: Criticality-Diagnostics

func writeDiagnostics(e *ap.Encoder, v *Diagnostics) error {
	e.Sequence(true, v.Procedure.Present, v.Trigger.Present, v.Criticality.Present, len(v.IEs) > 0)
	if v.Procedure.Present {
		if err := e.Number(int64(v.Procedure.Value), 0, 255); err != nil {
			return fault.Within("procedureCode", err)
		}
	}
	if v.Trigger.Present {
		if err := e.Number(int64(v.Trigger.Value), 0, 2); err != nil {
			return fault.Within("triggeringMessage", err)
		}
	}
	if v.Criticality.Present {
		if err := e.Number(int64(v.Criticality.Value), 0, 2); err != nil {
			return fault.Within("procedureCriticality", err)
		}
	}
	if len(v.IEs) > 0 {
		if err := writeIEDiagnosticList256(e, v.IEs); err != nil {
			return fault.Within("ies", err)
		}
	}
	return nil
}

func readDiagnostics(d *ap.Decoder, v *Diagnostics) error {
	preamble := d.Sequence(true, 4)
	v.Procedure = sbcap.Optional[Procedure]{}
	if preamble.Has(0) {
		v.Procedure = sbcap.Some(Procedure(d.Whole(0, 255)))
	}
	v.Trigger = sbcap.Optional[sbcap.Trigger]{}
	if preamble.Has(1) {
		v.Trigger = sbcap.Some(sbcap.Trigger(d.Whole(0, 2)))
	}
	v.Criticality = sbcap.Optional[sbcap.Criticality]{}
	if preamble.Has(2) {
		v.Criticality = sbcap.Some(sbcap.Criticality(d.Whole(0, 2)))
	}
	if !preamble.Has(3) || d.Err() != nil {
		v.IEs = nil
	} else if err := readIEDiagnosticList256(d, &v.IEs); err != nil {
		return fault.Within("ies", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of cancelled cells

func writeCancelledCell(e *ap.Encoder, v *sbcap.CancelledCell) error {
	e.Sequence(true)
	if err := writeCell(e, &v.Cell); err != nil {
		return fault.Within("cell", err)
	}
	return fault.Within("broadcasts", e.Number(int64(v.Broadcasts), 0, 65535))
}

func readCancelledCell(d *ap.Decoder, v *sbcap.CancelledCell) error {
	preamble := d.Sequence(true, 0)
	if err := readCell(d, &v.Cell); err != nil {
		return err
	}
	v.Broadcasts = sbcap.Count(d.Whole(0, 65535))
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeCancelledCellsInTAI(e *ap.Encoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeCancelledCellList(e, v.Cells))
}

func readCancelledCellsInTAI(d *ap.Decoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readCancelledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeCancelledCellsInEmergencyArea(e *ap.Encoder, v *sbcap.EmergencyAreaCells[sbcap.CancelledCell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeCancelledCellList(e, v.Cells))
}

func readCancelledCellsInEmergencyArea(d *ap.Decoder, v *sbcap.EmergencyAreaCells[sbcap.CancelledCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readCancelledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of cancelled cells

func writeCancelledNRCell(e *ap.Encoder, v *sbcap.CancelledNRCell) error {
	e.Sequence(true)
	if err := writeNRCell(e, &v.Cell); err != nil {
		return fault.Within("cell", err)
	}
	return fault.Within("broadcasts", e.Number(int64(v.Broadcasts), 0, 65535))
}

func readCancelledNRCell(d *ap.Decoder, v *sbcap.CancelledNRCell) error {
	preamble := d.Sequence(true, 0)
	if err := readNRCell(d, &v.Cell); err != nil {
		return err
	}
	v.Broadcasts = sbcap.Count(d.Whole(0, 65535))
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeCancelledNRCellsInTAI(e *ap.Encoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeCancelledNRCellList(e, v.Cells))
}

func readCancelledNRCellsInTAI(d *ap.Decoder, v *sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readCancelledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeCancelledNRCellsInEmergencyArea(e *ap.Encoder, v *sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeCancelledNRCellList(e, v.Cells))
}

func readCancelledNRCellsInEmergencyArea(d *ap.Decoder, v *sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readCancelledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// CHOICE: BroadcastCancelledAreaList

func (v *Cancelled) isSet() bool {
	return len(v.Cells) > 0 || len(v.TAIs) > 0 || len(v.EmergencyAreas) > 0 || len(v.NRCells) > 0 || len(v.NRTAIs) > 0 || len(v.NREmergencyAreas) > 0
}

func writeCancelled(e *ap.Encoder, v *Cancelled) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.TAIs) > 0)+ap.One(len(v.EmergencyAreas) > 0)+ap.One(len(v.NRCells) > 0)+ap.One(len(v.NRTAIs) > 0)+ap.One(len(v.NREmergencyAreas) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 3)
		return fault.Within("cells", writeCancelledCellList(e, v.Cells))
	case len(v.TAIs) > 0:
		e.FirstBits(1, 3)
		return fault.Within("tais", writeCancelledCellsInTAIList(e, v.TAIs))
	case len(v.EmergencyAreas) > 0:
		e.FirstBits(2, 3)
		return fault.Within("emergencyAreas", writeCancelledCellsInEmergencyAreaList(e, v.EmergencyAreas))
	case len(v.NRCells) > 0:
		e.FirstBits(3, 3)
		return fault.Within("nrCells", writeCancelledNRCellList(e, v.NRCells))
	case len(v.NRTAIs) > 0:
		e.FirstBits(4, 3)
		return fault.Within("nrTais", writeCancelledNRCellsInTAIList(e, v.NRTAIs))
	default:
		e.FirstBits(5, 3)
		return fault.Within("nrEmergencyAreas", writeCancelledNRCellsInEmergencyAreaList(e, v.NREmergencyAreas))
	}
}

func readCancelled(d *ap.Decoder, v *Cancelled) error {
	index, ok := d.FirstBits(3, 6)
	if !ok {
		index = d.ClosedChoice(6)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.TAIs, v.EmergencyAreas, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("cells", readCancelledCellList(d, &v.Cells))
	case index == 1:
		v.Cells, v.EmergencyAreas, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("tais", readCancelledCellsInTAIList(d, &v.TAIs))
	case index == 2:
		v.Cells, v.TAIs, v.NRCells, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("emergencyAreas", readCancelledCellsInEmergencyAreaList(d, &v.EmergencyAreas))
	case index == 3:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRTAIs, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("nrCells", readCancelledNRCellList(d, &v.NRCells))
	case index == 4:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRCells, v.NREmergencyAreas = nil, nil, nil, nil, nil
		return fault.Within("nrTais", readCancelledNRCellsInTAIList(d, &v.NRTAIs))
	default:
		v.Cells, v.TAIs, v.EmergencyAreas, v.NRCells, v.NRTAIs = nil, nil, nil, nil, nil
		return fault.Within("nrEmergencyAreas", readCancelledNRCellsInEmergencyAreaList(d, &v.NREmergencyAreas))
	}
}

func (v *Cancelled) least() int {
	return 10*len(v.Cells) + 10*len(v.TAIs) + 10*len(v.EmergencyAreas) + 10*len(v.NRCells) + 10*len(v.NRTAIs) + 10*len(v.NREmergencyAreas)
}

// CHOICE: CellIDListForRestart and PWSFailedCellIDList

func (v *CellList) isSet() bool {
	return len(v.Cells) > 0 || len(v.NRCells) > 0
}

func writeNodeCells(e *ap.Encoder, v *CellList) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.NRCells) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 2)
		return fault.Within("cells", writeCellList256(e, v.Cells))
	default:
		e.FirstBits(1, 2)
		return fault.Within("nrCells", writeNRCellList16384(e, v.NRCells))
	}
}

func readNodeCells(d *ap.Decoder, v *CellList) error {
	index, ok := d.FirstBits(2, 2)
	if !ok {
		index = d.ClosedChoice(2)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.NRCells = nil
		return fault.Within("cells", readCellList256(d, &v.Cells))
	default:
		v.Cells = nil
		return fault.Within("nrCells", readNRCellList16384(d, &v.NRCells))
	}
}

func (v *CellList) least() int {
	return 7*len(v.Cells) + 8*len(v.NRCells)
}
