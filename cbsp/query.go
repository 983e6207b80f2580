package cbsp

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// MessageStatusQuery asks how often a message has gone out (8.1.3.10).
type MessageStatusQuery struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Cells     []Cell
	Channel   Channel
}

func (m *MessageStatusQuery) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagCells, &m.Cells, true)
	mandatory(c, tagChannel, &m.Channel)
}

// MessageStatusQueryComplete answers a [MessageStatusQuery] for every cell (8.1.3.11).
type MessageStatusQueryComplete struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Completed []Completed
	Channel   Channel
}

func (m *MessageStatusQueryComplete) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagCompleted, &m.Completed, true)
	mandatory(c, tagChannel, &m.Channel)
}

// MessageStatusQueryFailure says that a [MessageStatusQuery] failed in some cells (8.1.3.12).
type MessageStatusQueryFailure struct {
	ID        cbs.MessageID
	OldSerial serial.Number
	Failures  []Failed
	Channel   Channel
	Completed []Completed
}

func (m *MessageStatusQueryFailure) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagOldSerial, &m.OldSerial)
	list(c, tagFailures, &m.Failures, true)
	mandatory(c, tagChannel, &m.Channel)
	list(c, tagCompleted, &m.Completed, false)
}

// LoadQuery asks how full a channel is (8.1.3.7).
type LoadQuery struct {
	Cells   []Cell
	Channel Channel
}

func (m *LoadQuery) walk(c *coder) {
	list(c, tagCells, &m.Cells, true)
	mandatory(c, tagChannel, &m.Channel)
}

// LoadQueryComplete answers a [LoadQuery] for every cell (8.1.3.8).
type LoadQueryComplete struct {
	Loads   []Load
	Channel Channel
}

func (m *LoadQueryComplete) walk(c *coder) {
	list(c, tagLoads, &m.Loads, true)
	mandatory(c, tagChannel, &m.Channel)
}

// LoadQueryFailure says that a [LoadQuery] failed in some cells (8.1.3.9).
type LoadQueryFailure struct {
	Failures []Failed
	Channel  Channel
	Loads    []Load
}

func (m *LoadQueryFailure) walk(c *coder) {
	list(c, tagFailures, &m.Failures, true)
	mandatory(c, tagChannel, &m.Channel)
	list(c, tagLoads, &m.Loads, false)
}
