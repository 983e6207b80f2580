package sbcap

import (
	"cmp"
	"errors"
	"fmt"
)

var errForms = errors.New("a warning area takes one form: set only one of its lists")

// Warning-Area-List ::= CHOICE {
//     cell-ID-List, tracking-Area-List-for-Warning, emergency-Area-ID-List, ... }

func (a *Area) isSet() bool { return len(a.Cells)|len(a.TAIs)|len(a.EmergencyAreas) != 0 }

func (e *encoder) area(a *Area) error {
	switch {
	case one(len(a.Cells) > 0)+one(len(a.TAIs) > 0)+one(len(a.EmergencyAreas) > 0) > 1:
		return errForms
	case len(a.Cells) > 0:
		e.firstChoice(0)
		return within("cells", writeList(e, a.Cells, maxCells))
	case len(a.TAIs) > 0:
		e.firstChoice(1)
		return within("tais", writeList(e, a.TAIs, maxTAIs))
	}
	e.firstChoice(2)
	return within("emergencyAreas", writeList(e, a.EmergencyAreas, maxEmergencyAreas))
}

func (d *decoder) area(a *Area) error {
	switch form := d.firstChoice(3); {
	case d.Err() != nil:
		return d.Err()
	case form == 0:
		a.TAIs, a.EmergencyAreas = nil, nil
		return within("cells", readList(d, &a.Cells, maxCells, bare))
	case form == 1:
		a.Cells, a.EmergencyAreas = nil, nil
		return within("tais", readList(d, &a.TAIs, maxTAIs, bare))
	}
	a.Cells, a.TAIs = nil, nil
	return within("emergencyAreas", readList(d, &a.EmergencyAreas, maxEmergencyAreas, bare))
}

// Warning-Area-List-5GS ::= CHOICE {
//     cell-ID-List, nR-CGIList, tAIList-5GS TAI-5GS, emergencyAreaIDList, ... }

func (a *Area5GS) isSet() bool {
	return len(a.Cells)|len(a.NRCells)|len(a.EmergencyAreas) != 0 || a.TAI.Present
}

func (e *encoder) area5GS(a *Area5GS) error {
	switch {
	case one(len(a.Cells) > 0)+one(len(a.NRCells) > 0)+one(a.TAI.Present)+one(len(a.EmergencyAreas) > 0) > 1:
		return errForms
	case len(a.Cells) > 0:
		e.firstChoice(0)
		return within("cells", writeList(e, a.Cells, maxCells))
	case len(a.NRCells) > 0:
		e.firstChoice(1)
		return within("nrCells", writeList(e, a.NRCells, maxCellsInGNB))
	case a.TAI.Present:
		e.firstChoice(2)
		return within("tai", e.value(&a.TAI.Value))
	}
	e.firstChoice(3)
	return within("emergencyAreas", writeList(e, a.EmergencyAreas, maxEmergencyAreas))
}

func (d *decoder) area5GS(a *Area5GS) error {
	old := *a
	*a = Area5GS{}
	switch form := d.firstChoice(4); {
	case d.Err() != nil:
		return d.Err()
	case form == 0:
		a.Cells = old.Cells
		return within("cells", readList(d, &a.Cells, maxCells, bare))
	case form == 1:
		a.NRCells = old.NRCells
		return within("nrCells", readList(d, &a.NRCells, maxCellsInGNB, bare))
	case form == 2:
		a.TAI.Present = true
		return within("tai", d.value(&a.TAI.Value))
	}
	a.EmergencyAreas = old.EmergencyAreas
	return within("emergencyAreas", readList(d, &a.EmergencyAreas, maxEmergencyAreas, bare))
}

// reportPart is [encoder.value] for the four kinds of Report and their parts.
func (e *encoder) reportPart(p any) error {
	switch p := p.(type) {
	case *Scheduled:
		return writeReport(e, p, maxCells, maxTAIs)
	case *Cancelled:
		return writeReport(e, p, maxCells, maxTAIs)
	case *Scheduled5GS:
		return writeReport(e, p, maxCellsIn5GS, maxTAIs5GS)
	case *Cancelled5GS:
		return writeReport(e, p, maxCellsIn5GS, maxTAIs5GS)
	case *TAICells[TAI, Cell]:
		return writeTAICells(e, p)
	case *TAICells[TAI, CancelledCell]:
		return writeTAICells(e, p)
	case *TAICells[TAI5GS, NRCell]:
		return writeTAICells(e, p)
	case *TAICells[TAI5GS, CancelledNRCell]:
		return writeTAICells(e, p)
	case *EmergencyAreaCells[Cell]:
		return writeEmergencyAreaCells(e, p)
	case *EmergencyAreaCells[CancelledCell]:
		return writeEmergencyAreaCells(e, p)
	}
	return errNoEncoding
}

