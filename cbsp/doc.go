// Package cbsp encodes and decodes CBSP, the protocol in which a Cell Broadcast Centre
// (CBC) hands messages to a GSM base station controller (BSC). It covers 3GPP TS 48.049
// for either side, but for SET-DRX. That text was not at hand: its clause numbers and
// facts are as libosmocore and Wireshark have them, and where the two differ, the
// comment says so.
//
// A CBC sends a [WriteReplace], [Kill], [MessageStatusQuery], [LoadQuery], [Reset] or
// [KeepAlive]. The BSC answers with the message of that name that ends in Complete or,
// if any cell failed, in Failure; that one may list successes too. It sends a [Restart]
// or a [Failure] unasked. Either side may send an [ErrorIndication].
//
// Each message is a flat struct with its fields in the order of the wire, and its
// pointer is a [Message]. An optional list is absent when it is empty; an optional
// number is an [Optional].
//
// To send, fill in a struct, call Validate, and call AppendBinary. To receive, call
// [Unmarshal]. A faulty PDU gives what could be read and a [*DecodeError].
//
// The package opens no socket. PDUs follow one another on a TCP connection to [Port],
// and [ReadPDU] takes them apart.
package cbsp

//go:generate go run ./internal/gen
