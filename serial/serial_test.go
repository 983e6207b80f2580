package serial_test

import (
	"errors"
	"fmt"
	"maps"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/serial"
)

var (
	noon    = time.Date(2026, time.March, 2, 12, 0, 0, 0, time.UTC)
	distant = noon.AddDate(100, 0, 0)
	plmn    = serial.Range{Scope: serial.PLMN}
)

func TestParts(t *testing.T) {
	for _, c := range []struct {
		scope  serial.Scope
		code   serial.Code
		update serial.Update
		want   serial.Number
	}{
		{serial.CellImmediate, 0, 0, 0x0000},
		{serial.PLMN, 1, 0, 0x4010},
		{serial.TrackingArea, 0x2aa, 5, 0xaaa5},
		{serial.Cell, 1023, 15, 0xffff},
	} {
		n, err := serial.New(c.scope, c.code, c.update)
		if n != c.want || err != nil || n.Scope() != c.scope || n.Code() != c.code || n.Update() != c.update {
			t.Errorf("New(%v, %d, %d) = %v, %v; want %#04x", c.scope, c.code, c.update, n, err, uint16(c.want))
		}
	}
}

func TestNothingIsMasked(t *testing.T) {
	_, scope := serial.New(4, 0, 0)
	_, code := serial.New(0, 1024, 0)
	_, update := serial.New(0, 0, 16)
	_, text := serial.Scope(4).MarshalText()
	_, chosen := new(serial.Ledger).Choose(serial.Range{Scope: 5}, "", noon)
	for _, c := range []struct {
		err  error
		want string
	}{{scope, "scope 4"}, {code, "code 1024"}, {update, "number 16"}, {text, "scope 4"}, {chosen, "scope 5"}} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error with %q", c.err, c.want)
		}
	}
}

func TestNextKeepsScopeAndCode(t *testing.T) {
	for n, want := range map[serial.Number]serial.Number{0x4010: 0x4011, 0x401f: 0x4010, 0xffff: 0xfff0} {
		if got := n.Next(); got != want {
			t.Errorf("after %v comes %v, want %v", n, got, want)
		}
	}
}

func TestETWSBits(t *testing.T) {
	for want, bits := range map[serial.Number][2]bool{0xcfff: {false, false}, 0xefff: {true, false}, 0xdfff: {false, true}, 0xffff: {true, true}} {
		if n := serial.Number(0xffff).WithETWS(bits[0], bits[1]); n != want || n.UserAlert() != bits[0] || n.Popup() != bits[1] {
			t.Errorf("WithETWS%v = %#04x, want %#04x", bits, uint16(n), uint16(want))
		}
	}
}

func TestScopeText(t *testing.T) {
	for want := range serial.Cell + 1 {
		text, _ := want.MarshalText()
		var got serial.Scope
		if err := got.UnmarshalText([]byte(strings.ToUpper(string(text)))); got != want || err != nil {
			t.Errorf("%s reads as %v, %v", text, got, err)
		}
	}
	if _, err := serial.ParseScope("world"); err == nil || !strings.Contains(err.Error(), `"world"`) {
		t.Errorf("got %v, want an error that quotes the input", err)
	}
}

func TestChooseStartsAtTheCRC(t *testing.T) {
	// 0xcbf43926 is the published check value of CRC-32.
	var ledger serial.Ledger
	for _, code := range []serial.Code{0xcbf43926 % 1024, 0xcbf43926%1024 + 1} {
		n, err := ledger.Choose(plmn, "123456789", noon)
		if want, _ := serial.New(serial.PLMN, code, 0); n != want || err != nil {
			t.Fatalf("got %v, %v; want %v", n, err, want)
		}
		ledger.Record(n, noon)
	}
}

// take chooses and records numbers until none is left.
func take(t *testing.T, ledger *serial.Ledger, r serial.Range, last time.Time) map[serial.Number]bool {
	t.Helper()
	taken := map[serial.Number]bool{}
	for {
		n, err := ledger.Choose(r, fmt.Sprint(len(taken)), noon)
		if errors.Is(err, serial.ErrExhausted) {
			return taken
		}
		if err != nil || taken[n] {
			t.Fatalf("choice %d is %v again, or fails: %v", len(taken)+1, n, err)
		}
		taken[n] = true
		ledger.Record(n, last)
	}
}

func TestBroadcastsOnAirNeverShareACode(t *testing.T) {
	if got := len(take(t, new(serial.Ledger), plmn, distant)); got != 1024 {
		t.Errorf("%d broadcasts at once, want 1024", got)
	}
}

func TestEveryNumberIsUsedBeforeAnyIsReused(t *testing.T) {
	var ledger serial.Ledger
	etws := serial.Range{Scope: serial.PLMN, ETWS: true, Popup: true}
	taken := take(t, &ledger, etws, noon)
	if len(taken) != 256*16 {
		t.Errorf("%d numbers in a day, want %d", len(taken), 256*16)
	}
	for n := range taken {
		if n.Scope() != serial.PLMN || n.UserAlert() || !n.Popup() {
			t.Fatalf("%v is outside the range", n)
		}
	}

	day := noon.Add(24 * time.Hour)
	if _, err := ledger.Choose(etws, "", day); err == nil || ledger.Forget(day) != len(taken) {
		t.Error("a number is free after exactly 24 hours")
	}
	if _, err := ledger.Choose(etws, "", day.Add(time.Second)); err != nil || ledger.Forget(day.Add(time.Second)) != 0 {
		t.Errorf("numbers are still held after 24 hours: %v", err)
	}
}

func TestRecord(t *testing.T) {
	var ledger serial.Ledger
	ledger.Record(2, distant)
	ledger.Record(2, noon)
	ledger.Record(1, noon)
	ledger.Record(1, time.Time{})
	if diff := cmp.Diff(map[serial.Number]time.Time{2: noon}, maps.Collect(ledger.All())); diff != "" {
		t.Error(diff)
	}
}
