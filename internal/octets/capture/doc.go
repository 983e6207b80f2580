// Package capture moves SBc-AP PDUs in and out of capture files.
//
// [Write] wraps PDUs in the IP and SCTP framing that Wireshark expects. [Read]
// undoes that framing for any pcap or pcapng file, whoever made it. Neither
// looks inside a PDU.
package capture

// How SBc-AP is known on SCTP (TS 29.168 4.1).
const (
	port            = 29168
	payloadProtocol = 24
)
