package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningRequest asks an MME to start a broadcast, or to replace
// one (clause 4.3.4.2.1).
type WriteReplaceWarningRequest struct {
	ID                  cbs.MessageID
	Serial              serial.Number
	TAIs                []TAI // whose eNBs get the request; none means all
	Area                Area  // where those eNBs broadcast it
	Period              Period
	ExtendedPeriod      ExtendedPeriod
	Broadcasts          Count
	WarningType         Optional[cbs.WarningType] // for ETWS
	SecurityInformation []byte                    // 50 octets; obsolete, and a CBC omits it
	DCS                 Optional[cbs.DCS]
	Content             []byte        // CB Data, up to 9,600 octets
	OMCID               []byte        // up to 20 octets
	Concurrent          bool          // run beside other warnings, not in their place
	SendIndication      bool          // ask for a WriteReplaceWarningIndication
	ENB                 Optional[ENB] // the one eNB to reload after a restart
	Coordinates         []byte        // an encoded cbs.Coordinates, up to 1,024 octets

	TAIs5GS        []TAI5GS
	Area5GS        Area5GS
	RANNode        Optional[RANNode]
	RATSelector5GS bool // the request is for gNBs, not ng-eNBs
	TestFlag5GS    bool // answer as usual, but broadcast nothing

	Unknown []UnknownIE
}

func (m *WriteReplaceWarningRequest) walk(c *coder) {
	number(c, mandatory(IEMessageIdentifier, Reject), &m.ID)
	number(c, mandatory(IESerialNumber, Reject), &m.Serial)
	list(c, optional(IETAIs, Reject), &m.TAIs, maxTAIs)
	value(c, optional(IEArea, Ignore), &m.Area, m.Area.isSet())
	numberUpTo(c, mandatory(IEPeriod, Reject), &m.Period, maxReceivedPeriod)
	value(c, optional(IEExtendedPeriod, Reject), &m.ExtendedPeriod, m.ExtendedPeriod != 0)
	number(c, mandatory(IEBroadcasts, Reject), &m.Broadcasts)
	maybeNumber(c, optional(IEWarningType, Ignore), &m.WarningType, jsonWarningType)
	octets(c, optional(IESecurityInformation, Ignore), &m.SecurityInformation, securitySize, securitySize)
	maybeNumber(c, optional(IEDCS, Ignore), &m.DCS, jsonNumber)
	octets(c, optional(IEContent, Ignore), &m.Content, 1, maxContent)
	octets(c, optional(IEOMCID, Ignore), &m.OMCID, 1, maxOMCID)
	flag(c, optional(IEConcurrent, Reject), &m.Concurrent)
	flag(c, optional(IESendWriteReplaceIndication, Ignore), &m.SendIndication)
	maybe(c, optional(IEENB, Ignore), &m.ENB)
	octets(c, optional(IECoordinates, Ignore), &m.Coordinates, 1, maxCoordinates)
	c.extensions()
	list(c, optional(IETAIs5GS, Ignore), &m.TAIs5GS, maxTAIs5GS)
	value(c, optional(IEArea5GS, Ignore), &m.Area5GS, m.Area5GS.isSet())
	maybe(c, optional(IERANNode, Ignore), &m.RANNode)
	flag(c, optional(IERATSelector5GS, Ignore), &m.RATSelector5GS)
	flag(c, optional(IETestFlag5GS, Reject), &m.TestFlag5GS)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if pdu, ok := m.appendUsual(b); ok {
		return pdu, nil
	}
	return encode(b, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalBinary(pdu []byte) error {
	if m.readUsual(pdu) {
		return nil
	}
	return decode(pdu, m)
}

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningRequest) Validate() error { return validate(m) }
