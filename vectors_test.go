package tocsin_test

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"flag"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/view"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

var regenerate = flag.Bool("regenerate", false, "write testdata/vectors anew")

const vectorsDir = "testdata/vectors"

// These types are the format of vector.json, which docs/vectors.md describes.
type (
	vector struct {
		Format        int            `json:"format"`
		Title         string         `json:"title"`
		LocalLanguage string         `json:"localLanguage"`
		Indications   bool           `json:"indications"`
		Update        cbc.UpdateMode `json:"update"`
		Steps         []vectorStep   `json:"steps"`
	}
	vectorStep struct {
		Time       time.Time         `json:"time"`
		CAP        string            `json:"cap"`
		PDUs       []vectorPDU       `json:"pdus"`
		Alarms     []cbc.EventKind   `json:"alarms"`
		Broadcasts []vectorBroadcast `json:"broadcasts"`
	}
	vectorPDU struct {
		From     string          `json:"from"`
		To       string          `json:"to"`
		Protocol string          `json:"protocol,omitempty"`
		PDU      json.RawMessage `json:"pdu"`
		Hex      string          `json:"hex"`
	}
	vectorBroadcast struct {
		Level     profile.Level      `json:"level"`
		ID        cbs.MessageID      `json:"messageIdentifier"`
		Serial    serial.Number      `json:"serialNumber"`
		Scope     int                `json:"geographicalScope"`
		Code      serial.Code        `json:"messageCode"`
		Update    serial.Update      `json:"updateNumber"`
		Language  string             `json:"language"`
		DCS       cbs.DCS            `json:"dataCodingScheme"`
		Text      string             `json:"text"`
		Pages     []vectorPage       `json:"pages"`
		Content   string             `json:"content"`
		Requested []network.Identity `json:"requested"`
		Scheduled []network.Identity `json:"scheduled"`
		Failed    []network.Identity `json:"failed"`
	}
	vectorPage struct {
		Hex    string `json:"hex"`
		Length int    `json:"length"`
	}
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// A player takes one scenario through a centre and the simulated network.
type player struct {
	*testing.T
	scenario
	cells   []network.Entry
	centre  *cbc.Centre
	nodes   *cbctest.Network
	packets []capture.Packet
}

func newPlayer(t *testing.T, s scenario) *player {
	inventory := must(network.Read(bytes.NewReader(must(os.ReadFile(path.Join(vectorsDir, s.inventory()))))))
	p := &player{T: t, scenario: s, nodes: must(cbctest.FromInventory(inventory)), centre: must(cbc.New(cbc.Config{
		Inventory: inventory, Profile: profile.Options{Language: language.Slovenian}, Indications: s.indications, Update: s.update,
	}))}
	for rank := range network.Rank(inventory.Len()) {
		p.cells = append(p.cells, inventory.At(rank))
	}
	if s.unknownTAI {
		check(t, p.nodes.SetFaults(cbctest.Faults{UnknownAreas: []network.AreaCode{{Radio: s.radio, PLMN: must(sbcap.ParsePLMN("001-01")), Code: s.lastArea}}}))
	}
	return p
}

func (p *player) step(name string, xml []byte) vectorStep {
	alert, err := cap.Parse(xml)
	check(p.T, err)
	step := vectorStep{Time: alert.Sent.UTC(), CAP: name, Alarms: []cbc.EventKind{}, Broadcasts: []vectorBroadcast{}}
	out, err := p.centre.Submit(alert, step.Time)
	check(p.T, err)
	for i := 0; i < len(out.PDUs); i++ {
		pdu := out.PDUs[i]
		node, before := string(pdu.MME), p.nodes.Air(step.Time)
		answers := must(p.nodes.Send(node, pdu.Octets, step.Time))
		p.record(&step, "cbc", node, pdu.Octets)
		for j, answer := range answers {
			p.record(&step, node, "cbc", answer.PDU)
			if j == 0 && p.radio == network.NR {
				p.relay(&step, node, pdu.Octets, before)
			}
			more := p.centre.Receive(pdu.MME, answer.PDU, step.Time)
			out.PDUs, out.Events = append(out.PDUs, more.PDUs...), append(out.Events, more.Events...)
		}
	}
	for _, e := range out.Events {
		if e.Alarm {
			step.Alarms = append(step.Alarms, e.Kind)
		}
	}
	for _, b := range p.centre.Status(step.Time) {
		step.Broadcasts = append(step.Broadcasts, describe(b))
	}
	p.checkAir(alert)
	return step
}

// checkAir holds the cells to what the alert asks: its text in those that can be reached,
// up to its expiry.
func (p *player) checkAir(alert *cap.Alert) {
	for _, c := range p.cells {
		air := p.nodes.AirIn(c.Cell, alert.Sent)
		if wanted := alert.MsgType != cap.MsgCancel && c.Site.Lon < p.east && c.Area.Code != p.lastArea; !wanted || len(air) == 0 {
			if wanted || len(air) > 0 {
				p.Errorf("%s: after the %s, %v broadcasts %v", p.name, alert.MsgType, c.Cell, air)
			}
			continue
		}
		b := air[len(air)-1]
		over := b.Started.Add(time.Duration(b.Sent+b.Left) * b.Period).Sub(alert.Infos[0].Expires)
		if b.Text != alert.Infos[0].Instruction || b.Period != p.period || over < 0 || over >= b.Period || len(air) > 1 && p.update != cbc.Replace {
			p.Errorf("%s: after the %s, %v broadcasts %+v", p.name, alert.MsgType, c.Cell, air)
		}
	}
}

// relay records a request as it goes on in NGAP, and the answer. It reaches one gNB.
func (p *player) relay(step *vectorStep, iwf string, pdu []byte, before []cbctest.CellBroadcast) {
	var request, response ngap.Message
	switch m := must(sbcap.Unmarshal(pdu)).(type) {
	case *sbcap.WriteReplaceWarningRequest:
		r := &ngap.WriteReplaceWarningResponse{ID: m.ID, Serial: m.Serial}
		for _, b := range p.nodes.Air(step.Time) {
			if cell, _ := b.Cell.NR(); b.Serial == m.Serial && slices.Contains(m.Area5GS.NRCells, cell) {
				r.Scheduled.NRCells = append(r.Scheduled.NRCells, cell)
			}
		}
		request, response = must(ngap.FromWriteReplace(m)), r
	case *sbcap.StopWarningRequest:
		r := &ngap.PWSCancelResponse{ID: m.ID, Serial: m.Serial}
		for _, b := range before {
			if cell, _ := b.Cell.NR(); b.Serial == m.Serial && slices.Contains(m.Area5GS.NRCells, cell) {
				r.Cancelled.NRCells = append(r.Cancelled.NRCells, sbcap.CancelledNRCell{Cell: cell, Broadcasts: sbcap.Count(b.Sent)})
			}
		}
		request, response = must(ngap.FromStop(m)), r
	}
	gnb := strings.Replace(iwf, "iwf", "gnb", 1)
	p.add(step, vectorPDU{From: iwf, To: gnb, Protocol: "ngap"}, request, capture.Packet{MME: gnb, Protocol: capture.NGAP, PDU: must(request.MarshalBinary())})
	p.add(step, vectorPDU{From: gnb, To: iwf, Protocol: "ngap"}, response, capture.Packet{MME: gnb, FromMME: true, Protocol: capture.NGAP, PDU: must(response.MarshalBinary())})
}

// record takes a PDU between the CBC and a node.
func (p *player) record(step *vectorStep, from, to string, octets []byte) {
	packet := capture.Packet{MME: to, PDU: octets}
	if to == "cbc" {
		packet.MME, packet.FromMME = from, true
	}
	if p.radio == network.GSM {
		packet.Protocol = capture.CBSP
		p.add(step, vectorPDU{From: from, To: to, Protocol: "cbsp"}, must(cbsp.Unmarshal(octets)), packet)
	} else {
		p.add(step, vectorPDU{From: from, To: to}, must(sbcap.Unmarshal(octets)), packet)
	}
}

func (p *player) add(step *vectorStep, pdu vectorPDU, message json.Marshaler, packet capture.Packet) {
	pdu.PDU, pdu.Hex, packet.Time = must(message.MarshalJSON()), hex.EncodeToString(packet.PDU), step.Time
	step.PDUs, p.packets = append(step.PDUs, pdu), append(p.packets, packet)
}

func describe(b cbc.Broadcast) vectorBroadcast {
	status := view.NewStatus(b)
	v := vectorBroadcast{
		Level: b.Level, ID: b.ID, Serial: b.Serial, Scope: int(b.Serial.Scope()), Code: b.Serial.Code(), Update: b.Serial.Update(),
		Language: b.Language.String(), DCS: b.Content.DCS, Text: must(b.Content.Decode()).Body, Content: hex.EncodeToString(b.Content.Data),
		Requested: status.Requested, Scheduled: status.Scheduled, Failed: status.Failed,
	}
	for data := b.Content.Data[1:]; len(data) > 0; data = data[83:] {
		v.Pages = append(v.Pages, vectorPage{hex.EncodeToString(data[:82]), int(data[82])})
	}
	return v
}

// play returns the files of one vector. The values that the standards fix are
// checked here, so that regenerating cannot bless a wrong one.
func play(t *testing.T, s scenario) map[string][]byte {
	p, files := newPlayer(t, s), map[string][]byte{}
	v := vector{Format: 1, Title: s.title, LocalLanguage: "sl", Indications: s.indications, Update: s.update}
	for _, alert := range s.alerts() {
		var xml bytes.Buffer
		check(t, cap.Write(&xml, alert))
		name := strings.ToLower(string(alert.MsgType)) + ".xml"
		step := p.step(name, xml.Bytes())
		files[path.Join(s.name, name)], v.Steps = xml.Bytes(), append(v.Steps, step)
		if alert.MsgType == cap.MsgCancel {
			continue
		}
		if b := step.Broadcasts[len(step.Broadcasts)-1]; b.ID != s.id || b.DCS != s.dcs || len(b.Pages) != s.pages || b.Text != alert.Infos[0].Instruction {
			t.Errorf("%s: %s gives identifier %d, DCS %v and %d pages of %q", s.name, name, b.ID, b.DCS, len(b.Pages), b.Text)
		}
	}
	var pcap bytes.Buffer
	check(t, capture.Write(&pcap, p.packets))
	files[path.Join(s.name, "capture.pcap")] = pcap.Bytes()
	files[path.Join(s.name, "vector.json")] = append(must(json.MarshalIndent(v, "", "  ")), '\n')
	return files
}

func TestVectors(t *testing.T) {
	made := map[string][]byte{}
	for _, l := range labs {
		made[l.inventory()] = must(os.ReadFile(path.Join(vectorsDir, l.inventory())))
	}
	for _, s := range scenarios() {
		maps.Copy(made, play(t, s))
	}
	if *regenerate && !t.Failed() {
		files := fstest.MapFS{}
		for name, data := range made {
			files[name] = &fstest.MapFile{Data: data}
		}
		check(t, os.RemoveAll(vectorsDir))
		check(t, os.CopyFS(filepath.FromSlash(vectorsDir), files))
	}

	stored := os.DirFS(vectorsDir)
	check(t, fs.WalkDir(stored, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		if diff := cmp.Diff(string(must(fs.ReadFile(stored, name))), string(made[name])); diff != "" {
			t.Errorf("%s has drifted (-stored +made):\n%s", name, diff)
		}
		delete(made, name)
		return nil
	}))
	for name := range made {
		t.Errorf("%s is missing", name)
	}
}
