package cbsp

import (
	"errors"
	"fmt"
	"io"
	"slices"
)

const (
	// Port is the TCP port of CBSP (5.2).
	Port = 48049
	// HeaderLen is the size of what starts every PDU:
	//
	//	| type | length of the rest (3) |
	HeaderLen = 4
	// MaxSize is more than any sound PDU takes: the largest has three full lists.
	MaxSize = 1 << 18
	// MaxCells is the most cell global identities that a request can hold if its
	// answer is to have room for a count for each.
	MaxCells = (maxListLen - 1) / (7 + 3)
)

// Size returns the size of the whole PDU that starts with head. It is an error if head
// is shorter than [HeaderLen], or claims more than [MaxSize].
func Size(head []byte) (int, error) {
	if len(head) < HeaderLen {
		return 0, fmt.Errorf("%w: got %d octets, need %d for the header", io.ErrUnexpectedEOF, len(head), HeaderLen)
	}
	size := HeaderLen + int(be.Uint32(head)&0xffffff)
	if size > MaxSize {
		return 0, fmt.Errorf("the header's length of %d octets is %w: no CBSP PDU has over %d", size-HeaderLen, ErrRange, MaxSize)
	}
	return size, nil
}

// ReadPDU reads the next PDU of a stream into buf, which it grows if need be, and reads
// no further. The error is [io.EOF] only if the stream ends between two PDUs. After any
// other, the start of the next PDU cannot be found.
func ReadPDU(r io.Reader, buf []byte) ([]byte, error) {
	buf = slices.Grow(buf[:0], HeaderLen)[:HeaderLen]
	if _, err := io.ReadFull(r, buf); err != nil {
		return nil, err
	}
	size, err := Size(buf)
	if err != nil {
		return nil, err
	}
	buf = slices.Grow(buf, size-HeaderLen)[:size]
	if n, err := io.ReadFull(r, buf[HeaderLen:]); errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil, cutShort(HeaderLen+n, size)
	} else if err != nil {
		return nil, err
	}
	return buf, nil
}

// checkHeader refuses a PDU of which nothing more need be read.
func checkHeader(pdu []byte) *DecodeError {
	fault := DecodeError{Offset: min(1, len(pdu)), Cause: CauseParameterValueInvalid}
	switch size, err := Size(pdu); {
	case len(pdu) > 0 && (pdu[0] == 0 || int(pdu[0]) >= len(typeNames)):
		fault = DecodeError{Cause: CauseUnrecognisedMessage, Err: fmt.Errorf("%d is no type of CBSP message", pdu[0])}
	case len(pdu) > 0 && Type(pdu[0]) >= TypeSetDRX && Type(pdu[0]) <= TypeSetDRXFailure:
		fault = DecodeError{Cause: CauseUnrecognisedMessage, Err: fmt.Errorf("%s: %w", Type(pdu[0]), errors.ErrUnsupported)}
	case err != nil:
		fault.Err = err
	case size > len(pdu):
		fault.Err = cutShort(len(pdu), size)
	case size < len(pdu):
		fault.Offset, fault.Err = size, fmt.Errorf("%d octets follow the end of the PDU", len(pdu)-size)
	default:
		return nil
	}
	if len(pdu) == 0 || Type(pdu[0]) != TypeErrorIndication {
		fault.Answer = &ErrorIndication{Cause: fault.Cause}
	}
	return new(fault)
}
