package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// StopWarningRequest asks an MME to stop a broadcast (clause 4.3.4.2.3).
type StopWarningRequest struct {
	ID             cbs.MessageID
	Serial         serial.Number
	TAIs           []TAI  // whose eNBs get the request; none means all
	Area           Area   // where those eNBs stop it
	OMCID          []byte // up to 20 octets
	SendIndication bool   // ask for a StopWarningIndication
	StopAll        bool   // stop every warning in the area, whatever ID and Serial say

	TAIs5GS        []TAI5GS
	Area5GS        Area5GS
	RATSelector5GS bool // the request is for gNBs, not ng-eNBs

	Unknown []UnknownIE
}

func (m *StopWarningRequest) walk(c *coder) {
	number(c, mandatory(IEMessageIdentifier, Reject), &m.ID)
	number(c, mandatory(IESerialNumber, Reject), &m.Serial)
	list(c, optional(IETAIs, Reject), &m.TAIs, maxTAIs)
	value(c, optional(IEArea, Ignore), &m.Area, m.Area.isSet())
	octets(c, optional(IEOMCID, Ignore), &m.OMCID, 1, maxOMCID)
	flag(c, optional(IESendStopIndication, Ignore), &m.SendIndication)
	flag(c, optional(IEStopAll, Reject), &m.StopAll)
	c.extensions()
	list(c, optional(IETAIs5GS, Ignore), &m.TAIs5GS, maxTAIs5GS)
	value(c, optional(IEArea5GS, Ignore), &m.Area5GS, m.Area5GS.isSet())
	flag(c, optional(IERATSelector5GS, Ignore), &m.RATSelector5GS)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningRequest) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningRequest) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningRequest) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningRequest) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningRequest) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningRequest) Validate() error { return validate(m) }
