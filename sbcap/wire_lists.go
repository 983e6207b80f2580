// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

// SEQUENCE (SIZE (1..65535)) OF TAI

func writeTAIList(e *ap.Encoder, items []TAI) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutTAIs(ap.Counted(e.Extend(2+6*len(items), 0), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readTAIList(d *ap.Decoder, p *[]TAI) error {
	if n, b := d.Run(65535, 6, 0); n > 0 && ap.GetTAIs(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 6))
	for i := range items {
		if err := readTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF Cell

func writeCellList(e *ap.Encoder, items []Cell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutCells(ap.Counted(e.Extend(2+1+7*len(items), 4), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCellList(d *ap.Decoder, p *[]Cell) error {
	if n, b := d.Run(65535, 7, 1); n > 0 && ap.GetCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 4)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 7))
	for i := range items {
		if err := readCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF EmergencyArea

func writeEmergencyAreaList(e *ap.Encoder, items []EmergencyArea) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readEmergencyAreaList(d *ap.Decoder, p *[]EmergencyArea) error {
	items := ap.Resize(p, d.Count(65535, 3))
	for i := range items {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..2048)) OF TAI5GS

func writeTAI5GSList2048(e *ap.Encoder, items []TAI5GS) error {
	if len(items) == 0 || len(items) > 2048 {
		return fault.Size(len(items), 1, 2048, "items")
	}
	if ap.PutTAIs5GS(ap.Counted(e.Extend(2+7*len(items), 0), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeTAI5GS(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readTAI5GSList2048(d *ap.Decoder, p *[]TAI5GS) error {
	if n, b := d.Run(2048, 7, 0); n > 0 && ap.GetTAIs5GS(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(2048, 7))
	for i := range items {
		if err := readTAI5GS(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..16384)) OF NRCell

func writeNRCellList16384(e *ap.Encoder, items []NRCell) error {
	if len(items) == 0 || len(items) > 16384 {
		return fault.Size(len(items), 1, 16384, "items")
	}
	if ap.PutNRCells(ap.Counted(e.Extend(2+1+8*len(items), 4), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readNRCellList16384(d *ap.Decoder, p *[]NRCell) error {
	if n, b := d.Run(16384, 8, 1); n > 0 && ap.GetNRCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 4)
		return nil
	}
	items := ap.Resize(p, d.Count(16384, 8))
	for i := range items {
		if err := readNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..256)) OF IEDiagnostic

func writeIEDiagnosticList256(e *ap.Encoder, items []IEDiagnostic) error {
	if len(items) == 0 || len(items) > 256 {
		return fault.Size(len(items), 1, 256, "items")
	}
	e.Whole(len(items), 1, 256)
	for i := range items {
		if err := writeIEDiagnostic(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readIEDiagnosticList256(d *ap.Decoder, p *[]IEDiagnostic) error {
	items := ap.Resize(p, d.Count(256, 3))
	for i := range items {
		if err := readIEDiagnostic(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledCell

func writeScheduledCellList(e *ap.Encoder, items []Cell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutCells(ap.Counted(e.Extend(2+1+7*len(items), 4), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeScheduledCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellList(d *ap.Decoder, p *[]Cell) error {
	if n, b := d.Run(65535, 7, 1); n > 0 && ap.GetCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 4)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 7))
	for i := range items {
		if err := readScheduledCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledCellsInTAI

func writeScheduledCellsInTAIList(e *ap.Encoder, items []TAICells[TAI, Cell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeScheduledCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI, Cell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledCellsInEmergencyArea

func writeScheduledCellsInEmergencyAreaList(e *ap.Encoder, items []EmergencyAreaCells[Cell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeScheduledCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellsInEmergencyAreaList(d *ap.Decoder, p *[]EmergencyAreaCells[Cell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..16776960)) OF ScheduledNRCell

func writeScheduledNRCellList16776960(e *ap.Encoder, items []NRCell) error {
	if len(items) == 0 || len(items) > 16776960 {
		return fault.Size(len(items), 1, 16776960, "items")
	}
	for rest := items; ; {
		n, more := e.Length(len(rest))
		if n > 0 && !ap.PutNRCells(e.Extend(1+8*n, 4), rest[:n]) {
			break
		}
		if rest = rest[n:]; !more {
			return nil
		}
	}
	for i := range items { // to find the one that does not fit
		if err := writeScheduledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellList16776960(d *ap.Decoder, p *[]NRCell) error {
	for have, more := 0, true; more; have = len(*p) {
		var n int
		n, more = d.Part(have, 16776960, 8)
		items := ap.Resize(p, have+n)
		if size := 1 + 8*n; n > 0 && size <= d.Len() && ap.GetNRCells(items[have:], d.Rest()[:size]) {
			d.Skip(size, 4)
			continue
		}
		for i := have; i < len(items); i++ {
			if err := readScheduledNRCell(d, &items[i]); err != nil {
				return fault.At(i, err)
			}
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledNRCell

func writeScheduledNRCellList(e *ap.Encoder, items []NRCell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutNRCells(ap.Counted(e.Extend(2+1+8*len(items), 4), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeScheduledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellList(d *ap.Decoder, p *[]NRCell) error {
	if n, b := d.Run(65535, 8, 1); n > 0 && ap.GetNRCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 4)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 8))
	for i := range items {
		if err := readScheduledNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..2048)) OF ScheduledNRCellsInTAI

func writeScheduledNRCellsInTAIList2048(e *ap.Encoder, items []TAICells[TAI5GS, NRCell]) error {
	if len(items) == 0 || len(items) > 2048 {
		return fault.Size(len(items), 1, 2048, "items")
	}
	e.Whole(len(items), 1, 2048)
	for i := range items {
		if err := writeScheduledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellsInTAIList2048(d *ap.Decoder, p *[]TAICells[TAI5GS, NRCell]) error {
	items := ap.Resize(p, d.Count(2048, 10))
	for i := range items {
		if err := readScheduledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..256)) OF ENB

func writeENBList256(e *ap.Encoder, items []ENB) error {
	if len(items) == 0 || len(items) > 256 {
		return fault.Size(len(items), 1, 256, "items")
	}
	e.Whole(len(items), 1, 256)
	for i := range items {
		if err := writeENB(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readENBList256(d *ap.Decoder, p *[]ENB) error {
	items := ap.Resize(p, d.Count(256, 7))
	for i := range items {
		if err := readENB(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF RANNode

func writeRANNodeList(e *ap.Encoder, items []RANNode) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeRANNode(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readRANNodeList(d *ap.Decoder, p *[]RANNode) error {
	items := ap.Resize(p, d.Count(65535, 7))
	for i := range items {
		if err := readRANNode(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledCell

func writeCancelledCellList(e *ap.Encoder, items []CancelledCell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutCancelledCells(ap.Counted(e.Extend(2+10*len(items), 0), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeCancelledCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellList(d *ap.Decoder, p *[]CancelledCell) error {
	if n, b := d.Run(65535, 10, 0); n > 0 && ap.GetCancelledCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledCellsInTAI

func writeCancelledCellsInTAIList(e *ap.Encoder, items []TAICells[TAI, CancelledCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeCancelledCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI, CancelledCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledCellsInEmergencyArea

func writeCancelledCellsInEmergencyAreaList(e *ap.Encoder, items []EmergencyAreaCells[CancelledCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeCancelledCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellsInEmergencyAreaList(d *ap.Decoder, p *[]EmergencyAreaCells[CancelledCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..16776960)) OF CancelledNRCell

func writeCancelledNRCellList16776960(e *ap.Encoder, items []CancelledNRCell) error {
	if len(items) == 0 || len(items) > 16776960 {
		return fault.Size(len(items), 1, 16776960, "items")
	}
	for rest := items; ; {
		n, more := e.Length(len(rest))
		if n > 0 && !ap.PutCancelledNRCells(e.Extend(11*n, 0), rest[:n]) {
			break
		}
		if rest = rest[n:]; !more {
			return nil
		}
	}
	for i := range items { // to find the one that does not fit
		if err := writeCancelledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellList16776960(d *ap.Decoder, p *[]CancelledNRCell) error {
	for have, more := 0, true; more; have = len(*p) {
		var n int
		n, more = d.Part(have, 16776960, 10)
		items := ap.Resize(p, have+n)
		if size := 11 * n; n > 0 && size <= d.Len() && ap.GetCancelledNRCells(items[have:], d.Rest()[:size]) {
			d.Skip(size, 0)
			continue
		}
		for i := have; i < len(items); i++ {
			if err := readCancelledNRCell(d, &items[i]); err != nil {
				return fault.At(i, err)
			}
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledNRCell

func writeCancelledNRCellList(e *ap.Encoder, items []CancelledNRCell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	if ap.PutCancelledNRCells(ap.Counted(e.Extend(2+11*len(items), 0), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeCancelledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellList(d *ap.Decoder, p *[]CancelledNRCell) error {
	if n, b := d.Run(65535, 11, 0); n > 0 && ap.GetCancelledNRCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..2048)) OF CancelledNRCellsInTAI

func writeCancelledNRCellsInTAIList2048(e *ap.Encoder, items []TAICells[TAI5GS, CancelledNRCell]) error {
	if len(items) == 0 || len(items) > 2048 {
		return fault.Size(len(items), 1, 2048, "items")
	}
	e.Whole(len(items), 1, 2048)
	for i := range items {
		if err := writeCancelledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellsInTAIList2048(d *ap.Decoder, p *[]TAICells[TAI5GS, CancelledNRCell]) error {
	items := ap.Resize(p, d.Count(2048, 10))
	for i := range items {
		if err := readCancelledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..256)) OF Cell

func writeCellList256(e *ap.Encoder, items []Cell) error {
	if len(items) == 0 || len(items) > 256 {
		return fault.Size(len(items), 1, 256, "items")
	}
	e.Whole(len(items), 1, 256)
	for i := range items {
		if err := writeCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCellList256(d *ap.Decoder, p *[]Cell) error {
	items := ap.Resize(p, d.Count(256, 7))
	for i := range items {
		if err := readCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..2048)) OF TAI

func writeTAIList2048(e *ap.Encoder, items []TAI) error {
	if len(items) == 0 || len(items) > 2048 {
		return fault.Size(len(items), 1, 2048, "items")
	}
	if ap.PutTAIs(ap.Counted(e.Extend(2+6*len(items), 0), len(items)), items) {
		return nil
	}
	for i := range items { // to find the one that does not fit
		if err := writeTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readTAIList2048(d *ap.Decoder, p *[]TAI) error {
	if n, b := d.Run(2048, 6, 0); n > 0 && ap.GetTAIs(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(2048, 6))
	for i := range items {
		if err := readTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..256)) OF EmergencyArea

func writeEmergencyAreaList256(e *ap.Encoder, items []EmergencyArea) error {
	if len(items) == 0 || len(items) > 256 {
		return fault.Size(len(items), 1, 256, "items")
	}
	e.Whole(len(items), 1, 256)
	for i := range items {
		if err := writeEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readEmergencyAreaList256(d *ap.Decoder, p *[]EmergencyArea) error {
	items := ap.Resize(p, d.Count(256, 3))
	for i := range items {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}
