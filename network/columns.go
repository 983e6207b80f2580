package network

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A field is one fact about a cell: a column of CSV or a property in GeoJSON.
type field uint8

const (
	fieldMCC field = iota
	fieldMNC
	fieldTAC
	fieldCell
	fieldENB
	fieldSector
	fieldLat
	fieldLon
	fieldRadius
	fieldMME
	fieldGeocodes
	fieldRadio
	fieldCoverage // a feature's geometry, which has no column
	fieldCount
)

// spellings are the names of each field, as squeeze leaves them. The first is
// ours and wins over the others, as "area" or "range" may well mean something
// else in a file that also has "tac" or "radius".
var spellings = [fieldCount][]string{
	fieldMCC:      {"mcc"},
	fieldMNC:      {"mnc", "net"},
	fieldTAC:      {"tac", "area"},
	fieldCell:     {"cell", "cellid", "eci"},
	fieldENB:      {"enb", "enbid", "enodeb", "enodebid"},
	fieldSector:   {"sector", "sectorid"},
	fieldLat:      {"lat", "latitude"},
	fieldLon:      {"lon", "longitude", "lng", "long"},
	fieldRadius:   {"radius", "radiusm", "range", "rangem"},
	fieldMME:      {"mme", "mmes", "mmename", "mmepool"},
	fieldGeocodes: {"geocodes", "geocode"},
	fieldRadio:    {"radio"},
}

func (f field) String() string {
	if f == fieldCoverage {
		return "geometry"
	}
	return spellings[f][0]
}

func words(name string) []string {
	return strings.FieldsFunc(strings.ToLower(name), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// squeeze makes "Cell ID", "cell_id" and "cellId" the same.
func squeeze(name string) string { return strings.Join(words(name), "") }

// A layout says where each field stands among a row's values.
type layout struct {
	names []string
	index [fieldCount]int // -1 if absent
	again int             // the index of a second name for some field, or -1
}

func newLayout(names []string) *layout {
	l := &layout{names: names, again: -1}
	squeezed := make([]string, len(names))
	for i, name := range names {
		squeezed[i] = squeeze(name)
	}
	for f, all := range spellings {
		accepted := all
		if len(all) > 0 && slices.Contains(squeezed, all[0]) {
			accepted = all[:1]
		}
		l.index[f] = -1
		for i, name := range squeezed {
			switch {
			case !slices.Contains(accepted, name):
			case l.index[f] < 0:
				l.index[f] = i
			default:
				l.again = i
			}
		}
	}
	return l
}

func (l *layout) has(f field) bool { return l.index[f] >= 0 }

// missing names the fields that a cell cannot do without and l lacks.
func (l *layout) missing(required ...field) []string {
	var missing []string
	for _, f := range required {
		switch {
		case l.has(f), f == fieldCell && l.has(fieldENB) && l.has(fieldSector):
		case f == fieldCell:
			missing = append(missing, "cell (or enb and sector)")
		default:
			missing = append(missing, f.String())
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
			if !l.has(f) && !slices.Contains(l.index[:], i) && resembles(name, f) {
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
	return slices.ContainsFunc(spellings[f], func(s string) bool { return strings.HasPrefix(whole, s) }) ||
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

// pick returns the fields among values, without their padding.
func (l *layout) pick(values []string) row {
	var r row
	for f, i := range l.index {
		if 0 <= i && i < len(values) {
			r[f] = trim(values[i])
		}
	}
	return r
}

// trim also takes off a byte-order mark, a zero-width space and the end-of-file
// mark of DOS, which joining and pasting leave behind.
func trim(s string) string {
	return strings.TrimFunc(s, func(r rune) bool {
		return unicode.IsSpace(r) || r == '\uFEFF' || r == '\u200B' || r == '\x1A'
	})
}
