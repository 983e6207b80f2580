package cbctest_test

import (
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
)

func TestAndroidHearsItsCountrysChannelsInItsLanguage(t *testing.T) {
	l := newLab(t)
	android := func(home, lang string) *cbctest.Handset {
		phone := must(l.NewHandset(c11))
		same(t, nil, phone.ActAsAndroid(home, language.MustParse(lang)))
		return phone
	}
	german, visitor, french, norwegian := android("262", "de"), android("262-01", "en-US"), android("208", "fr"), android("242", "nb-NO")
	on := func(id cbs.MessageID, dcs cbs.DCS) func(*request) {
		return func(r *request) { r.ID, r.DCS.Value = id, dcs }
	}
	const de, en, no, none = 0x00, 0x01, 0x0A, 0x0F
	for _, r := range []*request{
		warning(first, "4371 de", on(4371, de)), warning(first, "4372 de", on(4372, de)),
		warning(first, "4385 en", on(4385, en)), warning(second, "4385", on(4385, none)),
		warning(first, "4370 no", on(4370, no)), warning(first, "4380", on(4380, none)),
	} {
		l.send("a", r)
		l.wait(time.Second)
	}
	wantShown(t, german, "1s 4372 de", "3s 4385", "4s 4370 no")
	wantShown(t, visitor, "1s 4372 de", "2s 4385 en", "3s 4385", "4s 4370 no")
	wantShown(t, french, "0s 4371 de", "4s 4370 no")
	wantShown(t, norwegian)

	// What was filtered out is no duplicate once the language is changed.
	same(t, nil, german.ActAsAndroid("262", language.English))
	l.wait(time.Minute)
	wantShown(t, german, "1s 4372 de", "3s 4385", "4s 4370 no", "1m2s 4385 en")

	if german.ActAsAndroid("Germany", language.German) == nil {
		t.Error("a country's name is taken for its code")
	}
}
