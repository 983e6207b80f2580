package cbctest

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Faults are the ways in which a node misbehaves. The zero value is none. Those that
// name a type of SBc-AP do nothing in a BSC, but for the refusals.
type Faults struct {
	// LoseRequests makes the node neither act nor answer.
	LoseRequests bool
	// LoseAnswers makes it act, but nothing that it sends arrives.
	LoseAnswers bool
	// Delay is how late all that it sends arrives. It still acts at once.
	Delay time.Duration
	// IndicationDelay is how much later again its indications arrive; of a BSC,
	// RESTART and FAILURE.
	IndicationDelay time.Duration
	// Jitter makes each message later again, by a random time up to this, so that
	// one may overtake another. Loss is the share of them, from 0 to 1, that never
	// arrive. Both draw on [Network.Seed].
	Jitter time.Duration
	Loss   float64

	// Stall makes it put requests aside. When faults without Stall are set, it takes
	// them in order at the network's present time, as those faults have it.
	Stall bool
	// RefuseStarts and RefuseStops, unless 0, are the cause with which it answers
	// each such request, having done nothing. A BSC gives for each cell the cause of
	// CBSP that means the same, or else "parameter value invalid".
	RefuseStarts, RefuseStops sbcap.Cause

	// UnknownTAIs are tracking areas that it does not know, though it serves them.
	UnknownTAIs []sbcap.TAI
	// EmptyENBs start nothing that comes through this MME, and so are reported in
	// the Broadcast Empty Area List. They still obey a Stop.
	EmptyENBs []sbcap.ENB
	// UnknownAreas is UnknownTAIs for any radio. A BSC knows no cell of those areas.
	UnknownAreas []network.AreaCode
	// EmptyCells is EmptyENBs by the cell, for any radio. A BSC says that they are
	// not operational.
	EmptyCells []network.Identity

	// NotUnderstood are IEs that it does not understand in a request. One that comes
	// marked "reject" gets cause 1 with diagnostics, and nothing is done. Otherwise
	// the MME goes on without the IE, and reports it if it is marked "notify".
	NotUnderstood []sbcap.IEID

	// ResponseIEs are put into each of its responses, and IndicationIEs into each of
	// its indications but the Error Indication. An IE takes the place of one with the
	// same id, which garbles that one; failing that it goes last. A message's
	// extensions are out of reach of these two and of NotUnderstood.
	ResponseIEs, IndicationIEs []IE

	// Edit, if set, may change each message before the MME encodes it: to give any
	// cause, say, or to list areas that nobody asked about. It does not change what
	// the network does, and must not call the Network.
	Edit func(sbcap.Message)
	// EditCBSP is Edit for a BSC.
	EditCBSP func(cbsp.Message)
}

// forgotten returns the areas that the node does not know.
func (f Faults) forgotten() map[network.AreaCode]bool {
	return setOf(append(each(f.UnknownTAIs, areaOfTAI), f.UnknownAreas...))
}

// idle returns the test for a cell that starts nothing.
func (f Faults) idle() func(*cell) bool {
	enbs, cells := setOf(f.EmptyENBs), setOf(f.EmptyCells)
	return func(c *cell) bool { return cells[c.id] || c.id.Radio == network.LTE && enbs[c.station.enb] }
}

// An IE is an information element as it is on the wire.
type IE struct {
	ID          sbcap.IEID
	Criticality sbcap.Criticality
	// Value is the encoded value. If it is empty, one is made up. For an IE that names
	// cells, tracking areas or eNBs, that is sound ASN.1 with a PLMN that is not decimal,
	// so the criticality decides what follows. For any other it is the octet ff, which
	// in place of an identifier or a serial number is a transfer syntax error.
	Value []byte
}

// nonsense returns the value for an [IE] that has none: one item, in the network aaa-aaa.
func nonsense(id sbcap.IEID) []byte {
	const (
		plmn = "\x00\xaa\xaa\xaa"        // with the preambles before it
		node = plmn + "\x00\x00\x00\x10" // cell 1, or macro eNB 1
	)
	switch id {
	case sbcap.IEUnknownTAIs, sbcap.IERestartTAIs:
		return []byte("\x00\x00" + plmn + "\x00\x01")
	case sbcap.IEScheduled:
		return []byte("\x40\x00\x00" + node)
	case sbcap.IECancelled:
		return []byte("\x40\x00\x00" + node + "\x00\x01")
	case sbcap.IEEmpty, sbcap.IEFailedCells, sbcap.IERestartedCells:
		return []byte("\x00" + node)
	case sbcap.IEENB:
		return []byte(node)
	}
	return []byte{0xff}
}

