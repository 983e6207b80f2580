package link

import (
	"time"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// keepAlivePeriod lets a BSC miss one KEEP-ALIVE within our patience.
const keepAlivePeriod cbsp.Seconds = 3

// keepAlive asks the BSC for a sign of life in each period, until the link ends.
func (c *Conn) keepAlive() {
	ticks := time.NewTicker(time.Duration(keepAlivePeriod) * time.Second)
	defer ticks.Stop()
	for {
		select {
		case <-ticks.C:
			c.sendOwn(&cbsp.KeepAlive{Period: keepAlivePeriod})
		case <-c.life.Done():
			return
		}
	}
}

// takeKeepAlive reports whether a message belongs to the procedure, and answers a request.
func (c *Conn) takeKeepAlive(pdu []byte) bool {
	kind := cbsp.Type(pdu[0])
	if kind == cbsp.TypeKeepAlive {
		c.sendOwn(&cbsp.KeepAliveComplete{})
	}
	return kind == cbsp.TypeKeepAlive || kind == cbsp.TypeKeepAliveComplete
}

// sendOwn sends a message of the link's own, under a deadline of its own.
func (c *Conn) sendOwn(message cbsp.Message) {
	c.sending.Lock()
	defer c.sending.Unlock()
	pdu, err := message.MarshalBinary()
	if err == nil {
		err = c.transport.(*stream).sendOwn(pdu)
	}
	if err != nil {
		_ = c.end(err)
	}
}
