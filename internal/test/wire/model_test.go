package wire

import (
	"bytes"
	"math/rand/v2"
	"net"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/serial"
)

// anyRequest draws from so few references and cells that most requests meet an earlier one.
// All have one period, as osmo-bsc's room otherwise depends on its scheduler.
func anyRequest(random *rand.Rand) cbsp.Message {
	west, east, unknown := must(cbsp.ParseCell("001-01-100-1001")), must(cbsp.ParseCell("001-01-100-1002")), must(cbsp.ParseCell("001-01-100-9"))
	cells := [][]cbsp.Cell{{west}, {east}, {west, east}, {west, unknown}}[random.IntN(4)]
	number := serial.Number(0x4000 + 16*random.IntN(3) + random.IntN(2))
	write := func(pages int) *cbsp.WriteReplace {
		content := must(cbs.NewContent(0x44, make([][]byte, pages)...))
		return &cbsp.WriteReplace{ID: 4370, Serial: number, Cells: cells, Category: cbsp.Normal, Period: 15, Broadcasts: 3, DCS: content.DCS, Content: content.Data}
	}
	switch random.IntN(8) {
	case 0:
		return &cbsp.WriteReplace{ID: 4352, Serial: number, Cells: cells, Emergency: true, Security: make([]byte, cbsp.SecurityLen)}
	case 1:
		return &cbsp.Kill{ID: 4352, OldSerial: number, Cells: cells}
	case 2, 3:
		return &cbsp.Kill{ID: 4370, OldSerial: number, Cells: cells, Channel: cbsp.Some(cbsp.Basic)}
	case 4:
		replace := write(1)
		replace.OldSerial = cbsp.Some(number ^ 1)
		return replace
	}
	return write(1 + random.IntN(7))
}

func TestTheSimulatedBSCAnswersAsTheRealOne(t *testing.T) {
	l := newLab(t, gsm)
	l.start("osmo-bsc.log", "osmo-bsc", "-c", must(filepath.Abs("testdata/osmo-bsc.cfg")))
	l.awaitHeld(0, 0)
	peer := must(net.Dial("tcp", bscPort))
	defer func() { _ = peer.Close() }()
	l.check(peer.SetDeadline(time.Now().Add(patience)))

	model := must(cbctest.FromInventory(must(network.Read(strings.NewReader(gsm)))))
	model.Osmocom = true
	model.NoHistory = true
	l.check(model.SetFaults(cbctest.Faults{EditCBSP: withNoRadio}))

	random, request := rand.New(rand.NewPCG(1, 2)), []byte(nil)
	answers := must(model.Connect("bsc", time.Time{}))
	for i := range 5000 {
		if want := must(cbsp.ReadPDU(peer, nil)); len(answers) != 1 || !bytes.Equal(want, answers[0].PDU) {
			t.Fatalf("request %d, %x:\nosmo-bsc  %x\nsimulator %x", i, request, want, answers)
		}
		request = must(anyRequest(random).MarshalBinary())
		must(peer.Write(request))
		answers = must(model.Send("bsc", request, time.Time{}))
	}
}

// withNoRadio has an answer say that nothing was ever broadcast.
func withNoRadio(answer cbsp.Message) {
	var counts []cbsp.Completed
	switch m := answer.(type) {
	case *cbsp.WriteReplaceComplete:
		counts = m.Completed
	case *cbsp.WriteReplaceFailure:
		counts = m.Completed
	case *cbsp.KillComplete:
		counts = m.Completed
	case *cbsp.KillFailure:
		counts = m.Completed
	}
	for i := range counts {
		counts[i].Broadcasts = 0
	}
}
