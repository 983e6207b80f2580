package sbcap_test

import (
	"encoding"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/sbcap"
)

// textForm checks a type's parser, and that it works as a key in JSON.
func textForm[T interface {
	comparable
	fmt.Stringer
	encoding.TextMarshaler
}](t *testing.T, parse func(string) (T, error), good, bad string) {
	t.Helper()
	for s := range strings.FieldsSeq(good) {
		v := must(parse(s))
		same(t, "String", s, v.String())
		var back map[T]int
		same(t, "error", nil, json.Unmarshal(must(json.Marshal(map[T]int{v: 1})), &back))
		same(t, s+" as a key", 1, back[v])
	}
	for s := range strings.SplitSeq(" "+bad, " ") {
		if v, err := parse(s); err == nil || v != *new(T) || !strings.Contains(err.Error(), fmt.Sprintf("%q", s)) {
			t.Errorf("%q as %T: got %v, %v", s, v, v, err)
		}
	}
}

func TestTextForms(t *testing.T) {
	textForm(t, sbcap.ParsePLMN, "000-000 001-01 001-001 999-999", "00101 1-01 001-1 001-0001 001-0f 001+01 001-01-")
	textForm(t, sbcap.ParseTAI, "001-01-0 001-001-65535", "001-01 001-01- 001-0011 001-01-65536 001-01--1 001-01-+1 001-01-0x1")
	textForm(t, sbcap.ParseTAI5GS, "001-01-16777215", "001-01-16777216")
	textForm(t, sbcap.ParseCell, "001-01-268435455", "001-01-268435456")
	textForm(t, sbcap.ParseNRCell, "001-01-68719476735", "001-01-68719476736")
	textForm(t, sbcap.ParseENB, "001-01-macro-1048575 001-001-home-268435455 001-01-shortMacro-262143 001-01-longMacro-2097151",
		"001-01-1000 001-01-pico-1 001-01-macro-1048576 001-01-shortMacro-262144")
	textForm(t, sbcap.ParseGNB, "001-01-0/22 001-01-4294967295/32", "001-01-1 001-01-1/21 001-01-1/33 001-01-4194304/22")
	textForm(t, sbcap.ParseRANNode, "001-01-1000/24 001-01-macro-1000", "001-01-1000 001-01-1/")

	for _, v := range []encoding.TextMarshaler{sbcap.Cell{ID: 1 << 28}, sbcap.ENB{Kind: 9}, sbcap.GNB{}, sbcap.RANNode{}} {
		if text, err := v.MarshalText(); err == nil {
			t.Errorf("%#v has the text %s", v, text)
		}
	}
}

func TestCompare(t *testing.T) {
	g := newGenerator(5, false)
	plmns := append(exactly(300, g.plmn), must(sbcap.ParsePLMN("001-01")), must(sbcap.ParsePLMN("001-010")))
	for _, p := range plmns {
		for _, q := range plmns {
			if got, want := p.Compare(q), strings.Compare(p.String(), q.String()); got != want {
				t.Fatalf("%v against %v: got %d, want %d", p, q, got, want)
			}
		}
	}
	cell := func(s string) sbcap.Cell { return must(sbcap.ParseCell(s)) }
	same(t, "by identity", -1, cell("001-01-9").Compare(cell("001-01-10")))
	same(t, "by network first", 1, cell("002-01-9").Compare(cell("001-01-10")))
}

func TestOwns(t *testing.T) {
	for _, c := range []struct {
		enb         string
		first, last sbcap.CellID
	}{
		{"001-01-macro-1000", 256000, 256255},
		{"001-01-home-1000", 1000, 1000},
		{"001-01-shortMacro-1000", 1024000, 1025023},
		{"001-01-longMacro-1000", 128000, 128127},
	} {
		e := must(sbcap.ParseENB(c.enb))
		cells := slices.Collect(e.Cells())
		same(t, "cells of "+e.String(), []sbcap.CellID{c.first, c.last, c.last - c.first},
			[]sbcap.CellID{cells[0].ID, cells[len(cells)-1].ID, sbcap.CellID(len(cells) - 1)})
		owns := func(id sbcap.CellID) bool { return e.Owns(sbcap.Cell{PLMN: e.PLMN, ID: id}) }
		same(t, c.enb, []bool{false, true, true, false, false},
			[]bool{owns(c.first - 1), owns(c.first), owns(c.last), owns(c.last + 1), e.Owns(sbcap.Cell{ID: c.first})})
	}
	g := sbcap.GNB{Bits: 24, ID: 1000}
	same(t, "gNB", []bool{true, false}, []bool{g.Owns(sbcap.NRCell{ID: 4100095}), g.Owns(sbcap.NRCell{ID: 4100096})})
	same(t, "invalid nodes", false, sbcap.ENB{Kind: 9}.Owns(sbcap.Cell{}) || sbcap.GNB{Bits: 99}.Owns(sbcap.NRCell{}))
}

func TestNames(t *testing.T) {
	same(t, "names", "tracking area not valid|99|Serial-Number|IE 4|IE 200|notify|Stop-Warning|outcome|missing", fmt.Sprintf("%v|%v|%v|%v|%v|%v|%v|%v|%v",
		sbcap.Cause(4), sbcap.Cause(99), sbcap.IEID(11), sbcap.IEID(4), sbcap.IEID(200), sbcap.Notify, sbcap.Procedure(1), sbcap.Outcome, sbcap.Missing))
}
