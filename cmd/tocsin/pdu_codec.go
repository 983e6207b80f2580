package main

import (
	"encoding"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/internal/octets/capture"
	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A protocolMessage is a message of any protocol.
type protocolMessage interface {
	encoding.BinaryMarshaler
	json.Marshaler
}

// A codec is what decode and pdu need of a protocol's package.
type codec struct {
	name          string // in --protocol and in JSON
	unmarshal     func(pdu []byte) (protocolMessage, error)
	unmarshalJSON func(object []byte) (protocolMessage, error)
	// judge returns the members that a faulty PDU lacks, and whether a receiver would go on.
	judge func(error) (missing []string, proceed bool)
	// codes names the numbers of the members that hold a code.
	codes map[string]func(int) fmt.Stringer
}

var codecs = map[capture.Protocol]*codec{
	capture.SBcAP: {
		name: "sbcap", unmarshal: reader(sbcap.Unmarshal), unmarshalJSON: reader(sbcap.UnmarshalJSON),
		judge: judge(func(e *sbcap.DecodeError) ([]string, bool) { return membersOf(e.Missing), e.Proceed }),
		codes: map[string]func(int) fmt.Stringer{"cause": code[sbcap.Cause], "procedureCode": code[sbcap.Procedure], "id": code[sbcap.IEID]},
	},
	capture.NGAP: {
		name: "ngap", unmarshal: reader(ngap.Unmarshal), unmarshalJSON: reader(ngap.UnmarshalJSON),
		judge: judge(func(e *ngap.DecodeError) ([]string, bool) { return membersOf(e.Missing), e.Proceed }),
		codes: map[string]func(int) fmt.Stringer{"procedureCode": code[ngap.Procedure], "id": code[ngap.IEID]},
	},
	capture.CBSP: {
		name: "cbsp", unmarshal: reader(cbsp.Unmarshal), unmarshalJSON: reader(cbsp.UnmarshalJSON),
		judge: judge(func(e *cbsp.DecodeError) ([]string, bool) { return e.Missing, e.Proceed }),
		codes: map[string]func(int) fmt.Stringer{"cause": code[cbsp.Cause]},
	},
}

func reader[M protocolMessage](read func([]byte) (M, error)) func([]byte) (protocolMessage, error) {
	return func(data []byte) (protocolMessage, error) { return read(data) }
}

func judge[E error](read func(E) ([]string, bool)) func(error) ([]string, bool) {
	return func(err error) ([]string, bool) {
		if fault, ok := errors.AsType[E](err); ok {
			return read(fault)
		}
		return nil, false
	}
}

func membersOf[ID interface{ Member() string }](ids []ID) (names []string) {
	for _, id := range ids {
		names = append(names, id.Member())
	}
	return names
}

func code[T interface {
	~uint8 | ~uint16
	fmt.Stringer
}](number int) fmt.Stringer {
	return T(number)
}

// A protocolFlag is --protocol, or the member of that name. Its zero value is SBc-AP, not given.
type protocolFlag struct {
	capture.Protocol
	given bool
}

// UnmarshalText also takes a name as the standards write it.
func (f *protocolFlag) UnmarshalText(text []byte) error {
	for p, c := range codecs {
		if strings.EqualFold(string(text), c.name) || strings.EqualFold(string(text), p.String()) {
			*f = protocolFlag{p, true}
			return nil
		}
	}
	return fmt.Errorf("%.40q is not sbcap, ngap or cbsp", text)
}

// wrongProtocol is the fault of a PDU that was given as another protocol's.
func wrongProtocol(is, given capture.Protocol) error {
	if codecs[is] == nil {
		return fmt.Errorf("this is %v, which an MME speaks to its eNBs, not %v; Wireshark reads it, and decode --as data reads the content in it", is, given)
	}
	return fmt.Errorf("this is %v, not %v; use --protocol %s", is, given, codecs[is].name)
}
