package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

// A desk is a folder with an inventory and a state file.
type desk struct {
	*testing.T
	cells, state string
	flood        string
}

func newDesk(t *testing.T, cells int) desk {
	csv := bytes.NewBufferString("mcc,mnc,tac,cell,lat,lon\n")
	for id := range cells {
		fmt.Fprintf(csv, "001,01,1,%d,46.3,15\n", id+1)
	}
	dir := t.TempDir()
	d := desk{T: t, cells: filepath.Join(dir, "cells.csv"), state: filepath.Join(dir, "state.json")}
	flood, err := os.ReadFile(filepath.Join(testkit.Root(t), "examples", "flood.xml"))
	if d.flood = string(flood); err != nil || os.WriteFile(d.cells, csv.Bytes(), 0o600) != nil {
		t.Fatal("cannot set up", err)
	}
	return d
}

// encode returns a run of the command on an alert of its own, and its output.
func (d desk) encode(n int) (*exec.Cmd, *bytes.Buffer) {
	cmd := exec.Command("tocsin", "encode", "--format", "json", "--now", "sent", "--cells", d.cells, "--state", d.state)
	var stdout bytes.Buffer
	cmd.Stdin, cmd.Stdout = strings.NewReader(strings.Replace(d.flood, "flood-1", fmt.Sprint("flood-", n), 1)), &stdout
	cmd.Env = append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return cmd, &stdout
}

// references returns the broadcasts that some JSON lines name.
func references(lines *bytes.Buffer) map[cbs.Reference]bool {
	found := map[cbs.Reference]bool{}
	for decoder := json.NewDecoder(lines); ; {
		var line referenceView
		if decoder.Decode(&line) != nil {
			return found
		}
		if line.ID != 0 {
			found[cbs.Reference(line)] = true
		}
	}
}

func (d desk) inForce() map[cbs.Reference]bool {
	d.Helper()
	var stdout, stderr bytes.Buffer
	if run([]string{"status", "--format", "json", "--now", "2026-03-02T12:00:00Z", "--state", d.state}, nil, &stdout, &stderr) != 0 {
		d.Fatalf("the state does not open: %s", &stderr)
	}
	return references(&stdout)
}

func TestAKillDuringASaveLosesNothing(t *testing.T) {
	d := newDesk(t, 500)
	random := rand.New(rand.NewPCG(1, 2))
	known, midSave := map[cbs.Reference]bool{}, 0
	for n := 0; n < 200 && (n < 25 || midSave < 5); n++ {
		_ = os.Remove(d.state + ".tmp")
		size := sizeOf(d.state)
		saving := func() bool { return exists(d.state+".tmp") || sizeOf(d.state) != size }
		cmd, stdout := d.encode(n)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		// A temporary file, or a longer one, marks the start of the save. Every third run has time to end.
		exited := make(chan error, 1)
		go func() { exited <- cmd.Wait() }()
		for len(exited) == 0 && !saving() {
			time.Sleep(20 * time.Microsecond)
		}
		if n%3 != 0 {
			time.Sleep(time.Duration(random.Int64N(int64(time.Microsecond) << random.IntN(14))))
			_ = cmd.Process.Kill()
		}
		if err := <-exited; n%3 == 0 && err != nil {
			t.Fatalf("run %d: %v", n, err)
		}
		if saving() && stdout.Len() == 0 {
			midSave++
		}

		for ref := range references(stdout) {
			known[ref] = true
		}
		now := d.inForce()
		for ref := range known {
			if !now[ref] {
				t.Fatalf("after run %d the state has lost %v", n, ref)
			}
		}
		if known = now; len(now)%2 != 0 {
			t.Fatalf("after run %d the state holds half an alert", n)
		}
	}
	if midSave == 0 {
		t.Error("no kill came during a save")
	}
}

func sizeOf(path string) int64 {
	if info, err := os.Stat(path); err == nil {
		return info.Size()
	}
	return 0
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func TestRunsAtOnceLoseNothing(t *testing.T) {
	const runs, languages = 12, 2
	d := newDesk(t, 200)
	var wg sync.WaitGroup
	outputs := make([]*bytes.Buffer, runs)
	for n := range runs {
		cmd, stdout := d.encode(n)
		outputs[n] = stdout
		wg.Go(func() {
			if err := cmd.Run(); err != nil {
				t.Errorf("run %d: %v", n, err)
			}
		})
	}
	wg.Wait()

	inForce := d.inForce()
	for _, output := range outputs {
		printed := references(output)
		for ref := range printed {
			if !inForce[ref] {
				t.Errorf("%v was printed twice, or is not in the state", ref)
			}
			delete(inForce, ref)
		}
		if len(printed) != languages {
			t.Errorf("a run printed %d broadcasts, want %d", len(printed), languages)
		}
	}
}