// SetFaults replaces the faults of the named nodes, or of all if none is named.
// Answers that are already on their way arrive as they would have. Those of a node
// that no longer stalls come from the next [Network.Advance] or [Network.Send].
func (n *Network) SetFaults(faults Faults, mmes ...string) error {
	n.mu.Lock()
	defer n.mu.Unlock()
	if err := faults.check(); err != nil {
		return err
	}
	for _, name := range mmes {
		if _, err := n.node(name); err != nil {
			return err
		}
	}
	if len(mmes) == 0 {
		mmes = slices.Sorted(maps.Keys(n.nodes))
	}
	var errs []error
	for _, name := range mmes {
		n.nodes[name].faults = faults
		errs = append(errs, n.work(n.nodes[name]))
	}
	return errors.Join(errs...)
}

func (f Faults) check() error {
	switch {
	case f.Delay < 0 || f.IndicationDelay < 0 || f.Jitter < 0:
		return errors.New("a delay cannot be negative")
	case !(f.Loss >= 0 && f.Loss <= 1):
		return fmt.Errorf("the share of answers that are lost is %v: need 0 to 1", f.Loss)
	case slices.ContainsFunc(slices.Concat(f.ResponseIEs, f.IndicationIEs), func(ie IE) bool { return ie.Criticality > sbcap.Notify }):
		return errors.New("the criticality of an IE must be reject, ignore or notify")
	}
	return nil
}

// misread returns what the MME makes of a request, given the IEs that it does not
// understand, or nil if it refuses. It notes those IEs in r (TS 29.168 4.5.3.4.3).
func (f Faults) misread(req sbcap.Message, pdu []byte, r *response) sbcap.Message {
	if len(f.NotUnderstood) == 0 {
		return req
	}
	c, ok := split(pdu)
	if !ok {
		r.Cause = sbcap.CauseTransferSyntax
		return nil
	}
	for _, ie := range c.remove(f.NotUnderstood) {
		if ie.Criticality == sbcap.Reject {
			r.Cause = sbcap.CauseParameterNotRecognised
		}
		if ie.Criticality != sbcap.Ignore {
			r.Diagnostics.Present = true
			r.Diagnostics.Value.IEs = append(r.Diagnostics.Value.IEs, sbcap.IEDiagnostic{Criticality: ie.Criticality, ID: ie.ID, Problem: sbcap.NotUnderstood})
		}
	}
	if r.Cause != sbcap.CauseAccepted {
		return nil
	}
	rest, err := sbcap.Unmarshal(c.join())
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); ok && !fault.Proceed {
		r.Cause = fault.Cause // what it went without was mandatory
		return nil
	}
	return rest
}

// encode returns a message as the node sends it, and how long it takes to arrive.
func (f Faults) encode(msg message) ([]byte, time.Duration, error) {
	if m, ok := msg.(cbsp.Message); ok {
		return f.encodeCBSP(m)
	}
	return f.encodeSBcAP(msg.(sbcap.Message))
}

func (f Faults) encodeCBSP(msg cbsp.Message) ([]byte, time.Duration, error) {
	delay := f.Delay
	if t := msg.Type(); t == cbsp.TypeRestart || t == cbsp.TypeFailure {
		delay += f.IndicationDelay
	}
	if f.EditCBSP != nil {
		f.EditCBSP(msg)
	}
	pdu, err := msg.MarshalBinary()
	return pdu, delay, err
}

func (f Faults) encodeSBcAP(msg sbcap.Message) ([]byte, time.Duration, error) {
	ies, delay := f.IndicationIEs, f.Delay+f.IndicationDelay
	switch msg.(type) {
	case *sbcap.WriteReplaceWarningResponse, *sbcap.StopWarningResponse:
		ies, delay = f.ResponseIEs, f.Delay
	case *sbcap.ErrorIndication:
		ies, delay = nil, f.Delay
	}
	if f.Edit != nil {
		f.Edit(msg)
	}
	pdu, err := msg.MarshalBinary()
	if err != nil || len(ies) == 0 {
		return pdu, delay, err
	}
	c, _ := split(pdu) // just encoded, so well formed
	for _, ie := range ies {
		if len(ie.Value) == 0 {
			ie.Value = nonsense(ie.ID)
		}
		c.put(ie)
	}
	return c.join(), delay, nil
}
