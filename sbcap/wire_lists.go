// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
)

func writeTAIList(e *ap.Encoder, items []TAI, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutTAIs(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readTAIList(d *ap.Decoder, p *[]TAI, limit int) error {
	items := ap.Resize(p, d.Count(limit, 6))
	for i := 0; i < len(items); i++ {
		if i += ap.GetTAIs(d, items[i:]); i == len(items) {
			break
		}
		if err := readTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCellList(e *ap.Encoder, items []Cell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCellList(d *ap.Decoder, p *[]Cell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 7))
	for i := 0; i < len(items); i++ {
		if i += ap.GetCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeEmergencyAreaList(e *ap.Encoder, items []EmergencyArea, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readEmergencyAreaList(d *ap.Decoder, p *[]EmergencyArea, limit int) error {
	items := ap.Resize(p, d.Count(limit, 3))
	for i := 0; i < len(items); i++ {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeTAI5GSList(e *ap.Encoder, items []TAI5GS, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutTAIs5GS(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeTAI5GS(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readTAI5GSList(d *ap.Decoder, p *[]TAI5GS, limit int) error {
	items := ap.Resize(p, d.Count(limit, 7))
	for i := 0; i < len(items); i++ {
		if i += ap.GetTAIs5GS(d, items[i:]); i == len(items) {
			break
		}
		if err := readTAI5GS(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeNRCellList(e *ap.Encoder, items []NRCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutNRCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readNRCellList(d *ap.Decoder, p *[]NRCell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 8))
	for i := 0; i < len(items); i++ {
		if i += ap.GetNRCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeIEDiagnosticList(e *ap.Encoder, items []IEDiagnostic, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeIEDiagnostic(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readIEDiagnosticList(d *ap.Decoder, p *[]IEDiagnostic, limit int) error {
	items := ap.Resize(p, d.Count(limit, 3))
	for i := 0; i < len(items); i++ {
		if err := readIEDiagnostic(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledCellList(e *ap.Encoder, items []Cell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeScheduledCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellList(d *ap.Decoder, p *[]Cell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 7))
	for i := 0; i < len(items); i++ {
		if i += ap.GetCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readScheduledCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledCellsInTAIList(e *ap.Encoder, items []TAICells[TAI, Cell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeScheduledCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI, Cell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledCellsInEmergencyAreaList(e *ap.Encoder, items []EmergencyAreaCells[Cell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeScheduledCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledCellsInEmergencyAreaList(d *ap.Decoder, p *[]EmergencyAreaCells[Cell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeLongScheduledNRCellList(e *ap.Encoder, items []NRCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for rest := items; ; {
		n, more := e.Length(len(rest))
		if n > 0 && !ap.PutNRCells(e, rest[:n]) {
			break
		}
		if rest = rest[n:]; !more {
			return nil
		}
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeScheduledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readLongScheduledNRCellList(d *ap.Decoder, p *[]NRCell, limit int) error {
	for i, more := 0, true; more; {
		var n int
		n, more = d.Part(i, limit, 8)
		items := ap.Resize(p, i+n)
		for ; i < len(items); i++ {
			if i += ap.GetNRCells(d, items[i:]); i == len(items) {
				break
			}
			if err := readScheduledNRCell(d, &items[i]); err != nil {
				return fault.At(i, err)
			}
		}
	}
	return d.Err()
}

func writeScheduledNRCellList(e *ap.Encoder, items []NRCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutNRCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeScheduledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellList(d *ap.Decoder, p *[]NRCell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 8))
	for i := 0; i < len(items); i++ {
		if i += ap.GetNRCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readScheduledNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledNRCellsInTAIList(e *ap.Encoder, items []TAICells[TAI5GS, NRCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeScheduledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI5GS, NRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeENBList(e *ap.Encoder, items []ENB, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeENB(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readENBList(d *ap.Decoder, p *[]ENB, limit int) error {
	items := ap.Resize(p, d.Count(limit, 7))
	for i := 0; i < len(items); i++ {
		if err := readENB(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeRANNodeList(e *ap.Encoder, items []RANNode, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeRANNode(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readRANNodeList(d *ap.Decoder, p *[]RANNode, limit int) error {
	items := ap.Resize(p, d.Count(limit, 7))
	for i := 0; i < len(items); i++ {
		if err := readRANNode(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledCellList(e *ap.Encoder, items []CancelledCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutCancelledCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeCancelledCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellList(d *ap.Decoder, p *[]CancelledCell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if i += ap.GetCancelledCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readCancelledCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledCellsInTAIList(e *ap.Encoder, items []TAICells[TAI, CancelledCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeCancelledCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI, CancelledCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledCellsInEmergencyAreaList(e *ap.Encoder, items []EmergencyAreaCells[CancelledCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeCancelledCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledCellsInEmergencyAreaList(d *ap.Decoder, p *[]EmergencyAreaCells[CancelledCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeLongCancelledNRCellList(e *ap.Encoder, items []CancelledNRCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for rest := items; ; {
		n, more := e.Length(len(rest))
		if n > 0 && !ap.PutCancelledNRCells(e, rest[:n]) {
			break
		}
		if rest = rest[n:]; !more {
			return nil
		}
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeCancelledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readLongCancelledNRCellList(d *ap.Decoder, p *[]CancelledNRCell, limit int) error {
	for i, more := 0, true; more; {
		var n int
		n, more = d.Part(i, limit, 10)
		items := ap.Resize(p, i+n)
		for ; i < len(items); i++ {
			if i += ap.GetCancelledNRCells(d, items[i:]); i == len(items) {
				break
			}
			if err := readCancelledNRCell(d, &items[i]); err != nil {
				return fault.At(i, err)
			}
		}
	}
	return d.Err()
}

func writeCancelledNRCellList(e *ap.Encoder, items []CancelledNRCell, limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	if ap.PutCancelledNRCells(e, items) {
		return nil
	}
	// Find the item that did not fit.
	for i := range items {
		if err := writeCancelledNRCell(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellList(d *ap.Decoder, p *[]CancelledNRCell, limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if i += ap.GetCancelledNRCells(d, items[i:]); i == len(items) {
			break
		}
		if err := readCancelledNRCell(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledNRCellsInTAIList(e *ap.Encoder, items []TAICells[TAI5GS, CancelledNRCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeCancelledNRCellsInTAI(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellsInTAIList(d *ap.Decoder, p *[]TAICells[TAI5GS, CancelledNRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}
