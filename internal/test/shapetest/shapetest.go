// Package shapetest draws the shapes of alerts for tests.
package shapetest

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
)

// Point returns a place, with its longitude brought within -180 to 180.
func Point(lat, lon float64) cap.Point { return cap.Point{Lat: lat, Lon: math.Remainder(lon, 360)} }

// Ring takes latitudes and longitudes by turns.
func Ring(degrees ...float64) cap.Polygon {
	var p cap.Polygon
	for pair := range slices.Chunk(degrees, 2) {
		p = append(p, Point(pair[0], pair[1]))
	}
	return p
}

// Star returns n points round a centre, at the degrees that radius gives for each angle.
func Star(centre cap.Point, n int, radius func(angle float64) float64) cap.Polygon {
	p := make(cap.Polygon, n)
	for i := range p {
		angle := 2 * math.Pi * float64(i) / float64(n)
		r := radius(angle)
		p[i] = Point(centre.Lat+r*math.Sin(angle), centre.Lon+r*math.Cos(angle))
	}
	return p
}

// Holed returns a with holes in its polygons, as Germany's weather service writes them.
func Holed(a cap.Area, holes ...cap.Polygon) cap.Area {
	a.Geocodes = slices.Clone(a.Geocodes)
	for _, hole := range holes {
		a.Geocodes = append(a.Geocodes, cap.Pair{Name: "EXCLUDE_POLYGON", Value: strings.Trim(fmt.Sprint([]cap.Point(hole)), "[]")})
	}
	return a
}
