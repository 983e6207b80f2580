package screen_test

import (
	"bytes"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/screen"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func TestReadRepairsNothing(t *testing.T) {
	const cr, crOctets = "000d", "0d0d"
	for _, c := range []struct {
		dcs     cbs.DCS
		padding string
		pages   []string
		want    screen.View
	}{
		{0x11, cr, []string{"6537 0048", "6537 0069"}, screen.View{Text: "Hi", Language: "en"}},
		{0x11, cr, []string{"0048 0069"}, screen.View{Text: "i", BadPrefix: 1}},
		{0x11, cr, []string{"6537 0048", "0069 0021"}, screen.View{Text: "H!", Language: "en", BadPrefix: 2}},
		{0x48, crOctets, []string{"0048"}, screen.View{Text: "H", BadPadding: true}},
		{0x01, crOctets, []string{"d4f29c0e"}, screen.View{Text: "Test", Language: "en", BadPadding: true}},
		{0x0f, crOctets, []string{"31d98c56b3dd00"}, screen.View{Text: "1234567@", BadPadding: true}},
	} {
		data := []byte{byte(len(c.pages))}
		for _, page := range c.pages {
			text := testkit.Hex(t, page)
			data = append(append(data, append(text, bytes.Repeat(testkit.Hex(t, c.padding), cbs.PageSize)...)[:cbs.PageSize]...), byte(len(text)))
		}
		if got, err := screen.Read(cbs.Content{DCS: c.dcs, Data: data}); err != nil || got != c.want {
			t.Errorf("DCS %v, %v: got %+v, %v; want %+v", c.dcs, c.pages, got, err, c.want)
		}
	}
}
