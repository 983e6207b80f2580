// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// WriteReplaceWarningRequest asks a gNB or an ng-eNB to start a broadcast, or
// to replace one.
type WriteReplaceWarningRequest struct {
	ID                  cbs.MessageID
	Serial              serial.Number
	Area                Area // where the node broadcasts it; zero means all its cells
	Period              Period
	Broadcasts          sbcap.Count
	WarningType         sbcap.Optional[cbs.WarningType] // for ETWS
	SecurityInformation []byte                          // 50 octets; obsolete
	DCS                 sbcap.Optional[cbs.DCS]
	Content             []byte // CB Data, up to 9,600 octets
	Concurrent          bool   // run beside other warnings, not in their place
	Coordinates         []byte // an encoded cbs.Coordinates, up to 1,024 octets

	Unknown []UnknownIE
}

var kindWriteReplaceWarningRequest = protocol.Define("WriteReplaceWarningRequest",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 51, Criticality: ap.Reject},
	[]ap.Row{
		0:  {ID: 35, Criticality: ap.Reject, Mandatory: true}, // MessageIdentifier
		1:  {ID: 95, Criticality: ap.Reject, Mandatory: true}, // SerialNumber
		2:  {ID: 122, Criticality: ap.Ignore},                 // WarningAreaList
		3:  {ID: 87, Criticality: ap.Reject, Mandatory: true}, // RepetitionPeriod
		4:  {ID: 47, Criticality: ap.Reject, Mandatory: true}, // NumberOfBroadcastsRequested
		5:  {ID: 125, Criticality: ap.Ignore},                 // WarningType
		6:  {ID: 124, Criticality: ap.Ignore},                 // WarningSecurityInfo
		7:  {ID: 20, Criticality: ap.Ignore},                  // DataCodingScheme
		8:  {ID: 123, Criticality: ap.Ignore},                 // WarningMessageContents
		9:  {ID: 17, Criticality: ap.Reject},                  // ConcurrentWarningMessageInd
		10: {ID: 141, Criticality: ap.Ignore},                 // WarningAreaCoordinates
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindWriteReplaceWarningRequest)
	keepUnknown(e, m.Unknown)

	e.IE16(35, ap.Reject, uint16(m.ID), 65535)     // MessageIdentifier
	e.IE16(95, ap.Reject, uint16(m.Serial), 65535) // SerialNumber
	if m.Area.isSet() {                            // WarningAreaList
		e.Begin(122, ap.Ignore)
		e.End(writeArea(e, &m.Area))
	}
	if m.Period != 0 || e.Needs(87) { // RepetitionPeriod
		e.Begin(87, ap.Reject)
		e.End(e.Number(int64(m.Period), 0, 131071))
	}
	e.IE16(47, ap.Reject, uint16(m.Broadcasts), 65535) // NumberOfBroadcastsRequested
	if m.WarningType.Present {                         // WarningType
		e.IE16(125, ap.Ignore, uint16(m.WarningType.Value), 65535)
	}
	if len(m.SecurityInformation) > 0 { // WarningSecurityInfo
		e.IEOctets(124, ap.Ignore, m.SecurityInformation, 50, 50)
	}
	if m.DCS.Present { // DataCodingScheme
		e.IE8(20, ap.Ignore, uint8(m.DCS.Value))
	}
	if len(m.Content) > 0 { // WarningMessageContents
		e.IEOctets(123, ap.Ignore, m.Content, 1, 9600)
	}
	if m.Concurrent { // ConcurrentWarningMessageInd
		e.IE8(17, ap.Reject, 0)
	}
	if len(m.Coordinates) > 0 { // WarningAreaCoordinates
		e.IEOctets(141, ap.Ignore, m.Coordinates, 1, 1024)
	}

	pdu, err := e.Finish(b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningRequest) // from here on, an IE goes by its row there

	m.ID = cbs.MessageID(d.IE16(0, 65535))
	m.Serial = serial.Number(d.IE16(1, 65535))
	if !d.Begin(2) || !d.End(readArea(d, &m.Area)) {
		m.Area = Area{}
	}
	m.Period = Period(d.IENumber(3, 0, 131071))
	m.Broadcasts = sbcap.Count(d.IE16(4, 65535))
	m.WarningType = sbcap.Optional[cbs.WarningType]{}
	if d.Has(5) {
		m.WarningType.Value = cbs.WarningType(d.IE16(5, 65535))
		m.WarningType.Present = d.Has(5)
	}
	if !d.Begin(6) || !d.End(d.OctetString(&m.SecurityInformation, 50, 50)) {
		m.SecurityInformation = nil
	}
	m.DCS = sbcap.Optional[cbs.DCS]{}
	if d.Has(7) {
		m.DCS.Value = cbs.DCS(d.IE8(7))
		m.DCS.Present = d.Has(7)
	}
	if !d.Begin(8) || !d.End(d.OctetString(&m.Content, 1, 9600)) {
		m.Content = nil
	}
	m.Concurrent = d.Has(9) && d.IEFlag(9, true)
	if !d.Begin(10) || !d.End(d.OctetString(&m.Coordinates, 1, 1024)) {
		m.Coordinates = nil
	}

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
