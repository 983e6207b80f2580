package textfile_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

func TestRead(t *testing.T) {
	for name, saved := range map[string]string{
		"UTF-8":            "ač\n",
		"UTF-8 with BOM":   "\xef\xbb\xbfač\n",
		"UTF-16LE":         "\xff\xfea\x00\x0d\x01\n\x00",
		"UTF-16BE":         "\xfe\xff\x00a\x01\x0d\x00\n",
		"UTF-16LE, no BOM": "a\x00\x0d\x01\n\x00",
		"UTF-16BE, no BOM": "\x00a\x01\x0d\x00\n",
	} {
		if got, err := textfile.Read(strings.NewReader(saved), 8); string(got) != "ač\n" || err != nil {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestReadRefuses(t *testing.T) {
	for saved, want := range map[string]string{
		"a\n\xe8":                "line 2: byte 0xE8 is not UTF-8 text",
		"ab\x00":                 "line 1: byte 0x00",
		"\xff\xfe\n\x00a":        "line 2: the UTF-16 text is damaged",
		"\xff\xfe\x00\xd8a\x00":  "line 1: the UTF-16 text is damaged",
		strings.Repeat("a", 100): "limit of 99 bytes",
	} {
		_, err := textfile.Read(strings.NewReader(saved), 99)
		if err == nil || !strings.Contains(err.Error(), want) || errors.Is(err, textfile.ErrTooLarge) != (len(saved) > 99) {
			t.Errorf("%q: got %v, want %q", saved, err, want)
		}
	}
}
