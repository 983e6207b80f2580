package cbctest_test

import (
	"encoding"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// The NR cells 1 and 2 are of gNB 0, and 16385 is of gNB 1.
const threeRadios = `radio,mcc,mnc,tac,cell,lat,lon,mme
LTE,001,01,100,1,46,14,mme
NR,001,01,70000,1,46,14,iwf
NR,001,01,70001,2,46,14,iwf
NR,001,01,70002,16385,46,14,iwf
GSM,001,01,100,1,46,14,bsc
GSM,001,01,100,2,46,14,bsc
GSM,001,01,101,3,46,14,bsc
GSM,001,01,200,1,46,14,other-bsc
`

func newRadioLab(t *testing.T) *lab {
	return &lab{must(cbctest.FromInventory(must(network.Read(strings.NewReader(threeRadios))))), t, noon}
}

// wantOnAir checks all that is broadcast, each as "cell text", without the cell's PLMN.
func (l *lab) wantOnAir(want ...string) {
	l.t.Helper()
	var got []string
	for _, b := range l.Air(l.now) {
		if b.WarningType.Present {
			b.Text += "!"
		}
		got = append(got, strings.Replace(fmt.Sprint(b.Cell, " ", b.Text), "001-01-", "", 1))
	}
	same(l.t, want, got)
}

func nr(id sbcap.NRCellID) sbcap.NRCell    { return sbcap.NRCell{PLMN: plmn, ID: id} }
func tai5GS(tac sbcap.TAC5GS) sbcap.TAI5GS { return sbcap.TAI5GS{PLMN: plmn, TAC: tac} }
func forGNBs(r *request)                   { r.RATSelector5GS = true }

func gnb(id sbcap.GNBID) sbcap.RANNode {
	return sbcap.RANNode{GNB: sbcap.Some(sbcap.GNB{PLMN: plmn, Bits: 22, ID: id})}
}

func TestFromInventory(t *testing.T) {
	same(t, []cbctest.Node{{Name: "bsc", Radio: network.GSM}, {Name: "iwf", Radio: network.NR}, {Name: "mme"}, {Name: "other-bsc", Radio: network.GSM}}, newRadioLab(t).Nodes())
	if _, err := cbctest.FromInventory(nil); err == nil {
		t.Error("no inventory gave a network")
	}

	l := &lab{must(cbctest.FromInventory(must(network.Read(strings.NewReader("mcc,mnc,tac,cell,lat,lon,mme\n001,01,1,1,46,14,a\n001,01,1,2,46,14,b\n"))))), t, noon}
	l.send("b", warning(first, "Flood"))
	l.wantOnAir("2 Flood") // though cell 1 has the same eNB ID
}

func TestWhereAnNRRequestGoes(t *testing.T) {
	for name, c := range map[string]struct {
		to   string
		edit func(*request)
		want []string
	}{
		"no lists":              {"iwf", func(*request) {}, list("nr:1 A", "nr:2 A", "nr:16385 A")},
		"no RAT selector":       {"iwf", func(r *request) { r.RATSelector5GS = false }, nil},
		"a TAI picks gNBs":      {"iwf", func(r *request) { r.TAIs5GS = list(tai5GS(70000)) }, list("nr:1 A", "nr:2 A")},
		"the area's TAI":        {"iwf", func(r *request) { r.Area5GS.TAI = sbcap.Some(tai5GS(70001)) }, list("nr:2 A")},
		"NR cells":              {"iwf", func(r *request) { r.Area5GS.NRCells = list(nr(1), nr(7)) }, list("nr:1 A")},
		"E-UTRA cells":          {"iwf", func(r *request) { r.Area5GS.Cells = list(cell(0, 1)) }, nil},
		"one gNB":               {"iwf", func(r *request) { r.RANNode = sbcap.Some(gnb(1)) }, list("nr:16385 A")},
		"an ng-eNB":             {"iwf", func(r *request) { r.RANNode = sbcap.Some(sbcap.RANNode{NgENB: sbcap.Some(enb(0))}) }, nil},
		"the test flag":         {"iwf", func(r *request) { r.TestFlag5GS = true }, nil},
		"LTE lists, unread":     {"iwf", func(r *request) { r.Area = inCells(cell(0, 1)) }, list("nr:1 A", "nr:2 A", "nr:16385 A")},
		"5GS lists, for an MME": {"mme", func(r *request) { r.Area5GS.NRCells = list(nr(2)) }, list("1 A")},
	} {
		t.Run(name, func(t *testing.T) {
			l := newRadioLab(t)
			same(t, messages{accepted(first)}, l.send(c.to, warning(first, "A", forGNBs, c.edit)))
			l.wantOnAir(c.want...)
		})
	}
}

func TestNRAnswers(t *testing.T) {
	l := newRadioLab(t)
	l.faults(cbctest.Faults{EmptyCells: list(network.NRCell(nr(16385))), UnknownAreas: list(network.AreaCode{Radio: network.NR, PLMN: plmn, Code: 70001})})
	same(t, messages{&response{ID: id, Serial: first, Cause: 4}},
		l.send("iwf", warning(first, "A", forGNBs, indicated, func(r *request) { r.TAIs5GS = list(tai5GS(70001)) })))
	same(t, messages{
		&response{ID: id, Serial: first, UnknownTAIs5GS: list(tai5GS(100))},
		&indication{ID: id, Serial: first, Scheduled5GS: sbcap.Some(sbcap.Scheduled5GS{Cells: list(nr(1), nr(2))}), Empty5GS: list(gnb(1))},
	}, l.send("iwf", warning(first, "A", forGNBs, indicated, func(r *request) { r.TAIs5GS = list(tai5GS(70000), tai5GS(70002), tai5GS(100)) })))

	l.wait(time.Minute)
	stop := &sbcap.StopWarningRequest{ID: id, Serial: first, SendIndication: true, TAIs5GS: list(tai5GS(70000)), Area5GS: sbcap.Area5GS{TAI: sbcap.Some(tai5GS(70000))}}
	same(t, messages{&sbcap.StopWarningResponse{ID: id, Serial: first}}, l.send("iwf", stop))
	l.wantOnAir("nr:1 A", "nr:2 A")
	stop.RATSelector5GS = true
	same(t, messages{&sbcap.StopWarningIndication{ID: id, Serial: first, Cancelled5GS: sbcap.Some(sbcap.Cancelled5GS{
		TAIs: []sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]{{TAI: tai5GS(70000), Cells: []sbcap.CancelledNRCell{{Cell: nr(1), Broadcasts: 2}}}},
	})}}, l.send("iwf", stop)[1:])
	l.wantOnAir("nr:2 A")
}

