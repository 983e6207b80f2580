package service

import (
	"bytes"
	"os"
	"testing"
	"testing/synctest"
	"time"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
)

// hearsNow is hears with no time for a timer of the centre's.
func (r *rig) hearsNow(want air) {
	r.t.Helper()
	synctest.Wait()
	same(r.t, r.sky.Air(), want)
}

func TestAPoolTakesOverAtOnce(t *testing.T) {
	inRig(t, func(r *rig) {
		r.replace("b", refusing)
		r.start().send(message{ID: "1", Text: "Flood.", Area: east})
		r.hearsNow(air{"Flood.": servetest.East})
		has(r.t, r.events("link-down")[0].Detail, "connection refused")
	})
}

func TestALinkThatRisesGetsWhatItMissed(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		r.hearsNow(air{"Flood.": servetest.West})
		r.replace("a", refusing)
		synctest.Wait()
		r.send(message{ID: "2", References: "1"})
		r.send(message{ID: "3", Text: "Fire.", Area: west})
		time.Sleep(10 * time.Minute)
		r.hearsNow(air{"Flood.": servetest.West})
		has(r.t, r.get("/"), "no link is up to a")

		r.replace("a", nil)
		time.Sleep(redialPause)
		r.hearsNow(air{"Fire.": servetest.West})
	})
}

func TestACellThatRestartedUnheardIsReloaded(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		synctest.Wait()
		_ = r.Close()
		if _, err := r.sky.Network.RestartCells(time.Now(), r.config.Centre.Inventory.At(0).Cell); err != nil {
			r.t.Fatal(err)
		}
		r.hearsNow(air{"Flood.": "001-01-258"})
		r.start().hearsNow(air{"Flood.": servetest.West})
	})
}

func TestBroadcastsFollowTheInventory(t *testing.T) {
	inRig(t, func(r *rig) {
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		if err := r.reloadWith(lesser); err != nil {
			r.t.Fatal(err)
		}
		r.hearsNow(air{"Flood.": "001-01-257"})

		_ = r.Close()
		r.start().hearsNow(air{"Flood.": servetest.West}) // with the first inventory
	})
}

func TestAllThreeRadios(t *testing.T) {
	t.Parallel()
	const all = servetest.West + " nr:001-01-65537 gsm:001-01-23-1001"
	synctest.Test(t, func(t *testing.T) {
		r := newRig(t, servetest.Cells+servetest.OtherRadios)
		r.config.Capture, r.config.Centre.Indications = r.config.State+".pcap", true
		r.start().send(message{ID: "1", Text: "Flood.", Area: west})
		r.hearsNow(air{"Flood.": all})
		has(t, r.get("/broadcasts"), `"scheduled":["001-01-257","001-01-258","nr:001-01-65537","gsm:001-01-23-1001"]`)
		has(t, r.get("/"), "4 scheduled", ">scheduled: 4<", "<td>GSM</td>", "<td>NR</td>")
		r.send(message{ID: "2", References: "1"})
		r.hearsNow(air{})
		has(t, r.get("/metrics"), "tocsin_alarms_total 0\n")

		file, _ := os.ReadFile(r.config.Capture)
		protocols := map[capture.Protocol]bool{}
		for record, err := range capture.Read(bytes.NewReader(file)) {
			protocols[record.Protocol] = err == nil
		}
		same(t, protocols, map[capture.Protocol]bool{capture.SBcAP: true, capture.CBSP: true})
	})
}
