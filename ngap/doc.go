// Package ngap encodes and decodes the six warning messages of NGAP (3GPP TS 38.413,
// Release 18), which an AMF and a 5G base station exchange. It is for those who build a
// CBCF, a PWS-IWF or a test cell. The rest of NGAP is not here.
//
// An AMF sends a [WriteReplaceWarningRequest] or a [PWSCancelRequest]. The node answers
// with a [WriteReplaceWarningResponse] or a [PWSCancelResponse], and sends a
// [PWSFailureIndication] or a [PWSRestartIndication] unasked. [FromWriteReplace] and
// [FromStop] make the two requests from those of SBc-AP.
//
// The package is used as package sbcap is, and has its types for cells, tracking areas
// and nodes. An optional IE is absent when its field is zero or empty.
//
// There is no transport. A PDU is one SCTP message, on port 38412 with payload protocol
// identifier 60.
package ngap

//go:generate go run ./internal/gen
