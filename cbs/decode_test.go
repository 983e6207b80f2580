package cbs_test

import (
	"errors"
	"slices"
	"testing"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/serial"
)

// overTheAir sends content as 88-octet pages, last first, and joins them again.
func overTheAir(content cbs.Content) *cbs.Message {
	var (
		assembler cbs.Assembler
		progress  cbs.Progress
	)
	for _, sent := range slices.Backward(must(content.GSMPages(cbs.Presidential, 0x4010))) {
		var page cbs.Page
		if err := page.UnmarshalBinary(must(sent.MarshalBinary())); err != nil {
			panic(err)
		}
		progress = must(assembler.Add(page))
	}
	return progress.Complete
}

func TestDecodePagesOfOtherSenders(t *testing.T) {
	hex := func(s string) []byte { return testkit.Hex(t, s) }
	spareBitsSet := crPadded("Flood")
	spareBitsSet[81] |= 0xF8
	for name, tt := range map[string]struct {
		dcs        cbs.DCS
		pages      [][]byte
		text, lang string
	}{
		"zero padding":                 {0x01, [][]byte{padded(packed("Flood"), 0)}, "Flood", "en"},
		"zero padding, 7 spare bits":   {0x01, [][]byte{padded(packed("1234567"), 0)}, "1234567", "en"},
		"CR, then zero padding":        {0x01, [][]byte{padded(packed("Flood\r\r"), 0)}, "Flood", "en"},
		"CR octets":                    {0x01, [][]byte{padded(packed("Flood"), 13)}, "Flood", "en"},
		"CR octets, 7 spare bits":      {0x01, [][]byte{padded(packed("1234567"), 13)}, "1234567", "en"},
		"CR octets, text ends in 0d":   {0x01, [][]byte{padded(packed("Rain"), 13)}, "Rain", "en"},
		"at sign before CR padding":    {0x01, [][]byte{crPadded("1234567\x00")}, "1234567@", "en"},
		"at sign ends a full page":     {0x01, [][]byte{packed(rep("A", 92) + "\x00")}, rep("A", 92) + "@", "en"},
		"spare bits set":               {0x01, [][]byte{spareBitsSet}, "Flood", "en"},
		"cut short":                    {0x01, [][]byte{crPadded("Flood")[:5]}, "Flood", "en"},
		"reserved scheme":              {0x8A, [][]byte{crPadded("Flood")}, "Flood", "und"},
		"split escape":                 {0x0F, [][]byte{packed(rep("A", 92) + "\x1b"), crPadded("e")}, rep("A", 92) + "€", "und"},
		"escape before a missing page": {0x0F, [][]byte{crPadded("A\x1b"), nil, crPadded("e")}, "A e", "und"},
		"prefix on every page":         {0x10, [][]byte{crPadded("sl\rab"), crPadded("sl\rcd")}, "abcd", "sl"},
		"prefix on the first page":     {0x10, [][]byte{crPadded("SL\rab"), crPadded("cdef")}, "abcdef", "sl"},
		"first page missing":           {0x10, [][]byte{nil, crPadded("sl\rcd")}, "cd", "sl"},
		"no prefix":                    {0x10, [][]byte{crPadded("Flood")}, "Flood", "und"},
		"UCS2, zero padding":           {0x48, [][]byte{padded(hex("0100"), 0)}, "Ā", "und"},
		"UCS2, CR octets":              {0x48, [][]byte{padded(hex("010d"), 13)}, "č", "und"},
		"UCS2, cut in the padding":     {0x48, [][]byte{hex("010d 000d 00")}, "č", "und"},
		"UCS2, cut in a character":     {0x48, [][]byte{hex("010d 04"), hex("0061")}, "č\uFFFDa", "und"},
		"split surrogates":             {0x11, [][]byte{hex("7336 d83c 000d"), hex("7336 df0a")}, "🌊", "sl"},
		"lone surrogate":               {0x48, [][]byte{hex("d83c"), nil, hex("df0a")}, "\uFFFD\uFFFD", "und"},
		"UCS2, prefix on the first":    {0x11, [][]byte{hex("ea30 6d25"), hex("6537")}, "津攷", "ja"},
		"UCS2, no prefix":              {0x11, [][]byte{hex("0041 010d")}, "Ač", "und"},
		"UCS2, unregistered prefix":    {0x11, [][]byte{hex("783c 0041")}, "A", "und"},
		"header, tables change":        {0x90, [][]byte{hex("03 250101 e800"), hex("00 4007")}, "şæ", "und"},
		"header, other elements":       {0x90, [][]byte{hex("06 0801ff 250101 1d")}, "ş", "und"},
		"header, no such table":        {0x90, [][]byte{hex("06 250102 24017f 1d")}, "æ", "und"},
		"header of odd size, UCS2":     {0x98, [][]byte{padded(hex("04 04020102 010d"), 13)}, "č", "und"},
	} {
		got, err := cbs.Message{DCS: tt.dcs, Pages: tt.pages}.Decode()
		same(t, name+": error", err, nil)
		same(t, name, got, cbs.Text{Body: tt.text, Language: language.Make(tt.lang)})
	}
}

