package capture

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// A Protocol is one that carries warnings.
type Protocol uint8

// The protocols. S1AP has no codec here, and is known so that it can be named.
const (
	SBcAP Protocol = iota
	NGAP
	CBSP
	S1AP
)

// protocols holds how each is known on the wire (TS 29.168 4.1, TS 38.412 7, TS 36.412 7).
var protocols = [...]struct {
	name       string
	dissectors []string // Wireshark's names for it
	port       uint16
	payload    uint32 // SCTP's payload protocol; 0 for a protocol on TCP
	warnings   []byte // the procedure codes that concern warnings, if not all do
}{
	SBcAP: {"SBc-AP", []string{"sbcap", "sbc-ap"}, 29168, 24, nil},
	NGAP:  {"NGAP", []string{"ngap"}, 38412, 60, []byte{51, 32, 34, 33}},
	CBSP:  {"CBSP", []string{"cbsp"}, cbsp.Port, 0, nil},
	S1AP:  {"S1AP", []string{"s1ap"}, 36412, 18, []byte{36, 43, 49, 51}},
}

func (p Protocol) String() string { return protocols[p].name }

// Warns reports whether a PDU that starts with head is about warnings: Write-Replace,
// its cancellation, or a restart or failure. NGAP and S1AP carry much else.
func (p Protocol) Warns(head []byte) bool {
	codes := protocols[p].warnings
	return codes == nil || len(head) > 1 && slices.Contains(codes, head[1])
}
