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

//WALK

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
