package cbc_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// version1 was saved by the first release, and is never to be written again.
const version1 = "testdata/state-v1.json"

// inner returns the state of a saved file, without its envelope.
func inner(saved []byte) []byte {
	var file struct{ State json.RawMessage }
	var compact bytes.Buffer
	if err := errors.Join(json.Unmarshal(saved, &file), json.Compact(&compact, file.State)); err != nil {
		panic(err)
	}
	return compact.Bytes()
}

// sealed puts a state into an envelope with the right checksum.
func sealed(state []byte) io.Reader {
	return strings.NewReader(fmt.Sprintf(`{"format":"tocsin-state","version":1,"sha256":"%x","state":%s}`, sha256.Sum256(state), state))
}

func save(centre *cbc.Centre) []byte {
	var saved bytes.Buffer
	if err := centre.Save(&saved); err != nil {
		panic(err)
	}
	return saved.Bytes()
}

func TestVersion1OpensWhole(t *testing.T) {
	file := must(os.ReadFile(version1))
	centre := must(cbc.Restore(bytes.NewReader(file), cbc.Config{}))
	wantSample(t, must(cbc.Restore(bytes.NewReader(save(centre)), cbc.Config{})))
	wantSample(t, centre)
}

// wantSample checks a centre against what the release that saved version1 said of it.
func wantSample(t *testing.T, centre *cbc.Centre) {
	t.Helper()
	now := epoch.Add(2 * time.Minute)
	var got []string
	for _, b := range centre.Status(now) {
		text, _ := b.Content.Decode()
		v := b.Coverage
		got = append(got, fmt.Sprintf("%d %s %q: %d requested, %d scheduled, %d failed, %d uncertain, %d stopping, %d cancelled",
			b.ID, b.Phase, text.Body, len(v.Requested), len(v.Scheduled), len(v.Failed), len(v.Uncertain), len(v.Stopping), len(v.Cancelled)))
	}
	want := []string{
		`4371 replaced "Poplava.": 9 requested, 9 scheduled, 0 failed, 0 uncertain, 0 stopping, 0 cancelled`,
		`4371 running "Voda še narašča.": 9 requested, 6 scheduled, 3 failed, 0 uncertain, 0 stopping, 0 cancelled`,
		`4371 held "Frost <tonight>.": 3 requested, 0 scheduled, 0 failed, 0 uncertain, 0 stopping, 0 cancelled`,
		`4371 running "Storm.": 12 requested, 5 scheduled, 1 failed, 3 uncertain, 3 stopping, 3 cancelled`,
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +status:\n%s", diff)
	}

	// It still knows its alerts, and what to stop.
	first := alert("flood", info("sl", "Poplava.", over(1, 2, 4)))
	if out := trace(must(centre.Submit(first, now))); len(out.PDUs) > 0 || len(out.events(cbc.EventDuplicate)) != 1 {
		t.Errorf("a repeat gives %v", out.Events)
	}
	end := cancel("end", first)
	end.Sent = now
	if stops := trace(must(centre.Submit(end, now))).stops(); len(stops) != 4 {
		t.Errorf("a Cancel gives %d stops, want one for each of two versions at two MMEs", len(stops))
	}
}

// The release of version 1 saved this a minute after every MME had gone deaf. It had
// given up on a Cancel and a start, and was waiting on new timing and another start.
func TestVersion1OpensInMidFlight(t *testing.T) {
	r := newPoolRig(t, cbc.Config{})
	r.submit(alert("gone", until(info("en", "Gone", over(1, 4)), time.Time{})))
	r.submit(alert("slow", info("en", "Slow", over(5))))
	r.advance(time.Minute)
	r.centre = must(cbc.Restore(bytes.NewReader(must(os.ReadFile("testdata/state-v1-in-flight.json"))), cbc.Config{}))
	r.advance(10 * time.Second)
	r.wantAir(texts{"Given up": cellsOf(2, 6), "Slow": cellsOf(5), "Waiting": cellsOf(3)})
	wantEqual(t, "period", r.net.OnAir(cell(5, 1), r.now)[0].Period, 20*time.Second)
	r.advance(2 * time.Hour)
	r.wantIdle()
}

