package link

import "time"

// The message types and the one IE of CBSP's keep-alive procedure (TS 48.049).
const (
	typeKeepAlive         = 0x16
	typeKeepAliveComplete = 0x17
	ieKeepAlivePeriod     = 0x18

	keepAliveSeconds = 3 // codes up to 10 are seconds
)

// keepAlive asks the BSC for a sign of life in each period, until the link ends.
func (c *Conn) keepAlive() {
	ticks := time.NewTicker(keepAliveSeconds * time.Second)
	defer ticks.Stop()
	for {
		select {
		case <-ticks.C:
			c.sendOwn([]byte{typeKeepAlive, 0, 0, 2, ieKeepAlivePeriod, keepAliveSeconds})
		case <-c.life.Done():
			return
		}
	}
}

// takeKeepAlive reports whether a message belongs to the procedure, and answers a request.
func (c *Conn) takeKeepAlive(message []byte) bool {
	if message[0] == typeKeepAlive {
		c.sendOwn([]byte{typeKeepAliveComplete, 0, 0, 0})
	}
	return message[0] == typeKeepAlive || message[0] == typeKeepAliveComplete
}

// sendOwn sends a message of the link's own, under a deadline of its own.
func (c *Conn) sendOwn(message []byte) {
	c.sending.Lock()
	defer c.sending.Unlock()
	if err := c.transport.(*stream).sendOwn(message); err != nil {
		_ = c.end(err)
	}
}
