package cbctest_test

import (
	"encoding/json"
	"fmt"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

type (
	request    = sbcap.WriteReplaceWarningRequest
	response   = sbcap.WriteReplaceWarningResponse
	indication = sbcap.WriteReplaceWarningIndication
	messages   = []sbcap.Message
)

const (
	id                   = cbs.Presidential
	first  serial.Number = 0x4010
	second serial.Number = 0x4011
)

var (
	noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)
	plmn = must(sbcap.ParsePLMN("001-01"))

	// Cell cES is sector S of eNB E.
	c11, c12, c21, c22, c31 = cell(1, 1), cell(1, 2), cell(2, 1), cell(2, 2), cell(3, 1)

	// The second eNB straddles two tracking areas.
	layout = []cbctest.Cell{
		{ID: c11, TAC: 100, MMEs: []string{"a", "b"}, EmergencyAreas: []sbcap.EmergencyArea{7}},
		{ID: c12, TAC: 100, MMEs: []string{"a", "b"}, EmergencyAreas: []sbcap.EmergencyArea{7, 8}},
		{ID: c21, TAC: 100, MMEs: []string{"a", "b"}},
		{ID: c22, TAC: 101, MMEs: []string{"a", "b"}},
		{ID: c31, TAC: 200, MMEs: []string{"c"}},
	}
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func cell(enb, sector int) sbcap.Cell {
	return sbcap.Cell{PLMN: plmn, ID: sbcap.CellID(enb<<8 + sector)}
}
func enb(n int) sbcap.ENB                  { return sbcap.ENB{PLMN: plmn, ID: sbcap.ENBID(n)} }
func tai(tac sbcap.TAC) sbcap.TAI          { return sbcap.TAI{PLMN: plmn, TAC: tac} }
func list[T any](values ...T) []T          { return values }
func inCells(ids ...sbcap.Cell) sbcap.Area { return sbcap.Area{Cells: ids} }

// warning is a request for three broadcasts a minute apart, everywhere.
func warning(number serial.Number, text string, edits ...func(*request)) *request {
	content := must(cbs.Encode(text, language.English))
	r := &request{ID: id, Serial: number, Period: 60, Broadcasts: 3, DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true}
	for _, edit := range edits {
		edit(r)
	}
	return r
}

func indicated(r *request) { r.SendIndication = true }
func endless(r *request)   { r.Broadcasts = 0 }

func accepted(number serial.Number) *response { return &response{ID: id, Serial: number} }

func scheduled(number serial.Number, empty []sbcap.ENB, cells ...sbcap.Cell) *indication {
	return &indication{ID: id, Serial: number, Empty: empty, Scheduled: sbcap.Optional[sbcap.Scheduled]{Value: sbcap.Scheduled{Cells: cells}, Present: len(cells) > 0}}
}

// A lab is a network and the time, for a test that goes step by step.
type lab struct {
	*cbctest.Network
	t   *testing.T
	now time.Time
}

func newLab(t *testing.T) *lab { return &lab{must(cbctest.NewNetwork(layout...)), t, noon} }

func (l *lab) packets(mme string, msg sbcap.Message) []cbctest.Packet {
	return must(l.Send(mme, must(msg.MarshalBinary()), l.now))
}

func (l *lab) send(mme string, msg sbcap.Message) messages { return decoded(l.packets(mme, msg)) }

func (l *lab) wait(d time.Duration) messages {
	l.now = l.now.Add(d)
	return decoded(l.Advance(l.now))
}

func (l *lab) faults(f cbctest.Faults, mmes ...string) {
	l.t.Helper()
	if err := l.SetFaults(f, mmes...); err != nil {
		l.t.Fatal(err)
	}
}

// wantAir checks which cells broadcast anything.
func (l *lab) wantAir(want ...sbcap.Cell) {
	l.t.Helper()
	var got []sbcap.Cell
	for _, c := range layout {
		if len(l.OnAir(c.ID, l.now)) > 0 {
			got = append(got, c.ID)
		}
	}
	same(l.t, want, got)
}

// wantTexts checks what one cell broadcasts, each as "text sent/left".
func (l *lab) wantTexts(c sbcap.Cell, want ...string) {
	l.t.Helper()
	var got []string
	for _, b := range l.OnAir(c, l.now) {
		got = append(got, fmt.Sprintf("%s %d/%d", b.Text, b.Sent, b.Left))
	}
	same(l.t, want, got)
}

func decoded(packets []cbctest.Packet) (all messages) {
	for _, p := range packets {
		all = append(all, must(sbcap.Unmarshal(p.PDU)))
	}
	return all
}

func senders(packets []cbctest.Packet) (names []string) {
	for _, p := range packets {
		names = append(names, p.MME)
	}
	return names
}

func same[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateEmpty(), cmpopts.EquateComparable(language.Tag{})); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func asJSON(msg sbcap.Message) string { return string(must(json.Marshal(msg))) }