func TestRestoreTakesAFileThatAnEditorHasSaved(t *testing.T) {
	old := must(os.ReadFile(version1))
	want := save(must(cbc.Restore(bytes.NewReader(old), cbc.Config{})))
	for version, file := range [][]byte{old, want} {
		var members map[string]any
		if err := json.Unmarshal(file, &members); err != nil {
			t.Fatal(err)
		}
		sorted := string(must(json.MarshalIndent(members, "", "\t")))
		for _, edited := range []string{
			"\uFEFF" + strings.ReplaceAll(sorted, "\n", "  \r\n"), strings.ReplaceAll(string(file), "\n", "\r\n"),
			strings.TrimSpace(string(file)), string(file) + "\n\n",
		} {
			if centre := must(cbc.Restore(strings.NewReader(edited), cbc.Config{})); !bytes.Equal(save(centre), want) {
				t.Errorf("version %d: the state differs", version+1)
			}
		}
	}
}

func TestRestoreRefusesDamage(t *testing.T) {
	old := must(os.ReadFile(version1))
	for _, file := range [][]byte{old, save(must(cbc.Restore(bytes.NewReader(old), cbc.Config{})))} {
		var compact bytes.Buffer
		if err := json.Compact(&compact, file); err != nil || bytes.Contains(file, []byte("journal")) {
			compact = *bytes.NewBuffer(bytes.TrimSpace(file))
		}
		file = compact.Bytes()
		for at := 0; at < len(file); at += 1 + at/60 {
			flipped := bytes.Clone(file)
			flipped[at] ^= 1
			for how, damaged := range map[string][]byte{"cut": file[:at], "flipped": flipped} {
				_, err := cbc.Restore(bytes.NewReader(damaged), cbc.Config{})
				if !errors.Is(err, cbc.ErrStateDamaged) && !bytes.Contains(damaged, []byte(`"version":3`)) {
					t.Fatalf("%s at byte %d: got %v", how, at, err)
				}
			}
		}
	}
	const newer = `{"format":"tocsin-state","version":3,"journal":{}}`
	if _, err := cbc.Restore(strings.NewReader(newer), cbc.Config{}); !errors.Is(err, cbc.ErrStateNewer) || errors.Is(err, cbc.ErrStateDamaged) {
		t.Errorf("version 3: got %v", err)
	}
}

func TestRestoreRefusesNonsenseWithARightChecksum(t *testing.T) {
	state := string(inner(must(os.ReadFile(version1))))
	for _, c := range [][3]string{
		{`"counter":`, `"extra":1,"counter":`, `"extra"`},
		{`"chain":1`, `"chain":99`, "no known chain"},
		{`"route":0`, `"route":9`, "no known route"},
		{`"slots":[`, `"slots":[999,`, "no known route or cells"},
		{`"ids":[`, `"ids":[1,`, "bad identities"},
		{`"start":"scheduled"`, `"start":"soon"`, `"soon"`},
		{`"period":60`, `"period":999999`, "extendedRepetitionPeriod"},
	} {
		_, err := cbc.Restore(sealed([]byte(strings.Replace(state, c[0], c[1], 1))), cbc.Config{})
		if !errors.Is(err, cbc.ErrStateDamaged) || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s: got %v, want %q", c[1], err, c[2])
		}
	}
}

func TestConcurrentUse(t *testing.T) {
	const workers, each = 8, 20
	centre := must(cbc.New(cbc.Config{Inventory: must(network.New(layout(false)))}))
	var wg sync.WaitGroup
	for w := range workers {
		wg.Go(func() {
			for i := range each {
				m := trace(must(centre.Submit(alert(fmt.Sprint(w, "-", i), info("en", "Flood.", over(1))), epoch))).starts()[0]
				centre.Receive(mmeA, must((&sbcap.WriteReplaceWarningResponse{ID: m.ID, Serial: m.Serial}).MarshalBinary()), epoch)
				centre.Tick(epoch)
				centre.NextTick()
				centre.Lookup(refOf(m), epoch)
			}
			save(centre)
		})
	}
	wg.Wait()
	if due, _ := centre.NextTick(); len(centre.Status(epoch)) != workers*each || !due.Equal(epoch.Add(time.Hour)) {
		t.Errorf("%d broadcasts, and a tick due at %v", len(centre.Status(epoch)), due)
	}
}

