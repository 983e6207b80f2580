// Package sbcap encodes and decodes SBc-AP, the protocol in which a Cell Broadcast
// Centre (CBC) hands public warnings to an MME. It covers all nine messages and
// every IE of 3GPP TS 29.168 V18.0.0, for either side. Clause numbers with no other
// source are that specification's.
//
// A CBC sends a [WriteReplaceWarningRequest] or a [StopWarningRequest]. The MME
// answers at once with a [WriteReplaceWarningResponse] or a [StopWarningResponse]
// and, if asked, reports what its eNBs did in a [WriteReplaceWarningIndication] or a
// [StopWarningIndication]. It sends a [PWSFailureIndication] or a
// [PWSRestartIndication] unasked. Either side may send an [ErrorIndication].
//
// Each message is a flat struct with its fields in the order of the ASN.1, and its
// pointer is a [Message]. An optional IE is absent when its field is zero or empty;
// where zero is a real value, the field is an [Optional]. Identities such as [Cell],
// [TAI] and [ENB] are small comparable values that parse and print as text.
//
// To send, fill in a struct, call Validate, and call AppendBinary. To receive, call
// [Unmarshal]. A faulty PDU gives what could be read and a [*DecodeError], which says
// whether to go on and holds the answer that clause 4.5 calls for. IEs that are not
// understood are kept as [UnknownIE] values.
//
// The package has no transport. A PDU is one SCTP message, on port 29168 with payload
// protocol identifier 24.
package sbcap

//go:generate go run ./internal/gen
