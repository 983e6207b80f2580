package cbc

import (
	"errors"
	"slices"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/geo/geofence"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/profile"
)

// fence returns the Warning Area Coordinates of w. It sends none where they would
// silence every handset in the cells of an area or of a shape.
func (t *turn) fence(w *profile.Warning) ([]byte, error) {
	note := func(text string) { t.reportInfo(Event{Kind: EventNote, Detail: text}, w.Infos[0]) }
	areas, spots := withoutFlatShapes(w.Areas)
	coordinates, simplified, err := geofence.Fit(areas, w.Geofence.MaxShapes, w.Geofence.MaxPoints)
	outside := func(p cap.Point) bool { return !coordinates.Contains(cbs.Point{Lat: p.Lat, Lon: p.Lon}) }
	switch noShape := errors.Is(err, geofence.ErrNoShape); {
	case noShape && len(spots) == 0:
		note("no area coordinates are sent, as an area has no polygon or circle")
		return nil, nil
	case noShape || err == nil && slices.ContainsFunc(spots, outside):
		note("no area coordinates are sent, as a shape is only a point or a line, such as a circle of radius 0, and no handset would be inside")
		return nil, nil
	case err != nil:
		return nil, err
	case simplified:
		note("the area coordinates are simplified outward to fit their limits")
	}
	return coordinates.MarshalBinary()
}

// withoutFlatShapes takes out the shapes that have no ground, and the areas that
// have no others. It returns the points of those shapes too.
func withoutFlatShapes(areas []cap.Area) (solid []cap.Area, spots []cap.Point) {
	for _, a := range areas {
		before := len(spots)
		a.Polygons = slices.DeleteFunc(slices.Clone(a.Polygons), func(p cap.Polygon) bool {
			ring, err := geometry.Ring(p)
			flat := err == nil && geometry.IsFlat(ring)
			if flat {
				spots = append(spots, p...)
			}
			return flat
		})
		a.Circles = slices.DeleteFunc(slices.Clone(a.Circles), func(c cap.Circle) bool {
			if c.Radius == 0 {
				spots = append(spots, c.Centre)
			}
			return c.Radius == 0
		})
		if hasShape(a) || len(spots) == before {
			solid = append(solid, a)
		}
	}
	return solid, spots
}
