package main

import (
	"bytes"
	"os"
	"testing"
)

func TestMethodsAreCurrent(t *testing.T) {
	want, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	if got, err := os.ReadFile("../../methods.go"); err != nil || !bytes.Equal(want, got) {
		t.Errorf("methods.go is stale; run go generate ./cbsp (%v)", err)
	}
}
