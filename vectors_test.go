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
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/network"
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
		From string          `json:"from"`
		To   string          `json:"to"`
		PDU  json.RawMessage `json:"pdu"`
		Hex  string          `json:"hex"`
	}
	vectorBroadcast struct {
		Level     profile.Level `json:"level"`
		ID        cbs.MessageID `json:"messageIdentifier"`
		Serial    serial.Number `json:"serialNumber"`
		Scope     int           `json:"geographicalScope"`
		Code      serial.Code   `json:"messageCode"`
		Update    serial.Update `json:"updateNumber"`
		Language  string        `json:"language"`
		DCS       cbs.DCS       `json:"dataCodingScheme"`
		Text      string        `json:"text"`
		Pages     []vectorPage  `json:"pages"`
		Content   string        `json:"content"`
		Requested []sbcap.Cell  `json:"requested"`
		Scheduled []sbcap.Cell  `json:"scheduled"`
		Failed    []sbcap.Cell  `json:"failed"`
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
	centre  *cbc.Centre
	mmes    *cbctest.Network
	packets []capture.Packet
}

func newPlayer(t *testing.T, s scenario) *player {
	inventory := must(network.Read(bytes.NewReader(must(os.ReadFile(path.Join(vectorsDir, "cells.csv"))))))
	var cells []cbctest.Cell
	for _, share := range inventory.All() {
		for _, m := range share.Members {
			cells = append(cells, cbctest.Cell{ID: m.Cell, TAC: m.TAC, MMEs: []string{share.Pool.String()}})
		}
	}
	p := &player{T: t, mmes: must(cbctest.NewNetwork(cells...)), centre: must(cbc.New(cbc.Config{
		Inventory: inventory, Profile: profile.Options{Language: language.Slovenian}, Indications: s.indications, Update: s.update,
	}))}
	if s.unknownTAI {
		check(t, p.mmes.SetFaults(cbctest.Faults{UnknownTAIs: []sbcap.TAI{must(sbcap.ParseTAI("001-01-201"))}}, "mme-b"))
	}
	return p
}

func (p *player) step(name string, xml []byte) vectorStep {
	alert, err := cap.Parse(xml)
	check(p.T, err)
	step := vectorStep{Time: alert.Sent.UTC(), CAP: name, Alarms: []cbc.EventKind{}, Broadcasts: []vectorBroadcast{}}
	out, err := p.centre.Submit(alert, step.Time)
	check(p.T, err)
	for _, pdu := range out.PDUs {
		mme := string(pdu.MME)
		p.record(&step, "cbc", mme, pdu.Octets)
		for _, answer := range must(p.mmes.Send(mme, pdu.Octets, step.Time)) {
			p.record(&step, mme, "cbc", answer.PDU)
			out.Events = append(out.Events, p.centre.Receive(pdu.MME, answer.PDU, step.Time).Events...)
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
	return step
}

func (p *player) record(step *vectorStep, from, to string, octets []byte) {
	step.PDUs = append(step.PDUs, vectorPDU{from, to, must(must(sbcap.Unmarshal(octets)).MarshalJSON()), hex.EncodeToString(octets)})
	packet := capture.Packet{Time: step.Time, MME: to, PDU: octets}
	if to == "cbc" {
		packet.MME, packet.FromMME = from, true
	}
	p.packets = append(p.packets, packet)
}

func describe(b cbc.Broadcast) vectorBroadcast {
	list := func(cells []sbcap.Cell) []sbcap.Cell { return append([]sbcap.Cell{}, cells...) }
	v := vectorBroadcast{
		Level: b.Level, ID: b.ID, Serial: b.Serial, Scope: int(b.Serial.Scope()), Code: b.Serial.Code(), Update: b.Serial.Update(),
		Language: b.Language.String(), DCS: b.Content.DCS, Text: must(b.Content.Decode()).Body, Content: hex.EncodeToString(b.Content.Data),
		Requested: list(b.Coverage.Requested), Scheduled: list(b.Coverage.Scheduled), Failed: list(b.Coverage.Failed),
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
	made := map[string][]byte{"cells.csv": must(os.ReadFile(path.Join(vectorsDir, "cells.csv")))}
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
