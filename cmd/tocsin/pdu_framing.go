package main

import (
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A PDU of SBc-AP, NGAP or S1AP starts with the choice of outcome, the procedure code,
// its criticality and the length of the message (TS 29.168 4.4.3).
const pduHeaderLen = 3

// firstIEs are the IEs that a warning message of each protocol can start with: the message
// identifier, the cells of a restart and of a failure and, in SBc-AP, a cause.
var firstIEs = map[capture.Protocol][]sbcap.IEID{
	capture.SBcAP: {sbcap.IEMessageIdentifier, sbcap.IERestartedCells, sbcap.IEFailedCells, sbcap.IECause},
	capture.NGAP:  {35, 16, 81},
	capture.S1AP:  {111, 182, 222},
}

// protocolOf returns the protocol whose PDUs start as data does, and as no text does.
// NGAP and S1AP share a procedure code, so they are known by their first IE.
func protocolOf(data []byte) (capture.Protocol, bool) {
	switch {
	case hasPERHeader(data) && data[1] < '\t':
		return capture.SBcAP, true
	case opensMessage(capture.NGAP, data):
		return capture.NGAP, true
	case opensMessage(capture.S1AP, data):
		return capture.S1AP, true
	case hasCBSPHeader(data):
		return capture.CBSP, true
	}
	return capture.SBcAP, false
}

func hasPERHeader(data []byte) bool {
	return len(data) >= pduHeaderLen && data[0]&^0x60 == 0 && data[2]&^0xc0 == 0
}

// firstIE returns the id of the IE after a PDU's header and that of a message, which is
// a preamble and a count of IEs.
func firstIE(data []byte) (sbcap.IEID, bool) {
	if !hasPERHeader(data) || len(data) == pduHeaderLen {
		return 0, false
	}
	body := data[pduHeaderLen+1:]
	if data[pduHeaderLen]&0xc0 == 0x80 && len(body) > 0 { // a length of two octets
		body = body[1:]
	}
	if len(body) < 5 || body[0]&^0xc0 != 0 || body[1] != 0 || body[2] == 0 {
		return 0, false
	}
	return sbcap.IEID(binary.BigEndian.Uint16(body[3:])), true
}

// opensMessage reports whether data starts with the headers of a warning message, as
// the middle of one hardly can.
func opensMessage(p capture.Protocol, data []byte) bool {
	if p == capture.CBSP { // the identifier's tag, and after it that of the old or the new serial number
		return hasCBSPHeader(data) && len(data) > 7 && data[4] == 0x0e && data[7]&^1 == 0x02
	}
	id, ok := firstIE(data)
	return ok && p.Warns(data) && slices.Contains(firstIEs[p], id)
}

// hasCBSPHeader reports whether data starts with a type, a length and a tag, if any IE is
// due. Blank lines in UTF-16 would pass for those.
func hasCBSPHeader(data []byte) bool {
	const lastTag = 0x18
	size, err := cbsp.Size(data)
	switch {
	case err != nil || data[0] == 0 || cbsp.Type(data[0]) > cbsp.TypeKeepAliveComplete:
		return false
	case size == cbsp.HeaderLen:
		return cbsp.Type(data[0]) == cbsp.TypeKeepAliveComplete
	case len(data) == cbsp.HeaderLen:
		return true
	}
	isUTF16 := unicode.IsSpace(rune(data[0])) && len(data) > 5 && data[3] == 0 && data[5] == 0
	return data[4] != 0 && data[4] <= lastTag && !isUTF16
}

// isSoundPDU reports whether data is one PDU with no fault.
func isSoundPDU(data []byte) bool {
	p, ok := protocolOf(data)
	if !ok || codecs[p] == nil {
		return false
	}
	_, err := codecs[p].unmarshal(data)
	return err == nil
}

// pduSize returns the size of the PDU that data starts with, if all of it is there. In
// PER its length comes in fragments of 16K to 64K, then one that is shorter (X.691 11.9).
func pduSize(p capture.Protocol, data []byte) (int, bool) {
	if p == capture.CBSP {
		size, err := cbsp.Size(data)
		return size, err == nil && size <= len(data)
	}
	at := pduHeaderLen
	for at < len(data) && data[at] >= 0xc0 {
		at += 1 + int(data[at]&0x3f)<<14
	}
	switch {
	case at < len(data) && data[at] < 0x80:
		at += 1 + int(data[at])
	case at+1 < len(data):
		at += 2 + int(data[at]&0x3f)<<8 + int(data[at+1])
	default:
		return 0, false
	}
	return at, at <= len(data)
}
