// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// SEQUENCE: TAI

func writeTAI(e *ap.Encoder, v *TAI) error {
	e.Sequence(false)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("tracking area code", uint64(v.TAC), 16)
}

func readTAI(d *ap.Decoder, v *TAI) error {
	preamble := d.Sequence(false, 0)
	v.PLMN = PLMN(d.PLMN())
	v.TAC = TAC(d.BitString(16))
	return d.EndSequence(preamble)
}

// SEQUENCE: EUTRAN-CGI

func writeCell(e *ap.Encoder, v *Cell) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("cell identity", uint64(v.ID), 28)
}

func readCell(d *ap.Decoder, v *Cell) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = PLMN(d.PLMN())
	v.ID = CellID(d.BitString(28))
	return d.EndSequence(preamble)
}

// OCTET STRING: emergency area ID

func writeEmergencyArea(e *ap.Encoder, v *EmergencyArea) error {
	return e.BitString("emergency area ID", uint64(*v), 24)
}

func readEmergencyArea(d *ap.Decoder, v *EmergencyArea) error {
	*v = EmergencyArea(d.Uint(3))
	return d.Err()
}

// CHOICE: Warning-Area-List

func (v *Area) isSet() bool {
	return len(v.Cells) > 0 || len(v.TAIs) > 0 || len(v.EmergencyAreas) > 0
}

func writeArea(e *ap.Encoder, v *Area) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.TAIs) > 0)+ap.One(len(v.EmergencyAreas) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 3)
		return fault.Within("cells", writeCellList(e, v.Cells))
	case len(v.TAIs) > 0:
		e.FirstBits(1, 3)
		return fault.Within("tais", writeTAIList(e, v.TAIs))
	default:
		e.FirstBits(2, 3)
		return fault.Within("emergencyAreas", writeEmergencyAreaList(e, v.EmergencyAreas))
	}
}

func readArea(d *ap.Decoder, v *Area) error {
	index, ok := d.FirstBits(3, 3)
	if !ok {
		index = d.Choice(3)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.TAIs, v.EmergencyAreas = nil, nil
		return fault.Within("cells", readCellList(d, &v.Cells))
	case index == 1:
		v.Cells, v.EmergencyAreas = nil, nil
		return fault.Within("tais", readTAIList(d, &v.TAIs))
	default:
		v.Cells, v.TAIs = nil, nil
		return fault.Within("emergencyAreas", readEmergencyAreaList(d, &v.EmergencyAreas))
	}
}

func (v *Area) least() int {
	return 7*len(v.Cells) + 6*len(v.TAIs) + 3*len(v.EmergencyAreas)
}

// SEQUENCE: 5GS TAI

func writeTAI5GS(e *ap.Encoder, v *TAI5GS) error {
	e.Sequence(false)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("5GS tracking area code", uint64(v.TAC), 24)
}

func readTAI5GS(d *ap.Decoder, v *TAI5GS) error {
	preamble := d.Sequence(false, 0)
	v.PLMN = PLMN(d.PLMN())
	v.TAC = TAC5GS(d.BitString(24))
	return d.EndSequence(preamble)
}

// SEQUENCE: NR-CGI

func writeNRCell(e *ap.Encoder, v *NRCell) error {
	e.Sequence(true)
	e.PLMN(ap.PLMN(v.PLMN))
	return e.BitString("NR cell identity", uint64(v.ID), 36)
}

func readNRCell(d *ap.Decoder, v *NRCell) error {
	preamble := d.Sequence(true, 0)
	v.PLMN = PLMN(d.PLMN())
	v.ID = NRCellID(d.BitString(36))
	return d.EndSequence(preamble)
}

// CHOICE: Warning-Area-List-5GS

func (v *Area5GS) isSet() bool {
	return len(v.Cells) > 0 || len(v.NRCells) > 0 || v.TAI.Present || len(v.EmergencyAreas) > 0
}

func writeArea5GS(e *ap.Encoder, v *Area5GS) error {
	switch {
	case ap.One(len(v.Cells) > 0)+ap.One(len(v.NRCells) > 0)+ap.One(v.TAI.Present)+ap.One(len(v.EmergencyAreas) > 0) > 1:
		return errForms
	case len(v.Cells) > 0:
		e.FirstBits(0, 3)
		return fault.Within("cells", writeCellList(e, v.Cells))
	case len(v.NRCells) > 0:
		e.FirstBits(1, 3)
		return fault.Within("nrCells", writeNRCellList16384(e, v.NRCells))
	case v.TAI.Present:
		e.FirstBits(2, 3)
		return fault.Within("tai", writeTAI5GS(e, &v.TAI.Value))
	default:
		e.FirstBits(3, 3)
		return fault.Within("emergencyAreas", writeEmergencyAreaList(e, v.EmergencyAreas))
	}
}