func TestAnNRCellFailsAndRestarts(t *testing.T) {
	l, zeroCell := newRadioLab(t), list(must(sbcap.ParseCell("000-000-0")))
	l.send("iwf", warning(first, "A", forGNBs))
	same(t, messages{&sbcap.PWSFailureIndication{Cells: zeroCell, NRCells: list(nr(2)), GNB: gnb(0).GNB}},
		decoded(must(l.FailCells(l.now, network.NRCell(nr(2))))))
	l.send("iwf", warning(first, "A", forGNBs))
	l.wantOnAir("nr:1 A", "nr:16385 A")

	same(t, messages{&sbcap.PWSRestartIndication{Cells: zeroCell, TAIs: make([]sbcap.TAI, 1), NRCells: list(nr(2)), TAIs5GS: list(tai5GS(70001)), GNB: gnb(0).GNB}},
		decoded(must(l.RestartCells(l.now, network.NRCell(nr(2))))))
	phone := must(l.NewHandsetIn(network.NRCell(nr(2))))
	l.send("iwf", warning(first, "A", forGNBs))
	same(t, "A", phone.Shown()[0].Text)
}

func TestALinkGoesDownAndComesUp(t *testing.T) {
	l := newRadioLab(t)
	l.faults(cbctest.Faults{Delay: time.Second})
	l.send("mme", warning(1, "Answer on its way"))
	l.faults(cbctest.Faults{Stall: true})
	l.send("mme", warning(2, "Put aside"))
	same(t, nil, l.Disconnect("mme", l.now))
	l.send("mme", warning(3, "Lost"))
	same(t, nil, must(l.Connect("mme", l.now)))
	l.send("mme", warning(4, "New link"))
	l.faults(cbctest.Faults{})
	same(t, messages{accepted(4)}, l.wait(time.Minute))
	l.wantOnAir("1 Answer on its way", "1 Put aside", "1 New link")

	same(t, nil, l.Disconnect("mme", l.now))
	same(t, nil, must(l.Restart(l.now, cell(0, 1))))
	if _, err := l.Connect("nobody", l.now); err == nil {
		t.Error("an unknown node was connected")
	}
}

// FuzzEachRadio holds that every kind of node can answer whatever it is sent, twice over.
func FuzzEachRadio(f *testing.F) {
	for _, m := range []encoding.BinaryMarshaler{
		warning(first, "A", forGNBs, indicated, func(r *request) { r.TAIs5GS, r.Area5GS.NRCells = list(tai5GS(70000)), list(nr(1)) }),
		&sbcap.StopWarningRequest{ID: id, Serial: first, TAIs: list(tai(100)), SendIndication: true},
		pages(first, "A", in(wholeBSC...)), emergency(first, 30), kill(first), &cbsp.LoadQuery{Cells: list(g1)}, &cbsp.Reset{Cells: list(g1, cgi("9-9"))},
	} {
		f.Add(must(m.MarshalBinary()))
	}
	f.Fuzz(func(t *testing.T, pdu []byte) {
		l := newRadioLab(t)
		for _, node := range append(l.Nodes(), l.Nodes()...) {
			if _, err := l.Send(node.Name, pdu, l.now); err != nil {
				t.Error(err)
			}
		}
		l.Air(l.now.Add(time.Hour))
	})
}
