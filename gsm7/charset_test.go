package gsm7_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

func equal[T any](t *testing.T, what string, got, want T) {
	t.Helper()
	if !cmp.Equal(got, want) {
		t.Errorf("%s: got %#v, want %#v", what, got, want)
	}
}

// Every row of the table file decodes to its character, which encodes to
// septets that decode to it again.
func TestEveryTableEntry(t *testing.T) {
	tsv, err := os.ReadFile("testdata/gsm7-tables.tsv")
	if err != nil {
		t.Fatal(err)
	}
	tables := map[string]bool{}
	for _, row := range strings.Split(strings.TrimSpace(string(tsv)), "\n")[1:] {
		table, septet, char := "", byte(0), rune(0)
		if _, err := fmt.Sscanf(row, "%s %x %U", &table, &septet, &char); err != nil {
			t.Fatal(err)
		}
		name, kind, _ := strings.Cut(table, "-")
		language, err := gsm7.ParseLanguage(name)
		if err != nil {
			t.Fatal(err)
		}
		tables[table] = true
		charset, septets := gsm7.Charset{Locking: language}, []byte{septet}
		if kind == "single" || kind == "extension" {
			charset, septets = gsm7.Charset{Single: language}, []byte{gsm7.Escape, septet}
		}
		decoded, _ := charset.Decode(septets)
		encoded, _ := charset.Encode(string(char))
		again, _ := charset.Decode(encoded)
		equal(t, row, []string{decoded, again}, []string{string(char), string(char)})
		equal(t, row+": width", charset.Width(char), len(encoded))
		equal(t, row+": is the shortest form", len(encoded) <= len(septets), true)
	}
	equal(t, "tables", len(tables), 27)
}

func TestEncode(t *testing.T) {
	for _, tt := range []struct {
		charset       gsm7.Charset
		text, septets string
	}{
		{gsm7.Charset{}, "", ""},
		{gsm7.Charset{}, "a@b", "\x61\x00\x62"},
		{gsm7.Charset{}, "A\nB", "\x41\x0a\x42"},
		{gsm7.Charset{}, "$_Ç§", "\x02\x11\x09\x5f"},
		{gsm7.Charset{}, "[[[[[[[[[€", strings.Repeat("\x1b\x3c", 9) + "\x1b\x65"},
		{gsm7.Charset{Single: gsm7.Portuguese}, "Ê", "\x1b\x1f"},
		{gsm7.Charset{Locking: gsm7.Turkish, Single: gsm7.Turkish}, "€", "\x04"},
		{gsm7.Charset{Locking: gsm7.Hindi, Single: gsm7.Hindi}, "*", "\x1b\x0b"}, // also at 0x18
	} {
		got, err := tt.charset.Encode(tt.text)
		equal(t, tt.text+": error", err, nil)
		equal(t, tt.text, string(got), tt.septets)
	}
}

func TestEncodeErrors(t *testing.T) {
	for text, want := range map[string]gsm7.CharacterError{
		"é€ŵ":    {Char: 'ŵ', Offset: 5},
		"ç":      {Char: 'ç'},
		"a`":     {Char: '`', Offset: 1},
		"\x00":   {Char: 0},
		"a\x1be": {Char: 0x1B, Offset: 1},
		"🌊":      {Char: '🌊'},
		"\uFFFD": {Char: 0xFFFD},
		"ab\xe9": {Char: 0xFFFD, Offset: 2, Malformed: true},
	} {
		_, err := gsm7.Encode(text)
		got, _ := errors.AsType[*gsm7.CharacterError](err)
		equal(t, text, got, &want)
		equal(t, "width", gsm7.Width(want.Char), 0)
	}
	equal(t, "width of a negative rune", gsm7.Width(-1), 0)
}

func TestDecode(t *testing.T) {
	for septets, want := range map[string]string{"\x1bA": "A", "a\x1b": "a ", "\x1b\x1be": " e", "\x1b\x0a": "\f"} {
		got, _ := gsm7.Decode([]byte(septets))
		equal(t, "text", got, want)
	}
	got, _ := gsm7.Charset{Locking: gsm7.Tamil}.Decode([]byte{0})
	equal(t, "empty cell", got, "\uFFFD")

	_, err := gsm7.Decode([]byte{'a', 0xD4})
	equal(t, "error", fmt.Sprint(err), "byte 0xd4 at offset 1 is not a septet: if the data is packed, unpack it first")
}

func TestFill(t *testing.T) {
	for size, want := range [][2]int{{0, 0}, {1, 2}, {1, 2}, {3, 5}, {4, 6}, {4, 6}} {
		written, read := gsm7.Charset{}.Fill(make([]byte, size), "é€aŵb")
		equal(t, "written and read", [2]int{written, read}, want)
	}
}

func TestMissingTables(t *testing.T) {
	for _, charset := range []gsm7.Charset{{Locking: gsm7.Spanish}, {Locking: 14}, {Single: 255}} {
		_, encode := charset.Encode("a")
		_, decode := charset.Decode([]byte("a"))
		_, encoder := charset.NewEncoder().String("a")
		_, decoder := charset.NewDecoder().String("a")
		for _, err := range []error{encode, decode, encoder, decoder} {
			if err == nil || err.Error() != charset.Validate().Error() {
				t.Errorf("%v: got %v", charset, err)
			}
		}
		written, _ := charset.Fill(make([]byte, 1), "a")
		equal(t, "septets", written+charset.Width('a'), 0)
	}
}

func TestLanguageText(t *testing.T) {
	data, _ := json.Marshal(gsm7.Charset{Locking: 1, Single: 13})
	equal(t, "JSON", string(data), `{"Locking":"Turkish","Single":"Urdu"}`)

	var charset gsm7.Charset
	equal(t, "error", json.Unmarshal([]byte(`{"Locking":"hindi","Single":"TAMIL"}`), &charset), nil)
	equal(t, "charset", charset, gsm7.Charset{Locking: 6, Single: 11})

	_, err := gsm7.Language(14).MarshalText()
	equal(t, "refuses an unassigned number", err != nil, true)
	equal(t, "refuses an unknown name", charset.Single.UnmarshalText([]byte("Welsh")) != nil, true)
}