func TestDecodeHeedsLength(t *testing.T) {
	for name, tt := range map[string]struct {
		dcs    cbs.DCS
		page   []byte
		length byte
		want   string
	}{
		"rubbish after the text":     {0x01, padded(packed("Flood"), 0xFF), 5, "Flood"},
		"7 spare bits of zero":       {0x01, padded(packed("1234567"), 0), 7, "1234567"},
		"only at signs":              {0x01, padded(nil, 0), 82, rep("@", 93)},
		"length counts CR septets":   {0x01, crPadded("Flood"), 82, "Flood"},
		"length counts CR octets":    {0x01, padded(packed("Flood"), 13), 82, "Flood"},
		"length counts UCS2 padding": {0x48, padded([]byte{1, 13}, 0), 82, "č"},
		"odd length":                 {0x48, padded([]byte{1, 13}, 0), 3, "č"},
		"empty, with a header":       {0x90, padded(nil, 0xFF), 0, ""},
	} {
		content := cbs.Content{DCS: tt.dcs, Data: slices.Concat([]byte{1}, tt.page, []byte{tt.length})}
		same(t, name, must(content.Decode()).Body, tt.want)
	}
}

func TestDecodeRefusals(t *testing.T) {
	page := func(length byte, start ...byte) []byte {
		return slices.Concat([]byte{1}, padded(start, 0), []byte{length})
	}
	for want, content := range map[string]cbs.Content{
		"is empty":                        {},
		"count of 0 pages":                {Data: []byte{0}},
		"count of 16 pages":               {Data: []byte{16}},
		"has 83 octets":                   {Data: page(1)[:83]},
		"has 85 octets":                   {Data: append(page(1), 0)},
		"page 1 of the CB Data claims 83": {Data: page(83)},
		"page 1: the user data header":    {DCS: 0x90, Data: page(3, 3)},
		"an element runs past":            {DCS: 0x90, Data: page(9, 3, 0x24, 2)},
		"0x44 (8-bit): the content is":    {DCS: 0x44, Data: page(1)},
		"compression":                     {DCS: 0x68, Data: page(2)},
	} {
		_, err := content.Decode()
		refused(t, err, want)
		_, noText := errors.AsType[*cbs.NoTextError](err)
		same(t, want+": is a *NoTextError", noText, content.DCS == 0x44 || content.DCS == 0x68)
		same(t, want+": is unsupported", errors.Is(err, errors.ErrUnsupported), content.DCS == 0x68)
	}
}

// A sample is octets that a modem received or another project wrote.
type sample struct {
	Kind, Name, Hex string
	Expected        struct {
		Text, Language    *string
		DCS               cbs.DCS
		ID                cbs.MessageID `json:"message_id"`
		Page, Pages, Type int
		Center            []float64
		Radius            float64 `json:"radius_m"`
		Points            [][2]float64
		Refs              []struct {
			ID     cbs.MessageID `json:"message_id"`
			Serial serial.Number
		}
	}
}

func eachSample(t *testing.T, kind string, check func(t *testing.T, s sample, data []byte)) {
	found := false
	for _, s := range testkit.Lines[sample](t, testkit.Shared(t, "vectors/received.jsonl")) {
		if s.Kind == kind {
			found = true
			t.Run(s.Name, func(t *testing.T) { check(t, s, testkit.Hex(t, s.Hex)) })
		}
	}
	same(t, "samples of "+kind+" exist", found, true)
}

func (s sample) checkText(t *testing.T, dcs cbs.DCS, decode func() (cbs.Text, error)) {
	text, err := decode()
	same(t, "has text", err == nil, dcs.Alphabet() != cbs.Data8)
	if s.Expected.Text != nil {
		same(t, "text", text.Body, *s.Expected.Text)
	}
	if s.Expected.Language != nil {
		same(t, "language", text.Language, language.Make(*s.Expected.Language))
	}
}

func TestReceivedData(t *testing.T) {
	eachSample(t, "cb_data", func(t *testing.T, s sample, data []byte) {
		s.checkText(t, s.Expected.DCS, cbs.Content{DCS: s.Expected.DCS, Data: data}.Decode)
	})
}

func TestReceivedPages(t *testing.T) {
	eachSample(t, "gsm_page", func(t *testing.T, s sample, data []byte) {
		var page cbs.Page
		same(t, "error", page.UnmarshalBinary(data), nil)
		same(t, "octets", must(page.MarshalBinary()), data)
		if s.Expected.Pages != 0 {
			same(t, "place", []int{int(page.ID), page.Number, page.Total}, []int{int(s.Expected.ID), s.Expected.Page, s.Expected.Pages})
		}
		var assembler cbs.Assembler
		message := must(assembler.Add(page)).Complete
		if message == nil {
			message = &assembler.Flush()[0]
		}
		s.checkText(t, page.DCS, message.Decode)
	})
}
