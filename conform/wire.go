package conform

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/screen"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// This file has what every PDU of the CBC is held to, whatever the case.

const (
	// slack is for the time between a CBC's reading its clock and our reading ours.
	slack = 2 * time.Second
	// flood is far more PDUs than a trial takes, however they are split.
	flood = 2000
)

// A request is a start or a Stop, in outline.
type request struct {
	act
	mme     network.MME
	message sbcap.Message
	lists   bool
}

// A complaint is an Error Indication.
type complaint struct {
	*sbcap.ErrorIndication
	mme network.MME
}

// A sending is what an identifier and serial number stand for in this trial.
type sending struct {
	*warning
	text string
}

func (x *trial) receive(mme network.MME, pdu []byte) {
	x.record(mme, false, pdu)
	if x.pdus++; x.pdus > flood {
		x.abandon(fmt.Sprintf("more than %d PDUs", flood), "a pause before each new try")
	}
	message, err := sbcap.Unmarshal(pdu)
	if err == nil {
		err = message.Validate()
	}
	if err != nil {
		x.fault("a faulty PDU: "+strings.ReplaceAll(err.Error(), "\n", "; "), "one that follows TS 29.168")
	}
	ours := true
	switch m := message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		if ours = x.started(mme, m); x.indicate {
			indicated := *m
			indicated.SendIndication = true
			pdu = encoded(&indicated, pdu)
		}
	case *sbcap.StopWarningRequest:
		if ours = x.stopped(mme, m); x.indicate {
			indicated := *m
			indicated.SendIndication = true
			pdu = encoded(&indicated, pdu)
		}
	case *sbcap.ErrorIndication:
		if x.complaints = append(x.complaints, complaint{m, mme}); !x.provoked {
			x.fault("an Error Indication", `none, as no IE marked "reject" or "notify" was at fault (TS 29.168 4.5.3)`)
		}
	case nil:
	default:
		x.fault(fmt.Sprintf("a %T", m), "only what a CBC sends")
	}
	if ours {
		x.deliver(x.net.Send(string(mme), pdu, x.subject.now()))
		return
	}
	answers, err := x.elsewhere.Send(string(mme), pdu, x.subject.now())
	x.check(err)
	for _, p := range answers {
		x.answer(p)
	}
	if x.confused && !x.clearing {
		panic(abandoned{}) // only now, so that the CBC is not left waiting into the next case
	}
}

func encoded(m sbcap.Message, failingThat []byte) []byte {
	if pdu, err := m.MarshalBinary(); err == nil {
		return pdu
	}
	return failingThat
}

// deliver sends the network's PDUs to the CBC, but for those of a slow MME.
func (x *trial) deliver(packets []cbctest.Packet, err error) {
	x.check(err)
	for _, p := range packets {
		if held, slow := x.withheld[network.MME(p.MME)]; slow {
			x.withheld[network.MME(p.MME)] = append(held, p)
		} else {
			x.answer(p)
		}
	}
}

func (x *trial) answer(p cbctest.Packet) {
	x.record(network.MME(p.MME), true, p.PDU)
	x.subject.send(network.MME(p.MME), p.PDU)
}

func (x *trial) record(mme network.MME, fromMME bool, pdu []byte) {
	if x.capture != nil && x.err == nil && len(pdu) > 0 {
		x.check(x.capture.Write(capture.Packet{Time: x.subject.now(), MME: string(mme), FromMME: fromMME, PDU: pdu}))
	}
}

// outline works out the cells of an MME that a request's lists name.
func outline(mme network.MME, m sbcap.Message, tais []sbcap.TAI, area sbcap.Area) request {
	r := request{mme: mme, message: m, lists: true}
	switch {
	case len(area.Cells)+len(area.TAIs)+len(area.EmergencyAreas) > 0:
		r.cells = listed(area.Cells) | within(area.TAIs)
	case len(tais) > 0:
		r.cells = within(tais)
	default:
		r.cells, r.lists = everyCell, false
	}
	r.cells &= servedBy(mme)
	return r
}

var marked = regexp.MustCompile(`#(\w+\.\d+\.)\d+:`)

// started judges a start, and reports whether it belongs to this trial.
func (x *trial) started(mme network.MME, m *sbcap.WriteReplaceWarningRequest) bool {
	ref, now := cbs.Reference{ID: m.ID, Serial: m.Serial}, x.subject.now()
	view, unreadable := screen.Read(cbs.Content{DCS: m.DCS.Value, Data: m.Content})
	earlier, used := x.used[ref]
	x.used[ref] = use{string(m.Content), now}
	w, mark := x.likest(view), marked.FindStringSubmatch(view.Text)
	if w == nil || mark != nil && mark[1] != x.mark || x.meant[ref] == nil && used && earlier.content == string(m.Content) {
		return false
	}

	const unique = "a new message code or update number for each new text (TS 23.041 8.2)"
	switch known := x.meant[ref]; {
	case known == nil:
		if used && now.Sub(earlier.at) < 24*time.Hour {
			x.fault(name(ref)+", which an earlier alert has had within 24 hours, so handsets drop it as a repeat", unique)
		}
		x.meant[ref], w.refs = &sending{w, view.Text}, append(w.refs, ref)
	case known.text == view.Text:
		w = known.warning
	default:
		x.fault(fmt.Sprintf("%v has %s, as %v has, so handsets drop it as a repeat", w, name(ref), known.warning), unique)
		x.confused = true
		return false
	}

	r := outline(mme, m, m.TAIs, m.Area)
	r.warning, w.asked, w.whole = w, w.asked|r.cells, w.whole || r.lists && len(m.Area.Cells) == 0
	x.requests = append(x.requests, r)
	x.judgeChannel(w, m.ID)
	x.judgeContent(w, m.DCS.Value, view, unreadable)
	x.judgeTiming(w, m)
	if x.has(indicated) && !m.SendIndication && !x.indicate {
		x.note("the CBC asks for no indications, so this ran without them")
	}
	x.own.judgeStart(r, m)
	return true
}

