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
		{ID: 5, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Message-Identifier
		{ID: 11, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // Serial-Number
		{ID: 14, Criticality: ap.Reject},                              // List-of-TAIs
		{ID: 15, Criticality: ap.Ignore},                              // Warning-Area-List
		{ID: 19, Criticality: ap.Ignore},                              // Omc-Id
		{ID: 26, Criticality: ap.Ignore, Flag: true},                  // Send-Stop-Warning-Indication
		{ID: 27, Criticality: ap.Reject, Flag: true},                  // Stop-All-Indicator
		{ID: 34, Criticality: ap.Ignore, Extension: true},             // List-of-5GS-TAIs
		{ID: 35, Criticality: ap.Ignore, Extension: true},             // Warning-Area-List-5GS
		{ID: 38, Criticality: ap.Ignore, Extension: true, Flag: true}, // RAT-Selector-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *StopWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindStopWarningRequest, 15+6*len(m.TAIs)+m.Area.least()+len(m.OMCID))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 5, ap.Reject, uint16(m.ID))      // Message-Identifier
	pdu = e.IE16(pdu, 11, ap.Reject, uint16(m.Serial)) // Serial-Number
	if len(m.TAIs) > 0 {                               // List-of-TAIs
		pdu = e.End(writeTAIList(e.Begin(pdu, 14, ap.Reject), m.TAIs))
	}
	if m.Area.isSet() { // Warning-Area-List
		pdu = e.End(writeArea(e.Begin(pdu, 15, ap.Ignore), &m.Area))
	}
	if len(m.OMCID) > 0 { // Omc-Id
		pdu = e.IEOctets(pdu, 19, ap.Ignore, m.OMCID, 1, 20)
	}
	if m.SendIndication { // Send-Stop-Warning-Indication
		pdu = e.IE8(pdu, 26, ap.Ignore, 0)
	}
	if m.StopAll { // Stop-All-Indicator
		pdu = e.IE8(pdu, 27, ap.Reject, 0)
	}

	if len(m.TAIs5GS) > 0 || m.Area5GS.isSet() || m.RATSelector5GS {
		pdu = e.Extensions(pdu)
		if len(m.TAIs5GS) > 0 { // List-of-5GS-TAIs
			pdu = e.End(writeTAI5GSList2048(e.Begin(pdu, 34, ap.Ignore), m.TAIs5GS))
		}
		if m.Area5GS.isSet() { // Warning-Area-List-5GS
			pdu = e.End(writeArea5GS(e.Begin(pdu, 35, ap.Ignore), &m.Area5GS))
		}
		if m.RATSelector5GS { // RAT-Selector-5GS
			pdu = e.IE8(pdu, 38, ap.Ignore, 0)
		}
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *StopWarningRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindStopWarningRequest)
	if m.read(d); d.Sound() {
		m.Unknown = nil
		return nil
	}
	if d.Tidy() {
		m.read(d)
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// read takes the IEs in the order of the ASN.1.
func (m *StopWarningRequest) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(5, ap.Reject, 65535))           // Message-Identifier
	m.Serial = serial.Number(d.IE16(11, ap.Reject, 65535))      // Serial-Number
	if !d.Next(14) || !d.End(readTAIList(d.Begin(), &m.TAIs)) { // List-of-TAIs
		m.TAIs = nil
	}
	if !d.Next(15) || !d.End(readArea(d.Begin(), &m.Area)) { // Warning-Area-List
		m.Area = Area{}
	}
	if d.Next(19) { // Omc-Id
		m.OMCID = d.IEOctets(m.OMCID, 1, 20)
	} else {
		m.OMCID = nil
	}
	m.SendIndication = d.IEFlag(26, ap.Ignore) // Send-Stop-Warning-Indication
	m.StopAll = d.IEFlag(27, ap.Reject)        // Stop-All-Indicator

	if !d.Extensions() {
		m.TAIs5GS = nil
		m.Area5GS = Area5GS{}
		m.RATSelector5GS = false
		return
	}
	if !d.Next(34) || !d.End(readTAI5GSList2048(d.Begin(), &m.TAIs5GS)) { // List-of-5GS-TAIs
		m.TAIs5GS = nil
	}
	if !d.Next(35) || !d.End(readArea5GS(d.Begin(), &m.Area5GS)) { // Warning-Area-List-5GS
		m.Area5GS = Area5GS{}
	}
	m.RATSelector5GS = d.IEFlag(38, ap.Ignore) // RAT-Selector-5GS
}

// MarshalBinary returns the PDU. See [Message].
func (m *StopWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *StopWarningRequest) Validate() error { return validate(m, m == nil) }
