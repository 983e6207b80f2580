package cbsp

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// Kill asks a BSC to stop a message (8.1.3.4).
type Kill struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Cells     []Cell
	Channel   Optional[Channel] // absent for an emergency message
}

func (m *Kill) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagCells, &m.Cells, true)
	optional(c, tagChannel, &m.Channel)
}

// KillComplete says that a [Kill] succeeded in every cell (8.1.3.5).
type KillComplete struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Completed []Completed // for pages
	Cells     []Cell      // for an emergency message
	Channel   Optional[Channel]
}

func (m *KillComplete) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagCompleted, &m.Completed, false)
	list(c, tagCells, &m.Cells, false)
	optional(c, tagChannel, &m.Channel)
}

// KillFailure says that a [Kill] failed in some cells (8.1.3.6).
type KillFailure struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Failures  []Failed
	Completed []Completed // where pages were stopped
	Cells     []Cell      // where an emergency message was
	Channel   Optional[Channel]
}

func (m *KillFailure) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagFailures, &m.Failures, true)
	list(c, tagCompleted, &m.Completed, false)
	list(c, tagCells, &m.Cells, false)
	optional(c, tagChannel, &m.Channel)
}
