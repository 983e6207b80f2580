package cbctest_test

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

type (
	write       = cbsp.WriteReplace
	gsmMessages = []cbsp.Message
)

var (
	g1, g2, g3 = cgi("100-1"), cgi("100-2"), cgi("101-3")
	wholeBSC   = list(cbsp.Cell{By: cbsp.WholeBSC})
	basic      = cbsp.Some(cbsp.Basic)
)

func cgi(s string) cbsp.Cell { return must(cbsp.ParseCell("001-01-" + s)) }

// pages is a write of three broadcasts in the first cell, ten units apart.
func pages(number serial.Number, text string, edits ...func(*write)) *write {
	content := must(cbs.Encode(text, language.English))
	w := &write{ID: id, Serial: number, Cells: list(g1), Category: cbsp.Normal, Period: 10, Broadcasts: 3, DCS: content.DCS, Content: content.Data}
	for _, edit := range edits {
		edit(w)
	}
	return w
}

func in(cells ...cbsp.Cell) func(*write) { return func(w *write) { w.Cells = cells } }
func every(p cbsp.Period) func(*write)   { return func(w *write) { w.Period = p } }

func emergency(number serial.Number, period cbsp.Seconds) *write {
	return &write{ID: 4352, Serial: number, Cells: list(g1), Emergency: true, WarningType: 0x0180, WarningPeriod: period}
}

func kill(number serial.Number) *cbsp.Kill {
	return &cbsp.Kill{ID: id, OldSerial: number, Cells: list(g1), Channel: basic}
}

func fromBSC(packets []cbctest.Packet, err error) (all gsmMessages) {
	for _, p := range must(packets, err) {
		all = append(all, must(cbsp.Unmarshal(p.PDU)))
	}
	return all
}

func (l *lab) ask(msg cbsp.Message) gsmMessages {
	return fromBSC(l.Send("bsc", must(msg.MarshalBinary()), l.now))
}

// wantCauses sends a write or a kill, and checks the cause for each cell where it fails.
func (l *lab) wantCauses(msg cbsp.Message, want ...cbsp.Cause) {
	l.t.Helper()
	var failures []cbsp.Failed
	switch answer := l.ask(msg)[0].(type) {
	case *cbsp.WriteReplaceFailure:
		failures = answer.Failures
	case *cbsp.KillFailure:
		failures = answer.Failures
	case *cbsp.ErrorIndication:
		l.t.Errorf("got %+v", answer)
	}
	var got []cbsp.Cause
	for _, f := range failures {
		got = append(got, f.Cause)
	}
	same(l.t, want, got)
}

func TestWriteReplaceAndKill(t *testing.T) {
	l := newRadioLab(t)
	phone := must(l.NewHandsetIn(network.GSMCell(plmn, 100, 1)))
	same(t, gsmMessages{&cbsp.WriteReplaceComplete{ID: id, Serial: first, Cells: list(g1), Channel: basic}}, l.ask(pages(first, "Old")))
	l.wantCauses(pages(first, "Again"), 13)
	l.wantCauses(pages(second, "Only the update number is new"), 13)
	l.wantOnAir("gsm:100-1 Old")

	l.wait(18830 * time.Millisecond)
	same(t, gsmMessages{&cbsp.WriteReplaceFailure{
		ID: id, Serial: second, OldSerial: cbsp.Some(first), Channel: basic,
		Failures: list(cbsp.Failed{Cell: g2, Cause: 2}), Completed: list(cbsp.Completed{Cell: g1, Broadcasts: 2}), Cells: list(g1),
	}}, l.ask(pages(second, "New", in(g1, g2), func(w *write) { w.OldSerial = cbsp.Some(first) })))
	l.wantOnAir("gsm:100-1 New")
	same(t, 2, len(phone.Shown()))

	l.wantCauses(kill(first), 2)
	l.wantCauses(&cbsp.Kill{ID: id, OldSerial: second, Cells: list(g1)}, 2) // no channel
	same(t, gsmMessages{&cbsp.KillComplete{ID: id, OldSerial: second, Completed: list(cbsp.Completed{Cell: g1, Broadcasts: 1}), Channel: basic}}, l.ask(kill(second)))
	l.wantCauses(kill(second), 2)

	l.wantCauses(pages(first, "Runs out"))
	l.wait(3 * 18830 * time.Millisecond)
	l.wantOnAir()
	l.wantCauses(pages(first, "Its reference is free again"))
}

