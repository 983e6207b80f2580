package journal_test

import (
	"bytes"
	"encoding/json"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/internal/disk/journal"
)

var states = []journal.Records{
	{"head": {1}, "a": []byte("first")},
	{"head": {2}, "a": []byte("first"), "b": []byte("second")},
	{"head": {3}, "b": []byte("second")},
}

// grow returns a document with one more line, before and after its mark is written.
func grow(document []byte, end journal.Mark, before, after journal.Records) (unmarked, marked []byte, next journal.Mark) {
	line, next := end.Line(before, after)
	unmarked = slices.Concat(bytes.TrimSuffix(document, []byte(journal.Trailer)), line, []byte(journal.Trailer))
	marked = slices.Clone(unmarked)
	copy(marked[journal.MarkOffset:], next.Append(nil))
	return unmarked, marked, next
}

func parse(document []byte) journal.Records {
	if !journal.Plain(document) {
		return nil
	}
	p, err := journal.Parse(document)
	if err != nil {
		return nil
	}
	return p.Records
}

// The checksum was worked out bit by bit, by another program.
func TestTheForm(t *testing.T) {
	document, _ := journal.Document(states[0])
	want := `{"format":"tocsin-state","version":2,"committed":"0000000001/9ed3d859","journal":[` + "\n" + ` "9ed3d859 a=Zmlyc3Q head=AQ"` + "\n]}\n"
	if string(document) != want {
		t.Errorf("got\n%s", document)
	}
}

func TestAWriterMayDieAtAnyOctetButACommittedFileMayLoseNone(t *testing.T) {
	document, end := journal.Document(states[0])
	for i := 1; i < len(states); i++ {
		unmarked, marked, next := grow(document, end, states[i-1], states[i])
		if !json.Valid(marked) || !cmp.Equal(parse(marked), states[i]) || !cmp.Equal(parse(unmarked), states[i]) {
			t.Fatalf("state %d does not come back from\n%s", i, marked)
		}
		for n := len(document) - len(journal.Trailer) + 1; n < len(unmarked); n++ {
			torn := slices.Concat(unmarked[:n], document[min(n, len(document)):])
			padded := slices.Concat(torn, make([]byte, len(unmarked)-len(torn))) // the size landed, and not the data
			for _, left := range [][]byte{torn, padded} {
				if got := parse(left); !cmp.Equal(got, states[i-1]) && !cmp.Equal(got, states[i]) {
					t.Errorf("a writer that leaves %q loses the state", left[len(document)-len(journal.Trailer):])
				}
			}
		}
		for n := range marked {
			flipped := slices.Clone(marked)
			if flipped[n] ^= 2; parse(marked[:n]) != nil || parse(flipped) != nil {
				t.Errorf("a file that is cut or changed at octet %d of %d opens", n, len(marked))
			}
		}
		document, end = marked, next
	}
}

func TestALineHasOnlyWhatHasChanged(t *testing.T) {
	if line, _ := (journal.Mark{Lines: 1}).Line(states[1], states[2]); !bytes.HasSuffix(line, []byte(" a head=Aw\"\n")) {
		t.Errorf("got %s", line)
	}
	if line, _ := (journal.Mark{Lines: 1}).Line(states[1], states[1]); line != nil {
		t.Errorf("got %s", line)
	}
}

func FuzzParse(f *testing.F) {
	document, end := journal.Document(states[0])
	unmarked, marked, _ := grow(document, end, states[0], states[1])
	f.Add(unmarked)
	f.Add(marked)
	f.Fuzz(func(t *testing.T, data []byte) {
		if records := parse(data); len(records) > 0 {
			if again, _ := journal.Document(records); len(parse(again)) != len(records) {
				t.Errorf("%q does not come back", again)
			}
		}
	})
}
