// Package tocsin turns a public warning written in CAP into the octets that a
// mobile network broadcasts. It holds no code itself: start with
// [github.com/tocsin-cbs/tocsin/cbc], as the example does, or with the one layer
// that you need.
//
//	cap      read, check and write CAP 1.0 to 1.2
//	profile  a country's rules from an alert to identifier, text and timing
//	network  the cell inventory, and the cells that an area touches
//	cbc      the life of a broadcast: start, update, stop, answers, timers
//	sbcap    the nine SBc-AP messages between a CBC and an MME
//	cbs      message identifiers, coding schemes, pages, ETWS, area coordinates
//	gsm7     the 7-bit alphabets
//	serial   serial numbers
//	cbctest  simulated MMEs, eNBs and handsets, for testing any CBC
//
// No package does network I/O, reads a clock, starts a goroutine or logs. The
// caller passes in octets and the time, and gets back octets and events.
package tocsin