// reportPart is [decoder.value] for the four kinds of Report and their parts.
func (d *decoder) reportPart(p any) error {
	switch p := p.(type) {
	case *Scheduled:
		return readReport(d, p, maxCells, maxTAIs)
	case *Cancelled:
		return readReport(d, p, maxCells, maxTAIs)
	case *Scheduled5GS:
		return readReport(d, p, maxCellsIn5GS, maxTAIs5GS)
	case *Cancelled5GS:
		return readReport(d, p, maxCellsIn5GS, maxTAIs5GS)
	case *TAICells[TAI, Cell]:
		return readTAICells(d, p)
	case *TAICells[TAI, CancelledCell]:
		return readTAICells(d, p)
	case *TAICells[TAI5GS, NRCell]:
		return readTAICells(d, p)
	case *TAICells[TAI5GS, CancelledNRCell]:
		return readTAICells(d, p)
	case *EmergencyAreaCells[Cell]:
		return readEmergencyAreaCells(d, p)
	case *EmergencyAreaCells[CancelledCell]:
		return readEmergencyAreaCells(d, p)
	case *CancelledCell:
		_ = d.value(&p.Cell) // d keeps the error
		p.Broadcasts = Count(d.Uint(2))
	case *CancelledNRCell:
		_ = d.value(&p.Cell) // d keeps the error
		p.Broadcasts = Count(d.Uint(2))
	default:
		d.Fail(errNoEncoding)
	}
	return d.Err()
}

// errNoEncoding is what a new type gets until it has its cases in the switches.
var errNoEncoding = fmt.Errorf("no encoding for this type: %w", errors.ErrUnsupported)

// Broadcast-Scheduled-Area-List ::= SEQUENCE {
//     cellId-Broadcast-List, tAI-Broadcast-List, emergencyAreaID-Broadcast-List,
//     iE-Extensions -- all OPTIONAL --, ... }
//
// The cancelled list and the two 5GS lists have the same shape.

func writeReport[T, C, E any](e *encoder, r *Report[T, C, E], cells, tais int) (err error) {
	e.sequence(len(r.Cells) > 0, len(r.TAIs) > 0, len(r.EmergencyAreas) > 0)
	if len(r.Cells) > 0 {
		err = within("cells", writeList(e, r.Cells, cells))
	}
	if len(r.TAIs) > 0 && err == nil {
		err = within("tais", writeList(e, r.TAIs, tais))
	}
	if len(r.EmergencyAreas) > 0 && err == nil {
		err = within("emergencyAreas", writeList(e, r.EmergencyAreas, maxEmergencyAreas))
	}
	return err
}

func readReport[T, C, E any](d *decoder, r *Report[T, C, E], cells, tais int) error {
	var has [3]bool
	t := d.sequence(has[:])
	err := cmp.Or(
		readListIf(d, has[0], "cells", &r.Cells, cells, wrapped),
		readListIf(d, has[1], "tais", &r.TAIs, tais, bare),
		readListIf(d, has[2], "emergencyAreas", &r.EmergencyAreas, maxEmergencyAreas, bare))
	d.skip(t)
	return cmp.Or(err, d.Err())
}

// TAI-Broadcast-List-Item ::= SEQUENCE { tAI, scheduledCellinTAI, iE-Extensions OPTIONAL, ... }

func writeTAICells[T, C any](e *encoder, v *TAICells[T, C]) error {
	e.sequence()
	if err := e.value(&v.TAI); err != nil {
		return within("tai", err)
	}
	return within("cells", writeList(e, v.Cells, maxCells))
}

func readTAICells[T, C any](d *decoder, v *TAICells[T, C]) error {
	t := d.sequence(nil)
	if err := d.value(&v.TAI); err != nil {
		return within("tai", err)
	}
	return readAreaCells(d, &v.Cells, t)
}

// EmergencyAreaID-Broadcast-List-Item ::= SEQUENCE {
//     emergencyAreaID, scheduledCellinEAI, iE-Extensions OPTIONAL, ... }

func writeEmergencyAreaCells[C any](e *encoder, v *EmergencyAreaCells[C]) error {
	if err := v.ID.check(); err != nil {
		return within("id", err)
	}
	e.sequence()
	e.aligned(uint64(v.ID), emergencyAreaBits)
	return within("cells", writeList(e, v.Cells, maxCells))
}

func readEmergencyAreaCells[C any](d *decoder, v *EmergencyAreaCells[C]) error {
	t := d.sequence(nil)
	if err := d.value(&v.ID); err != nil {
		return within("id", err)
	}
	return readAreaCells(d, &v.Cells, t)
}

// readAreaCells reads the rest of the entry for a tracking or emergency area.
func readAreaCells[C any](d *decoder, cells *[]C, t tail) error {
	if err := readList(d, cells, maxCells, wrapped); err != nil {
		return within("cells", err)
	}
	d.skip(t)
	return d.Err()
}
