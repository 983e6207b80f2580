// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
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

var kindStopWarningRequest = protocol.Define("StopWarningRequest",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 1, Criticality: ap.Reject},
	[]ap.Row{
		0: {ID: 5, Criticality: ap.Reject, Mandatory: true},  // Message-Identifier
		1: {ID: 11, Criticality: ap.Reject, Mandatory: true}, // Serial-Number
		2: {ID: 14, Criticality: ap.Reject},                  // List-of-TAIs
		3: {ID: 15, Criticality: ap.Ignore},                  // Warning-Area-List
		4: {ID: 19, Criticality: ap.Ignore},                  // Omc-Id
		5: {ID: 26, Criticality: ap.Ignore},                  // Send-Stop-Warning-Indication
		6: {ID: 27, Criticality: ap.Reject},                  // Stop-All-Indicator
		7: {ID: 34, Criticality: ap.Ignore, Extension: true}, // List-of-5GS-TAIs
		8: {ID: 35, Criticality: ap.Ignore, Extension: true}, // Warning-Area-List-5GS
		9: {ID: 38, Criticality: ap.Ignore, Extension: true}, // RAT-Selector-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindStopWarningRequest)
	keepUnknown(e, m.Unknown)

	e.IE16(5, ap.Reject, uint16(m.ID), 65535)      // Message-Identifier
	e.IE16(11, ap.Reject, uint16(m.Serial), 65535) // Serial-Number
	if len(m.TAIs) > 0 {                           // List-of-TAIs
		e.Begin(14, ap.Reject)
		e.End(writeTAIList(e, m.TAIs, 65535))
	}
	if m.Area.isSet() { // Warning-Area-List
		e.Begin(15, ap.Ignore)
		e.End(writeArea(e, &m.Area))
	}
	if len(m.OMCID) > 0 { // Omc-Id
		e.IEOctets(19, ap.Ignore, m.OMCID, 1, 20)
	}
	if m.SendIndication { // Send-Stop-Warning-Indication
		e.IE8(26, ap.Ignore, 0)
	}
	if m.StopAll { // Stop-All-Indicator
		e.IE8(27, ap.Reject, 0)
	}

	e.Extensions()
	if len(m.TAIs5GS) > 0 { // List-of-5GS-TAIs
		e.Begin(34, ap.Ignore)
		e.End(writeTAI5GSList(e, m.TAIs5GS, 2048))
	}
	if m.Area5GS.isSet() { // Warning-Area-List-5GS
		e.Begin(35, ap.Ignore)
		e.End(writeArea5GS(e, &m.Area5GS))
	}
	if m.RATSelector5GS { // RAT-Selector-5GS
		e.IE8(38, ap.Ignore, 0)
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindStopWarningRequest) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if !d.Begin(2) || !d.End(readTAIList(d, &m.TAIs, 65535)) {
		m.TAIs = nil
	}
	if !d.Begin(3) || !d.End(readArea(d, &m.Area)) {
		m.Area = Area{}
	}
	if !d.Begin(4) || !d.End(d.OctetString(&m.OMCID, 1, 20)) {
		m.OMCID = nil
	}
	m.SendIndication = d.Has(5) && d.IEFlag(5, false)
	m.StopAll = d.Has(6) && d.IEFlag(6, false)
	if !d.Begin(7) || !d.End(readTAI5GSList(d, &m.TAIs5GS, 2048)) {
		m.TAIs5GS = nil
	}
	if !d.Begin(8) || !d.End(readArea5GS(d, &m.Area5GS)) {
		m.Area5GS = Area5GS{}
	}
	m.RATSelector5GS = d.Has(9) && d.IEFlag(9, false)

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningRequest) Validate() error { return validate(m, m == nil) }
