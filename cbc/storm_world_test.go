package cbc_test

import (
	"bytes"
	"fmt"
	"hash/fnv"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// The storms blow over the six sites of the test network, with two sectors of LTE,
// two of NR and one of GSM at each. Sites 1 to 3 are behind pools.
const (
	iwfA, iwfB, iwfC = "iwf-a", "iwf-b", "iwf-c"
	bsc              = "bsc"
)

// A spot is a sector of a site, on every radio. An alert names it by a geocode.
type spot struct{ site, sector int }

func (s spot) geocode() cap.Pair {
	return cap.Pair{Name: "SPOT", Value: fmt.Sprint(s.site, "-", s.sector)}
}

// A plan is a version of the inventory.
type plan int

const (
	usual    plan = iota
	reduced       // site 2 is left out
	moved         // site 3 belongs to the other MME and PWS-IWF
	physical      // site 3 answers to either, as it does while it is moved
)

func (p plan) cells() (cells []network.Cell) {
	for n := 1; n <= 6; n++ {
		lte, nr := network.Pool{mmeA, mmeC}, network.Pool{iwfA, iwfC}
		switch {
		case n == 2 && p == reduced:
			continue
		case n > 3 || n == 3 && p == moved:
			lte, nr = network.Pool{mmeB}, network.Pool{iwfB}
		case n == 3 && p == physical:
			lte, nr = append(lte, mmeB), append(nr, iwfB)
		}
		for sector := 1; sector <= 2; sector++ {
			like := network.Cell{Site: site(cell(n, sector)), Geocodes: []cap.Pair{spot{n, sector}.geocode()}}
			a, b, c := like, like, like
			a.ID, a.TAC, a.Pool = cell(n, sector), tacOf[n], lte
			b.Identity, b.TAC5GS, b.Pool = network.NRCell(sbcap.NRCell{PLMN: plmn, ID: sbcap.NRCellID(n<<14 | sector)}), sbcap.TAC5GS(70000+int(tacOf[n])), nr
			c.Identity, c.Pool = network.GSMCell(plmn, uint16(tacOf[n]), uint16(n<<8|sector)), network.Pool{bsc}
			if cells = append(cells, a, b); sector == 1 {
				cells = append(cells, c)
			}
		}
	}
	return cells
}

var inventories = sync.OnceValue(func() (all []*network.Inventory) {
	for p := range physical + 1 {
		all = append(all, must(network.New(p.cells())))
	}
	return all
})

func spotOf(id network.Identity) spot {
	if id.Radio == network.NR {
		return spot{int(id.ID >> 14), int(id.ID & 0xff)}
	}
	return spot{int(id.ID >> 8 & 0xff), int(id.ID & 0xff)}
}

// A world joins a centre to a simulated network of all three radios.
type world struct {
	t      tester
	config cbc.Config
	centre *cbc.Centre
	net    *cbctest.Network
	now    time.Time

	down   map[string]bool
	sent   int
	digest uint64 // of all that was sent
	events []cbc.Event
	log    *strings.Builder // nil unless the story is to be told
}

func newWorld(t tester, config cbc.Config, truth plan) *world {
	config.Inventory = inventories()[usual]
	w := &world{t: t, config: config, centre: must(cbc.New(config)), net: must(cbctest.FromInventory(inventories()[truth])), now: epoch, down: map[string]bool{}}
	w.net.NoHistory = true
	w.net.Advance(epoch)
	return w
}

func (w *world) note(format string, args ...any) {
	if w.log != nil {
		fmt.Fprintf(w.log, "%s %s\n", w.now.Format("04:05.0"), fmt.Sprintf(format, args...))
	}
}

// run carries out what the centre asks, and hands it the answers, until both are quiet.
func (w *world) run(out cbc.Output, err error) {
	w.t.Helper()
	if err != nil {
		w.t.Fatalf("refused: %v", err)
	}
	w.deliver(w.send(out), nil)
}

func (w *world) deliver(queue []cbctest.Packet, err error) {
	if err != nil {
		w.t.Fatalf("network: %v", err)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if w.log != nil {
			w.note("  <- %s %s", queue[0].MME, outline(queue[0].MME, queue[0].PDU))
		}
		queue = append(queue, w.send(w.centre.Receive(network.MME(queue[0].MME), queue[0].PDU, w.now))...)
	}
}

func (w *world) send(out cbc.Output) (answers []cbctest.Packet) {
	w.events = append(w.events, out.Events...)
	for _, e := range out.Events {
		if e.Kind == cbc.EventProtocolError || e.Kind == cbc.EventErrorIndication && e.MME != bsc {
			w.t.Fatalf("%v", e)
		}
		if e.Alarm {
			w.note("  %v", e)
		}
	}
	for _, pdu := range out.PDUs {
		if w.log != nil {
			w.note("  -> %s %s", pdu.MME, outline(string(pdu.MME), pdu.Octets))
		}
		sum := fnv.New64a()
		_, _ = fmt.Fprint(sum, w.digest, pdu.MME, w.now.UnixNano(), string(pdu.Octets))
		if w.digest, w.sent = sum.Sum64(), w.sent+1; w.sent > 50_000 || w.down[string(pdu.MME)] {
			w.t.Fatalf("PDU %d floods the network, or goes to %s, whose link is down", w.sent, pdu.MME)
		}
		answers = append(answers, must(w.net.Send(string(pdu.MME), pdu.Octets, w.now))...)
	}
	return answers
}

// advance moves the clock on, through each late answer and tick in turn.
func (w *world) advance(d time.Duration) {
	for end := w.now.Add(d); ; {
		next := end
		for _, when := range []func() (time.Time, bool){w.net.Next, w.centre.NextTick} {
			if at, ok := when(); ok && at.Before(next) {
				next = at
			}
		}
		if next.After(w.now) {
			w.now = next
		}
		w.deliver(w.net.Advance(w.now), nil)
		if at, ok := w.centre.NextTick(); ok && !at.After(w.now) {
			out := w.centre.Tick(w.now)
			if at, ok := w.centre.NextTick(); ok && !at.After(w.now) {
				w.t.Fatalf("after a tick at %v the next is due at %v", w.now, at)
			}
			w.run(out, nil)
		}
		if !w.now.Before(end) {
			return
		}
	}
}

func (w *world) link(node string, up bool) {
	w.note("link to %s: up is %v", node, up)
	if w.down[node] = !up; up {
		greeting := must(w.net.Connect(node, w.now))
		w.deliver(append(greeting, w.send(w.centre.LinkUp(network.MME(node), w.now))...), nil)
		return
	}
	w.deliver(nil, w.net.Disconnect(node, w.now))
	w.run(w.centre.LinkDown(network.MME(node), w.now), nil)
}

func (w *world) faults(f cbctest.Faults, nodes ...string) {
	w.deliver(nil, w.net.SetFaults(f, nodes...))
	w.deliver(w.net.Advance(w.now), nil)
}

func (w *world) reload(p plan) {
	w.note("inventory %d", p)
	w.config.Inventory = inventories()[p]
	w.run(w.centre.Reload(w.config.Inventory, w.now))
}

func (w *world) reboot() {
	w.centre = must(cbc.Restore(bytes.NewReader(save(w.centre)), w.config))
}

// air returns the texts that each cell broadcasts.
func (w *world) air() map[network.Identity][]cbctest.Broadcast {
	air := map[network.Identity][]cbctest.Broadcast{}
	for _, b := range w.net.Air(w.now) {
		air[b.Cell] = append(air[b.Cell], b.Broadcast)
	}
	return air
}

func spots(list ...spot) cap.Area {
	area := cap.Area{Description: "the spots"}
	for _, s := range list {
		area.Geocodes = append(area.Geocodes, s.geocode())
	}
	return area
}

func sites(numbers ...int) cap.Area {
	var list []spot
	for _, n := range numbers {
		list = append(list, spot{n, 1}, spot{n, 2})
	}
	return spots(list...)
}

// outline returns a PDU without its content.
func outline(node string, pdu []byte) string {
	var text []byte
	if node == bsc {
		text = must(must(cbsp.Unmarshal(pdu)).MarshalJSON())
	} else {
		text = must(must(sbcap.Unmarshal(pdu)).MarshalJSON())
	}
	members := slices.DeleteFunc(strings.Split(string(text), `,"`), func(m string) bool { return strings.HasPrefix(m, "content") })
	return strings.NewReplacer(`"`, "", "001-01-", "").Replace(strings.Join(members, " "))
}
