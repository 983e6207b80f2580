package gsm7_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"

	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var _ encoding.Encoding = gsm7.Charset{}

// inChunks transforms src, offering it and the room for output only so many
// bytes at a time, and more only when the transformer cannot go on.
func inChunks(t transform.Transformer, src []byte, srcStep, dstStep int) (out []byte, err error) {
	t.Reset()
	offered, room := 0, dstStep
	for {
		dst, atEOF := make([]byte, room), offered == len(src)
		nDst, nSrc, err := t.Transform(dst, src[:offered], atEOF)
		out, src, offered, room = append(out, dst[:nDst]...), src[nSrc:], offered-nSrc, dstStep
		switch {
		case errors.Is(err, transform.ErrShortDst):
			if nDst == 0 {
				room = len(dst) + 1
			}
		case atEOF || err != nil && !errors.Is(err, transform.ErrShortSrc):
			return out, err
		default:
			offered = min(offered+srcStep, len(src))
		}
	}
}

func TestEncodingAcrossChunks(t *testing.T) {
	text := strings.Repeat("Ω€a[é]{ü} @", 7)
	septets, _ := gsm7.Encode(text)
	for wire, enc := range map[string]encoding.Encoding{
		string(septets):                    gsm7.Charset{},
		string(regroupBits(septets, 7, 8)): gsm7.Charset{}.Packed(),
	} {
		encoder, decoder := enc.NewEncoder(), enc.NewDecoder()
		for srcStep := 1; srcStep < 40; srcStep++ {
			for _, dstStep := range []int{1, 2, 3, 7, 8, 9, 100} {
				got, err := inChunks(encoder, []byte(text), srcStep, dstStep)
				equal(t, "encoded", []any{string(got), err}, []any{wire, nil})
				got, err = inChunks(decoder, []byte(wire), srcStep, dstStep)
				equal(t, "decoded", []any{string(got), err}, []any{text, nil})

				_, err = inChunks(encoder, []byte(text+"🌊a"), srcStep, dstStep)
				lacking, _ := errors.AsType[*gsm7.CharacterError](err)
				equal(t, "error", lacking, &gsm7.CharacterError{Char: '🌊', Offset: len(text)})
			}
		}
	}
}

// The stream is several times the size of the buffers in package transform.
func TestLongStream(t *testing.T) {
	text := strings.Repeat("बाढ़ १२ [a] ", 2000)
	hindi := gsm7.Charset{Locking: gsm7.Hindi, Single: gsm7.Hindi}
	for _, enc := range []encoding.Encoding{hindi, hindi.Packed()} {
		for _, pace := range []func(io.Reader) io.Reader{iotest.OneByteReader, iotest.DataErrReader} {
			wire, err := io.ReadAll(transform.NewReader(pace(strings.NewReader(text)), enc.NewEncoder()))
			equal(t, "error", err, nil)
			got, err := io.ReadAll(enc.NewDecoder().Reader(pace(bytes.NewReader(wire))))
			equal(t, "error", err, nil)
			equal(t, "the text came back", string(got) == text, true)
		}
	}
}

func TestPackedEnding(t *testing.T) {
	packed := gsm7.Charset{}.Packed()
	for _, tt := range []struct{ text, hex, read string }{
		{"", "", ""},
		{"1234567", "31d98c56b3dd1a", "1234567"},
		{"1234567@", "31d98c56b3dd00", "1234567@"},
		{"1234567\r", "31d98c56b3dd1a0d", "1234567\r\r"},
		{"1234567\ra", "31d98c56b3dd1a61", "1234567\ra"},
		{"123456\r", "31d98c56b3351a", "123456\r"},
	} {
		octets, _ := packed.NewEncoder().String(tt.text)
		equal(t, "octets", octets, string(testkit.Hex(t, tt.hex)))
		read, _ := packed.NewDecoder().String(octets)
		equal(t, "text", read, tt.read)
	}
}

func TestReplacement(t *testing.T) {
	got, err := encoding.ReplaceUnsupported(gsm7.Charset{}.NewEncoder()).String("aŵ€\xffb")
	equal(t, "replaced", []any{got, err}, []any{"a?\x1be?b", nil})

	_, err = encoding.ReplaceUnsupported(gsm7.Charset{}.Packed().NewEncoder()).String("aŵ")
	equal(t, "packed octets take no replacement", err != nil, true)

	got, _ = gsm7.Charset{}.NewDecoder().String("a\x80\x1b\x80b\x1b")
	equal(t, "decoded", got, "a\uFFFD\uFFFDb ")
}

func FuzzGSM7(f *testing.F) {
	f.Add([]byte("1234567@"), uint8(0), uint8(0), uint8(1))
	f.Add([]byte("\x1b\x1b\x1be€ş\x1b"), uint8(1), uint8(2), uint8(3))
	f.Fuzz(func(t *testing.T, data []byte, locking, single, step uint8) {
		charset := gsm7.Charset{Locking: gsm7.Language(locking % 14), Single: gsm7.Language(single % 14)}
		if charset.Validate() != nil {
			return
		}
		stream := func(tr transform.Transformer, src []byte) string {
			out, _ := inChunks(tr, src, 1+int(step%16), 1+int(step/16))
			return string(out)
		}

		// The data as packed octets.
		septets := gsm7.AppendUnpacked(nil, data)
		equal(t, "septets", string(septets), string(regroupBits(data, 8, 7)[:len(data)*8/7]))
		octets, _ := gsm7.AppendPacked(nil, septets)
		equal(t, "septets again", string(gsm7.AppendUnpacked(nil, octets)), string(septets))
		text, _ := charset.Decode(septets)
		equal(t, "streamed text", stream(charset.NewDecoder(), septets), text)
		equal(t, "size is bounded", len(text) <= 3*len(septets), true)
		if _, err := charset.Encode(text); err != nil && !strings.Contains(text, "\uFFFD") {
			t.Errorf("what was decoded is refused: %v", err)
		}

		// That text, and the data itself as text.
		for _, text := range [][]byte{[]byte(text), data} {
			septets, err := charset.Encode(string(text))
			if err != nil {
				_, streamed := charset.NewEncoder().Bytes(text)
				equal(t, "streamed error", streamed.Error(), err.Error())
				continue
			}
			again, _ := charset.Decode(septets)
			equal(t, "text", again, string(text))
			equal(t, "streamed septets", stream(charset.NewEncoder(), text), string(septets))
			if len(septets)%8 == 0 && bytes.HasSuffix(text, []byte("\r")) {
				again += "\r"
			}
			packed := stream(charset.Packed().NewEncoder(), text)
			equal(t, "packed text", stream(charset.Packed().NewDecoder(), []byte(packed)), again)
		}
	})
}
