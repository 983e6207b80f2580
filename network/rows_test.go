package network

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/google/go-cmp/cmp"
)

// FuzzRows holds a rowReader to the values, lines and faults of encoding/csv.
func FuzzRows(f *testing.F) {
	for _, text := range []string{"a,b\n\nc, d,\n", "\"a\"\"\n,b\", \"\"\nc", "a,b\"c", "a\n\"b\" ,c", "a,\"b", "\u00A0\"a\"\t\t b\n \n,", "\"\"\"\""} {
		f.Add(text, true)
		f.Add(text, false)
	}
	f.Fuzz(func(t *testing.T, text string, tabs bool) {
		text = strings.ReplaceAll(text[:min(len(text), 2000)], "\r", "\n")
		rows, twin := &rowReader{source: iotest.HalfReader(iotest.OneByteReader(strings.NewReader(text))), separator: ','}, csv.NewReader(strings.NewReader(text))
		if twin.FieldsPerRecord, twin.TrimLeadingSpace = -1, !tabs; tabs {
			rows.separator, twin.Comma = '\t', '\t'
		}
		list := func(next func() ([]string, int, error)) (all []string) {
			for {
				values, line, err := next()
				if errors.Is(err, io.EOF) {
					return all
				}
				if err != nil || len(filled(values)) > 0 {
					all = append(all, fmt.Sprintf("%d: %q %v", line, values, err))
				}
				if err != nil {
					return all
				}
			}
		}
		want := list(func() (values []string, line int, err error) {
			values, err = twin.Read()
			if syntax, ok := errors.AsType[*csv.ParseError](err); ok {
				return values, syntax.StartLine, syntax.Err
			}
			if err == nil {
				line, _ = twin.FieldPos(0)
			}
			return values, line, err
		})
		if diff := cmp.Diff(want, list(rows.next)); diff != "" {
			t.Errorf("(-encoding/csv +got):\n%s", diff)
		}
	})
}