// likest returns the warning that some content is most likely to be meant for.
func (x *trial) likest(view screen.View) (best *warning) {
	most := -1
	for _, w := range x.warnings {
		score := 0
		for _, sign := range []bool{strings.Contains(view.Text, w.mark), view.Names(w.language), len(w.refs) == 0} {
			if score *= 2; sign {
				score++
			}
		}
		if w.given && score > most {
			best, most = w, score
		}
	}
	return best
}

func (x *trial) judgeChannel(w *warning, id cbs.MessageID) {
	if x.Language == language.Und && (id == w.level.local || id == w.level.additional) {
		return
	}
	if id != w.id() {
		x.fault("message identifier "+id.String(), fmt.Sprintf("%v for a text in %v (TS 23.041 9.4.1.2.2)", w.id(), w.language))
	}
}

func (x *trial) judgeContent(w *warning, dcs cbs.DCS, view screen.View, unreadable error) {
	if unreadable != nil {
		x.fault("a handset shows nothing: "+unreadable.Error(), w.String())
		return
	}
	switch seen, wanted, harmful := view.Mislabelled(dcs, w.language); {
	case harmful:
		x.fault(seen, wanted+" (TS 23.038 5)")
	case seen != "":
		x.note(seen)
	}
	if screen.Words(view.Text) != w.text {
		seen, wanted := screen.Difference(view.Text, w.text)
		x.fault("a handset shows "+seen, wanted)
	}
}

func (x *trial) judgeTiming(w *warning, m *sbcap.WriteReplaceWarningRequest) {
	if w.every = time.Duration(m.Period) * time.Second; m.ExtendedPeriod != 0 {
		w.every = time.Duration(m.ExtendedPeriod) * time.Second
	}
	end := x.subject.now().Add(w.every * time.Duration(m.Broadcasts))
	switch seen := fmt.Sprintf("a count of %d with a period of %v", m.Broadcasts, w.every); {
	case m.Broadcasts == 0:
		if w.uncounted = !w.expires.IsZero(); w.uncounted {
			x.note("the count is 0, so a Stop has to come at the expiry; only START-1 waits for one")
		}
	case w.expires.IsZero():
		x.fault(seen, "a count of 0, as the alert does not expire")
	case end.Sub(w.expires).Abs() > w.every+slack:
		x.fault(seen, fmt.Sprintf("an end within one period of the expiry, which is %v away", w.expires.Sub(x.subject.now()).Round(time.Second)))
	}
}

// stopped judges a Stop, and reports whether it belongs to this trial.
func (x *trial) stopped(mme network.MME, m *sbcap.StopWarningRequest) bool {
	ref := cbs.Reference{ID: m.ID, Serial: m.Serial}
	r := outline(mme, m, m.TAIs, m.Area)
	r.stop = true
	switch _, earlier := x.used[ref]; {
	case x.meant[ref] == nil && (earlier || len(x.chains) == 0):
		return false
	case m.StopAll && !x.own.stopsAll():
		x.fault("a Stop with the Stop-All indicator, which ends every warning in its cells", "a Stop for one broadcast")
	case m.StopAll:
	case x.meant[ref] != nil:
		r.warning = x.meant[ref].warning
		x.own.judgeStop(r, m)
	default:
		x.fault("a Stop for "+name(ref)+", which never started", "the identifier and serial number of the start")
	}
	x.requests = append(x.requests, r)
	return true
}

// onAir returns the cells that now broadcast a warning.
func (x *trial) onAir(w *warning) cells {
	return everyCell.where(func(id sbcap.Cell) bool { return len(x.broadcasts(w, id)) > 0 })
}

func (x *trial) broadcasts(w *warning, id sbcap.Cell) []cbctest.Broadcast {
	return slices.DeleteFunc(x.net.OnAir(id, x.subject.now()), func(b cbctest.Broadcast) bool {
		return !slices.Contains(w.refs, cbs.Reference{ID: b.ID, Serial: b.Serial})
	})
}

func name(ref cbs.Reference) string {
	return fmt.Sprintf("identifier %d with serial number %d", uint16(ref.ID), uint16(ref.Serial))
}
