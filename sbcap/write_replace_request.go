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
		{ID: 5, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Message-Identifier
		{ID: 11, Criticality: ap.Reject, Mandatory: true, Max: 65535}, // Serial-Number
		{ID: 14, Criticality: ap.Reject},                              // List-of-TAIs
		{ID: 15, Criticality: ap.Ignore},                              // Warning-Area-List
		{ID: 10, Criticality: ap.Reject, Mandatory: true, Max: 4096},  // Repetition-Period
		{ID: 21, Criticality: ap.Reject},                              // Extended-Repetition-Period
		{ID: 7, Criticality: ap.Reject, Mandatory: true, Max: 65535},  // Number-of-Broadcasts-Requested
		{ID: 18, Criticality: ap.Ignore, Max: 65535},                  // Warning-Type
		{ID: 17, Criticality: ap.Ignore},                              // Warning-Security-Information
		{ID: 3, Criticality: ap.Ignore, Max: 255},                     // Data-Coding-Scheme
		{ID: 16, Criticality: ap.Ignore},                              // Warning-Message-Content
		{ID: 19, Criticality: ap.Ignore},                              // Omc-Id
		{ID: 20, Criticality: ap.Reject, Flag: true},                  // Concurrent-Warning-Message-Indicator
		{ID: 24, Criticality: ap.Ignore, Flag: true},                  // Send-Write-Replace-Warning-Indication
		{ID: 28, Criticality: ap.Ignore},                              // Global-ENB-ID
		{ID: 46, Criticality: ap.Ignore},                              // Warning-Area-Coordinates
		{ID: 34, Criticality: ap.Ignore, Extension: true},             // List-of-5GS-TAIs
		{ID: 35, Criticality: ap.Ignore, Extension: true},             // Warning-Area-List-5GS
		{ID: 36, Criticality: ap.Ignore, Extension: true},             // Global-RAN-Node-ID
		{ID: 38, Criticality: ap.Ignore, Extension: true, Flag: true}, // RAT-Selector-5GS
		{ID: 47, Criticality: ap.Reject, Extension: true, Flag: true}, // Test-Flag-5GS
	})

