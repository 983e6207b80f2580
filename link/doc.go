// Package link carries whole PDUs between a Cell Broadcast Centre (CBC) and the
// nodes of a network. It frames them, and does not read them.
//
//	sctp://HOST[,HOST][:PORT]  SBc-AP over the kernel's SCTP (TS 29.168 4.2), on Linux
//	tcp://HOST:PORT            the same PDUs, each after its length in 4 octets; no MME speaks it
//	cbsp://HOST[:PORT]         CBSP over TCP, to a BSC (TS 48.049)
//
// The CBC calls [Dial], and a node calls [Listen]. Either gets a [Conn].
//
// # Dead peers
//
// [Conn.Receive] fails within 10 s of the peer's falling silent. SCTP finds that by
// heartbeats on every path, and TCP by keep-alive probes; outside Linux, TCP takes
// longer while data is on its way. The end that dials a CBSP link also sends
// KEEP-ALIVE, which finds a BSC that has hung, and the other end answers within
// Receive. So keep one goroutine in Receive for as long as a link is open.
package link
