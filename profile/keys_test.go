package profile

import (
	"os"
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
	data, err := os.ReadFile("testdata/version1.toml")
	if err != nil {
		t.Fatal(err)
	}
	for key := range keys {
		if line, _ := locate(data, strings.Split(key, ".")); line == 0 {
			t.Errorf("%s is in no frozen file; a new key needs a new version, with a file of its own", key)
		}
	}
}
