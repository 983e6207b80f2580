package cellset_test

import (
	"bytes"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
)

const end = 140_000 // in a third container of the bitmap

// draw returns a set of a few stretches and stray cells, and its plain twin.
func draw(t *rapid.T) (cellset.Set, []bool) {
	var s cellset.Set
	plain := make([]bool, end)
	for range rapid.IntRange(0, 4).Draw(t, "stretches") {
		first := rapid.IntRange(0, end-1).Draw(t, "first")
		last := min(end, first+rapid.SampledFrom([]int{1, 3, 64, 200, 70_000}).Draw(t, "length"))
		s = s.Plus(cellset.Range(cellset.Cell(first), cellset.Cell(last)))
		for c := first; c < last; c++ {
			plain[c] = true
		}
	}
	return s, plain
}

func TestSetsAgreeWithPlainOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, inA := draw(t)
		b, inB := draw(t)
		check := func(what string, got cellset.Set, rule func(a, b bool) bool) {
			var want []cellset.Cell
			for c := range cellset.Cell(end) {
				if rule(inA[c], inB[c]) {
					want = append(want, c)
				}
			}
			if !slices.Equal(slices.Collect(got.All()), want) || got.Len() != len(want) {
				t.Fatalf("%s has %d cells, want %d", what, got.Len(), len(want))
			}
			stored := got.Append(nil)
			if again, err := cellset.Parse(stored, end); err != nil || !again.Equal(got) || !bytes.Equal(cellset.Of(want...).Append(nil), stored) {
				t.Fatalf("%s does not come back from %x: %v", what, stored, err)
			}
		}
		var builder cellset.Builder
		builder.Reset(a)
		builder.Exclude(b)
		less := builder.Set()
		builder.Include(b)
		check("the builder's union", builder.Set(), func(a, b bool) bool { return a || b })
		check("the builder's difference", less, func(a, b bool) bool { return a && !b })
		check("Plus", a.Plus(b), func(a, b bool) bool { return a || b })
		check("Minus", a.Minus(b), func(a, b bool) bool { return a && !b })
		check("In", a.In(b), func(a, b bool) bool { return a && b })
		check("the operand", a, func(a, _ bool) bool { return a })
		if a.Meets(b) == a.In(b).Empty() || a.Within(b) != less.Empty() {
			t.Fatalf("Meets is %v and Within is %v", a.Meets(b), a.Within(b))
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add(cellset.Of(1, 70, 999).Append(nil))
	f.Add([]byte{0xfd, 0xff, 0xff, 0xff, 0x0f})
	f.Fuzz(func(t *testing.T, data []byte) {
		if s, err := cellset.Parse(data, 1000); err == nil && s.End() > 1000 {
			t.Errorf("cell %d is past the end", s.End()-1)
		}
	})
}
