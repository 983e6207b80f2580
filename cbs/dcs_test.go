package cbs_test

import (
	"fmt"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
)

// Each table has a row for every coding group and a letter for every value.
func TestEveryDCS(t *testing.T) {
	const (
		// 7 GSM7, 8 data, U UCS2, r reserved
		alphabets = "7777777777777777 7Urrrrrrrrrrrrrr 77777rrrrrrrrrrr rrrrrrrrrrrrrrrr " +
			"77778888UUUUrrrr 77778888UUUUrrrr 77778888UUUUrrrr 77778888UUUUrrrr " +
			"rrrrrrrrrrrrrrrr 77778888UUUUrrrr rrrrrrrrrrrrrrrr rrrrrrrrrrrrrrrr " +
			"rrrrrrrrrrrrrrrr 8888888888888888 8888888888888888 77778888rrrrrrrr "
		// l language, p prefix, z compressed, h header
		features = "lllllllllllllll. pp.............. lllll........... ................ " +
			"................ ................ zzzzzzzzzzzz.... zzzzzzzzzzzz.... " +
			"................ hhhhhhhhhhhh.... ................ ................ " +
			"................ ................ ................ ................ "
		classes = "................ ................ ................ ................ " +
			"................ 012301230123.... ................ 012301230123.... " +
			"................ 012301230123.... ................ ................ " +
			"................ ................ ................ .123.123........ "
	)
	for n := range 256 {
		d, at := cbs.DCS(n), n+n/16
		alphabet := map[byte]cbs.Alphabet{'7': cbs.GSM7, '8': cbs.Data8, 'U': cbs.UCS2, 'r': cbs.GSM7}[alphabets[at]]
		same(t, d.String()+" alphabet", d.Alphabet(), alphabet)
		same(t, d.String()+" reserved, language, prefix, compressed, header",
			[]bool{d.Reserved(), d.Language() != und, d.HasPrefix(), d.Compressed(), d.HasHeader()},
			[]bool{alphabets[at] == 'r', features[at] == 'l', features[at] == 'p', features[at] == 'z', features[at] == 'h'})
		got := "."
		if class, ok := d.Class(); ok {
			got = fmt.Sprint(class)
		}
		same(t, d.String()+" class", got, classes[at:at+1])
	}
	for code, d := range plainSchemes {
		same(t, "language", d.Language().String(), code)
	}
}

func TestDCSNames(t *testing.T) {
	for d, want := range map[cbs.DCS]string{
		0x01: "0x01 (GSM7, en)",
		0x0F: "0x0F (GSM7)",
		0x11: "0x11 (UCS2, language prefix)",
		0x59: "0x59 (UCS2, class 1)",
		0x74: "0x74 (8-bit, compressed, class 0)",
		0x91: "0x91 (GSM7, user data header, class 1)",
		0xA0: "0xA0 (reserved, read as GSM7)",
		0xD0: "0xD0 (8-bit, I1 protocol)",
		0xE0: "0xE0 (8-bit, WAP)",
	} {
		same(t, "name", d.String(), want)
	}
}
