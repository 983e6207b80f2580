package cbs_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/serial"
)

func TestPage(t *testing.T) {
	page := must(must(cbs.Encode(rep("A", 200), en)).GSMPages(cbs.Amber, 0x4012))[1]
	data := append(testkit.Hex(t, "4012 111b 01 23"), packed(rep("A", 93))...)
	same(t, "octets", must(page.MarshalBinary()), data)

	var got cbs.Page
	same(t, "error", got.UnmarshalBinary(data), nil)
	clear(data)
	same(t, "page", got, page)

	for _, parameter := range []byte{0x00, 0x30, 0x03} {
		same(t, "error", got.UnmarshalBinary([]byte{5: parameter, 6: 'a'}), nil)
		same(t, "page with a zero nibble", got, cbs.Page{Number: 1, Total: 1, Data: []byte("a")})
	}
	refused(t, got.UnmarshalBinary(make([]byte, 6)), "6 octets")
	refused(t, got.UnmarshalBinary(make([]byte, 89)), "89 octets")
	refused(t, got.UnmarshalBinary([]byte{5: 0x32, 6: 0}), "no page 3 of 2")

	for want, bad := range map[string]cbs.Page{
		"no page 0 of 0":  {},
		"no page 1 of 16": {Number: 1, Total: 16},
		"0 octets":        {Number: 1, Total: 1},
		"83 octets":       {Number: 1, Total: 1, Data: make([]byte, 83)},
	} {
		_, err := bad.MarshalBinary()
		refused(t, err, want)
		_, err = new(cbs.Assembler).Add(bad)
		refused(t, err, want)
	}
	_, err := (&cbs.Assembler{Limit: -1}).Add(page)
	refused(t, err, "negative")
}

// A step is a page, as "serial number/total data", and what comes of it.
func TestAssembler(t *testing.T) {
	for name, steps := range map[string][]string{
		"out of order and twice": {"1 2/2 b:", "1 2/2 b: repeat", "1 1/2 a: complete a|b", "1 1/2 a: repeat", "1 2/2 b: repeat", "flush:"},
		"interleaved":            {"1 1/2 a:", "2 2/2 d:", "1 2/2 b: complete a|b", "flush: |d", "flush:"},
		"another total":          {"1 1/2 a:", "1 2/3 b:", "flush: a| |b|"},
		"least recently heard":   {"1 1/2 a:", "2 1/2 b:", "1 1/2 a: repeat", "3 1/2 c: evicted b|", "flush: a| c|"},
		"complete ones make no room": {
			"1 1/2 a:", "2 1/1 b: complete b", "3 1/1 c: complete c", "4 1/1 d: complete d",
			"4 1/1 d: repeat", "2 1/1 b: complete b", "1 2/2 e: complete a|e",
		},
		"another text":       {"1 1/1 a: complete a", "1 1/1 b: complete b"},
		"contradiction":      {"1 1/3 a:", "1 2/3 b:", "1 1/3 c: evicted a|b|", "flush: c||"},
		"cut short at first": {"1 1/2 a:", "1 1/2 ab:", "1 1/2 a: repeat", "1 2/2 c: complete ab|c", "1 2/2 cd: complete ab|cd"},
	} {
		assembler := cbs.Assembler{Limit: 2}
		for _, want := range steps {
			step, _, _ := strings.Cut(want, ":")
			same(t, name, step+":"+play(&assembler, step), want)
		}
	}
}

func play(assembler *cbs.Assembler, step string) (result string) {
	show := func(label string, m *cbs.Message) {
		if m != nil {
			result += label + string(bytes.Join(m.Pages, []byte("|")))
		}
	}
	if step == "flush" {
		for _, m := range assembler.Flush() {
			show(" ", &m)
		}
		return result
	}
	var p cbs.Page
	must(fmt.Sscanf(step, "%d %d/%d %s", &p.Serial, &p.Number, &p.Total, &p.Data))
	progress := must(assembler.Add(p))
	show(" complete ", progress.Complete)
	show(" evicted ", progress.Evicted)
	if progress.Repeat {
		result += " repeat"
	}
	return result
}

func TestAssemblerGivesEachMessageOnce(t *testing.T) {
	random := rand.New(rand.NewPCG(88, 15))
	want, got := map[string]int{}, map[string]int{}
	var pages []cbs.Page
	for i := range 120 {
		// Messages differ in just one of serial number, identifier and DCS.
		text := fmt.Sprint(i, rep("x", 500)) + randomText(random, []rune("abc"), 40)
		content := must(cbs.Encode(text, []language.Tag{en, language.German}[i%2]))
		sent := must(content.GSMPages(cbs.MessageID(i/2%2), serial.Number(i/4)))
		pages, want[text] = append(append(pages, sent...), sent...), 1
	}
	random.Shuffle(len(pages), func(i, j int) { pages[i], pages[j] = pages[j], pages[i] })

	var assembler cbs.Assembler
	for _, page := range pages {
		if m := must(assembler.Add(page)).Complete; m != nil {
			got[must(m.Decode()).Body]++
		}
	}
	same(t, "texts", got, want)
	same(t, "left over", assembler.Flush(), nil)
}

func TestAssemblerIsBounded(t *testing.T) {
	var assembler cbs.Assembler
	evicted := 0
	for n := range serial.Number(5000) {
		if m := must(assembler.Add(cbs.Page{Serial: n, Number: 2, Total: 3, Data: []byte("a")})).Evicted; m != nil {
			same(t, "missing", m.Missing(), []int{1, 3})
			evicted++
		}
	}
	same(t, "evicted and held", []int{evicted, len(assembler.Flush())}, []int{5000 - 256, 256})
}
