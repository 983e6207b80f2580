// Package ap holds what SBc-AP and NGAP have in common as 3GPP application protocols:
// a PDU made of containers of IEs, the ASN.1 idioms inside an IE, and the rules for a
// PDU that is not understood. Package apgen writes the code that calls it.
//
// A PDU is a header and an open type, which holds one or two containers:
//
//	PDU         | 0 trigger(2) pad | procedure | criticality(2) pad | length | message
//	message     | additions? extensions? pad | container | container of extensions
//	container   | count(16) | field ...
//	field       | id(16) | criticality(2) pad | length | value
//
// The count of protocolIEs starts at 0, and that of protocolExtensions at 1.
//
// Clause numbers are those of TS 29.168.
package ap

import "encoding/binary"

const (
	hasAdditions  = 0x80
	hasExtensions = 0x40

	headSize  = 3     // of a PDU or a field, up to its length
	maxFields = 65535 // maxProtocolIEs, maxProtocolExtensions
	maxErrors = 256   // maxNrOfErrors
)

var be = binary.BigEndian
