package main

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// maxInput bounds text and raw PDUs, which are read whole. A capture is streamed.
const maxInput = 256 << 20

// An inputPDU is a PDU and where it was found. All but PDU is zero outside a capture.
type inputPDU struct {
	place string // "line 3", "frame 7" or "PDU 1"
	capture.Record
}

// readPDUs calls use for each PDU of a file, which may hold hex, raw PDUs or a
// capture. What cannot be read, and any error from use, is refused with the file
// and the place, and the rest goes on. The result is an error about the whole file.
func (c *console) readPDUs(path string, use func(inputPDU) error) error {
	return c.read(path, func(r io.Reader) error {
		pdus, ifNone, err := findPDUs(bufio.NewReader(r))
		if err != nil {
			return err
		}
		for pdu, err := range pdus {
			ifNone = nil
			if err == nil {
				err = inPlace(pdu.place, use(pdu))
			}
			if err != nil {
				c.refuse(inFile(path, err))
			}
		}
		return ifNone
	})
}

func inPlace(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

var (
	errNoHex     = errors.New("there is no hex to read")
	errNoTraffic = errors.New("the capture holds no SBc-AP: no SCTP data with payload protocol 24")
)

// findPDUs tells the kinds of file apart by their content.
func findPDUs(r *bufio.Reader) (pdus iter.Seq2[inputPDU, error], ifNone, err error) {
	if head, _ := r.Peek(capture.MagicLen); capture.Detect(head) { // an error comes again on reading
		return capturedPDUs(r), errNoTraffic, nil
	}
	data, err := textfile.ReadBytes(r, maxInput)
	if err != nil {
		return nil, nil, err
	}
	if startsPDU(data) {
		return rawPDUs(data), nil, nil
	}
	text, err := asText(data)
	if err != nil {
		return nil, nil, fmt.Errorf("not hex, a PDU or a pcap or pcapng capture: %w", err)
	}
	return hexPDUs(text), errNoHex, nil
}

// asText decodes a file of lines. Bytes of some legacy code page are left in, so
// that they spoil only their own line, and nothing at all in a comment.
func asText(data []byte) (string, error) {
	text, err := textfile.Decode(data)
	if err != nil && bytes.IndexByte(data, 0) < 0 {
		return string(data), nil
	}
	return string(text), err
}

func capturedPDUs(r io.Reader) iter.Seq2[inputPDU, error] {
	return func(yield func(inputPDU, error) bool) {
		for record, err := range capture.Read(r) {
			if record.Protocol == capture.S1AP {
				continue
			}
			if !yield(inputPDU{fmt.Sprintf("frame %d", record.Frame), record}, err) {
				return
			}
		}
	}
}

// rawPDUs splits PDUs that were written one after another. A newline may end the file.
func rawPDUs(data []byte) iter.Seq2[inputPDU, error] {
	return func(yield func(inputPDU, error) bool) {
		for number := 1; len(bytes.TrimLeft(data, "\r\n")) > 0; number++ {
			size, ok := pduSize(data)
			if !ok || !startsPDU(data) {
				size = len(data) // for the decoder to say what is wrong
			}
			if !yield(inputPDU{fmt.Sprintf("PDU %d", number), capture.Record{PDU: data[:size]}}, nil) {
				return
			}
			data = data[size:]
		}
	}
}

// hexPDUs reads a PDU from each passage. One that stops short of the length that it
// states takes in the lines after it, unless they start a PDU of their own.
func hexPDUs(text string) iter.Seq2[inputPDU, error] {
	return func(yield func(inputPDU, error) bool) {
		var open passage // a PDU that may go on
		emit := func(p passage) bool {
			return p.first == 0 || yield(inputPDU{p.place(), capture.Record{PDU: p.octets}}, p.err)
		}
		for p := range passages(text) {
			switch {
			case continues(open, p):
				open.last, open.octets = p.last, append(open.octets, p.octets...)
			case !emit(open):
				return
			default:
				open = p
			}
		}
		emit(open)
	}
}

// continues reports whether p is the next part of a PDU that was wrapped. If that PDU
// was cut short instead, p is another: it opens as a message does, or decodes alone.
// A header is not enough to go by, since an IE's id, criticality and length look like one.
func continues(open, p passage) bool {
	if _, complete := pduSize(open.octets); complete || !startsPDU(open.octets) || p.err != nil {
		return false
	}
	return !opensMessage(p.octets) && !isSoundPDU(p.octets)
}

// The start of every PDU is the choice of outcome, the procedure code, its
// criticality and the length of the message (TS 29.168 4.4.3).
const pduHeaderLen = 3

// startsPDU reports whether data starts as a PDU does, and as no text does.
func startsPDU(data []byte) bool {
	return len(data) >= pduHeaderLen && data[0]&^0x60 == 0 && data[1] < '\t' && data[2]&^0xc0 == 0
}

// opensMessage reports whether a PDU's header is followed by that of a message: a
// preamble, a count of IEs, and the id of one that comes first.
func opensMessage(data []byte) bool {
	if !startsPDU(data) || len(data) <= pduHeaderLen {
		return false
	}
	body := data[pduHeaderLen+1:]
	if data[pduHeaderLen]&0xc0 == 0x80 && len(body) > 0 { // a length of two octets
		body = body[1:]
	}
	firstIEs := []sbcap.IEID{sbcap.IEMessageIdentifier, sbcap.IERestartedCells, sbcap.IEFailedCells, sbcap.IECause}
	return len(body) >= 5 && body[0]&^0xc0 == 0 && body[1] == 0 && body[2] != 0 &&
		slices.Contains(firstIEs, sbcap.IEID(binary.BigEndian.Uint16(body[3:])))
}

func isSoundPDU(data []byte) bool {
	if !startsPDU(data) {
		return false
	}
	_, err := sbcap.Unmarshal(data)
	return err == nil
}

// pduSize returns the size of the PDU that data starts with, if all of it is there.
// Its length comes in fragments of 16K to 64K, then one that is shorter (X.691 11.9).
func pduSize(data []byte) (int, bool) {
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
