package cbs_test

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var fuzzContents = []cbs.Content{
	must(cbs.Encode("1234567@", en)),
	must(cbs.Encode(rep("a", 89)+"€", sl)),
	must(cbs.Encode(rep("č", 39)+"🌊", sl)),
	must(cbs.Options{Shift: gsm7.Charset{Locking: gsm7.Hindi, Single: gsm7.Hindi}}.Encode("बाढ़ १", und)),
}

// bounded fails if f allocates out of proportion to its input. The constant
// allows for tables that are built on first use, and for the fuzzer itself.
func bounded(t *testing.T, input []byte, f func()) {
	t.Helper()
	if used := testkit.Allocated(f); used > uint64(256<<10+400*len(input)) {
		t.Errorf("%d octets of input took %d bytes", len(input), used)
	}
}

// noMarks removes what the encoder leaves out.
var noMarks = strings.NewReplacer("\uFEFF", "", "\uFFFE", "")

// checkDecoded asserts that a decoded text can be sent again and reads the same.
func checkDecoded(t *testing.T, text cbs.Text, octets int) {
	t.Helper()
	if !utf8.ValidString(text.Body) || utf8.RuneCountInString(text.Body) > octets*8/7 {
		t.Fatalf("%d octets gave %q", octets, text.Body)
	}
	again, err := cbs.Encode(text.Body, text.Language)
	if err == nil {
		same(t, "text", must(again.Decode()).Body, noMarks.Replace(text.Body))
	} else if utf8.RuneCountInString(text.Body) <= 300 && !strings.ContainsAny(text.Body, "\r\x00\u0D0D") {
		t.Errorf("%q is refused: %v", text.Body, err)
	}
}

func FuzzContent(f *testing.F) {
	for _, content := range fuzzContents {
		f.Add(uint8(content.DCS), content.Data)
	}
	f.Add(uint8(0x48), slices.Concat([]byte{1, 0, 'a', 0xFF, 0xFE}, make([]byte, 78), []byte{4}))
	f.Fuzz(func(t *testing.T, dcs uint8, data []byte) {
		content, before := cbs.Content{DCS: cbs.DCS(dcs), Data: data}, slices.Clone(data)
		var (
			text cbs.Text
			err  error
		)
		bounded(t, data, func() { text, err = content.Decode() })
		same(t, "input", data, before)
		if content.Validate() != nil {
			refused(t, err, "CB Data")
			return
		}
		same(t, "segments", slices.Concat(must(content.Segments())...), data)
		if err == nil {
			checkDecoded(t, text, len(data))
		}
	})
}

// FuzzPages reads its input as pages, each after an octet that gives its size.
func FuzzPages(f *testing.F) {
	for _, content := range fuzzContents {
		var stream []byte
		for _, page := range must(content.GSMPages(cbs.Amber, 1)) {
			stream = must(page.AppendBinary(append(stream, 88)))
		}
		f.Add(stream)
	}
	f.Add([]byte("\x07\x00\x01\x00\x02\x0f\x12a\x07\x00\x01\x00\x02\x0f\x12b\x08\x00\x01\x00\x02\x0f\x12bc"))
	f.Fuzz(func(t *testing.T, stream []byte) {
		assembler := cbs.Assembler{Limit: 2}
		var (
			pages    []cbs.Page
			messages []cbs.Message
		)
		for len(stream) > 0 {
			data := stream[1:min(1+int(stream[0]), len(stream))]
			stream = stream[1+len(data):]
			var page, again cbs.Page
			if page.UnmarshalBinary(data) != nil {
				continue
			}
			same(t, "error", again.UnmarshalBinary(must(page.MarshalBinary())), nil)
			same(t, "page", again, page)
			pages = append(pages, page)

			progress := must(assembler.Add(page))
			for i, message := range []*cbs.Message{progress.Complete, progress.Evicted} {
				if message != nil {
					same(t, "is complete", message.Missing() == nil, i == 0)
					messages = append(messages, *message)
				}
			}
			same(t, "the page again", must(assembler.Add(page)), cbs.Progress{Repeat: true})
		}
		rest := assembler.Flush()
		same(t, "within the limit", len(rest) <= assembler.Limit, true)
		checkNothingLost(t, pages, append(messages, rest...))
	})
}

func checkNothingLost(t *testing.T, pages []cbs.Page, messages []cbs.Message) {
	for _, p := range pages {
		if !slices.ContainsFunc(messages, func(m cbs.Message) bool {
			return m.ID == p.ID && m.Serial == p.Serial && m.DCS == p.DCS && len(m.Pages) == p.Total &&
				strings.HasPrefix(string(m.Pages[p.Number-1]), string(p.Data))
		}) {
			t.Errorf("no message holds %+v", p)
		}
	}
	for _, m := range messages {
		if text, err := m.Decode(); err == nil {
			checkDecoded(t, text, len(slices.Concat(m.Pages...)))
		}
	}
}

// fuzzBinary asserts that what decodes, encodes to no more than so many octets,
// which decode to an equal value.
func fuzzBinary[T any, P interface {
	*T
	MarshalBinary() ([]byte, error)
	UnmarshalBinary([]byte) error
}](f *testing.F, most int, seeds ...string) {
	for _, seed := range seeds {
		f.Add(testkit.Hex(f, seed))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var (
			value, again, zero T
			err                error
		)
		bounded(t, data, func() { err = P(&value).UnmarshalBinary(data) })
		if err != nil {
			same(t, "value after an error", value, zero)
			return
		}
		octets := must(P(&value).MarshalBinary())
		same(t, "within the limit", len(octets) <= most, true)
		same(t, "error", P(&again).UnmarshalBinary(octets), nil)
		same(t, "value", again, value)
	})
}

func FuzzCoordinates(f *testing.F) {
	fuzzBinary[cbs.Coordinates](f, cbs.MaxCoordinatesSize, "100c00", "100c1e"+triangleHex+circleHex)
}

func FuzzTrigger(f *testing.F) {
	fuzzBinary[cbs.Trigger](f, cbs.PageSize, "2140 11134010 11204020 0000")
}

func FuzzPrimaryNotification(f *testing.F) {
	fuzzBinary[cbs.PrimaryNotification](f, 56, "7000 1101 0380")
}
