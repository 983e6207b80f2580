package network

import (
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A field is one fact about a cell: a column of CSV or a property in GeoJSON.
type field uint8

const (
	fieldMCC field = iota
	fieldMNC
	fieldPLMN

	fieldTAC
	fieldTAC5GS
	fieldLAC

	fieldCell // whole or local, as are the next two
	fieldCellID
	fieldCI
	fieldECI
	fieldNCI
	fieldECGI
	fieldNCGI
	fieldCGI
	fieldENB
	fieldGNB
	fieldGNBBits
	fieldLocal
	fieldSector

	fieldLat
	fieldLon
	fieldRadius
	fieldGeocodes

	fieldMME
	fieldNode
	fieldIWF
	fieldBSC
	fieldRNC

	fieldRadio
	fieldRAT
	fieldTechnology
	fieldSystem

	fieldCoverage // a feature's geometry, which has no column
	fieldCount
)

// spellings are the names of each field, as squeeze leaves them. An earlier one
// wins, as "area" or "range" may well mean something else in a file that also has
// "tac" or "radius". Names joined by "=" are equals, of which a file may have one.
var spellings = [fieldCount]string{
	fieldMCC:  "mcc mobilecountrycode",
	fieldMNC:  "mnc net mobilenetworkcode",
	fieldPLMN: "plmn plmnid mccmnc",

	fieldTAC:    "tac area trackingareacode taclac lactac",
	fieldTAC5GS: "tac5gs 5gstac nrtac 5gtac",
	fieldLAC:    "lac locationareacode",

	fieldCell:    "cell",
	fieldCellID:  "cellid cid cellidentity",
	fieldCI:      "ci",
	fieldECI:     "eci eutrancellid eutrancellidentity",
	fieldNCI:     "nci nrcellidentity",
	fieldECGI:    "ecgi",
	fieldNCGI:    "ncgi nrcgi",
	fieldCGI:     "cgi gci globalcellid cellglobalid cellglobalidentity",
	fieldENB:     "enb enbid=enodebid enodeb",
	fieldGNB:     "gnb gnbid=gnodebid gnodeb",
	fieldGNBBits: "gnbbits gnbidbits gnblength gnbidlength gnbidlen gnodebidlength gnbidlengthbit gnodebidlengthbit gnbidlengthbits gnodebidlengthbits",
	fieldLocal:   "localcellid celllocalid localcell lcrid nrcellid",
	fieldSector:  "sector sectorid",

	fieldLat:      "lat latitude celllatitude celllat antennalatitude sitelatitude sitelat latitudedeg latitudewgs84",
	fieldLon:      "lon longitude=lng=long celllongitude celllon celllong antennalongitude sitelongitude sitelon sitelong longitudedeg longitudewgs84",
	fieldRadius:   "radius radiusm=range=rangem cellradius cellradiusm cellrange cellrangem",
	fieldGeocodes: "geocodes geocode",

	fieldMME:  "mme mmes=mmename=mmepool",
	fieldNode: "node nodes",
	fieldIWF:  "iwf pwsiwf",
	fieldBSC:  "bsc bscname bscid",
	fieldRNC:  "rnc rncname rncid uarfcn",

	fieldRadio:      "radio radiotype",
	fieldRAT:        "rat rattype radioaccesstechnology accesstechnology",
	fieldTechnology: "technology radiotechnology celltechnology tech",
	fieldSystem:     "system networktype nettype generation standard network celltype type",

	fieldCoverage: "geometry",
}

func (f field) String() string {
	name, _, _ := strings.Cut(spellings[f], " ")
	return name
}

// A meaning is the field that a name stands for, and how far down its list the name is.
type meaning struct {
	field field
	order int
}

var meanings = sync.OnceValue(func() map[string]meaning {
	m := make(map[string]meaning)
	for f, all := range spellings[:fieldCoverage] {
		for order, equals := range strings.Fields(all) {
			for name := range strings.SplitSeq(equals, "=") {
				m[name] = meaning{field(f), order}
			}
		}
	}
	return m
})

func words(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// squeeze makes "Cell ID", "cell_id" and "cellId" the same.
func squeeze(name string) string { return strings.Join(words(name), "") }

// A fieldSet has one bit for each field.
type fieldSet uint64

func setOf(fields ...field) (s fieldSet) {
	for _, f := range fields {
		s |= 1 << f
	}
	return s
}

// A layout says where each field stands among a row's values.
type layout struct {
	names  []string
	fields []field // those present
	set    fieldSet
	index  [fieldCount]int // -1 if absent
	again  int             // the index of a second name for some field, or -1
}

func newLayout(names []string) *layout {
	l := &layout{names: names, again: -1}
	var order, again [fieldCount]int
	for i, name := range names {
		switch m, ok := meanings()[squeeze(name)]; {
		case !ok:
		case !l.has(m.field) || m.order < order[m.field]:
			l.set |= setOf(m.field)
			l.index[m.field], order[m.field], again[m.field] = i, m.order, -1
		case m.order == order[m.field]:
			again[m.field] = i
		}
	}
	for f := range fieldCount {
		if !l.has(f) {
			l.index[f] = -1
			continue
		}
		l.fields, l.again = append(l.fields, f), max(l.again, again[f])
	}
	return l
}

// has reports whether l has any of the fields.
func (l *layout) has(fields ...field) bool { return l.set&setOf(fields...) != 0 }

// missing names the fields that a cell cannot do without and l has no way to give.
func (l *layout) missing(required ...field) []string {
	global := l.has(fieldECGI, fieldNCGI, fieldCGI)
	var missing []string
	for _, f := range required {
		switch {
		case l.has(f):
		case (f == fieldMCC || f == fieldMNC) && (global || l.has(fieldPLMN)):
		case f == fieldTAC && l.has(fieldTAC5GS, fieldLAC, fieldCGI):
		case f != fieldCell:
			missing = append(missing, f.String())
		case global, l.has(fieldCellID, fieldCI, fieldECI, fieldNCI):
		case !l.has(fieldENB, fieldGNB) || !l.has(fieldLocal, fieldSector):
			missing = append(missing, "cell (or enb and sector)")
		}
	}
	return missing
}

// check finds a name that would be passed over though its writer surely meant it
// to count, and returns its index.
func (l *layout) check() (int, error) {
	if l.again >= 0 {
		return l.again, fmt.Errorf("an earlier name means the same as %s: remove or rename one", brief.Quote(l.names[l.again]))
	}
	for i, name := range l.names {
		for _, f := range []field{fieldRadius, fieldMME, fieldGeocodes} {
			given := l.has(f) || f == fieldMME && l.has(fieldNode)
			if !given && !slices.Contains(l.index[:], i) && resembles(name, f) {
				hint := map[field]string{fieldRadius: " (in metres)"}[f]
				return i, fmt.Errorf("unknown name, but close to %q: call it that%s, or something unlike it to have it ignored", f, hint)
			}
		}
	}
	return 0, nil
}

// resembles reports whether name is a slip for the name of f, or has more to it,
// as in "raduis", "radius_km" and "primary MME".
func resembles(name string, f field) bool {
	whole := squeeze(name)
	return slices.ContainsFunc(words(spellings[f]), func(s string) bool { return strings.HasPrefix(whole, s) }) ||
		slices.ContainsFunc(append(words(name), whole), func(w string) bool { return oneSlip(w, f.String()) })
}

// oneSlip reports whether a and b differ by no more than one letter added,
// dropped or changed, or two neighbours exchanged.
func oneSlip(a, b string) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	for a != "" && b != "" && a[len(a)-1] == b[len(b)-1] {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return len(a) <= 1 && len(b) <= 1 || len(a) == 2 && len(b) == 2 && a[0] == b[1] && a[1] == b[0]
}