func TestEachWayToNameGSMCells(t *testing.T) {
	for _, c := range []struct {
		name   cbsp.Cell
		want   []string
		causes []cbsp.Cause
	}{
		{wholeBSC[0], list("gsm:100-1 A", "gsm:100-2 A", "gsm:101-3 A"), nil},
		{g1.As(cbsp.ByLAI), list("gsm:100-1 A", "gsm:100-2 A"), nil},
		{g3.As(cbsp.ByLAC), list("gsm:101-3 A"), nil},
		{g2.As(cbsp.ByLACCI), list("gsm:100-2 A"), nil},
		{g1.As(cbsp.ByCI), list("gsm:100-1 A"), nil},
		{cgi("200-1"), nil, list[cbsp.Cause](3)},
		{cgi("200-1").As(cbsp.ByLAC), nil, list[cbsp.Cause](15)},
	} {
		l := newRadioLab(t)
		l.wantCauses(pages(first, "A", in(c.name)), c.causes...)
		l.wantOnAir(c.want...)
	}
}

func TestACellHasRoomForOnePageInEachUnit(t *testing.T) {
	l, fivePages := newRadioLab(t), strings.Repeat("x", 5*93)
	l.wantCauses(pages(0x10, fivePages, every(4)), 6)
	for _, number := range list[serial.Number](0x10, 0x20, 0x30) {
		l.wantCauses(pages(number, fivePages, every(15)))
	}
	l.wantCauses(pages(0x40, "x", every(4095), in(g1, g2)), 6)
	l.wantCauses(pages(0x40, "x", func(w *write) { w.Category = cbsp.Background }))
	l.wantCauses(pages(0x50, "x", func(w *write) { w.Channel = cbsp.Extended }))
	same(t, gsmMessages{&cbsp.LoadQueryComplete{Loads: list(cbsp.Load{Cell: g1, Foreground: 100, Background: 10})}}, l.ask(&cbsp.LoadQuery{Cells: list(g1)}))
	l.wantCauses(kill(0x20))
	l.wantCauses(pages(0x60, "x", every(3)))
}

func TestEmergencyMessages(t *testing.T) {
	l := newRadioLab(t)
	same(t, gsmMessages{&cbsp.WriteReplaceComplete{ID: 4352, Serial: first, Cells: list(g1)}}, l.ask(emergency(first, 30)))
	l.wantCauses(pages(first, "Quake", func(w *write) { w.ID = 4352 }))
	l.wantCauses(emergency(first, 30), 13)
	l.wantCauses(emergency(0x20, 30), 6)
	l.wait(29 * time.Second)
	l.wantOnAir("gsm:100-1 !", "gsm:100-1 Quake")
	l.wait(time.Second)
	l.wantOnAir("gsm:100-1 Quake")

	l.wantCauses(emergency(0x20, cbsp.Unlimited))
	l.wait(48 * time.Hour)
	l.wantCauses(&cbsp.Kill{ID: 4352, OldSerial: 0x20, Cells: list(g1), Channel: basic}, 2)
	same(t, gsmMessages{&cbsp.KillComplete{ID: 4352, OldSerial: 0x20, Cells: list(g1)}}, l.ask(&cbsp.Kill{ID: 4352, OldSerial: 0x20, Cells: list(g1)}))
	l.wantOnAir()
}

func TestTheUpkeepOfABSC(t *testing.T) {
	l := newRadioLab(t)
	same(t, gsmMessages{&cbsp.KeepAliveComplete{}}, l.ask(&cbsp.KeepAlive{Period: 30}))
	same(t, gsmMessages{&cbsp.ErrorIndication{Cause: 4}}, l.ask(&cbsp.KeepAliveComplete{}))
	same(t, nil, l.ask(&cbsp.ErrorIndication{}))
	same(t, gsmMessages{&cbsp.ErrorIndication{Cause: 4}}, fromBSC(l.Send("bsc", must(warning(first, "SBc-AP").MarshalBinary()), l.now)))

	l.ask(pages(first, "A", in(g1, g2), every(1), func(w *write) { w.Broadcasts = 0 }))
	l.wait(48 * time.Hour)
	same(t, gsmMessages{&cbsp.MessageStatusQueryFailure{
		ID: id, OldSerial: first, Failures: list(cbsp.Failed{Cell: g3, Cause: 2}), Completed: list(cbsp.Completed{Cell: g1, Broadcasts: 65535, Info: cbsp.CountOverflow}),
	}}, l.ask(&cbsp.MessageStatusQuery{ID: id, OldSerial: first, Cells: list(g1, g3)}))
	same(t, gsmMessages{&cbsp.ResetComplete{Cells: list(g2)}}, l.ask(&cbsp.Reset{Cells: list(g2)}))
	l.wantOnAir("gsm:100-1 A")
}