// FuzzRestore goes past the checksum. What opens must save to a file that opens
// equal, and must stand being used.
func FuzzRestore(f *testing.F) {
	f.Add(inner(must(os.ReadFile(version1))))
	f.Add([]byte(`{"counter":1,"broadcasts":[{"seq":1,"language":"en","routes":[{}],"cells":[{"origin":"others","wanted":true,"ids":[0],"tacs":[0]}]}]}`))
	f.Fuzz(func(t *testing.T, state []byte) {
		var centre *cbc.Centre
		var err error
		if used := testkit.Allocated(func() { centre, err = cbc.Restore(sealed(state), cbc.Config{}) }); used > 1<<20+1000*uint64(len(state)) {
			t.Fatalf("%d bytes take %d", len(state), used)
		}
		if err != nil {
			return
		}
		exercise(t, centre, func() {
			for _, b := range centre.Status(epoch) {
				centre.Receive(mmeA, must((&sbcap.WriteReplaceWarningResponse{ID: b.ID, Serial: b.Serial}).MarshalBinary()), epoch)
				must(centre.Stop(b.Reference, epoch))
			}
		})
	})
}

// FuzzReceive gives any PDU to a centre that has broadcasts in every phase.
func FuzzReceive(f *testing.F) {
	file := must(os.ReadFile(version1))
	for _, b := range must(cbc.Restore(bytes.NewReader(file), cbc.Config{})).Status(epoch) {
		for _, m := range []sbcap.Message{
			&sbcap.WriteReplaceWarningResponse{ID: b.ID, Serial: b.Serial, UnknownTAIs: tais(100)},
			&sbcap.StopWarningResponse{ID: b.ID, Serial: b.Serial, Cause: 4},
			&sbcap.WriteReplaceWarningIndication{ID: b.ID, Serial: b.Serial, Scheduled: sbcap.Some(sbcap.Scheduled{Cells: cellsOf(4)})},
			&sbcap.StopWarningIndication{ID: b.ID, Serial: b.Serial, Empty: []sbcap.ENB{enb(4)}},
		} {
			f.Add(must(m.MarshalBinary()))
		}
	}
	f.Add(must((&sbcap.PWSRestartIndication{Cells: cellsOf(4), ENB: enb(4), TAIs: tais(300)}).MarshalBinary()))
	f.Add(must((&sbcap.PWSFailureIndication{Cells: cellsOf(4), ENB: enb(4)}).MarshalBinary()))
	f.Fuzz(func(t *testing.T, pdu []byte) {
		centre := must(cbc.Restore(bytes.NewReader(file), cbc.Config{}))
		exercise(t, centre, func() {
			out := centre.Receive(mmeB, pdu, epoch.Add(2*time.Minute))
			if len(out.Events) == 0 {
				t.Error("the PDU left no trace in the log")
			}
			for _, sent := range out.PDUs {
				if err := sent.Message.Validate(); err != nil {
					t.Error(err)
				}
			}
		})
	})
}

// exercise checks that a centre saves and restores equal, before and after use,
// and that each tick puts the next one later.
func exercise(t *testing.T, centre *cbc.Centre, use func()) {
	roundTrip := func() {
		saved := save(centre)
		again, err := cbc.Restore(bytes.NewReader(saved), cbc.Config{})
		if err != nil || !bytes.Equal(save(again), saved) {
			t.Fatalf("what was saved does not restore equal (%v):\n%s", err, saved)
		}
	}
	roundTrip()
	use()
	roundTrip()
	for range 50 {
		due, ok := centre.NextTick()
		if !ok {
			return
		}
		centre.Tick(due)
		if next, ok := centre.NextTick(); ok && !next.After(due) {
			t.Fatalf("after a tick at %v the next is due at %v", due, next)
		}
	}
	roundTrip()
}
