package apgen

import (
	"fmt"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/per"
)

// run is a pair of package ap's functions that code many items at once.
type run struct {
	name   string // after "Put" and "Get"
	stride int
	half   bool // an item ends in half an octet
}

func (t *Type) inRuns(least int, r run) *Type {
	return t.with(func(t *Type) { t.least, t.run = least, &r })
}

// extent returns the octets of n items, and the bits that are free in the last.
func (r *run) extent(n string) (octets string, free int) {
	if r.half {
		return fmt.Sprintf("1+%d*%s", r.stride, n), 4
	}
	return fmt.Sprintf("%d*%s", r.stride, n), 0
}

// inParts reports whether the list's count is a length determinant.
func (t *Type) inParts() bool { return t.hi > per.MaxConstrainedSize }

// isRun reports whether the list goes as one run. Those of up to 256 items are too short
// to need it.
func (t *Type) isRun() bool { return t.item.run != nil && !t.inParts() && per.TwoOctets(1, t.hi) }

func (t *Type) listCoders(f *file) {
	f.line("// SEQUENCE (SIZE (1..%d)) OF %s\n", t.hi, t.item.name)
	t.listWriter(f)
	t.listReader(f)
}

func (t *Type) listWriter(f *file) {
	f.line("func write%s(e *ap.Encoder, items %s) error {", t.function(), t.goType)
	f.line("if len(items) == 0 || len(items) > %d {\nreturn fault.Size(len(items), 1, %[1]d, \"items\")\n}", t.hi)
	switch r := t.item.run; {
	case t.inParts():
		octets, free := r.extent("n")
		f.line("for rest := items; ; {\nn, more := e.Length(len(rest))")
		f.line("if n > 0 && !ap.Put%s(e.Extend(%s, %d), rest[:n]) {\nbreak\n}", r.name, octets, free)
		f.line("if rest = rest[n:]; !more {\nreturn nil\n}\n}")
	case t.isRun():
		octets, free := r.extent("len(items)")
		f.line("if ap.Put%s(ap.Counted(e.Extend(2+%s, %d), len(items)), items) {\nreturn nil\n}", r.name, octets, free)
	default:
		f.line("e.Whole(len(items), 1, %d)", t.hi)
	}
	f.line("for i := range items { %s", when(t.isRun() || t.inParts(), "// to find the one that does not fit"))
	f.line("if err := write%s(e, &items[i]); err != nil {\nreturn fault.At(i, err)\n}\n}\nreturn nil\n}\n", t.item.name)
}

func (t *Type) listReader(f *file) {
	r := t.item.run
	each := fmt.Sprintf("{\nif err := read%s(d, &items[i]); err != nil {\nreturn fault.At(i, err)\n}\n}", t.item.name)
	f.line("func read%s(d *ap.Decoder, p *%s) error {", t.function(), t.goType)
	if t.inParts() {
		octets, free := r.extent("n")
		f.line("for have, more := 0, true; more; have = len(*p) {\nvar n int\nn, more = d.Part(have, %d, %d)", t.hi, t.item.least)
		f.line("items := ap.Resize(p, have+n)")
		f.line("if size := %s; n > 0 && size <= d.Len() && ap.Get%s(items[have:], d.Rest()[:size]) {\nd.Skip(size, %d)\ncontinue\n}", octets, r.name, free)
		f.line("for i := have; i < len(items); i++ %s\n}\nreturn d.Err()\n}\n", each)
		return
	}
	if t.isRun() {
		_, free := r.extent("n")
		f.line("if n, b := d.Run(%d, %d, %d); n > 0 && ap.Get%s(ap.Resize(p, n), b) {\nd.Skip(2+len(b), %d)\nreturn nil\n}",
			t.hi, r.stride, ap.One(r.half), r.name, free)
	}
	f.line("items := ap.Resize(p, d.Count(%d, %d))\nfor i := range items %s\nreturn d.Err()\n}\n", t.hi, t.item.least, each)
}
