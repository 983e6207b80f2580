package main

import "testing"

func TestGeneratedFilesAreCurrent(t *testing.T) {
	if err := table.Check("../.."); err != nil {
		t.Fatal(err)
	}
}
