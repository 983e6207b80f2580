package sbcap

import (
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// ENBKind is the alternative of ENB-ID, which sets the width of the ID.
type ENBKind uint8

// The kinds of eNB, in the order of the CHOICE.
const (
	MacroENB      ENBKind = iota // 20 bits
	HomeENB                      // 28 bits
	ShortMacroENB                // 18 bits
	LongMacroENB                 // 21 bits
)

var (
	enbKindNames = []string{"macro", "home", "shortMacro", "longMacro"}
	enbBits      = [...]int{MacroENB: 20, HomeENB: 28, ShortMacroENB: 18, LongMacroENB: 21}
)

// String returns "macro", "home", "shortMacro" or "longMacro".
func (k ENBKind) String() string { return jsonform.NameOf(enbKindNames, k) }

// ENBID is the number of an eNB: the leading bits of its cells' identities.
type ENBID uint32

// ENB identifies an eNB or an ng-eNB: it is the Global-ENB-ID.
type ENB struct {
	PLMN PLMN
	Kind ENBKind
	ID   ENBID
}

// ParseENB reads "MCC-MNC-kind-ID", as in "001-01-macro-1000".
func ParseENB(s string) (ENB, error) {
	plmn, rest, ok := cutPLMN(s)
	name, number, _ := strings.Cut(rest, "-")
	kind, errKind := jsonform.ParseName[ENBKind](enbKindNames, name)
	id, errID := strconv.ParseUint(number, 10, 32)
	if !ok || errKind != nil || errID != nil {
		return ENB{}, fmt.Errorf("bad eNB %s: need MCC-MNC-kind-ID, as in 001-01-macro-1000; the kinds are %s",
			fault.Quote(s), strings.Join(enbKindNames, ", "))
	}
	e := ENB{plmn, kind, ENBID(id)}
	if err := e.check(); err != nil {
		return ENB{}, fmt.Errorf("bad eNB %s: %w", fault.Quote(s), public(err))
	}
	return e, nil
}

// Owns reports whether the cell is one of this eNB's: whether it is in the
// same network and its identity starts with the eNB's ID (TS 36.413 9.2.1.37).
func (e ENB) Owns(c Cell) bool {
	return e.Kind <= LongMacroENB && c.PLMN == e.PLMN && ENBID(c.ID>>(cellBits-enbBits[e.Kind])) == e.ID
}

// Cells yields every identity that a cell of this eNB can have, in order: 256 for
// a macro eNB.
func (e ENB) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		if e.check() != nil {
			return
		}
		own := cellBits - enbBits[e.Kind]
		for i := range CellID(1) << own {
			if !yield(Cell{PLMN: e.PLMN, ID: CellID(e.ID)<<own | i}) {
				return
			}
		}
	}
}

// String returns the form that [ParseENB] reads.
func (e ENB) String() string { return fmt.Sprintf("%s-%s-%d", e.PLMN, e.Kind, e.ID) }

// MarshalText returns the form that [ParseENB] reads.
func (e ENB) MarshalText() ([]byte, error) { return marshalText(e) }

// UnmarshalText is [ParseENB].
func (e *ENB) UnmarshalText(text []byte) error { return unmarshalText(e, text, ParseENB) }

func (e ENB) check() error {
	if e.Kind > LongMacroENB {
		return fault.Within("kind", fault.Range(int64(e.Kind), 0, int64(LongMacroENB)))
	}
	return fault.Within("id", fault.Bits("eNB ID", uint64(e.ID), enbBits[e.Kind]))
}

// GNBID is the number of a gNB: the leading bits of its cells' identities.
type GNBID uint32

// GNB identifies a gNB: it is the Global-GNB-ID.
type GNB struct {
	PLMN PLMN
	Bits uint8 // the width of ID, 22 to 32
	ID   GNBID
}

const minGNBBits, maxGNBBits = 22, 32

// ParseGNB reads "MCC-MNC-ID/bits", as in "001-01-1000/24".
func ParseGNB(s string) (GNB, error) {
	plmn, rest, ok := cutPLMN(s)
	number, width, _ := strings.Cut(rest, "/")
	id, errID := strconv.ParseUint(number, 10, 32)
	bits, errBits := strconv.ParseUint(width, 10, 8)
	if !ok || errID != nil || errBits != nil {
		return GNB{}, fmt.Errorf("bad gNB %s: need MCC-MNC-ID/bits, as in 001-01-1000/24", fault.Quote(s))
	}
	g := GNB{plmn, uint8(bits), GNBID(id)}
	if err := g.check(); err != nil {
		return GNB{}, fmt.Errorf("bad gNB %s: %w", fault.Quote(s), public(err))
	}
	return g, nil
}

// Owns reports whether the cell is one of this gNB's: whether it is in the
// same network and its identity starts with the gNB's ID.
func (g GNB) Owns(c NRCell) bool {
	return g.check() == nil && c.PLMN == g.PLMN && c.ID>>(nrCellBits-g.Bits) == NRCellID(g.ID)
}

// String returns the form that [ParseGNB] reads.
func (g GNB) String() string { return fmt.Sprintf("%s-%d/%d", g.PLMN, g.ID, g.Bits) }

// MarshalText returns the form that [ParseGNB] reads.
func (g GNB) MarshalText() ([]byte, error) { return marshalText(g) }

// UnmarshalText is [ParseGNB].
func (g *GNB) UnmarshalText(text []byte) error { return unmarshalText(g, text, ParseGNB) }

func (g GNB) check() error {
	if g.Bits < minGNBBits || g.Bits > maxGNBBits {
		return fault.Within("bits", fault.Range(int64(g.Bits), minGNBBits, maxGNBBits))
	}
	return fault.Within("id", fault.Bits("gNB ID", uint64(g.ID), int(g.Bits)))
}

// RANNode identifies a node of the 5GS radio network: it is the
// Global-RAN-Node-ID. Exactly one of its fields is present.
type RANNode struct {
	GNB   Optional[GNB]
	NgENB Optional[ENB]
}

var errRANNode = errors.New("need exactly one of gnb and ngEnb")

// ParseRANNode reads the form of [ParseGNB] or, for an ng-eNB, of [ParseENB].
func ParseRANNode(s string) (RANNode, error) {
	if strings.Contains(s, "/") {
		g, err := ParseGNB(s)
		return RANNode{GNB: Optional[GNB]{g, err == nil}}, err
	}
	e, err := ParseENB(s)
	return RANNode{NgENB: Optional[ENB]{e, err == nil}}, err
}

// String returns the form that [ParseRANNode] reads.
func (n RANNode) String() string {
	switch {
	case n.GNB.Present:
		return n.GNB.Value.String()
	case n.NgENB.Present:
		return n.NgENB.Value.String()
	}
	return "none"
}

// MarshalText returns the form that [ParseRANNode] reads.
func (n RANNode) MarshalText() ([]byte, error) { return marshalText(n) }

// UnmarshalText is [ParseRANNode].
func (n *RANNode) UnmarshalText(text []byte) error { return unmarshalText(n, text, ParseRANNode) }

func (n RANNode) check() error {
	switch {
	case n.GNB.Present == n.NgENB.Present:
		return errRANNode
	case n.GNB.Present:
		return fault.Within("gnb", n.GNB.Value.check())
	}
	return fault.Within("ngEnb", n.NgENB.Value.check())
}
