package profile

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEveryKeyIsDocumented(t *testing.T) {
	page, err := os.ReadFile("../docs/profiles.md")
	if err != nil {
		t.Fatal(err)
	}
	for key := range keys {
		if !strings.Contains(string(page), "| `"+key+"` |") {
			t.Errorf("%s has no row in the table of keys", key)
		}
	}
}

func TestFrozenFileHasEveryKey(t *testing.T) {
	var files [][]byte
	for version := 1; version <= formatVersion; version++ {
		data, err := os.ReadFile(fmt.Sprintf("testdata/version%d.toml", version))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, data)
	}
	for key := range keys {
		if !slices.ContainsFunc(files, func(data []byte) bool {
			line, _ := locate(data, strings.Split(key, "."))
			return line > 0
		}) {
			t.Errorf("%s is in no frozen file; a new key needs a new version, with a file of its own", key)
		}
	}
}
