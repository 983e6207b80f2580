package main

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

// maxInput bounds text and raw PDUs, which are read whole. A capture is streamed.
const maxInput = 256 << 20

// An inputPDU is a PDU and where it was found. Outside a capture the record has only the
// PDU and the protocol that it looks like, which is SBc-AP if it looks like none.
type inputPDU struct {
	place string // "line 3", "frame 7" or "PDU 1"
	capture.Record
}

// readPDUs is [console.readPDUsOf] for the protocols that a CBC speaks.
func (c *console) readPDUs(path string, use func(inputPDU) error) error {
	return c.readPDUsOf([]capture.Protocol{capture.SBcAP, capture.CBSP}, path, use)
}

// readPDUsOf calls use for each PDU of a file, which may hold hex, raw PDUs or a capture.
// Of a capture it takes only the wanted protocols. What cannot be read, and any error from
// use, is refused with the file and the place, and the rest goes on. The result is an error
// about the whole file.
func (c *console) readPDUsOf(wanted []capture.Protocol, path string, use func(inputPDU) error) error {
	return c.read(path, func(r io.Reader) error {
		pdus, ifNone, err := findPDUs(bufio.NewReader(r))
		if err != nil {
			return err
		}
		for pdu, err := range pdus {
			if err == nil && pdu.toldByCapture() && !slices.Contains(wanted, pdu.Protocol) {
				if ifNone != nil {
					ifNone = otherTrafficError{wanted[0], pdu.Protocol}
				}
				continue
			}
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

// toldByCapture reports whether the protocol is more than a guess. A capture of bare PDUs
// may not say.
func (in inputPDU) toldByCapture() bool {
	return in.Frame > 0 && (in.From.IsValid() || in.Protocol != capture.SBcAP)
}

func inPlace(place string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", place, err)
}

var (
	errNoHex     = errors.New("there is no hex to read")
	errNoTraffic = errors.New("the capture holds no SBc-AP, NGAP or CBSP about warnings: no SCTP data with payload protocol 24 or 60, and no TCP data on port 48049")
	errModemLog  = errors.New("this is a modem's log, which holds pages and not PDUs; use decode --as page")
)

// otherTrafficError is [errNoTraffic] for a capture that has warnings in another protocol.
type otherTrafficError struct{ wanted, found capture.Protocol }

func (e otherTrafficError) Error() string {
	return fmt.Sprintf("the capture holds no %v, only the warnings of %v", e.wanted, e.found)
}

func (otherTrafficError) Is(target error) bool { return target == errNoTraffic }

// findPDUs tells the kinds of file apart by their content.
func findPDUs(r *bufio.Reader) (pdus iter.Seq2[inputPDU, error], ifNone, err error) {
	if head, _ := r.Peek(capture.MagicLen); capture.Detect(head) { // an error comes again on reading
		return capturedPDUs(r), errNoTraffic, nil
	}
	data, err := textfile.ReadBytes(r, maxInput)
	if err != nil {
		return nil, nil, err
	}
	if _, ok := protocolOf(data); ok {
		return rawPDUs(data), nil, nil
	}
	text, err := asText(data)
	if err != nil {
		return nil, nil, fmt.Errorf("not hex, a PDU or a pcap or pcapng capture: %w", err)
	}
	if isModemLog(text) {
		return nil, nil, errModemLog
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
			protocol, known := protocolOf(data)
			size, whole := pduSize(protocol, data)
			if !known || !whole {
				size = len(data) // for the decoder to say what is wrong
			}
			if !yield(inputPDU{fmt.Sprintf("PDU %d", number), capture.Record{Protocol: protocol, PDU: data[:size]}}, nil) {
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
			protocol, _ := protocolOf(p.octets)
			return p.first == 0 || yield(inputPDU{p.place(), capture.Record{Protocol: protocol, PDU: p.octets}}, p.err)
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
// was cut short instead, p is another: it opens as a message of that protocol does, or
// decodes alone. A header is not enough to go by, since an IE's id, criticality and length
// look like one.
func continues(open, p passage) bool {
	protocol, known := protocolOf(open.octets)
	known = known || hasPERHeader(open.octets) && (capture.NGAP.Warns(open.octets) || capture.S1AP.Warns(open.octets)) // its first IE is yet to come
	if _, whole := pduSize(protocol, open.octets); whole || !known || p.err != nil {
		return false
	}
	next, known := protocolOf(p.octets)
	return !known || next != protocol || !opensMessage(next, p.octets) && !isSoundPDU(p.octets)
}
