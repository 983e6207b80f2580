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
	number(c, ie{IEMessageIdentifier, Reject, mandatory}, &m.ID)
	number(c, ie{IESerialNumber, Reject, mandatory}, &m.Serial)
	list(c, ie{IETAIs, Reject, optional}, &m.TAIs, maxTAIs)
	value(c, ie{IEArea, Ignore, optional}, &m.Area, m.Area.forms() > 0)
	numberUpTo(c, ie{IEPeriod, Reject, mandatory}, &m.Period, maxReceivedPeriod)
	value(c, ie{IEExtendedPeriod, Reject, optional}, &m.ExtendedPeriod, m.ExtendedPeriod != 0)
	number(c, ie{IEBroadcasts, Reject, mandatory}, &m.Broadcasts)
	maybeNumber(c, ie{IEWarningType, Ignore, optional}, &m.WarningType, jsonWarningType)
	octets(c, ie{IESecurityInformation, Ignore, optional}, &m.SecurityInformation, securitySize, securitySize)
	maybeNumber(c, ie{IEDCS, Ignore, optional}, &m.DCS, jsonNumber)
	octets(c, ie{IEContent, Ignore, optional}, &m.Content, 1, maxContent)
	octets(c, ie{IEOMCID, Ignore, optional}, &m.OMCID, 1, maxOMCID)
	flag(c, ie{IEConcurrent, Reject, optional}, &m.Concurrent)
	flag(c, ie{IESendWriteReplaceIndication, Ignore, optional}, &m.SendIndication)
	maybe(c, ie{IEENB, Ignore, optional}, &m.ENB)
	octets(c, ie{IECoordinates, Ignore, optional}, &m.Coordinates, 1, maxCoordinates)
	c.extensions()
	list(c, ie{IETAIs5GS, Ignore, optional}, &m.TAIs5GS, maxTAIs5GS)
	value(c, ie{IEArea5GS, Ignore, optional}, &m.Area5GS, m.Area5GS.forms() > 0)
	maybe(c, ie{IERANNode, Ignore, optional}, &m.RANNode)
	flag(c, ie{IERATSelector5GS, Ignore, optional}, &m.RATSelector5GS)
	flag(c, ie{IETestFlag5GS, Reject, optional}, &m.TestFlag5GS)
}

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) { return encode(b, m) }

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return encode(nil, m) }

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalBinary(pdu []byte) error { return decode(pdu, m) }

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) MarshalJSON() ([]byte, error) { return encodeJSON(m) }

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalJSON(data []byte) error { return decodeJSON(data, m) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningRequest) Validate() error { return validate(m) }
