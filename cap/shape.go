package cap

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
)

// A Point is a place in WGS 84 degrees. Reading brings Lon into -180 to 180.
type Point struct {
	Lat, Lon float64
}

// String returns the point as CAP writes it, "latitude,longitude".
func (p Point) String() string { return formatNumber(p.Lat) + "," + formatNumber(p.Lon) }

// A Polygon is a ring of points, as they were written. CAP wants the last to
// repeat the first and no edges to cross, but a ring that was read may be open,
// cross itself or enclose nothing. It is never empty.
//
// An edge whose ends are more than 180 degrees of longitude apart goes the
// short way, across the date line.
type Polygon []Point

// A Circle is all that lies within Radius of Centre.
type Circle struct {
	Centre Point
	Radius Kilometres // 0 is the centre alone
}

// Kilometres is a distance as CAP gives it. The other packages count in metres.
type Kilometres float64

// Metres returns the distance in metres.
func (k Kilometres) Metres() float64 { return float64(k) * 1000 }

// ParsePolygon reads the text of a polygon as an alert's are read, for those that
// senders put in a geocode or a parameter. Blank text is no polygon, and no error.
func ParsePolygon(text string) (Polygon, error) {
	list := pointList{rest: strings.TrimSpace(text)}
	polygon, err := list.all(math.MaxInt)
	if err != nil {
		return nil, err
	}
	return polygon, nil
}

func (r *reader) polygon(area *Area, l leaf) {
	if l.text == "" {
		r.find(FindingRule, l.place, "is empty; it is ignored")
		return
	}
	list := pointList{rest: l.text}
	points, err := list.all(r.budget.Points - r.budget.points)
	if !r.takePoints(l.place, len(points)) {
		return
	}
	if err != nil {
		r.refuseArea(l.place, "%v", err)
		return
	}
	list.report(r, l.place)
	if points[0] != points[len(points)-1] {
		r.find(FindingRule, l.place, "the ring is open; its last point must repeat the first, %s", points[0])
	}
	if len(points) < 4 {
		r.find(FindingRule, l.place, "must have at least four points, and has %d", len(points))
	} else {
		r.entry.report.rings = append(r.entry.report.rings, ring{l.place, points})
	}
	area.Polygons = append(area.Polygons, points)
}

func (r *reader) circle(area *Area, l leaf) {
	if l.text == "" {
		r.find(FindingRule, l.place, "is empty; it is ignored")
		return
	}
	list := pointList{rest: l.text}
	centre, err := list.next()
	if err != nil {
		r.refuseArea(l.place, "the centre, %v", err)
		return
	}
	number, hasUnit := strings.CutSuffix(strings.ToLower(list.rest), "km")
	radius, ok := parseNumber(strings.TrimSpace(number))
	if !ok || radius < 0 {
		r.refuseArea(l.place, "%s must end in a radius in kilometres, as in 46.05,14.5 2.5", quote(l.text))
		return
	}
	if hasUnit {
		r.find(FindingRule, l.place, "the radius must be a number with no unit")
	}
	list.report(r, l.place)
	if r.takePoints(l.place, 1) {
		area.Circles = append(area.Circles, Circle{Centre: centre, Radius: Kilometres(radius)})
	}
}

// A pointList is text that begins with coordinate pairs.
type pointList struct {
	rest    string
	untidy  bool // some pair or gap was not as CAP writes it
	wrapped bool // some longitude was past 180 degrees
}

var errNotPoint = errors.New("is not latitude,longitude in decimal degrees, as in 46.05,14.5")

// all takes every pair, but stops at one more than most. With an error it returns
// those before the fault.
func (l *pointList) all(most int) (Polygon, error) {
	if l.rest == "" {
		return nil, nil
	}
	// A point has a comma, and takes four bytes or more with the blank after it.
	points := make(Polygon, 0, min(strings.Count(l.rest, ","), len(l.rest)/4+1, most))
	for l.rest != "" && len(points) <= most {
		p, err := l.next()
		if err != nil {
			return points, fmt.Errorf("point %d, %w", len(points)+1, err)
		}
		points = append(points, p)
	}
	return points, nil
}

