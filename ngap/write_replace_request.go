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
		{ID: 35, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // MessageIdentifier
		{ID: 95, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // SerialNumber
		{ID: 122, Criticality: ap.Ignore},                             // WarningAreaList
		{ID: 87, Criticality: ap.Reject, Mandatory: true},             // RepetitionPeriod
		{ID: 47, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // NumberOfBroadcastsRequested
		{ID: 125, Criticality: ap.Ignore, Max: 65535},                 // WarningType
		{ID: 124, Criticality: ap.Ignore},                             // WarningSecurityInfo
		{ID: 20, Criticality: ap.Ignore, Max: 255},                    // DataCodingScheme
		{ID: 123, Criticality: ap.Ignore},                             // WarningMessageContents
		{ID: 17, Criticality: ap.Reject, Flag: true, Marker: true},    // ConcurrentWarningMessageInd
		{ID: 141, Criticality: ap.Ignore},                             // WarningAreaCoordinates
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindWriteReplaceWarningRequest, 21+m.Area.least()+len(m.SecurityInformation)+len(m.Content)+len(m.Coordinates))
	for i := range m.Unknown {
		pdu = e.Keep(pdu, m.Unknown[i].internal())
	}

	pdu = e.IE16(pdu, 35, ap.Reject, uint16(m.ID))     // MessageIdentifier
	pdu = e.IE16(pdu, 95, ap.Reject, uint16(m.Serial)) // SerialNumber
	if m.Area.isSet() {                                // WarningAreaList
		pdu = e.End(writeArea(e.Begin(pdu, 122, ap.Ignore), &m.Area))
	}
	if m.Period != 0 || e.Needs(87) { // RepetitionPeriod
		pdu = e.End(e.Begin(pdu, 87, ap.Reject).Number(int64(m.Period), 0, 131071))
	}
	pdu = e.IE16(pdu, 47, ap.Reject, uint16(m.Broadcasts)) // NumberOfBroadcastsRequested
	if m.WarningType.Present {                             // WarningType
		pdu = e.IE16(pdu, 125, ap.Ignore, uint16(m.WarningType.Value))
	}
	if len(m.SecurityInformation) > 0 { // WarningSecurityInfo
		pdu = e.IEOctets(pdu, 124, ap.Ignore, m.SecurityInformation, 50, 50)
	}
	if m.DCS.Present { // DataCodingScheme
		pdu = e.IE8(pdu, 20, ap.Ignore, uint8(m.DCS.Value))
	}
	if len(m.Content) > 0 { // WarningMessageContents
		pdu = e.IEOctets(pdu, 123, ap.Ignore, m.Content, 1, 9600)
	}
	if m.Concurrent { // ConcurrentWarningMessageInd
		pdu = e.IE8(pdu, 17, ap.Reject, 0)
	}
	if len(m.Coordinates) > 0 { // WarningAreaCoordinates
		pdu = e.IEOctets(pdu, 141, ap.Ignore, m.Coordinates, 1, 1024)
	}

	pdu, err := e.Finish(pdu, b)
	return pdu, public(err)
}

// UnmarshalBinary reads a PDU into m, reusing its slices. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalBinary(pdu []byte) error {
	if m == nil {
		return ap.ErrNil
	}
	d := new(ap.Decoder)
	d.Start(pdu, kindWriteReplaceWarningRequest)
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
func (m *WriteReplaceWarningRequest) read(d *ap.Decoder) {
	m.ID = cbs.MessageID(d.IE16(35, ap.Reject, 65535))        // MessageIdentifier
	m.Serial = serial.Number(d.IE16(95, ap.Reject, 65535))    // SerialNumber
	if !d.Next(122) || !d.End(readArea(d.Begin(), &m.Area)) { // WarningAreaList
		m.Area = Area{}
	}
	if !d.Next(87) || !d.End(ap.Set(&m.Period, Period(d.Begin().Whole(0, 131071)))) { // RepetitionPeriod
		m.Period = 0
		d.Lack()
	}
	m.Broadcasts = sbcap.Count(d.IE16(47, ap.Reject, 65535)) // NumberOfBroadcastsRequested
	if d.Next(125) {                                         // WarningType
		m.WarningType = sbcap.Some(cbs.WarningType(d.IE16(125, ap.Ignore, 65535)))
	} else {
		m.WarningType = sbcap.Optional[cbs.WarningType]{}
	}
	if d.Next(124) { // WarningSecurityInfo
		m.SecurityInformation = d.IEOctets(m.SecurityInformation, 50, 50)
	} else {
		m.SecurityInformation = nil
	}
	if d.Next(20) { // DataCodingScheme
		m.DCS = sbcap.Some(cbs.DCS(d.IE8(20, ap.Ignore)))
	} else {
		m.DCS = sbcap.Optional[cbs.DCS]{}
	}
	if d.Next(123) { // WarningMessageContents
		m.Content = d.IEOctets(m.Content, 1, 9600)
	} else {
		m.Content = nil
	}
	m.Concurrent = d.IEFlag(17, ap.Reject) // ConcurrentWarningMessageInd
	if d.Next(141) {                       // WarningAreaCoordinates
		m.Coordinates = d.IEOctets(m.Coordinates, 1, 1024)
	} else {
		m.Coordinates = nil
	}
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }
