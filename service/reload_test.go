package service

import (
	"errors"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/network"
)

// lesser lacks the cell 258.
var lesser = strings.Replace(servetest.Cells, "LTE,001,01,100,258,46.0,14.0,500,a,DISTRICT=west\n", "", 1)

func (r *rig) reloadWith(cells string) error {
	return r.Reload(func() (*network.Inventory, error) { return network.Read(strings.NewReader(cells)) })
}

func TestABadInventoryLeavesTheOldInForce(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start()
		for i, c := range []struct{ cells, cause string }{
			{lesser + "LTE,001,01,100,x,46,14,500,a,\n", "line 4"},
			{"", "empty"},
			{lesser + "LTE,001,01,100,769,46,14,500,d,\n", `names "d"`},
		} {
			if r.reloadWith(c.cells) == nil {
				r.t.Fatalf("%q is taken", c.cells)
			}
			alarm := r.events("reload-refused")[i]
			same(r.t, alarm.Alarm, true)
			has(r.t, alarm.Detail, c.cause)
		}
		r.send(message{ID: "1", Text: "Flood.", Area: west})
		r.hears(air{"Flood.": servetest.West})

		_ = r.Close()
		same(r.t, errors.Is(r.reloadWith(lesser), ErrClosed), true)
	})
}

func TestASimulationFollowsItsInventory(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Nodes, r.config.Centre.Indications = nil, true
		r.start()
		if err := r.reloadWith(servetest.Cells + "LTE,001,01,400,769,46,14,500,d,DISTRICT=north\n"); err != nil {
			r.t.Fatal(err)
		}
		r.send(message{ID: "1", Text: "Flood.", Area: servetest.District("north") + east})
		time.Sleep(time.Minute)
		has(r.t, r.get("/broadcasts"), `"scheduled":["001-01-513","001-01-769"]`)
		has(r.t, r.get("/metrics"), "tocsin_alarms_total 0\n", `tocsin_link_up{node="d"} 1`, "tocsin_inventory_cells 4")
	})
}

func TestTheExampleGoesOnTheAir(t *testing.T) {
	inRig(t, func(r *rig) {
		r.config.Nodes, r.config.State, r.config.Centre.Indications = nil, "", true
		r.start().do(request("POST", "/alerts", r.get("/example")), 202)
		synctest.Wait()
		has(r.t, r.get("/"), "Simulated network", "This is an exercise.", "3 scheduled")
	})
}
