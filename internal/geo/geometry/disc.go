package geometry

import (
	"fmt"
	"math"

	"github.com/golang/geo/s2"
	"github.com/paulmach/orb"
	"github.com/paulmach/orb/planar"

	"github.com/tocsin-cbs/tocsin/cap"
)

const (
	// EarthRadius is in metres. It is the mean radius, as Android takes it.
	EarthRadius = 6_371_000
	// Degree is the length in metres of one degree of a great circle.
	Degree = EarthRadius * radian

	radian = math.Pi / 180 // in a degree

	// tolerance is how many metres apart two things may be and still touch, so
	// that a site exactly on an edge is inside whatever the rounding.
	tolerance = 0.01
)

// A Disc is the part of the Earth within Radius metres of Centre.
type Disc struct {
	Centre orb.Point
	Radius float64
}

// Circle returns c as a disc, or an error if it is not on the Earth.
func Circle(c cap.Circle) (Disc, error) {
	if km := float64(c.Radius); math.IsNaN(km) || math.IsInf(km, 0) || km < 0 {
		return Disc{}, fmt.Errorf("radius %v is not a distance: give 0 or more kilometres", c.Radius)
	}
	centre, err := Point(c.Centre)
	return Disc{centre, min(c.Radius.Metres(), Degree*Turn/2)}, err
}

// Distance returns the metres from a to b along a great circle.
func Distance(a, b orb.Point) float64 {
	return latLng(a).Distance(latLng(b)).Radians() * EarthRadius
}

func latLng(p orb.Point) s2.LatLng { return s2.LatLngFromDegrees(p.Lat(), p.Lon()) }

// Around returns a disc that holds all of box.
func Around(box orb.Bound) Disc {
	return Disc{box.Center(), length(box.Min, box.Max) / 2}
}

// length returns no less than the metres along the edge from a to b.
func length(a, b orb.Point) float64 {
	dLat := math.Abs(b.Lat() - a.Lat())
	_, most := parallels((a.Lat()+b.Lat())/2, dLat/2)
	return math.Hypot((b.Lon()-a.Lon())*most, dLat) * Degree
}

// parallels bounds the length of a degree of longitude, as a fraction of one at
// the equator, within reach degrees of the latitude lat.
func parallels(lat, reach float64) (least, most float64) {
	cos := math.Cos(lat * radian)
	return max(cos-reach*radian, 0), min(cos+reach*radian, 1)
}

// reach is the radius in degrees.
func (d Disc) reach() float64 { return (d.Radius + tolerance) / Degree }

// Bound returns a box that holds d.
func (d Disc) Bound() orb.Bound {
	reach := d.reach()
	least, _ := parallels(d.Centre.Lat(), reach)
	across := min(reach/least, Turn/2)
	return orb.Bound{
		Min: orb.Point{d.Centre.Lon() - across, max(d.Centre.Lat()-reach, -90)},
		Max: orb.Point{d.Centre.Lon() + across, min(d.Centre.Lat()+reach, 90)},
	}
}

// Relate says how much of other lies in d.
func (d Disc) Relate(other Disc) Relation {
	touching := d.Radius + other.Radius + tolerance
	if math.Abs(d.Centre.Lat()-other.Centre.Lat())*Degree > touching {
		return Outside
	}
	switch apart := Distance(d.Centre, other.Centre); {
	case apart > touching:
		return Outside
	case apart+other.Radius <= d.Radius:
		return Inside
	}
	return Partly
}

// A probe is a disc made ready to be tried against many edges.
type probe struct {
	Disc
	reach, least, most float64
}

func (d Disc) probe() probe {
	least, most := parallels(d.Centre.Lat(), d.reach())
	return probe{d, d.reach(), least, most}
}

// touches reports whether the edge from a to b comes within the disc. A flat
// map drawn too narrow and one drawn too wide settle all but the closest calls.
func (p *probe) touches(a, b orb.Point) bool {
	if lat := p.Centre[1]; min(a[1], b[1]) > lat+p.reach || max(a[1], b[1]) < lat-p.reach {
		return false
	}
	flat := func(scale float64) float64 {
		at := func(q orb.Point) orb.Point { return orb.Point{q[0] * scale, q[1]} }
		return planar.DistanceFromSegmentSquared(at(a), at(b), at(p.Centre))
	}
	limit := p.reach * p.reach
	return flat(p.least) <= limit && (flat(p.most) <= limit || p.touchesOnSphere(a, b))
}

// touchesOnSphere measures to the great circle through a and b, and halves the
// edge until it strays too little from that to change the answer.
func (p *probe) touchesOnSphere(a, b orb.Point) bool {
	if span := length(a, b); span < EarthRadius {
		on := func(q orb.Point) s2.Point { return s2.PointFromLatLng(latLng(q)) }
		gap := s2.DistanceFromSegment(on(p.Centre), on(a), on(b)).Radians()*EarthRadius - p.Radius
		stray := span * math.Abs(b.Lon()-a.Lon()) * radian / 2
		if stray < math.Abs(gap) || stray < tolerance {
			return gap <= tolerance
		}
	}
	middle := orb.Bound{Min: a, Max: b}.Center()
	return p.touchesOnSphere(a, middle) || p.touchesOnSphere(middle, b)
}

// MeetsPolygon reports whether d and p have a point in common.
func (d Disc) MeetsPolygon(p orb.Polygon) bool {
	for shift := range Shifts(d.Bound(), p.Bound()) {
		probe := Disc{orb.Point{d.Centre.Lon() + shift, d.Centre.Lat()}, d.Radius}.probe()
		if holds(p, probe.Centre) {
			return true
		}
		for _, ring := range p {
			for i, b := range ring[1:] {
				if probe.touches(ring[i], b) {
					return true
				}
			}
		}
	}
	return false
}

// holds reports whether at is in the first ring of p and in none of the others.
func holds(p orb.Polygon, at orb.Point) bool {
	for i, ring := range p {
		if Encloses(ring, at) != (i == 0) {
			return false
		}
	}
	return true
}

// HalfWidth returns how many degrees east and west of its centre d reaches
// between two latitudes.
func (d Disc) HalfWidth(south, north float64) float64 {
	haversine := func(angle float64) float64 { sin := math.Sin(angle / 2); return sin * sin }
	centre, reach := d.Centre.Lat()*radian, d.reach()*radian
	if math.Abs(centre)+reach >= math.Pi/2 {
		return Turn / 2
	}
	// A disc is widest on the poleward side of its centre.
	lat := min(max(math.Asin(math.Sin(centre)/math.Cos(reach)), south*radian), north*radian)
	across := (haversine(reach) - haversine(lat-centre)) / (math.Cos(lat) * math.Cos(centre))
	return 2 * math.Asin(math.Sqrt(min(max(across, 0), 1))) / radian
}
