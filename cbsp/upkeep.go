package cbsp

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// Reset asks a BSC to stop and forget all messages in some cells (8.1.3.16).
type Reset struct {
	Cells []Cell
}

func (m *Reset) walk(c *coder) {
	list(c, tagCells, &m.Cells, true)
}

// ResetComplete says that a [Reset] succeeded in every cell (8.1.3.17).
type ResetComplete struct {
	Cells []Cell
}

func (m *ResetComplete) walk(c *coder) {
	list(c, tagCells, &m.Cells, true)
}

// ResetFailure says that a [Reset] failed in some cells (8.1.3.18).
type ResetFailure struct {
	Failures []Failed
	Cells    []Cell // where it succeeded
}

func (m *ResetFailure) walk(c *coder) {
	list(c, tagFailures, &m.Failures, true)
	list(c, tagCells, &m.Cells, false)
}

// KeepAlive asks a BSC for a sign of life (8.1.3.18a).
type KeepAlive struct {
	Period Seconds // until the next
}

func (m *KeepAlive) walk(c *coder) {
	c.seconds(tagKeepAlivePeriod, &m.Period, 1, MaxKeepAlivePeriod)
}

// KeepAliveComplete answers a [KeepAlive] (8.1.3.18b).
type KeepAliveComplete struct{}

func (*KeepAliveComplete) walk(*coder) {}

// Restart says that cells can broadcast again (8.1.3.19). If their data is lost, the
// CBC writes it again (TS 23.041 9.2.10).
type Restart struct {
	Cells         []Cell
	BroadcastType BroadcastType
	Recovery      Recovery
}

func (m *Restart) walk(c *coder) {
	list(c, tagCells, &m.Cells, true)
	mandatory(c, tagBroadcastType, &m.BroadcastType)
	mandatory(c, tagRecovery, &m.Recovery)
}

// Failure says that cells cannot broadcast (8.1.3.20). The CBC writes nothing to them
// until a [Restart] (TS 23.041 9.2.12).
type Failure struct {
	Failures      []Failed
	BroadcastType BroadcastType
}

func (m *Failure) walk(c *coder) {
	list(c, tagFailures, &m.Failures, true)
	mandatory(c, tagBroadcastType, &m.BroadcastType)
}

// ErrorIndication reports a fault that no other message can (8.1.3.21).
type ErrorIndication struct {
	Cause     Cause
	ID        Optional[cbs.MessageID]
	Serial    Optional[serial.Number]
	OldSerial Optional[serial.Number]
	Channel   Optional[Channel]
}

func (m *ErrorIndication) walk(c *coder) {
	mandatory(c, tagCause, &m.Cause)
	optional(c, tagID, &m.ID)
	optional(c, tagSerial, &m.Serial)
	optional(c, tagOldSerial, &m.OldSerial)
	optional(c, tagChannel, &m.Channel)
}
