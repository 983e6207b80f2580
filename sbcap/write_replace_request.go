// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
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

var kindWriteReplaceWarningRequest = protocol.Define("WriteReplaceWarningRequest",
	ap.Header{Trigger: ap.InitiatingMessage, Procedure: 0, Criticality: ap.Reject},
	[]ap.Row{
		0:  {ID: 5, Criticality: ap.Reject, Mandatory: true},  // Message-Identifier
		1:  {ID: 11, Criticality: ap.Reject, Mandatory: true}, // Serial-Number
		2:  {ID: 14, Criticality: ap.Reject},                  // List-of-TAIs
		3:  {ID: 15, Criticality: ap.Ignore},                  // Warning-Area-List
		4:  {ID: 10, Criticality: ap.Reject, Mandatory: true}, // Repetition-Period
		5:  {ID: 21, Criticality: ap.Reject},                  // Extended-Repetition-Period
		6:  {ID: 7, Criticality: ap.Reject, Mandatory: true},  // Number-of-Broadcasts-Requested
		7:  {ID: 18, Criticality: ap.Ignore},                  // Warning-Type
		8:  {ID: 17, Criticality: ap.Ignore},                  // Warning-Security-Information
		9:  {ID: 3, Criticality: ap.Ignore},                   // Data-Coding-Scheme
		10: {ID: 16, Criticality: ap.Ignore},                  // Warning-Message-Content
		11: {ID: 19, Criticality: ap.Ignore},                  // Omc-Id
		12: {ID: 20, Criticality: ap.Reject},                  // Concurrent-Warning-Message-Indicator
		13: {ID: 24, Criticality: ap.Ignore},                  // Send-Write-Replace-Warning-Indication
		14: {ID: 28, Criticality: ap.Ignore},                  // Global-ENB-ID
		15: {ID: 46, Criticality: ap.Ignore},                  // Warning-Area-Coordinates
		16: {ID: 34, Criticality: ap.Ignore, Extension: true}, // List-of-5GS-TAIs
		17: {ID: 35, Criticality: ap.Ignore, Extension: true}, // Warning-Area-List-5GS
		18: {ID: 36, Criticality: ap.Ignore, Extension: true}, // Global-RAN-Node-ID
		19: {ID: 38, Criticality: ap.Ignore, Extension: true}, // RAT-Selector-5GS
		20: {ID: 47, Criticality: ap.Reject, Extension: true}, // Test-Flag-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	e.Start(b, kindWriteReplaceWarningRequest)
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
	e.IE16(10, ap.Reject, uint16(m.Period), 4096) // Repetition-Period
	if m.ExtendedPeriod != 0 {                    // Extended-Repetition-Period
		e.Begin(21, ap.Reject)
		e.End(e.Number(int64(m.ExtendedPeriod), 4096, 131071))
	}
	e.IE16(7, ap.Reject, uint16(m.Broadcasts), 65535) // Number-of-Broadcasts-Requested
	if m.WarningType.Present {                        // Warning-Type
		e.IE16(18, ap.Ignore, uint16(m.WarningType.Value), 65535)
	}
	if len(m.SecurityInformation) > 0 { // Warning-Security-Information
		e.IEOctets(17, ap.Ignore, m.SecurityInformation, 50, 50)
	}
	if m.DCS.Present { // Data-Coding-Scheme
		e.IE8(3, ap.Ignore, uint8(m.DCS.Value))
	}
	if len(m.Content) > 0 { // Warning-Message-Content
		e.IEOctets(16, ap.Ignore, m.Content, 1, 9600)
	}
	if len(m.OMCID) > 0 { // Omc-Id
		e.IEOctets(19, ap.Ignore, m.OMCID, 1, 20)
	}
	if m.Concurrent { // Concurrent-Warning-Message-Indicator
		e.IE8(20, ap.Reject, 0)
	}
	if m.SendIndication { // Send-Write-Replace-Warning-Indication
		e.IE8(24, ap.Ignore, 0)
	}
	if m.ENB.Present { // Global-ENB-ID
		e.Begin(28, ap.Ignore)
		e.End(writeENB(e, &m.ENB.Value))
	}
	if len(m.Coordinates) > 0 { // Warning-Area-Coordinates
		e.IEOctets(46, ap.Ignore, m.Coordinates, 1, 1024)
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
	if m.RANNode.Present { // Global-RAN-Node-ID
		e.Begin(36, ap.Ignore)
		e.End(writeRANNode(e, &m.RANNode.Value))
	}
	if m.RATSelector5GS { // RAT-Selector-5GS
		e.IE8(38, ap.Ignore, 0)
	}
	if m.TestFlag5GS { // Test-Flag-5GS
		e.IE8(47, ap.Reject, 0)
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
	if !d.Begin(2) || !d.End(readTAIList(d, &m.TAIs, 65535)) {
		m.TAIs = nil
	}
	if !d.Begin(3) || !d.End(readArea(d, &m.Area)) {
		m.Area = Area{}
	}
	m.Period = Period(d.IE16(4, 4096))
	if m.ExtendedPeriod = 0; d.Has(5) {
		m.ExtendedPeriod = ExtendedPeriod(d.IENumber(5, 4096, 131071))
	}
	m.Broadcasts = Count(d.IE16(6, 65535))
	m.WarningType = Optional[cbs.WarningType]{}
	if d.Has(7) {
		m.WarningType.Value = cbs.WarningType(d.IE16(7, 65535))
		m.WarningType.Present = d.Has(7)
	}
	if !d.Begin(8) || !d.End(d.OctetString(&m.SecurityInformation, 50, 50)) {
		m.SecurityInformation = nil
	}
	m.DCS = Optional[cbs.DCS]{}
	if d.Has(9) {
		m.DCS.Value = cbs.DCS(d.IE8(9))
		m.DCS.Present = d.Has(9)
	}
	if !d.Begin(10) || !d.End(d.OctetString(&m.Content, 1, 9600)) {
		m.Content = nil
	}
	if !d.Begin(11) || !d.End(d.OctetString(&m.OMCID, 1, 20)) {
		m.OMCID = nil
	}
	m.Concurrent = d.Has(12) && d.IEFlag(12, false)
	m.SendIndication = d.Has(13) && d.IEFlag(13, false)
	if m.ENB.Present = d.Begin(14) && d.End(readENB(d, &m.ENB.Value)); !m.ENB.Present {
		m.ENB = Optional[ENB]{}
	}
	if !d.Begin(15) || !d.End(d.OctetString(&m.Coordinates, 1, 1024)) {
		m.Coordinates = nil
	}
	if !d.Begin(16) || !d.End(readTAI5GSList(d, &m.TAIs5GS, 2048)) {
		m.TAIs5GS = nil
	}
	if !d.Begin(17) || !d.End(readArea5GS(d, &m.Area5GS)) {
		m.Area5GS = Area5GS{}
	}
	if m.RANNode.Present = d.Begin(18) && d.End(readRANNode(d, &m.RANNode.Value)); !m.RANNode.Present {
		m.RANNode = Optional[RANNode]{}
	}
	m.RATSelector5GS = d.Has(19) && d.IEFlag(19, false)
	m.TestFlag5GS = d.Has(20) && d.IEFlag(20, false)

	if d.Sound() {
		m.Unknown = nil
		return nil
	}
	readUnknown(d, &m.Unknown)
	return decodeError(d.Finish(), pdu, m)
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningRequest) Validate() error { return validate(m, m == nil) }