func readArea5GS(d *ap.Decoder, v *Area5GS) error {
	index, ok := d.FirstBits(3, 4)
	if !ok {
		index = d.Choice(4)
	}
	switch {
	case d.Err() != nil:
		return d.Err()
	case index == 0:
		v.NRCells, v.TAI, v.EmergencyAreas = nil, Optional[TAI5GS]{}, nil
		return fault.Within("cells", readCellList(d, &v.Cells))
	case index == 1:
		v.Cells, v.TAI, v.EmergencyAreas = nil, Optional[TAI5GS]{}, nil
		return fault.Within("nrCells", readNRCellList16384(d, &v.NRCells))
	case index == 2:
		v.Cells, v.NRCells, v.EmergencyAreas = nil, nil, nil
		v.TAI.Present = true
		return fault.Within("tai", readTAI5GS(d, &v.TAI.Value))
	default:
		v.Cells, v.NRCells, v.TAI = nil, nil, Optional[TAI5GS]{}
		return fault.Within("emergencyAreas", readEmergencyAreaList(d, &v.EmergencyAreas))
	}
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
	v.Criticality = Criticality(d.Whole(0, 2))
	v.ID = IEID(d.Whole(0, 65535))
	v.Problem = Problem(d.Enumerated("type of error", 1))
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
		if err := e.Number(int64(v.Trigger.Value), 0, 3); err != nil {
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
	v.Procedure = Optional[Procedure]{}
	if preamble.Has(0) {
		v.Procedure = Some(Procedure(d.Whole(0, 255)))
	}
	v.Trigger = Optional[Trigger]{}
	if preamble.Has(1) {
		v.Trigger = Some(Trigger(d.Whole(0, 3)))
	}
	v.Criticality = Optional[Criticality]{}
	if preamble.Has(2) {
		v.Criticality = Some(Criticality(d.Whole(0, 2)))
	}
	if !preamble.Has(3) || d.Err() != nil {
		v.IEs = nil
	} else if err := readIEDiagnosticList256(d, &v.IEs); err != nil {
		return fault.Within("ies", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of scheduled cells

func writeScheduledCell(e *ap.Encoder, v *Cell) error {
	e.Sequence(true)
	return writeCell(e, v)
}

func readScheduledCell(d *ap.Decoder, v *Cell) error {
	preamble := d.Sequence(true, 0)
	if err := readCell(d, v); err != nil {
		return err
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeScheduledCellsInTAI(e *ap.Encoder, v *TAICells[TAI, Cell]) error {
	e.Sequence(true)
	if err := writeTAI(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeScheduledCellList(e, v.Cells))
}

func readScheduledCellsInTAI(d *ap.Decoder, v *TAICells[TAI, Cell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readScheduledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeScheduledCellsInEmergencyArea(e *ap.Encoder, v *EmergencyAreaCells[Cell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeScheduledCellList(e, v.Cells))
}

func readScheduledCellsInEmergencyArea(d *ap.Decoder, v *EmergencyAreaCells[Cell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readScheduledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: Broadcast-Scheduled-Area-List

func writeScheduled(e *ap.Encoder, v *Scheduled) error {
	e.Sequence(true, len(v.Cells) > 0, len(v.TAIs) > 0, len(v.EmergencyAreas) > 0)
	if len(v.Cells) > 0 {
		if err := writeScheduledCellList(e, v.Cells); err != nil {
			return fault.Within("cells", err)
		}
	}
	if len(v.TAIs) > 0 {
		if err := writeScheduledCellsInTAIList(e, v.TAIs); err != nil {
			return fault.Within("tais", err)
		}
	}
	if len(v.EmergencyAreas) > 0 {
		if err := writeScheduledCellsInEmergencyAreaList(e, v.EmergencyAreas); err != nil {
			return fault.Within("emergencyAreas", err)
		}
	}
	return nil
}

func readScheduled(d *ap.Decoder, v *Scheduled) error {
	preamble := d.Sequence(true, 3)
	if !preamble.Has(0) || d.Err() != nil {
		v.Cells = nil
	} else if err := readScheduledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	if !preamble.Has(1) || d.Err() != nil {
		v.TAIs = nil
	} else if err := readScheduledCellsInTAIList(d, &v.TAIs); err != nil {
		return fault.Within("tais", err)
	}
	if !preamble.Has(2) || d.Err() != nil {
		v.EmergencyAreas = nil
	} else if err := readScheduledCellsInEmergencyAreaList(d, &v.EmergencyAreas); err != nil {
		return fault.Within("emergencyAreas", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of scheduled cells

func writeScheduledNRCell(e *ap.Encoder, v *NRCell) error {
	e.Sequence(true)
	return writeNRCell(e, v)
}

func readScheduledNRCell(d *ap.Decoder, v *NRCell) error {
	preamble := d.Sequence(true, 0)
	if err := readNRCell(d, v); err != nil {
		return err
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeScheduledNRCellsInTAI(e *ap.Encoder, v *TAICells[TAI5GS, NRCell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeScheduledNRCellList(e, v.Cells))
}

func readScheduledNRCellsInTAI(d *ap.Decoder, v *TAICells[TAI5GS, NRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readScheduledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: Broadcast-Scheduled-Area-List-5GS

func writeScheduled5GS(e *ap.Encoder, v *Scheduled5GS) error {
	e.Sequence(true, len(v.Cells) > 0, len(v.TAIs) > 0, len(v.EmergencyAreas) > 0)
	if len(v.Cells) > 0 {
		if err := writeScheduledNRCellList16776960(e, v.Cells); err != nil {
			return fault.Within("cells", err)
		}
	}
	if len(v.TAIs) > 0 {
		if err := writeScheduledNRCellsInTAIList2048(e, v.TAIs); err != nil {
			return fault.Within("tais", err)
		}
	}
	if len(v.EmergencyAreas) > 0 {
		if err := writeScheduledCellsInEmergencyAreaList(e, v.EmergencyAreas); err != nil {
			return fault.Within("emergencyAreas", err)
		}
	}
	return nil
}

func readScheduled5GS(d *ap.Decoder, v *Scheduled5GS) error {
	preamble := d.Sequence(true, 3)
	if !preamble.Has(0) || d.Err() != nil {
		v.Cells = nil
	} else if err := readScheduledNRCellList16776960(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	if !preamble.Has(1) || d.Err() != nil {
		v.TAIs = nil
	} else if err := readScheduledNRCellsInTAIList2048(d, &v.TAIs); err != nil {
		return fault.Within("tais", err)
	}
	if !preamble.Has(2) || d.Err() != nil {
		v.EmergencyAreas = nil
	} else if err := readScheduledCellsInEmergencyAreaList(d, &v.EmergencyAreas); err != nil {
		return fault.Within("emergencyAreas", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of cancelled cells

func writeCancelledCell(e *ap.Encoder, v *CancelledCell) error {
	e.Sequence(true)
	if err := writeCell(e, &v.Cell); err != nil {
		return fault.Within("cell", err)
	}
	return fault.Within("broadcasts", e.Number(int64(v.Broadcasts), 0, 65535))
}

func readCancelledCell(d *ap.Decoder, v *CancelledCell) error {
	preamble := d.Sequence(true, 0)
	if err := readCell(d, &v.Cell); err != nil {
		return err
	}
	v.Broadcasts = Count(d.Whole(0, 65535))
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeCancelledCellsInTAI(e *ap.Encoder, v *TAICells[TAI, CancelledCell]) error {
	e.Sequence(true)
	if err := writeTAI(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeCancelledCellList(e, v.Cells))
}

func readCancelledCellsInTAI(d *ap.Decoder, v *TAICells[TAI, CancelledCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readCancelledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by emergency area

func writeCancelledCellsInEmergencyArea(e *ap.Encoder, v *EmergencyAreaCells[CancelledCell]) error {
	e.Sequence(true)
	if err := writeEmergencyArea(e, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	return fault.Within("cells", writeCancelledCellList(e, v.Cells))
}

func readCancelledCellsInEmergencyArea(d *ap.Decoder, v *EmergencyAreaCells[CancelledCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readEmergencyArea(d, &v.ID); err != nil {
		return fault.Within("id", err)
	}
	if err := readCancelledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: Broadcast-Cancelled-Area-List

func writeCancelled(e *ap.Encoder, v *Cancelled) error {
	e.Sequence(true, len(v.Cells) > 0, len(v.TAIs) > 0, len(v.EmergencyAreas) > 0)
	if len(v.Cells) > 0 {
		if err := writeCancelledCellList(e, v.Cells); err != nil {
			return fault.Within("cells", err)
		}
	}
	if len(v.TAIs) > 0 {
		if err := writeCancelledCellsInTAIList(e, v.TAIs); err != nil {
			return fault.Within("tais", err)
		}
	}
	if len(v.EmergencyAreas) > 0 {
		if err := writeCancelledCellsInEmergencyAreaList(e, v.EmergencyAreas); err != nil {
			return fault.Within("emergencyAreas", err)
		}
	}
	return nil
}

func readCancelled(d *ap.Decoder, v *Cancelled) error {
	preamble := d.Sequence(true, 3)
	if !preamble.Has(0) || d.Err() != nil {
		v.Cells = nil
	} else if err := readCancelledCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	if !preamble.Has(1) || d.Err() != nil {
		v.TAIs = nil
	} else if err := readCancelledCellsInTAIList(d, &v.TAIs); err != nil {
		return fault.Within("tais", err)
	}
	if !preamble.Has(2) || d.Err() != nil {
		v.EmergencyAreas = nil
	} else if err := readCancelledCellsInEmergencyAreaList(d, &v.EmergencyAreas); err != nil {
		return fault.Within("emergencyAreas", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a list of cancelled cells

func writeCancelledNRCell(e *ap.Encoder, v *CancelledNRCell) error {
	e.Sequence(true)
	if err := writeNRCell(e, &v.Cell); err != nil {
		return fault.Within("cell", err)
	}
	return fault.Within("broadcasts", e.Number(int64(v.Broadcasts), 0, 65535))
}

func readCancelledNRCell(d *ap.Decoder, v *CancelledNRCell) error {
	preamble := d.Sequence(true, 0)
	if err := readNRCell(d, &v.Cell); err != nil {
		return err
	}
	v.Broadcasts = Count(d.Whole(0, 65535))
	return d.EndSequence(preamble)
}

// SEQUENCE: item of a report by tracking area

func writeCancelledNRCellsInTAI(e *ap.Encoder, v *TAICells[TAI5GS, CancelledNRCell]) error {
	e.Sequence(true)
	if err := writeTAI5GS(e, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	return fault.Within("cells", writeCancelledNRCellList(e, v.Cells))
}

func readCancelledNRCellsInTAI(d *ap.Decoder, v *TAICells[TAI5GS, CancelledNRCell]) error {
	preamble := d.Sequence(true, 0)
	if err := readTAI5GS(d, &v.TAI); err != nil {
		return fault.Within("tai", err)
	}
	if err := readCancelledNRCellList(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	return d.EndSequence(preamble)
}

// SEQUENCE: Broadcast-Cancelled-Area-List-5GS

func writeCancelled5GS(e *ap.Encoder, v *Cancelled5GS) error {
	e.Sequence(true, len(v.Cells) > 0, len(v.TAIs) > 0, len(v.EmergencyAreas) > 0)
	if len(v.Cells) > 0 {
		if err := writeCancelledNRCellList16776960(e, v.Cells); err != nil {
			return fault.Within("cells", err)
		}
	}
	if len(v.TAIs) > 0 {
		if err := writeCancelledNRCellsInTAIList2048(e, v.TAIs); err != nil {
			return fault.Within("tais", err)
		}
	}
	if len(v.EmergencyAreas) > 0 {
		if err := writeCancelledCellsInEmergencyAreaList(e, v.EmergencyAreas); err != nil {
			return fault.Within("emergencyAreas", err)
		}
	}
	return nil
}

func readCancelled5GS(d *ap.Decoder, v *Cancelled5GS) error {
	preamble := d.Sequence(true, 3)
	if !preamble.Has(0) || d.Err() != nil {
		v.Cells = nil
	} else if err := readCancelledNRCellList16776960(d, &v.Cells); err != nil {
		return fault.Within("cells", err)
	}
	if !preamble.Has(1) || d.Err() != nil {
		v.TAIs = nil
	} else if err := readCancelledNRCellsInTAIList2048(d, &v.TAIs); err != nil {
		return fault.Within("tais", err)
	}
	if !preamble.Has(2) || d.Err() != nil {
		v.EmergencyAreas = nil
	} else if err := readCancelledCellsInEmergencyAreaList(d, &v.EmergencyAreas); err != nil {
		return fault.Within("emergencyAreas", err)
	}
	return d.EndSequence(preamble)
}
