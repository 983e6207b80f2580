// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// SEQUENCE (SIZE (1..65535)) OF Cell

func writeCellList(e *ap.Encoder, items []sbcap.Cell) error {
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

func readCellList(d *ap.Decoder, p *[]sbcap.Cell) error {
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

// SEQUENCE (SIZE (1..65535)) OF NRCell

func writeNRCellList(e *ap.Encoder, items []sbcap.NRCell) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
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

func readNRCellList(d *ap.Decoder, p *[]sbcap.NRCell) error {
	if n, b := d.Run(65535, 8, 1); n > 0 && ap.GetNRCells(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 4)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 8))
	for i := range items {
		if err := readNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF TAI5GS

func writeTAI5GSList(e *ap.Encoder, items []sbcap.TAI5GS) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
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

func readTAI5GSList(d *ap.Decoder, p *[]sbcap.TAI5GS) error {
	if n, b := d.Run(65535, 7, 0); n > 0 && ap.GetTAIs5GS(ap.Resize(p, n), b) {
		d.Skip(2+len(b), 0)
		return nil
	}
	items := ap.Resize(p, d.Count(65535, 7))
	for i := range items {
		if err := readTAI5GS(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF EmergencyArea

func writeEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyArea) error {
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

func readEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyArea) error {
	items := ap.Resize(p, d.Count(65535, 3))
	for i := range items {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledCell

func writeScheduledCellList(e *ap.Encoder, items []sbcap.Cell) error {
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

func readScheduledCellList(d *ap.Decoder, p *[]sbcap.Cell) error {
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

func writeScheduledCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]) error {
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

func readScheduledCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledCellsInEmergencyArea

func writeScheduledCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.Cell]) error {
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

func readScheduledCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.Cell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledNRCell

func writeScheduledNRCellList(e *ap.Encoder, items []sbcap.NRCell) error {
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

func readScheduledNRCellList(d *ap.Decoder, p *[]sbcap.NRCell) error {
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

// SEQUENCE (SIZE (1..65535)) OF ScheduledNRCellsInTAI

func writeScheduledNRCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeScheduledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF ScheduledNRCellsInEmergencyArea

func writeScheduledNRCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.NRCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeScheduledNRCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.NRCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readScheduledNRCellsInEmergencyArea(d, &items[i]); err != nil {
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

// SEQUENCE (SIZE (1..65535)) OF CancelledCell

func writeCancelledCellList(e *ap.Encoder, items []sbcap.CancelledCell) error {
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

func readCancelledCellList(d *ap.Decoder, p *[]sbcap.CancelledCell) error {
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

func writeCancelledCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]) error {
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

func readCancelledCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledCellsInEmergencyArea

func writeCancelledCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.CancelledCell]) error {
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

func readCancelledCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.CancelledCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledNRCell

func writeCancelledNRCellList(e *ap.Encoder, items []sbcap.CancelledNRCell) error {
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

func readCancelledNRCellList(d *ap.Decoder, p *[]sbcap.CancelledNRCell) error {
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

// SEQUENCE (SIZE (1..65535)) OF CancelledNRCellsInTAI

func writeCancelledNRCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeCancelledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..65535)) OF CancelledNRCellsInEmergencyArea

func writeCancelledNRCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]) error {
	if len(items) == 0 || len(items) > 65535 {
		return fault.Size(len(items), 1, 65535, "items")
	}
	e.Whole(len(items), 1, 65535)
	for i := range items {
		if err := writeCancelledNRCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.CancelledNRCell]) error {
	items := ap.Resize(p, d.Count(65535, 10))
	for i := range items {
		if err := readCancelledNRCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..256)) OF Cell

func writeCellList256(e *ap.Encoder, items []sbcap.Cell) error {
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

func readCellList256(d *ap.Decoder, p *[]sbcap.Cell) error {
	items := ap.Resize(p, d.Count(256, 7))
	for i := range items {
		if err := readCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

// SEQUENCE (SIZE (1..16384)) OF NRCell

func writeNRCellList16384(e *ap.Encoder, items []sbcap.NRCell) error {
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

func readNRCellList16384(d *ap.Decoder, p *[]sbcap.NRCell) error {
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

// SEQUENCE (SIZE (1..2048)) OF TAI5GS

func writeTAI5GSList2048(e *ap.Encoder, items []sbcap.TAI5GS) error {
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

func readTAI5GSList2048(d *ap.Decoder, p *[]sbcap.TAI5GS) error {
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

// SEQUENCE (SIZE (1..256)) OF EmergencyArea

func writeEmergencyAreaList256(e *ap.Encoder, items []sbcap.EmergencyArea) error {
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

func readEmergencyAreaList256(d *ap.Decoder, p *[]sbcap.EmergencyArea) error {
	items := ap.Resize(p, d.Count(256, 3))
	for i := range items {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}