func TestAGSMCellFailsAndRestarts(t *testing.T) {
	l, failed := newRadioLab(t), list(cbsp.Failed{Cell: g1, Cause: 10})
	l.ask(pages(first, "A", in(g1, g2)))
	failures := gsmMessages{&cbsp.Failure{Failures: failed}, &cbsp.Failure{Failures: failed, BroadcastType: cbsp.EmergencyMessages}}
	same(t, failures, fromBSC(l.FailCells(l.now, network.GSMCell(plmn, 100, 1))))
	l.wantCauses(pages(first, "A"), 10)

	same(t, append(gsmMessages{&cbsp.Restart{Cells: wholeBSC, Recovery: cbsp.DataLost}}, failures...), fromBSC(l.Connect("bsc", l.now)))
	l.wantOnAir("gsm:100-2 A")

	same(t, gsmMessages{
		&cbsp.Restart{Cells: list(g1), Recovery: cbsp.DataLost},
		&cbsp.Restart{Cells: list(g1), BroadcastType: cbsp.EmergencyMessages, Recovery: cbsp.DataLost},
	}, fromBSC(l.RestartCells(l.now, network.GSMCell(plmn, 100, 1))))
	l.wantCauses(pages(first, "A"))
}

func TestTheFaultsOfABSC(t *testing.T) {
	l := newRadioLab(t)
	l.faults(cbctest.Faults{RefuseStarts: sbcap.CauseCapacityExceeded, RefuseStops: sbcap.CauseSemantic})
	l.wantCauses(pages(first, "A", in(g1, g2)), 6, 6)
	l.wantCauses(kill(first), 1)
	l.faults(cbctest.Faults{EmptyCells: list(network.GSMCell(plmn, 100, 2)), UnknownAreas: list(network.AreaCode{Radio: network.GSM, PLMN: plmn, Code: 101})})
	l.wantCauses(pages(first, "A", in(g1, g2, g3)), 10, 3)
	l.wantOnAir("gsm:100-1 A")

	l.faults(cbctest.Faults{Stall: true})
	same(t, nil, l.ask(kill(first)))
	l.faults(cbctest.Faults{Delay: time.Second, EditCBSP: func(m cbsp.Message) { m.(*cbsp.KillComplete).Completed = nil }})
	l.wantOnAir()
	same(t, nil, l.Advance(l.now))
	same(t, gsmMessages{&cbsp.KillComplete{ID: id, OldSerial: first, Channel: basic}}, fromBSC(l.Advance(l.now.Add(time.Second)), nil))
}

func TestAnOsmocomBSC(t *testing.T) {
	l := newRadioLab(t)
	l.Osmocom = true
	l.wantCauses(pages(first, "A", every(32), in(g1, cgi("9-9"))), 0)
	l.wantCauses(pages(first, "A"), 13)
	l.wantCauses(pages(second, "B", func(w *write) { w.Broadcasts = 0 }))
	air := l.AirIn(network.GSMCell(plmn, 100, 1), l.now)
	same(t, 512*1883*time.Millisecond, air[0].Period)
	same(t, 0, air[1].Left)

	primary := emergency(first, 30)
	l.wantCauses(primary, 1)
	primary.Security = make([]byte, 50)
	l.wantCauses(primary)
	l.wantCauses(primary, 6)
	l.wantCauses(&cbsp.Kill{ID: 4352, OldSerial: second, Cells: list(g1)})
	l.wantOnAir("gsm:100-1 A", "gsm:100-1 B")
}

func TestMoreGSMCellsThanOneAnswerHolds(t *testing.T) {
	var rows strings.Builder
	rows.WriteString("radio,mcc,mnc,tac,cell,lat,lon,mme\n")
	for i := range cbsp.MaxCells + 1 {
		fmt.Fprintf(&rows, "GSM,001,01,1,%d,46,14,bsc\n", i+1)
	}
	l := &lab{must(cbctest.FromInventory(must(network.Read(strings.NewReader(rows.String()))))), t, noon}
	l.ask(pages(first, "A", in(wholeBSC...)))
	answers := l.ask(&cbsp.Kill{ID: id, OldSerial: first, Cells: wholeBSC, Channel: basic})
	same(t, list(cbsp.MaxCells, 1), list(len(answers[0].(*cbsp.KillComplete).Completed), len(answers[1].(*cbsp.KillComplete).Completed)))
}
