package cap

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestAHeadingBeforeTheXML(t *testing.T) {
	latin1 := strings.NewReplacer("UTF-8", "windows-1252", "è", "\xe8", "é", "\xe9", "à", "\xe0", "’", "\x92").Replace(full)
	for name, c := range map[string]struct{ heading, body string }{
		"a bulletin":     {"123\nXOUS51 KXXX 021200\nCAPXXX\n\n", full},
		"off the wire":   {"\x01\r\r\n123 \r\r\nXOUS51 KXXX 021200\r\r\n", full + "\r\r\n\x03"},
		"no declaration": {"XOUS51 KXXX 021200\n", bare},
		"HTTP":           {"HTTP/1.1 200 OK\r\nLink: <https://example.org/>\r\n\r\n", full},
		"windows-1252":   {"XOUS51 KXXX 021200\n", latin1},
	} {
		entries, err := Read(strings.NewReader(c.heading + c.body))
		if err != nil || len(entries) != 1 {
			t.Fatalf("%s: got %d alerts, %v", name, len(entries), err)
		}
		if diff := cmp.Diff(fullAlert(), entries[0].Alert); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
		if f := entries[0].Validate(); len(f) != 1 || !strings.Contains(f[0].Message, "the heading before the XML") {
			t.Errorf("%s: got the findings %v", name, f)
		}
		if before, _, _ := strings.Cut(c.heading+c.body, "<alert"); entries[0].Line != 1+strings.Count(before, "\n") {
			t.Errorf("%s: the alert is at line %d", name, entries[0].Line)
		}
	}
	for _, text := range []string{"{\"cap\":\"\n<alert></alert>\"}", "Write an <alert> here.", strings.Repeat("text\n", 2000) + full} {
		if _, err := Parse([]byte(text)); !errors.Is(err, ErrNoAlert) {
			t.Errorf("%.30q: got %v", text, err)
		}
	}
}

func TestARepeatedTextGivesALineEach(t *testing.T) {
	alert, err := Parse([]byte(edit("<web>", "<instruction>Restez.</instruction><instruction/><instruction>Restez.</instruction>"+
		"<description>Vite.</description><instruction>Écoutez.</instruction><web>")))
	if err != nil {
		t.Fatal(err)
	}
	got := []string{alert.Infos[0].Instruction, alert.Infos[0].Description}
	if want := []string{"Montez à l’étage.\nRestez.\nÉcoutez.", "La rivière déborde.\nVite."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestParsePolygon(t *testing.T) {
	for text, want := range map[string]Polygon{" \n": nil, "1,2\n3, 4.0;5.5,181 ": {{1, 2}, {3, 4}, {5.5, -179}}} {
		if got, err := ParsePolygon(text); err != nil || !slices.Equal(got, want) {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
	if got, err := ParsePolygon("1,2 151.2,-33.9"); got != nil || err == nil || !strings.Contains(err.Error(), "point 2") {
		t.Errorf("got %v, %v", got, err)
	}
}
