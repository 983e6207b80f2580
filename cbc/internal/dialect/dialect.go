// Package dialect knows how a start or a Stop is written and split for each radio,
// and what an answer means. It knows nothing of alerts, and retries nothing.
package dialect

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A Dialect speaks to the nodes of one radio.
type Dialect interface {
	// Write returns the requests that start or stop a warning in some of one node's cells.
	Write(w *Warning, stop bool, cells cellset.Set) []Request
	// Check refuses a warning that cannot be written for some cells.
	Check(w *Warning, cells cellset.Set) error
	// Read says what a PDU from a node means. It does not look at the atlas.
	Read(pdu []byte) Reading
}

// For returns the dialect of a radio.
func For(radio network.Radio, a *atlas.Atlas) Dialect {
	if radio == network.GSM {
		return gsm{a}
	}
	return sbc{a, radio}
}

// A Warning is what a request says, as of the moment when it is sent.
type Warning struct {
	cbs.Reference
	Content     cbs.Content
	Coordinates []byte
	Type        sbcap.Optional[cbs.WarningType]

	Period time.Duration
	Count  sbcap.Count   // at that period; 0 is until stopped
	Left   time.Duration // until its end, for a radio that has another period
	// Coding is how BSCs read a long period. Without it, none is sent.
	Coding sbcap.Optional[cbsp.PeriodCoding]

	Indications bool
	StopAll     bool

	MaxSize int  // of a PDU; 0 is no limit
	ByAreas bool // tracking areas may stand for their cells
	// Uniform means that a start is right for every cell, so that it may go without lists.
	Uniform bool
	// Reload is the station that has restarted, if that is why a start is sent.
	Reload Station
}

// A Station is an eNB, a gNB or neither.
type Station struct {
	ENB sbcap.Optional[sbcap.ENB]
	GNB sbcap.Optional[sbcap.GNB]
}

// A Message is one PDU, in one of the protocols.
type Message struct {
	SBcAP sbcap.Message
	CBSP  cbsp.Message
}

// Encode returns the octets.
func (m Message) Encode() ([]byte, error) {
	if m.CBSP != nil {
		return m.CBSP.MarshalBinary()
	}
	return m.SBcAP.MarshalBinary()
}

// A Request is a message that a node is to answer.
type Request struct {
	Message
	Form  Form
	Cells []cellset.Cell     // the real ones that it is for, sorted; none if it is Unlisted
	Areas []network.AreaCode // that it names
}

// Form is how a request names its cells, and so how far it reaches.
type Form uint8

// The forms.
const (
	ByCell   Form = iota
	ByArea        // every cell of its areas
	Unlisted      // every cell of the node
)
