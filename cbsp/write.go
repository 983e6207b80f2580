package cbsp

import (
	"fmt"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplace asks a BSC to broadcast a message (8.1.3.1): either pages or, with
// Emergency set, an ETWS primary notification. The fields of the other form must be zero.
type WriteReplace struct {
	ID     cbs.MessageID
	Serial serial.Number
	// OldSerial makes it a replace, which writes nothing in a cell where that message
	// cannot be killed (TS 23.041 9.2.2).
	OldSerial Optional[serial.Number]
	Cells     []Cell

	Channel  Channel
	Category Category
	Period   Period
	// PeriodCoding is not on the wire. Decoding sets Osmocom only where the octets
	// show it; see [WriteReplace.PeriodAs].
	PeriodCoding PeriodCoding
	Broadcasts   Count
	DCS          cbs.DCS
	Content      []byte // CB Data, as in [cbs.Content]; on the wire each page is an IE

	Emergency     bool
	WarningType   cbs.WarningType
	Security      []byte // SecurityLen octets, or none; Osmocom needs them, so send zeros
	WarningPeriod Seconds
}

func (m *WriteReplace) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagSerial, &m.Serial)
	optional(c, tagOldSerial, &m.OldSerial)
	list(c, tagCells, &m.Cells, true)

	c.emergency(&m.Emergency)
	c.only(!m.Emergency, "it has no place in an emergency message")
	mandatory(c, tagChannel, &m.Channel)
	mandatory(c, tagCategory, &m.Category)
	c.period(&m.Period, &m.PeriodCoding)
	mandatory(c, tagBroadcasts, &m.Broadcasts)
	c.pageCount(m.Content)
	mandatory(c, tagDCS, &m.DCS)
	c.content(&m.Content)

	c.only(m.Emergency, "it has a place only in an emergency message")
	mandatory(c, tagWarningType, &m.WarningType)
	c.security(&m.Security)
	c.seconds(tagWarningPeriod, &m.WarningPeriod, Unlimited, MaxWarningPeriod)
}

// PeriodAs returns the period that a BSC with the given coding reads in m's octets.
// That may be 0, or over [MaxPeriod].
func (m *WriteReplace) PeriodAs(coding PeriodCoding) Period {
	return coding.read(m.PeriodCoding.write(m.Period))
}

// validate holds the rules beyond the encoding.
func validate(m Message) error {
	if _, err := m.MarshalBinary(); err != nil {
		return err
	}
	switch w, _ := m.(*WriteReplace); {
	case w == nil:
	case w.Emergency && !w.ID.IsETWS():
		return &FieldError{ies[tagID].member, fmt.Errorf("%d is not of ETWS, as that of an emergency message must be", w.ID)}
	case !w.Emergency && Period(w.Content[0]) > w.Period:
		return &FieldError{ies[tagPeriod].member, fmt.Errorf("%d units are too few for %d pages, which take one each", w.Period, w.Content[0])}
	}
	return nil
}

// WriteReplaceComplete says that a [WriteReplace] succeeded in every cell (8.1.3.2).
type WriteReplaceComplete struct {
	ID        cbs.MessageID
	Serial    serial.Number
	OldSerial Optional[serial.Number]
	Completed []Completed // of the message that was replaced
	Cells     []Cell
	Channel   Optional[Channel] // absent for an emergency message
}

func (m *WriteReplaceComplete) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagSerial, &m.Serial)
	optional(c, tagOldSerial, &m.OldSerial)
	list(c, tagCompleted, &m.Completed, false)
	list(c, tagCells, &m.Cells, false)
	optional(c, tagChannel, &m.Channel)
}

// WriteReplaceFailure says that a [WriteReplace] failed in some cells (8.1.3.3).
type WriteReplaceFailure struct {
	ID        cbs.MessageID
	Serial    serial.Number
	OldSerial Optional[serial.Number]
	Failures  []Failed
	Completed []Completed // where the old message was killed, even if the write then failed
	Cells     []Cell      // where it succeeded
	Channel   Optional[Channel]
}

func (m *WriteReplaceFailure) walk(c *coder) {
	mandatory(c, tagID, &m.ID)
	mandatory(c, tagSerial, &m.Serial)
	optional(c, tagOldSerial, &m.OldSerial)
	list(c, tagFailures, &m.Failures, true)
	list(c, tagCompleted, &m.Completed, false)
	list(c, tagCells, &m.Cells, false)
	optional(c, tagChannel, &m.Channel)
}
