// Package capture moves the PDUs of SBc-AP, NGAP and CBSP in and out of capture files.
//
// A [Writer] wraps PDUs in the IP and SCTP or TCP framing that Wireshark expects.
// [Read] undoes that framing for any pcap or pcapng file, whoever made it.
package capture
