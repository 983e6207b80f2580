package wire

import (
	"fmt"
	"net/http"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

const sky = "127.0.0.1:8030" // the simulator's routes

const pools = `mcc,mnc,tac,cell,lat,lon,mme,geocodes
001,01,1,257,46,14,mme-a|mme-c,ZONE=west
001,01,1,258,46,14,mme-a|mme-c,ZONE=west
001,01,1,513,46,14.1,mme-a|mme-c,ZONE=west
001,01,2,769,46,15,mme-b,ZONE=east
001,01,3,1025,46,16,mme-b,ZONE=border
`

var west = []string{"001-01-257", "001-01-258", "001-01-513"}

// Each association has addresses of its own, so that routes can cut one. That of mme-b is multi-homed.
var ends = map[string]struct{ node, cbc string }{
	"mme-a": {"127.0.1.1", "127.0.1.9"},
	"mme-b": {"127.0.2.1,127.0.2.2", "127.0.2.8,127.0.2.9"},
	"mme-c": {"127.0.3.1", "127.0.3.9"},
}

// overSCTP starts simulate and serve, with links to these nodes.
func overSCTP(t *testing.T, inventory string, indications bool, nodes ...string) *lab {
	l := newLab(t, inventory)
	l.sniff()
	simulate, serve := []string{"simulate", "--cells=cells.csv", "--listen=" + sky}, []string{fmt.Sprint("--indications=", indications)}
	for _, name := range nodes {
		flag := "--node=" + name + "=sctp://" + ends[name].node
		simulate, serve = append(simulate, flag), append(serve, flag+"?from="+ends[name].cbc)
	}
	l.start("simulate.log", *tocsin, simulate...)
	until(l, "the simulator", http.StatusOK, func() int { return status(sky + "/nodes") })
	l.serve(serve...)
	up := map[string]bool{}
	until(l, "the links that are up", len(nodes), func() int {
		for _, e := range get[event](l, api+"/events") {
			if l.seen = e.Seq; e.Event == "link-up" {
				up[e.MME] = true
			}
		}
		return len(up)
	})
	return l
}

// awaitAir waits until one text, and no other, is on air in just those cells.
func (l *lab) awaitAir(id int, text string, cells []string) {
	l.Helper()
	type entry struct {
		Cell, Text string
		ID         int `json:"messageIdentifier"`
	}
	var want []entry
	for _, cell := range cells {
		want = append(want, entry{cell, text, id})
	}
	until(l, "the air", true, func() bool { return slices.Equal(want, get[entry](l, sky+"/air")) })
}

func (l *lab) cancel(reference string) {
	l.Helper()
	l.post("Cancel", reference, "")
	l.awaitAir(0, "", nil)
}

// A request is one that has crossed the wire.
type request struct {
	To, Kind      string
	Serial, Cells int
}

// requestsSince returns those that the kernel has carried since a time, and the size of the largest.
func (l *lab) requestsSince(began time.Time) (requests []request, largest int) {
	file := must(os.Open(l.path("wire.pcap")))
	defer func() { _ = file.Close() }()
	for record, err := range capture.Read(file) {
		if err != nil || record.Time.Before(began) { // the last may be half written; tshark judges the whole
			continue
		}
		var r request
		switch m := must(sbcap.Unmarshal(record.PDU)).(type) {
		case *sbcap.WriteReplaceWarningRequest:
			r = request{"", "start", int(m.Serial), len(m.Area.Cells)}
		case *sbcap.StopWarningRequest:
			r = request{"", "stop", int(m.Serial), len(m.Area.Cells)}
		default:
			continue
		}
		for name, end := range ends {
			if strings.Contains(end.node, record.To.Addr().String()) {
				r.To = name
			}
		}
		requests, largest = append(requests, r), max(largest, len(record.PDU))
	}
	return requests, largest
}

func (l *lab) awaitRequests(began time.Time, want ...request) {
	l.Helper()
	until(l, "the requests on the wire", want, func() []request {
		got, _ := l.requestsSince(began)
		slices.SortStableFunc(got, func(a, b request) int { return strings.Compare(a.To, b.To) })
		return got
	})
}

// warn posts a warning for the west, and waits until it is confirmed there.
func (l *lab) warn(kind, references string, id int, language, text string) (reference string, serial int) {
	l.Helper()
	reference = l.post(kind, references, info(language, text, "west"))
	l.awaitAir(id, text, west)
	return reference, l.awaitCoverage(text, west, nil).Serial
}

func TestSCTPCases(t *testing.T) {
	l := overSCTP(t, pools, true, "mme-a", "mme-b", "mme-c")
	for _, count := range []int{1, 4, 15} {
		var reference string
		var serial int
		step := func(name string, do func(began time.Time)) {
			l.run(fmt.Sprintf("%s with pages=%d", name, count), func() {
				do(time.Now())
				l.wantNoAlarm()
			})
		}
		step("START-3", func(began time.Time) {
			reference, serial = l.warn("Alert", "", 4371, "en", pages("Flood", count))
			l.awaitRequests(began, request{"mme-a", "start", serial, 3})
		})
		step("UPDATE-4", func(began time.Time) {
			reference, _ = l.warn("Update", reference, 4371, "en", pages("Leave", count))
			l.awaitRequests(began, request{"mme-a", "stop", serial, 3}, request{"mme-a", "start", serial + 1, 3})
		})
		step("STOP-2", func(began time.Time) {
			l.cancel(reference)
			l.awaitRequests(began, request{"mme-a", "stop", serial + 1, 3})
		})
		step("START-4", func(began time.Time) {
			reference, serial = l.warn("Alert", "", 4384, "de", pages("Hochwasser", count))
			l.awaitRequests(began, request{"mme-a", "start", serial, 3})
			l.cancel(reference)
		})
		step("START-9", func(began time.Time) {
			l.do(http.MethodPut, sky+"/faults?node=mme-b", `{"unknownAreas": ["001-01-3"]}`)
			text, known := pages("Storm", count), append(slices.Clone(west), "001-01-769")
			reference = l.post("Alert", "", info("en", text, "west", "east", "border"))
			if e := l.await("unknown-tais", "mme-b"); !e.Alarm || !slices.Equal(e.TAIs, []string{"001-01-3"}) {
				l.Errorf("got %+v", e)
			}
			l.awaitAir(4371, text, known)
			serial = l.awaitCoverage(text, known, []string{"001-01-1025"}).Serial
			l.awaitRequests(began, request{"mme-a", "start", serial, 3}, request{"mme-b", "start", serial, 2})
			l.do(http.MethodPut, sky+"/faults", `{}`)
			l.cancel(reference)
		})
	}
}

// blackhole adds or deletes routes that lose an association's packets, with no word to either end.
func (l *lab) blackhole(verb, node string) {
	for _, address := range []string{ends[node].node, ends[node].cbc} {
		if text, err := exec.Command("ip", "route", verb, "blackhole", address+"/32", "table", "255").CombinedOutput(); err != nil {
			l.Fatalf("%v: %s", err, text)
		}
	}
}

func TestSCTPLostAssociation(t *testing.T) {
	l := overSCTP(t, pools, true, "mme-a", "mme-b", "mme-c")
	reference, _ := l.warn("Alert", "", 4371, "en", "Flood.")

	l.blackhole("add", "mme-a")
	cut := time.Now()
	reference, _ = l.warn("Update", reference, 4371, "en", "Leave.") // into the dead link, and then through mme-c
	down := l.await("link-down", "mme-a")
	if l.Logf("the loss was found in %v: %s", down.Time.Sub(cut), down.Detail); !down.Alarm || down.Time.Sub(cut) > 10*time.Second {
		l.Errorf("got %+v", down)
	}
	l.do(http.MethodGet, api+"/readyz", "")

	l.blackhole("del", "mme-a")
	l.await("link-up", "mme-a")
	l.await("settled", "mme-a")
	l.awaitAir(4371, "Leave.", west)

	l.do(http.MethodPut, sky+"/faults?node=mme-c", `{"down": true}`) // so the Stop needs the new association
	l.await("link-down", "mme-c")
	l.cancel(reference)
}

// awaitPrinted waits for the simulator to print something, which is quicker than to poll a large air.
func (l *lab) awaitPrinted(text string) {
	l.Helper()
	until(l, "the line with "+text, true, func() bool { return strings.Contains(string(must(os.ReadFile(l.path("simulate.log")))), text) })
}

func TestSCTPLargeRequest(t *testing.T) {
	const limit = "/proc/sys/net/core/wmem_max"
	var inventory strings.Builder
	var cells []string
	inventory.WriteString("mcc,mnc,tac,cell,lat,lon,mme,geocodes\n")
	for i := range 65_535 {
		id := (1000+i/15)<<8 + i%15
		fmt.Fprintf(&inventory, "001,01,%d,%d,46,14,mme-a,ZONE=all\n", 1+i/1500, id)
		cells = append(cells, fmt.Sprintf("001-01-%d", id))
	}
	for _, c := range []struct {
		name           string
		wmemMax, parts int
	}{{"whole", 1 << 20, 1}, {"split", 212_992, 2}} {
		t.Run(c.name, func(t *testing.T) {
			newLab(t, "").check(os.WriteFile(limit, fmt.Append(nil, c.wmemMax), 0))
			l, began := overSCTP(t, inventory.String(), false, "mme-a"), time.Now()
			reference := l.post("Alert", "", info("en", "Flood.", "all"))
			l.awaitPrinted("in 65535 cells")
			l.awaitAir(4371, "Flood.", cells)

			requests, largest := l.requestsSince(began)
			named := 0
			for _, r := range requests[:min(c.parts, len(requests))] { // any more are repeats, for an emulator that answered late
				named += r.Cells
			}
			if l.Logf("%+v, the largest of %d octets", requests, largest); named != len(cells) || (requests[0].Cells == named) != (c.parts == 1) {
				l.Errorf("want %d cells in %d requests", len(cells), c.parts)
			}
			l.post("Cancel", reference, "")
			l.awaitPrinted("off-air")
			l.awaitAir(0, "", nil)
		})
	}
}
