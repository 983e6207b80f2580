package wire

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"
)

// The ports of testdata/osmo-bsc.cfg, and that of the cable before it.
const (
	bscPort   = "127.0.0.1:48049"
	bscVTY    = "127.0.0.1:4242"
	cablePort = "127.0.0.1:48050"
)

const gsm = `radio,mcc,mnc,tac,cell,lat,lon,node,geocodes
GSM,001,01,100,1001,46,14,bsc,ZONE=west
GSM,001,01,100,1002,46,15,bsc,ZONE=east
`

var bothCells = []string{"gsm:001-01-100-1001", "gsm:001-01-100-1002"}

// A cable relays TCP to the BSC, until it is pulled.
type cable struct {
	mu     sync.Mutex
	ends   []io.Closer
	pulled bool
}

func plug() *cable {
	port := must(net.Listen("tcp", cablePort))
	c := &cable{ends: []io.Closer{port}}
	go func() {
		for cbc, err := port.Accept(); err == nil; cbc, err = port.Accept() {
			c.relay(cbc)
		}
	}()
	return c
}

func (c *cable) relay(cbc net.Conn) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.pulled {
		if bsc, err := net.Dial("tcp", bscPort); err == nil {
			c.ends = append(c.ends, cbc, bsc)
			go pour(cbc, bsc)
			go pour(bsc, cbc)
			return
		}
	}
	_ = cbc.Close()
}

func pour(to, from net.Conn) {
	_, _ = io.Copy(to, from)
	_ = to.Close()
}

func (c *cable) pull() {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.pulled = true
	for _, end := range c.ends {
		_ = end.Close()
	}
}

// A held message is a row of "show bts N smscb basic".
type held struct{ BTS, ID, Serial, Pages, Period, DCS int }

// ask returns what the BSC says that it holds, and the count that it was last asked for.
func ask() (messages []held, count int, err error) {
	vty, err := net.Dial("tcp", bscVTY)
	if err != nil {
		return nil, 0, err
	}
	defer func() { _ = vty.Close() }()
	_ = vty.SetDeadline(time.Now().Add(patience))
	_, _ = io.WriteString(vty, "show bts 0 smscb basic\nshow bts 1 smscb basic\nshow cbc\n")
	bts := -1
	for lines := bufio.NewScanner(vty); lines.Scan(); {
		switch line := lines.Text(); {
		case strings.HasPrefix(line, "BASIC CBCH"):
			bts++
		case strings.Contains(line, "CBSP Server") && bts == 1:
			return messages, count, nil
		case strings.Contains(line, " | ") && !strings.Contains(line, "MsgId"):
			m, category, sent := held{BTS: bts}, "", 0
			if _, err := fmt.Sscanf(line, " %x | %x | %d | %s | %d | %d | %d | %x", &m.ID, &m.Serial, &m.Pages, &category, &m.Period, &sent, &count, &m.DCS); err != nil {
				return nil, 0, fmt.Errorf("%q: %w", line, err)
			}
			messages = append(messages, m)
		}
	}
	return nil, 0, io.ErrUnexpectedEOF
}

// awaitHeld waits until the BSC holds one message in these BTSs, and no other.
func (l *lab) awaitHeld(serial, pages int, btss ...int) {
	l.Helper()
	type answer struct {
		Held  []held
		Fault string
	}
	var want answer
	for _, bts := range btss {
		want.Held = append(want.Held, held{BTS: bts, ID: 4371, Serial: serial, Pages: pages, Period: 15, DCS: 1})
	}
	var count int
	until(l, "what the BSC holds", want, func() (got answer) {
		var err error
		if got.Held, count, err = ask(); err != nil {
			got.Fault = err.Error()
		}
		return got
	})
	if lasts := time.Duration(count) * 15 * 1883 * time.Millisecond; len(btss) > 0 && (lasts < 55*time.Minute || lasts > 61*time.Minute) {
		l.Errorf("a warning for an hour has %d broadcasts, which take %v", count, lasts)
	}
}

func TestBSC(t *testing.T) {
	l := newLab(t, gsm)
	settings := must(filepath.Abs("testdata/osmo-bsc.cfg"))
	boot := func() func(syscall.Signal) {
		stop := l.start("osmo-bsc.log", "osmo-bsc", "-c", settings)
		l.awaitHeld(0, 0)
		return stop
	}
	stop, cable := boot(), plug()
	t.Cleanup(func() { cable.pull() })
	l.serve("--node=bsc=cbsp://" + cablePort)
	l.await("link-up", "bsc")

	var reference string
	var serial int
	// holds checks the BSC, once the service takes the text to be running.
	holds := func(word string, count int) {
		l.Helper()
		serial = l.awaitCoverage(pages(word, count), bothCells, nil).Serial
		l.awaitHeld(serial, count, 0, 1)
	}
	outage := func(meanwhile func()) {
		cable.pull()
		l.await("link-down", "bsc")
		meanwhile()
		cable = plug()
		l.await("link-up", "bsc")
	}

	l.run("start", func() {
		reference = l.post("Alert", "", info("en", pages("Flood", 1), "west", "east"))
		holds("Flood", 1)
		l.wantNoAlarm()
	})
	l.run("update", func() {
		first := serial
		reference = l.post("Update", reference, info("en", pages("Leave", 15), "west", "east"))
		if holds("Leave", 15); serial != first+1 {
			l.Errorf("serial %#x follows %#x", serial, first)
		}
		l.wantNoAlarm()
	})
	l.run("keep-alive is answered", func() {
		time.Sleep(12 * time.Second) // a link gives up on a BSC that is silent for 8
		l.wantNoAlarm()
	})
	l.run("lost link", func() {
		outage(func() {})
		l.await("accepted", "bsc") // it says that all is lost, so the message is written again
		holds("Leave", 15)
	})
	l.run("update while the link is down", func() {
		outage(func() {
			reference = l.post("Update", reference, info("en", pages("Stay", 4), "west", "east"))
			l.awaitHeld(serial, 15, 0, 1)
		})
		l.awaitHeld(serial+1, 4, 0, 1)
		holds("Stay", 4)
	})
	l.run("restart of the BSC", func() {
		outage(func() {
			stop(syscall.SIGKILL)
			boot() // which sees that it holds nothing
		})
		holds("Stay", 4)
	})
	l.run("smaller area", func() {
		reference = l.post("Update", reference, info("en", pages("Stay", 4), "east"))
		l.awaitHeld(serial, 4, 1)
	})
	l.run("cancel", func() {
		l.post("Cancel", reference, "")
		l.awaitHeld(0, 0)
	})
	l.run("cancel while the link is down", func() {
		reference = l.post("Alert", "", info("en", pages("Storm", 2), "west", "east"))
		holds("Storm", 2)
		outage(func() { l.post("Cancel", reference, "") })
		l.awaitHeld(0, 0)
	})
}
