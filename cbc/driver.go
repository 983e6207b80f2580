package cbc

import (
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/cbc/internal/dialect"
	"github.com/tocsin-cbs/tocsin/cbc/internal/reconcile"
	"github.com/tocsin-cbs/tocsin/network"
)

var radios = []network.Radio{network.LTE, network.NR, network.GSM}

// A driver joins the reconciler of one broadcast to the dialects and the log.
type driver struct {
	*turn
	b        *broadcast
	response *dialect.Response // in hand, if any
}

// warning returns what a request for b says now.
func (t *turn) warning(b *broadcast) *dialect.Warning {
	return &dialect.Warning{
		Reference: b.ref, Content: b.content, Coordinates: b.coordinates, Type: b.warningType,
		Period: b.timing.period, Count: b.timing.remaining(t.now), Left: b.timing.end().Sub(t.now), Coding: b.packing.coding,
		Indications: b.indications, StopAll: b.stopAll,
		MaxSize: b.packing.maxSize, ByAreas: b.packing.byAreas, Uniform: b.struck.Empty() && b.displaced.Empty(),
	}
}

// Send implements [reconcile.Driver].
func (d *driver) Send(o reconcile.Order) (sent int, reach set) {
	b, mme := d.b, network.MME(o.Node)
	w := d.warning(b)
	w.Indications = w.Indications || o.Stop && d.config.Indications
	for node, limit := range d.limits {
		if (node == mme || mme == "") && (w.MaxSize == 0 || limit < w.MaxSize) {
			w.MaxSize = limit
		}
	}
	if o.Cells.Within(d.reload.cells) {
		w.Reload = d.reload.station
	}
	for _, radio := range radios {
		cells := o.Cells.In(d.atlas.On(radio))
		if cells.Empty() {
			continue
		}
		requests := dialect.For(radio, d.atlas).Write(w, o.Stop, cells)
		if o.One && len(requests) > 1 {
			requests, cells = requests[:1], cellset.Of(requests[0].Cells...)
		}
		parts := make([]set, len(requests))
		for i, r := range requests {
			d.send(mme, r.Message)
			d.announce(o, r)
			if r.Form != dialect.ByCell || w.Indications {
				parts[i] = d.reach(o, r, radio)
			}
		}
		if len(requests) > 0 {
			cells = d.atlas.Real(cells).Plus(parts...)
			sent, reach = sent+len(requests), reach.Plus(cells)
			d.sent(o, w, radio, cells, parts)
		}
	}
	return sent, reach
}

// reach returns the cells of the broadcast that a request reaches.
func (d *driver) reach(o reconcile.Order, r dialect.Request, radio network.Radio) set {
	scope := d.b.cells
	if o.Stop {
		scope = o.Cells.Plus(d.b.air.Exposed())
	}
	switch {
	case r.Form == dialect.ByCell:
		return cellset.Of(r.Cells...)
	case r.Form == dialect.ByArea:
		return d.atlas.InAreas(scope, r.Areas)
	case o.Node == "":
		return scope.In(d.atlas.On(radio))
	}
	return scope.In(d.net.Served(o.Node))
}

func (d *driver) announce(o reconcile.Order, r dialect.Request) {
	if o.Repair {
		return
	}
	e := Event{Kind: EventRequested, MME: network.MME(o.Node)}
	if o.Stop {
		e.Kind = EventStopRequested
	}
	e.setAreas(r.Areas)
	switch r.Form {
	case dialect.Unlisted:
		e.Detail = "the whole network"
	case dialect.ByCell:
		e.Cells, e.Others = d.atlas.NamesOf(r.Cells)
	}
	d.report(d.b, e)
}

