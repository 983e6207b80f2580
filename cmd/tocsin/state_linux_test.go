package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
	"github.com/tocsin-cbs/tocsin/internal/test/countrytest"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A national is a state file of alerts for most of 100,000 cells, and an answer that it waits for.
type national struct {
	state  []byte
	mme    network.MME
	answer string
}

var noon = time.Date(2026, 3, 2, 12, 0, 0, 0, time.UTC)

// stormWarning returns one message of an alert. Each has a text and an outline of its own,
// so that no two broadcasts share a set of cells.
func stormWarning(alert, n int) *cap.Alert {
	id := func(n int) string { return fmt.Sprint("alert-", alert, "-", n) }
	areas := countrytest.Outline(1000, float64(3+5*alert+n))
	for i, p := range areas[0].Polygons[0] {
		m := countrytest.Middle
		areas[0].Polygons[0][i] = cap.Point{Lat: m.Lat + 1.5*(p.Lat-m.Lat), Lon: m.Lon + 1.5*(p.Lon-m.Lon)}
	}
	a := &cap.Alert{
		Identifier: id(n), Sender: "warnings@example.org", Sent: noon, Status: cap.StatusActual, MsgType: cap.MsgAlert, Scope: cap.ScopePublic,
		Infos: []cap.Info{{
			Categories: []cap.Category{cap.CategoryMet}, Event: "Storm", Instruction: id(n), Expires: noon.Add(time.Hour), Areas: areas,
			Urgency: cap.UrgencyImmediate, Severity: cap.SeverityExtreme, Certainty: cap.CertaintyObserved,
		}},
	}
	if n > 0 {
		a.MsgType, a.References = cap.MsgUpdate, []cap.Reference{{Sender: a.Sender, Identifier: id(n - 1), Sent: noon}}
	}
	return a
}

func newNational(b *testing.B, inventory *network.Inventory, alerts, versions int) (n national) {
	path := filepath.Join(b.TempDir(), "state")
	s, err := store.Open(path, cbc.Config{Inventory: inventory})
	for i := 0; i < alerts*versions && err == nil; i++ {
		err = s.Do(func(c *cbc.Centre) error {
			out, err := c.Submit(stormWarning(i/versions, i%versions), noon)
			for j, pdu := range out.PDUs {
				var answer sbcap.Message
				switch m := pdu.Message.(type) {
				case *sbcap.WriteReplaceWarningRequest:
					answer = &sbcap.WriteReplaceWarningResponse{ID: m.ID, Serial: m.Serial}
				case *sbcap.StopWarningRequest:
					answer = &sbcap.StopWarningResponse{ID: m.ID, Serial: m.Serial}
				}
				octets, _ := answer.MarshalBinary()
				if n.mme, n.answer = pdu.MME, fmt.Sprintf("%x", octets); i < alerts*versions-1 || j < len(out.PDUs)-1 {
					c.Receive(pdu.MME, octets, noon)
				}
			}
			return err
		})
	}
	if err == nil {
		n.state, err = os.ReadFile(path)
	}
	if err != nil || s.Close() != nil {
		b.Fatal(err)
	}
	return n
}

// receive runs the command on a copy of the state, and returns its time and its peak memory.
func (n national) receive(b *testing.B, command string) (time.Duration, int) {
	path, used := filepath.Join(b.TempDir(), "state"), filepath.Join(b.TempDir(), "used")
	file, err := os.Create(path)
	if err == nil {
		_, err = file.Write(n.state)
	}
	if err != nil || file.Sync() != nil || file.Close() != nil {
		b.Fatal(err)
	}
	// A child's peak, as Go reports it, would start from that of this process.
	cmd := exec.Command("time", "-o", used, "-f", "%M", command, "receive", "--state", path, "--mme", string(n.mme), "--now", noon.Format(time.RFC3339))
	cmd.Stdin = strings.NewReader(n.answer)
	began := time.Now()
	out, err := cmd.CombinedOutput()
	took := time.Since(began)
	peak, _ := os.ReadFile(used)
	kib, unread := strconv.Atoi(strings.TrimSpace(string(peak)))
	if err != nil || unread != nil || !strings.HasPrefix(string(out), "accepted") {
		b.Fatalf("%v, %v: %s", err, unread, out)
	}
	return took, kib
}

// BenchmarkState sets one "tocsin receive" against the same with one broadcast in the state.
func BenchmarkState(b *testing.B) {
	if _, err := exec.LookPath("time"); err != nil {
		b.Skip("it needs GNU time")
	}
	command := filepath.Join(b.TempDir(), "tocsin")
	inventory, err := network.New(countrytest.Cells(100_000))
	if out, failed := exec.Command("go", "build", "-o", command, ".").CombinedOutput(); err != nil || failed != nil {
		b.Fatal(err, failed, string(out))
	}
	one := newNational(b, inventory, 1, 1)
	for _, alerts := range []int{4, 40} {
		many := newNational(b, inventory, alerts, 5)
		b.Run(fmt.Sprint(alerts, "-alerts"), func(b *testing.B) {
			var ratios []float64
			peak := 0
			for b.Loop() {
				base, _ := one.receive(b, command)
				took, kib := many.receive(b, command)
				ratios, peak = append(ratios, float64(took)/float64(base)), max(peak, kib)
			}
			slices.Sort(ratios)
			b.ReportMetric(ratios[len(ratios)/2], "x-one-broadcast")
			b.ReportMetric(float64(len(many.state))/1e6, "MB-on-disk")
			b.ReportMetric(float64(peak)/1024, "MiB-peak")
		})
	}
}
