package conform_test

import (
	"bytes"
	"encoding/binary"
	"slices"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/conform"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/verify"
)

type (
	start = sbcap.WriteReplaceWarningRequest
	stop  = sbcap.StopWarningRequest
)

var epoch = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

// A meddler makes another CBC out of tocsin's, by changing what goes in and out.
// Each of its functions may be nil.
type meddler struct {
	configure func(*cbc.Config)
	alert     func(*cap.Alert) bool             // false drops it
	hear      func(network.MME, []byte) bool    // false drops it
	rename    func(cbs.Reference) cbs.Reference // the answers are renamed back
	start     func(*start)
	stop      func(*stop)
	send      func([]cbc.PDU) []cbc.PDU
	noTimers  bool

	*cbc.Centre
	names   map[cbs.Reference]cbs.Reference
	alerts  []verify.Alert
	packets []verify.Packet
}

func plainConfig() cbc.Config {
	config := cbc.Config{Inventory: conform.Inventory()}
	config.Profile.Language = language.Slovenian
	return config
}

func (m *meddler) run(t *testing.T, cases ...string) (results []conform.Result) {
	config := plainConfig()
	if m.configure != nil {
		m.configure(&config)
	}
	m.Centre, m.names, m.alerts, m.packets = must(cbc.New(config)), map[cbs.Reference]cbs.Reference{}, nil, nil
	for result, err := range conform.Run(t.Context(), conform.InProcess(m, epoch), conform.Options{Language: language.Slovenian, Cases: cases}) {
		results = append(results, must(result, err))
	}
	return results
}

func (m *meddler) Submit(alert *cap.Alert, now time.Time) (cbc.Output, error) {
	m.alerts = append(m.alerts, verify.Alert{CAP: alert})
	own := *alert
	if own.Infos = slices.Clone(own.Infos); m.alert != nil && !m.alert(&own) {
		return cbc.Output{}, nil
	}
	out, err := m.Centre.Submit(&own, now)
	return m.meddle(out, now), err
}

func (m *meddler) Receive(mme network.MME, pdu []byte, now time.Time) cbc.Output {
	if m.hear != nil && !m.hear(mme, pdu) {
		return cbc.Output{}
	}
	const size = 12
	if at := bytes.Index(pdu, []byte{0, 5, 0, 2}); at >= 0 && len(pdu) >= at+size { // the identifier, then the serial number
		pdu = slices.Clone(pdu)
		id, number := pdu[at+4:], pdu[at+10:]
		for outside, inside := range m.names {
			if uint16(outside.ID) == binary.BigEndian.Uint16(id) && uint16(outside.Serial) == binary.BigEndian.Uint16(number) {
				binary.BigEndian.PutUint16(id, uint16(inside.ID))
				binary.BigEndian.PutUint16(number, uint16(inside.Serial))
				break
			}
		}
	}
	return m.meddle(m.Centre.Receive(mme, pdu, now), now)
}

func (m *meddler) Tick(now time.Time) cbc.Output { return m.meddle(m.Centre.Tick(now), now) }

func (m *meddler) NextTick() (time.Time, bool) {
	at, ok := m.Centre.NextTick()
	return at, ok && !m.noTimers
}

func (m *meddler) renamed(inside cbs.Reference) cbs.Reference {
	if m.rename == nil {
		return inside
	}
	outside := m.rename(inside)
	m.names[outside] = inside
	return outside
}

func (m *meddler) meddle(out cbc.Output, now time.Time) cbc.Output {
	for _, pdu := range out.PDUs {
		switch r := pdu.Message.(type) {
		case *start:
			ref := m.renamed(cbs.Reference{ID: r.ID, Serial: r.Serial})
			if r.ID, r.Serial = ref.ID, ref.Serial; m.start != nil {
				m.start(r)
			}
		case *stop:
			ref := m.renamed(cbs.Reference{ID: r.ID, Serial: r.Serial})
			if r.ID, r.Serial = ref.ID, ref.Serial; m.stop != nil {
				m.stop(r)
			}
		}
	}
	if m.send != nil {
		out.PDUs = m.send(out.PDUs)
	}
	for i, pdu := range out.PDUs {
		out.PDUs[i].Octets = must(pdu.Message.MarshalBinary())
		m.packets = append(m.packets, verify.Packet{PDU: out.PDUs[i].Octets, Time: now, MME: string(pdu.MME)})
	}
	return cbc.Output{PDUs: out.PDUs}
}

// repage writes a start's text again in UCS2, so many characters to a page, if it fits.
func repage(r *start, dcs cbs.DCS, prefix []byte, perPage int) {
	var pages [][]byte
	for part := range slices.Chunk([]rune(must(cbs.Content{DCS: r.DCS.Value, Data: r.Content}.Decode()).Body), perPage) {
		page := slices.Clone(prefix)
		for _, c := range part {
			page = binary.BigEndian.AppendUint16(page, uint16(c))
		}
		pages = append(pages, page)
	}
	if content, err := cbs.NewContent(dcs, pages...); err == nil {
		r.DCS, r.Content = sbcap.Some(dcs), content.Data
	}
}
