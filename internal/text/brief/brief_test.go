package brief_test

import (
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

func TestList(t *testing.T) {
	days := []time.Weekday{0, 1, 2, 3, 4, 5, 6}
	for n, want := range map[int]string{
		0: "",
		6: "Sunday, Monday, Tuesday, Wednesday, Thursday, Friday",
		7: "Sunday, Monday, Tuesday, ... Saturday (7 in all)",
	} {
		if got := brief.List(days[:n]); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestQuote(t *testing.T) {
	sixty := strings.Repeat("č", 60)
	for input, want := range map[string]string{"a\x1b": `"a\x1b"`, sixty: `"` + sixty + `"`, sixty + "a": `"` + sixty + `"...`} {
		if got := brief.Quote(input); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
