package cbc

import (
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Receive acts on a PDU from the named node: CBSP if an inventory has given it GSM
// cells, and else SBc-AP. It cannot fail: a faulty PDU gives an event, and the
// answer that its protocol calls for.
func (c *Centre) Receive(mme network.MME, pdu []byte, now time.Time) Output {
	return c.act(now, func(t *turn) {
		r := dialect.For(t.atlas.Radio(mme), t.atlas).Read(pdu)
		if f := r.Fault; f != nil {
			t.report(nil, Event{Kind: EventProtocolError, Alarm: !f.Slight, MME: mme, Cause: f.Cause.SBcAP, CBSPCause: f.Cause.CBSP, Detail: f.Detail})
			if f.Answer != nil {
				t.send(mme, *f.Answer)
			}
		}
		switch news := r.News.(type) {
		case *dialect.Response:
			t.respond(mme, news)
		case *dialect.Indication:
			t.indicate(mme, news)
		case *dialect.Outage:
			t.outage(mme, news)
		case *dialect.Complaint:
			t.report(nil, Event{Kind: EventErrorIndication, Alarm: true, MME: mme, Cause: news.Cause.SBcAP, CBSPCause: news.Cause.CBSP, Detail: news.Detail})
		}
		if r.Ignored != "" {
			t.report(nil, Event{Kind: EventIgnored, MME: mme, Detail: r.Ignored})
		}
	})
}

// IsBSC reports whether [Centre.Receive] reads a node's PDUs as CBSP. A restored
// centre knows that without an inventory.
func (c *Centre) IsBSC(mme network.MME) bool {
	c.lock()
	defer c.mu.Unlock()
	return c.atlas.Radio(mme) == network.GSM
}

// respond hands a response to the reconciler of its broadcast.
func (t *turn) respond(mme network.MME, r *dialect.Response) {
	node := reconcile.Node(mme)
	b := t.about(mme, r.Reference)
	if b == nil {
		return
	}
	answer := reconcile.Answer{Stop: r.Stop, Verdict: r.Verdict}
	if len(r.UnknownAreas) > 0 {
		answer.Unknown = t.atlas.InAreas(b.air.Unsettled(), r.UnknownAreas)
	}
	t.sortFailures(b, node, r, &answer)

	awaited := b.air.Awaits(node, r.Stop) || b.air.Awaits("", r.Stop)
	t.touch(b)
	if b.exclusive() {
		t.answered(b, node, awaited)
	}
	b.air.Answer(&driver{turn: t, b: b, response: r}, node, answer, t.now)

	known := t.atlas.Areas(t.atlas.Sorted(answer.Unknown))
	stray := slices.DeleteFunc(slices.Clone(r.UnknownAreas), func(code network.AreaCode) bool {
		_, found := slices.BinarySearchFunc(known, code, network.AreaCode.Compare)
		return found
	})
	if awaited && len(stray) > 0 {
		e := Event{Kind: EventIgnored, MME: mme, Detail: "these unknown tracking areas were never asked for"}
		e.setAreas(stray)
		t.report(b, e)
	}
}

// about returns the broadcast that a node's message is about. If there is none,
// it reports that and returns nil.
func (t *turn) about(mme network.MME, ref cbs.Reference) *broadcast {
	b := t.broadcasts[ref]
	if b == nil {
		t.report(nil, Event{Kind: EventIgnored, MME: mme, Broadcast: sbcap.Some(ref), Detail: "no such broadcast is known"})
	}
	return b
}
