package main

import (
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTablesAreCurrent(t *testing.T) {
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	want, err := generate(read("../../testdata/gsm7-tables.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), read("../../tables.go")); diff != "" {
		t.Errorf("tables.go is stale; run go generate ./gsm7 (-want +got):\n%s", diff)
	}
}

func TestBadRows(t *testing.T) {
	for _, row := range []string{
		"default\t00\tU+0041", "default\t1b\tU+0041", "default\t80\tU+0041", "default-other\t01\tU+0041", "default\t01",
	} {
		_, err := generate("table\tseptet\tcodepoint\ndefault\t00\tU+0040\n" + row)
		if err == nil || !strings.HasPrefix(err.Error(), "line 3: ") {
			t.Errorf("%q: got %v, want an error at line 3", row, err)
		}
	}
}