// AppendBinary appends the PDU to b. See [Message].
func (m *WriteReplaceWarningRequest) AppendBinary(b []byte) ([]byte, error) {
	if m == nil {
		return b, ap.ErrNil
	}
	e := new(ap.Encoder)
	pdu := e.Start(b, kindWriteReplaceWarningRequest, 27+6*len(m.TAIs)+m.Area.least()+len(m.SecurityInformation)+len(m.Content)+len(m.OMCID)+len(m.Coordinates))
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
	if m.Period > 4096 {
		e.Over(pdu, 10, int64(m.Period), 4096)
	}
	pdu = e.IE16(pdu, 10, ap.Reject, uint16(m.Period)) // Repetition-Period
	if m.ExtendedPeriod != 0 {                         // Extended-Repetition-Period
		pdu = e.End(e.Begin(pdu, 21, ap.Reject).Number(int64(m.ExtendedPeriod), 4096, 131071))
	}
	pdu = e.IE16(pdu, 7, ap.Reject, uint16(m.Broadcasts)) // Number-of-Broadcasts-Requested
	if m.WarningType.Present {                            // Warning-Type
		pdu = e.IE16(pdu, 18, ap.Ignore, uint16(m.WarningType.Value))
	}
	if len(m.SecurityInformation) > 0 { // Warning-Security-Information
		pdu = e.IEOctets(pdu, 17, ap.Ignore, m.SecurityInformation, 50, 50)
	}
	if m.DCS.Present { // Data-Coding-Scheme
		pdu = e.IE8(pdu, 3, ap.Ignore, uint8(m.DCS.Value))
	}
	if len(m.Content) > 0 { // Warning-Message-Content
		pdu = e.IEOctets(pdu, 16, ap.Ignore, m.Content, 1, 9600)
	}
	if len(m.OMCID) > 0 { // Omc-Id
		pdu = e.IEOctets(pdu, 19, ap.Ignore, m.OMCID, 1, 20)
	}
	if m.Concurrent { // Concurrent-Warning-Message-Indicator
		pdu = e.IE8(pdu, 20, ap.Reject, 0)
	}
	if m.SendIndication { // Send-Write-Replace-Warning-Indication
		pdu = e.IE8(pdu, 24, ap.Ignore, 0)
	}
	if m.ENB.Present { // Global-ENB-ID
		pdu = e.End(writeENB(e.Begin(pdu, 28, ap.Ignore), &m.ENB.Value))
	}
	if len(m.Coordinates) > 0 { // Warning-Area-Coordinates
		pdu = e.IEOctets(pdu, 46, ap.Ignore, m.Coordinates, 1, 1024)
	}

	if len(m.TAIs5GS) > 0 || m.Area5GS.isSet() || m.RANNode.Present || m.RATSelector5GS || m.TestFlag5GS {
		pdu = e.Extensions(pdu)
		if len(m.TAIs5GS) > 0 { // List-of-5GS-TAIs
			pdu = e.End(writeTAI5GSList2048(e.Begin(pdu, 34, ap.Ignore), m.TAIs5GS))
		}
		if m.Area5GS.isSet() { // Warning-Area-List-5GS
			pdu = e.End(writeArea5GS(e.Begin(pdu, 35, ap.Ignore), &m.Area5GS))
		}
		if m.RANNode.Present { // Global-RAN-Node-ID
			pdu = e.End(writeRANNode(e.Begin(pdu, 36, ap.Ignore), &m.RANNode.Value))
		}
		if m.RATSelector5GS { // RAT-Selector-5GS
			pdu = e.IE8(pdu, 38, ap.Ignore, 0)
		}
		if m.TestFlag5GS { // Test-Flag-5GS
			pdu = e.IE8(pdu, 47, ap.Reject, 0)
		}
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
	m.ID = cbs.MessageID(d.IE16(5, ap.Reject, 65535))           // Message-Identifier
	m.Serial = serial.Number(d.IE16(11, ap.Reject, 65535))      // Serial-Number
	if !d.Next(14) || !d.End(readTAIList(d.Begin(), &m.TAIs)) { // List-of-TAIs
		m.TAIs = nil
	}
	if !d.Next(15) || !d.End(readArea(d.Begin(), &m.Area)) { // Warning-Area-List
		m.Area = Area{}
	}
	m.Period = Period(d.IE16(10, ap.Reject, 4096))                                                       // Repetition-Period
	if !d.Next(21) || !d.End(ap.Set(&m.ExtendedPeriod, ExtendedPeriod(d.Begin().Whole(4096, 131071)))) { // Extended-Repetition-Period
		m.ExtendedPeriod = 0
	}
	m.Broadcasts = Count(d.IE16(7, ap.Reject, 65535)) // Number-of-Broadcasts-Requested
	if d.Next(18) {                                   // Warning-Type
		m.WarningType = Some(cbs.WarningType(d.IE16(18, ap.Ignore, 65535)))
	} else {
		m.WarningType = Optional[cbs.WarningType]{}
	}
	if d.Next(17) { // Warning-Security-Information
		m.SecurityInformation = d.IEOctets(m.SecurityInformation, 50, 50)
	} else {
		m.SecurityInformation = nil
	}
	if d.Next(3) { // Data-Coding-Scheme
		m.DCS = Some(cbs.DCS(d.IE8(3, ap.Ignore)))
	} else {
		m.DCS = Optional[cbs.DCS]{}
	}
	if d.Next(16) { // Warning-Message-Content
		m.Content = d.IEOctets(m.Content, 1, 9600)
	} else {
		m.Content = nil
	}
	if d.Next(19) { // Omc-Id
		m.OMCID = d.IEOctets(m.OMCID, 1, 20)
	} else {
		m.OMCID = nil
	}
	m.Concurrent = d.IEFlag(20, ap.Reject)                     // Concurrent-Warning-Message-Indicator
	m.SendIndication = d.IEFlag(24, ap.Ignore)                 // Send-Write-Replace-Warning-Indication
	if d.Next(28) && d.End(readENB(d.Begin(), &m.ENB.Value)) { // Global-ENB-ID
		m.ENB.Present = true
	} else {
		m.ENB = Optional[ENB]{}
	}
	if d.Next(46) { // Warning-Area-Coordinates
		m.Coordinates = d.IEOctets(m.Coordinates, 1, 1024)
	} else {
		m.Coordinates = nil
	}

	if !d.Extensions() {
		m.TAIs5GS = nil
		m.Area5GS = Area5GS{}
		m.RANNode = Optional[RANNode]{}
		m.RATSelector5GS = false
		m.TestFlag5GS = false
		return
	}
	if !d.Next(34) || !d.End(readTAI5GSList2048(d.Begin(), &m.TAIs5GS)) { // List-of-5GS-TAIs
		m.TAIs5GS = nil
	}
	if !d.Next(35) || !d.End(readArea5GS(d.Begin(), &m.Area5GS)) { // Warning-Area-List-5GS
		m.Area5GS = Area5GS{}
	}
	if d.Next(36) && d.End(readRANNode(d.Begin(), &m.RANNode.Value)) { // Global-RAN-Node-ID
		m.RANNode.Present = true
	} else {
		m.RANNode = Optional[RANNode]{}
	}
	m.RATSelector5GS = d.IEFlag(38, ap.Ignore) // RAT-Selector-5GS
	m.TestFlag5GS = d.IEFlag(47, ap.Reject)    // Test-Flag-5GS
}

// MarshalBinary returns the PDU. See [Message].
func (m *WriteReplaceWarningRequest) MarshalBinary() ([]byte, error) { return m.AppendBinary(nil) }

// Validate checks the ASN.1 and the rules beyond it. See [Message].
func (m *WriteReplaceWarningRequest) Validate() error { return validate(m, m == nil) }
