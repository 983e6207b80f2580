package store_test

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

var epoch = time.Date(2026, 3, 1, 12, 0, 0, 0, time.UTC)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func alert(n int, areas ...cap.Area) *cap.Alert {
	return &cap.Alert{
		Identifier: fmt.Sprint("alert-", n), Sender: "warnings@example.org", Sent: epoch,
		Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic,
		Infos: []cap.Info{{
			Categories: []cap.Category{cap.CategoryGeo}, Event: "Flood", Instruction: fmt.Sprint("Flood ", n),
			Urgency: cap.UrgencyImmediate, Severity: cap.SeverityExtreme, Certainty: cap.CertaintyObserved,
			Expires: epoch.Add(time.Hour), Areas: areas,
		}},
	}
}

func submit(n int) func(*cbc.Centre) error {
	return func(c *cbc.Centre) error {
		_, err := c.Submit(alert(n), epoch)
		return err
	}
}

func saved(c *cbc.Centre) []byte {
	var state bytes.Buffer
	if err := c.Save(&state); err != nil {
		panic(err)
	}
	return state.Bytes()
}

func open(t testing.TB, path string, config cbc.Config) *store.Store {
	s := must(store.Open(path, config))
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func TestTheFileGrowsByWhatChangesAndNotFarPastTheState(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	s := open(t, path, cbc.Config{})
	before, rewrites := 0, 0
	for n := range 150 {
		if err := s.Do(submit(n)); err != nil {
			t.Fatal(err)
		}
		file, whole := must(os.ReadFile(path)), saved(s.Centre())
		if len(file) < before {
			rewrites++
		} else if len(file) > before+4000 || len(file) > len(whole)*3/2+70_000 {
			t.Fatalf("alert %d takes the file from %d to %d octets, for a state of %d", n, before, len(file), len(whole))
		}
		if before = len(file); n%10 == 0 && !bytes.Equal(saved(must(cbc.Restore(bytes.NewReader(file), cbc.Config{}))), whole) {
			t.Fatalf("after alert %d the file has another state", n)
		}
	}
	for n := 0; rewrites == 0; n++ {
		if err := s.Do(func(c *cbc.Centre) error { c.Tick(epoch.Add(time.Duration(n) * time.Minute)); return nil }); err != nil || n > 50 {
			t.Fatalf("the file is never written anew (%v)", err)
		}
		if size := len(must(os.ReadFile(path))); size < before {
			rewrites++
		} else {
			before = size
		}
	}
}

func TestAFailedSaveChangesNothing(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "folder")
	path := filepath.Join(folder, "state")
	if err := os.Mkdir(folder, 0o700); err != nil {
		t.Fatal(err)
	}
	s := open(t, path, cbc.Config{})
	if err := s.Do(submit(1)); err != nil {
		t.Fatal(err)
	}
	before := saved(s.Centre())
	if err := os.Rename(folder, folder+"-away"); err != nil {
		t.Skip("the folder of a locked file cannot be moved here:", err)
	}
	if err := s.Do(submit(2)); !errors.Is(err, store.ErrNotSaved) || !bytes.Equal(saved(s.Centre()), before) {
		t.Fatalf("got %v, and %d broadcasts", err, len(s.Centre().Status(epoch)))
	}
	if err := errors.Join(os.Rename(folder+"-away", folder), s.Do(submit(2))); err != nil {
		t.Fatal(err)
	}
	if status := must(store.Peek(path)).Status(epoch); len(status) != 2 {
		t.Errorf("once the disk works the file has %d broadcasts, want 2", len(status))
	}
}

func TestAFileOfVersion1IsLeftUntilSomethingIsSaved(t *testing.T) {
	old, path := must(os.ReadFile(filepath.Join(testkit.Root(t), "cbc", "testdata", "state-v1.json"))), filepath.Join(t.TempDir(), "state")
	if err := os.WriteFile(path, old, 0o600); err != nil {
		t.Fatal(err)
	}
	s, refused := open(t, path, cbc.Config{}), errors.New("refused")
	if err := s.Do(func(*cbc.Centre) error { return refused }); !errors.Is(err, refused) || !bytes.Equal(must(os.ReadFile(path)), old) {
		t.Fatalf("a refusal gives %v, or changes the file", err)
	}
	before := len(s.Centre().Status(epoch))
	if err := s.Do(submit(1)); err != nil || len(must(store.Peek(path)).Status(epoch)) != before+1 {
		t.Errorf("the file has lost a broadcast (%v)", err)
	}
}

func TestAFileThatIsCutAtALineIsRefusedAndLeft(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	s := must(store.Open(path, cbc.Config{}))
	if err := errors.Join(s.Do(submit(1)), s.Do(submit(2)), s.Close()); err != nil {
		t.Fatal(err)
	}
	lines := bytes.SplitAfter(must(os.ReadFile(path)), []byte("\n"))
	cut := bytes.Join([][]byte{lines[0], lines[1], lines[3]}, nil) // which is sound JSON
	if err := os.WriteFile(path, cut, 0o600); err != nil {
		t.Fatal(err)
	}
	if _, err := store.Open(path, cbc.Config{}); !errors.Is(err, cbc.ErrStateDamaged) || !bytes.Equal(must(os.ReadFile(path)), cut) {
		t.Errorf("got %v", err)
	}
}
