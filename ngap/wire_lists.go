// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func writeCellList(e *ap.Encoder, items []sbcap.Cell, limit int) error {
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

func readCellList(d *ap.Decoder, p *[]sbcap.Cell, limit int) error {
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

func writeNRCellList(e *ap.Encoder, items []sbcap.NRCell, limit int) error {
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

func readNRCellList(d *ap.Decoder, p *[]sbcap.NRCell, limit int) error {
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

func writeTAI5GSList(e *ap.Encoder, items []sbcap.TAI5GS, limit int) error {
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

func readTAI5GSList(d *ap.Decoder, p *[]sbcap.TAI5GS, limit int) error {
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

func writeEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyArea, limit int) error {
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

func readEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyArea, limit int) error {
	items := ap.Resize(p, d.Count(limit, 3))
	for i := 0; i < len(items); i++ {
		if err := readEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledCellList(e *ap.Encoder, items []sbcap.Cell, limit int) error {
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

func readScheduledCellList(d *ap.Decoder, p *[]sbcap.Cell, limit int) error {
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

func writeScheduledCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell], limit int) error {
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

func readScheduledCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.Cell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.Cell], limit int) error {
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

func readScheduledCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.Cell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledNRCellList(e *ap.Encoder, items []sbcap.NRCell, limit int) error {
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

func readScheduledNRCellList(d *ap.Decoder, p *[]sbcap.NRCell, limit int) error {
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

func writeScheduledNRCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell], limit int) error {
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

func readScheduledNRCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.NRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeScheduledNRCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.NRCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeScheduledNRCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readScheduledNRCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.NRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readScheduledNRCellsInEmergencyArea(d, &items[i]); err != nil {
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

func writeCancelledCellList(e *ap.Encoder, items []sbcap.CancelledCell, limit int) error {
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

func readCancelledCellList(d *ap.Decoder, p *[]sbcap.CancelledCell, limit int) error {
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

func writeCancelledCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell], limit int) error {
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

func readCancelledCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.CancelledCell], limit int) error {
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

func readCancelledCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.CancelledCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledNRCellList(e *ap.Encoder, items []sbcap.CancelledNRCell, limit int) error {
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

func readCancelledNRCellList(d *ap.Decoder, p *[]sbcap.CancelledNRCell, limit int) error {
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

func writeCancelledNRCellsInTAIList(e *ap.Encoder, items []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell], limit int) error {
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

func readCancelledNRCellsInTAIList(d *ap.Decoder, p *[]sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledNRCellsInTAI(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}

func writeCancelledNRCellsInEmergencyAreaList(e *ap.Encoder, items []sbcap.EmergencyAreaCells[sbcap.CancelledNRCell], limit int) error {
	if err := e.Count(len(items), limit); err != nil {
		return err
	}
	for i := range items {
		if err := writeCancelledNRCellsInEmergencyArea(e, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return nil
}

func readCancelledNRCellsInEmergencyAreaList(d *ap.Decoder, p *[]sbcap.EmergencyAreaCells[sbcap.CancelledNRCell], limit int) error {
	items := ap.Resize(p, d.Count(limit, 10))
	for i := 0; i < len(items); i++ {
		if err := readCancelledNRCellsInEmergencyArea(d, &items[i]); err != nil {
			return fault.At(i, err)
		}
	}
	return d.Err()
}