// sent notes what follows from an order that has gone out.
func (d *driver) sent(o reconcile.Order, w *dialect.Warning, radio network.Radio, cells set, parts []set) {
	b := d.b
	if b.exclusive() && (!o.Stop || b.stopAll || b.air.InDoubt(o.Node)) {
		d.disturb(b, cells)
	}
	if radio != network.GSM {
		for i := range parts {
			parts[i] = d.atlas.Real(parts[i])
		}
		b.expectReports(o.Stop, w.Indications, cells, parts)
	}
	if o.Stop {
		b.scheduled.Exclude(cells)
		return
	}
	d.lastStart = d.counter + 1
	if radio == network.GSM {
		d.sentToBSC(b, o.Node, w, cells)
		return
	}
	d.overtake(b, o.Node, cells)
	if w.Count == 0 || b.timing.uncounted {
		b.airUntil, b.mustStop = never, true
		return
	}
	b.airUntil = later(b.airUntil, b.timing.after(d.now, int(w.Count)))
	if last := b.timing.after(d.now, int(w.Count)-1); !last.Before(b.timing.end()) {
		b.mustStop = true
	}
}

// Notify implements [reconcile.Driver].
func (d *driver) Notify(n reconcile.Notice) {
	b, cells := d.b, n.Cells
	e, what := Event{MME: network.MME(n.Node)}, "start"
	if n.Stop {
		what = "stop"
	}
	if r := d.response; r != nil && n.Kind != reconcile.Settled {
		e.Cause, e.CBSPCause, e.Detail = r.Cause.SBcAP, r.Cause.CBSP, r.Detail
	}
	switch n.Kind {
	case reconcile.Taken:
		d.taken(n, &e)
	case reconcile.Declined:
		e.Kind, e.Alarm, e.Detail = EventRejected, true, fmt.Sprintf("%s; the %s did not happen", e.Detail, what)
	case reconcile.Lacking:
		if d.response.Verdict == reconcile.Accepted {
			e.Cause, e.Detail = Event{}.Cause, "the MME does not know these tracking areas"
		}
		e.setAreas(d.atlas.Areas(d.atlas.Sorted(cells)))
		e.Kind, e.Alarm, e.Detail = EventUnknownTAIs, true, fmt.Sprintf("%s; the %s did not happen", e.Detail, what)
	case reconcile.Silent:
		e.Kind, e.Alarm = EventTimeout, true
		e.Detail = fmt.Sprintf("no response within %v, so the %s is uncertain; it is sent again until it is settled", d.config.Timeout, what)
	case reconcile.Stranded:
		e.Kind, e.Alarm, e.Detail = EventLinkDown, true, fmt.Sprintf("no link to these cells is up, so the %s waits for one", what)
	case reconcile.Overdue:
		e.Kind, e.Detail = EventLateResponse, joinWords(e.Detail, "it comes after its time")
	case reconcile.Stray: // with no request to pin it on, bad news is still news
		e.setAreas(d.response.UnknownAreas)
		e.Kind, e.Detail = EventLateResponse, joinWords(e.Detail, "no request to this node waits for it")
		e.Alarm = d.response.Verdict != reconcile.Accepted || len(d.response.UnknownAreas) > 0
	case reconcile.Settled:
		e.Kind, e.Detail = EventSettled, "the node has answered all that it was asked"
	}
	d.reportIn(b, cells, e)
}

func (d *driver) taken(n reconcile.Notice, e *Event) {
	b := d.b
	if e.Kind = EventAccepted; e.CBSPCause.Present { // which is about other cells
		e.CBSPCause, e.Detail = Event{}.CBSPCause, ""
	}
	switch {
	case n.Stop:
		e.Kind = EventStopped
	case n.Cells.Meets(d.atlas.On(network.GSM)): // a BSC's answer is its confirmation
		d.confirm(b, n.Cells)
	case b.indications:
		b.confirmBy = d.now.Add(d.config.ConfirmTimeout)
	}
	if b.confirmBy != (time.Time{}) && b.unconfirmed().Empty() {
		b.confirmBy = time.Time{}
	}
}

func joinWords(first, second string) string {
	if first == "" {
		return second
	}
	return first + "; " + second
}
