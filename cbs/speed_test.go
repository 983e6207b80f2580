package cbs_test

import (
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// fullTexts each fill 15 pages.
var fullTexts = []struct {
	name, code, text string
}{
	{"GSM7", "en", cycle("Flood! Move to higher ground now and keep off bridges. ", 1395)},
	{"GSM7-accents", "de", cycle("Überflutung! Höher gelegene Plätze aufsuchen, Straßen meiden. ", 1395)},
	{"UCS2-Latin", "sl", cycle("Poplava! Takoj se umaknite na višje ležeča območja. ", 600)},
	{"UCS2-Cyrillic", "uk", cycle("Повінь! Негайно підніміться на височину. ", 600)},
	{"UCS2-Hindi", "hi", cycle("बाढ़ की चेतावनी। तुरंत ऊँचे स्थान पर जाएँ। ", 600)},
	{"UCS2-Japanese", "ja", cycle("津波警報。高台へ避難してください。", 600)},
}

func cycle(words string, characters int) string {
	return string([]rune(rep(words, characters))[:characters])
}

func TestAppendDoesNotAllocate(t *testing.T) {
	buffer := make([]byte, 0, 1+15*83)
	check := func(options cbs.Options, text, tag string) {
		lang := language.MustParse(tag)
		allocations := testing.AllocsPerRun(10, func() {
			if data, _, err := options.Append(buffer, text, lang); err != nil || data[0] != 15 {
				t.Fatalf("got %d octets, %v", len(data), err)
			}
		})
		same(t, "allocations for "+tag, allocations, 0)
	}
	for _, full := range fullTexts {
		for _, tag := range []string{full.code, full.code + "-Latn-CH", "und", "nb", "sl-SI", "fil"} {
			check(cbs.Options{}, full.text, tag)
		}
	}
	check(cbs.Options{Shift: gsm7.Charset{Locking: gsm7.Turkish}}, rep("ş", 1300), "tr")
}

// BenchmarkPaging reports how many times faster Append is than its plain twin.
// The two take short turns and their medians are compared, so that other work on
// the machine does not tilt the ratio.
func BenchmarkPaging(b *testing.B) {
	for _, full := range fullTexts {
		b.Run(full.name, func(b *testing.B) {
			const turn = 16
			lang, buffer := language.MustParse(full.code), make([]byte, 0, 1+15*83)
			want, _ := plainEncode(nil, full.text, full.code)
			same(b, "content", must(cbs.Encode(full.text, lang)), want)

			var fast, plain []float64
			for b.Loop() {
				start := time.Now()
				for range turn {
					buffer, _, _ = cbs.Options{}.Append(buffer[:0], full.text, lang)
				}
				middle := time.Now()
				for range turn {
					plainEncode(buffer[:0], full.text, full.code)
				}
				plain = append(plain, float64(time.Since(middle)))
				fast = append(fast, float64(middle.Sub(start)))
			}
			b.ReportMetric(testkit.Median(fast)/turn, "ns/op")
			b.ReportMetric(testkit.Median(plain)/turn, "plain-ns/op")
			b.ReportMetric(testkit.Median(plain)/testkit.Median(fast), "x-plain")
		})
	}
}
