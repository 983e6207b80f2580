package cbsp_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"testing"
	"testing/iotest"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func Example() {
	content := must(cbs.Encode("Flood. Go to high ground.", language.English))
	request := cbsp.WriteReplace{
		ID: cbs.ExtremeImmediateObserved, Serial: 0x4010,
		Cells:    []cbsp.Cell{must(cbsp.ParseCell("001-01-100-1001"))},
		Category: cbsp.Normal, Period: 15, Broadcasts: 64,
		DCS: content.DCS, Content: content.Data,
	}
	pdu := must(request.MarshalBinary())
	fmt.Printf("%x...\n", pdu[:21])

	read := must(cbsp.Unmarshal(pdu)).(*cbsp.WriteReplace)
	fmt.Println(read.Cells, "every", read.Period.Duration())
	// Output:
	// 010000730e11130340100400080000f110006403e9...
	// [001-01-100-1001] every 28.245s
}

func TestPeriodCodings(t *testing.T) {
	for _, c := range []struct {
		period            cbsp.Period
		coding            cbsp.PeriodCoding
		octets            string
		standard, osmocom cbsp.Period
		shows             bool
	}{
		{15, cbsp.Osmocom, "06000f", 15, 15, false},
		{32, cbsp.Standard, "060200", 32, 512, false},
		{32, cbsp.Osmocom, "060020", 0, 32, true},
		{512, cbsp.Osmocom, "060200", 32, 512, false},
		{4095, cbsp.Osmocom, "060fff", 255, 4095, true},
	} {
		pdu := must(write(func(m *cbsp.WriteReplace) { m.Period, m.PeriodCoding = c.period, c.coding }).MarshalBinary())
		m := must(cbsp.Unmarshal(pdu)).(*cbsp.WriteReplace)
		if !bytes.Contains(pdu, testkit.Hex(t, "0502"+c.octets)) || m.PeriodAs(cbsp.Standard) != c.standard || m.PeriodAs(cbsp.Osmocom) != c.osmocom ||
			c.shows != bytes.Contains(must(m.MarshalJSON()), []byte(`"periodCoding":"osmocom"`)) {
			t.Errorf("%+v: got %x, read as %s", c, pdu, must(m.MarshalJSON()))
		}
	}
}

func TestSeconds(t *testing.T) {
	for _, c := range []struct {
		asked time.Duration
		want  cbsp.Seconds
		code  byte
	}{
		{0, 1, 1}, {10*time.Second + 1, 12, 11}, {30 * time.Second, 30, 20}, {31 * time.Second, 35, 21}, {2 * time.Minute, 120, 38},
		{10 * time.Minute, 600, 86}, {601 * time.Second, 630, 87}, {time.Hour, 3600, 186}, {time.Hour + 1, cbsp.Unlimited, 0},
	} {
		got := cbsp.SecondsAtLeast(c.asked)
		pdu := must((&cbsp.WriteReplace{Cells: cells(1), Emergency: true, WarningPeriod: got}).MarshalBinary())
		if got != c.want || pdu[len(pdu)-1] != c.code {
			t.Errorf("%+v: got %d s in %x", c, got, pdu)
		}
	}
}

func TestPLMNDigits(t *testing.T) {
	for shift := 0; shift < 24; shift += 4 {
		for digit := range 16 {
			octets := 0x999999&^(0xf<<shift) | digit<<shift
			_, err := cbsp.Unmarshal(framed(t, cbsp.TypeReset, fmt.Sprintf("04000604 %06x 0064", octets)))
			if valid := digit <= 9 || digit == 15 && shift == 12; valid != (err == nil) {
				t.Errorf("%06x: %v", octets, err)
			}
		}
	}
	for _, bad := range []string{"", "001", "001-1", "01-001", "001-0001", "00a-01", "001-01-"} {
		if err := new(cbsp.PLMN).UnmarshalText([]byte(bad)); err == nil {
			t.Errorf("%q was read", bad)
		}
	}
}

func TestCovers(t *testing.T) {
	cell := must(cbsp.ParseCell("001-01-100-1001"))
	others := []cbsp.Cell{must(cbsp.ParseCell("001-001-100-1001")), must(cbsp.ParseCell("001-01-101-1001")), must(cbsp.ParseCell("001-01-100-1002"))}
	for by, want := range map[cbsp.Discriminator]string{
		cbsp.ByCGI: "001-01-100-1001 true false false false", cbsp.ByLACCI: "lacCi 100-1001 true true false false",
		cbsp.ByCI: "ci 1001 true true true false", cbsp.ByLAI: "lai 001-01-100 true false false true",
		cbsp.ByLAC: "lac 100 true true false true", cbsp.WholeBSC: "all true true true true", 3: "discriminator 3 false false false false",
	} {
		c := cell.As(by)
		if got := fmt.Sprint(c, c.Covers(cell), c.Covers(others[0]), c.Covers(others[1]), c.Covers(others[2])); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestReadPDU(t *testing.T) {
	stream := iotest.OneByteReader(bytes.NewReader(testkit.Hex(t, "16000002180a 17000000")))
	for _, want := range []string{"16000002180a <nil>", "17000000 <nil>", " EOF"} {
		if pdu, err := cbsp.ReadPDU(stream, nil); fmt.Sprintf("%x %v", pdu, err) != want {
			t.Errorf("got %x %v, want %s", pdu, err, want)
		}
	}
	for stream, want := range map[string]error{"1600": io.ErrUnexpectedEOF, "16000002": io.ErrUnexpectedEOF, "47455420": cbsp.ErrRange} {
		if _, err := cbsp.ReadPDU(bytes.NewReader(testkit.Hex(t, stream)), nil); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", stream, err, want)
		}
	}
}
