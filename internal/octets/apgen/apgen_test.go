package apgen_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/apgen"
)

// What the generated code does is tested in packages sbcap and ngap.

func table(rows ...apgen.Row) *apgen.Protocol {
	return &apgen.Protocol{Package: "toy", Messages: []apgen.Message{{Name: "Request", File: "request.go", IEs: rows}}}
}

var (
	count = apgen.Define(1, "Count", "Count", "count", apgen.Count).Mandatory(ap.Reject, "Count", "")
	flag  = apgen.Define(2, "Flag", "Flag", "flag", apgen.Flag())
)

func TestCheckFindsStaleFiles(t *testing.T) {
	folder := t.TempDir()
	if err := table(count).Write(folder); err != nil {
		t.Fatal(err)
	}
	if err := table(count).Check(folder); err != nil {
		t.Errorf("just written: %v", err)
	}
	if err := table(count, flag.Optional(ap.Ignore, "Flag", "")).Check(folder); !strings.Contains(fmt.Sprint(err), "run go generate ./toy") {
		t.Errorf("with a new row: got %v", err)
	}
}

func TestABadTableIsRefused(t *testing.T) {
	for want, row := range map[string]apgen.Row{
		"id 1 is taken by Count":   apgen.Define(1, "Other", "Other", "other", apgen.Flag()).Optional(ap.Ignore, "Other", ""),
		"Flag cannot be mandatory": flag.Mandatory(ap.Reject, "Flag", ""),
		"Text is longer":           apgen.Define(3, "Text", "Text", "text", apgen.Octets(1, 20000)).Optional(ap.Ignore, "Text", ""),
	} {
		if err := table(count, row).Write(t.TempDir()); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