// next takes one pair and the gap after it.
func (l *pointList) next() (Point, error) {
	start := l.rest
	p, err := l.pair()
	if err == nil {
		err = checkRange(p)
	}
	if err != nil {
		end := len(start) - len(strings.TrimLeftFunc(start, func(c rune) bool { return !unicode.IsSpace(c) }))
		return Point{}, fmt.Errorf("%s, %w", quote(start[:end]), err)
	}
	if math.Abs(p.Lon) > 180 {
		p.Lon -= math.Copysign(360, p.Lon)
		l.wrapped = true
	}
	return p, nil
}

func (l *pointList) pair() (Point, error) {
	start := l.rest
	lat, hasLat := l.number()
	blankBefore := l.blanks()
	hasComma := l.take(",")
	blankAfter := l.blanks()
	lon, hasLon := l.number()
	if !hasLat || !hasComma || !hasLon {
		return Point{}, errNotPoint
	}
	// Without a decimal point, "46,1, 14,5" may be one pair with decimal commas.
	hasPoint := strings.Contains(start[:len(start)-len(l.rest)], ".")
	punctuated := hasPoint && (l.take(";") || l.take(", ") || l.take(",\n"))
	if !l.blanks() && !punctuated && l.rest != "" {
		return Point{}, errNotPoint
	}
	l.untidy = l.untidy || blankBefore || blankAfter || punctuated
	return Point{Lat: lat, Lon: lon}, nil
}

func (l *pointList) number() (float64, bool) {
	end := 0
	for end < len(l.rest) && isNumeric(l.rest[end]) {
		end++
	}
	n, ok := parseNumber(l.rest[:end])
	l.rest = l.rest[end:]
	return n, ok
}

func (l *pointList) take(prefix string) (found bool) {
	l.rest, found = strings.CutPrefix(l.rest, prefix)
	return found
}

func (l *pointList) blanks() (found bool) {
	size := len(l.rest)
	l.rest = strings.TrimLeftFunc(l.rest, unicode.IsSpace)
	return len(l.rest) < size
}

func (l *pointList) report(r *reader, at *place) {
	if l.untidy {
		r.find(FindingRule, at, "must have just a comma within each pair, and just white space after it")
	}
	if l.wrapped {
		r.find(FindingRule, at, "has a longitude past 180 degrees; read as the same meridian, so that 181 is -179")
	}
}

func checkRange(p Point) error {
	switch lat, lon := math.Abs(p.Lat), math.Abs(p.Lon); {
	case lat > 90 && lat <= 360 && lon <= 90:
		return fmt.Errorf("has a latitude past 90 degrees; CAP puts latitude first, so swap each pair, as in %s", Point{Lat: p.Lon, Lon: p.Lat})
	case lat > 90 || lon > 360:
		return errors.New("is not on the globe; CAP wants WGS 84 degrees")
	}
	return nil
}

func (w *writer) polygons(area *Area, at *place) {
	for i, polygon := range area.Polygons {
		at := at.nth(i)
		if len(polygon) == 0 {
			w.fail(at, "has no points")
		}
		pairs := make([]string, len(polygon))
		for j, p := range polygon {
			pairs[j] = w.point(at, p)
		}
		w.leaf(at, strings.Join(pairs, " "))
	}
}

func (w *writer) circles(area *Area, at *place) {
	for i, c := range area.Circles {
		at := at.nth(i)
		w.leaf(at, w.point(at, c.Centre)+" "+formatNumber(float64(c.Radius)))
	}
}

func (w *writer) point(at *place, p Point) string {
	if math.Abs(p.Lon) > 180 {
		w.fail(at, "the longitude %v is not between -180 and 180", p.Lon)
	}
	return p.String()
}
