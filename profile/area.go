package profile

import (
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// Areas returns the areas of info in which to select cells, and those that the
// sender has marked as no longer warned. They share memory with info.
func (o Options) Areas(info *cap.Info) (warned, ended []cap.Area) {
	rules := o.rules()
	f, union := fileOf(rules), rules.Settings().Union
	var marks []condition // those that the info uses
	for _, c := range f.areaMarks {
		if slices.ContainsFunc(info.Areas, func(a cap.Area) bool { return len(geocodes(a, c.field.name)) > 0 }) {
			marks = append(marks, c)
		}
	}
	for _, area := range info.Areas {
		list := &warned
		if slices.ContainsFunc(marks, func(c condition) bool { return !slices.ContainsFunc(geocodes(area, c.field.name), c.allows) }) {
			list = &ended
		}
		if union {
			*list = append(*list, f.split(area)...)
		} else {
			*list = append(*list, area)
		}
	}
	return warned, ended
}

func hasShape(area cap.Area) bool { return len(area.Polygons)+len(area.Circles) > 0 }

func geocodes(area cap.Area, name string) (values []string) {
	for _, code := range area.Geocodes {
		if strings.EqualFold(code.Name, name) {
			values = append(values, code.Value)
		}
	}
	return values
}

// split gives the geocodes beside a shape an area of their own, where they select.
func (f *file) split(area cap.Area) []cap.Area {
	shapes, places := area, cap.Area{Description: area.Description}
	shapes.Geocodes = nil
	for _, code := range area.Geocodes {
		isMark := func(c condition) bool { return strings.EqualFold(c.field.name, code.Name) }
		if strings.EqualFold(code.Name, geometry.HoleGeocode) || slices.ContainsFunc(f.areaMarks, isMark) {
			shapes.Geocodes = append(shapes.Geocodes, code)
		} else {
			places.Geocodes = append(places.Geocodes, code)
		}
	}
	if !hasShape(area) || len(places.Geocodes) == 0 {
		return []cap.Area{area}
	}
	return []cap.Area{shapes, places}
}

// setAreas gives d the areas that are warned.
func (p *planner) setAreas(d *draft, warned, ended []cap.Area) {
	d.Areas, d.Everywhere, d.Geofence = warned, len(warned) == 0, p.settings.Geofence
	if len(ended) > 0 {
		p.note(d.Infos[0], NoteEndedArea, "%s left out, as not marked as warned", nameAreas(ended))
	}
	hasHeight := func(a cap.Area) bool { return a.Altitude != nil || a.Ceiling != nil }
	if !p.heightNoted && slices.ContainsFunc(warned, hasHeight) {
		p.heightNoted = true // once, as some senders give every area one
		p.note(-1, NoteAltitude, "altitude and ceiling are ignored: a cell warns at every height")
	}
}

// nameAreas begins a sentence about some areas.
func nameAreas(areas []cap.Area) string {
	name := "the area " + brief.Quote(areas[0].Description)
	if len(areas) > 1 {
		return fmt.Sprintf("%s and %d more are", name, len(areas)-1)
	}
	return name + " is"
}
