package verify

import (
	"fmt"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/screen"
	"github.com/tocsin-cbs/tocsin/internal/geo/geometry"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// identify returns the wish that a start is an attempt at, and reports how its content
// falls short. With none, it reports that.
func (j *judge) identify(p *pdu, s *stage) *wish {
	t := p.text
	if w := s.successor(t.warning); w != nil {
		return w
	}
	var best *wish
	least := float64(costUnrelated)
	for _, w := range s.wishes {
		if cost := misfit(p, w); cost < least && needs(w, p, s) {
			best, least = w, cost
		}
	}
	if best == nil {
		j.report.add(Finding{
			Kind: Unasked, Packet: p.Place, Clause: clauseInfo,
			Seen:   fmt.Sprintf("a request for %s, under %s", brief.Quote(t.view.Text), name(p.ref)),
			Wanted: "one broadcast in a cell for each info in force, and no other",
		}, p.cells)
		return nil
	}
	j.judgeSerial(p, best)
	j.judgeContent(p, best)
	t.warning = best.warning
	return best
}

// needs reports whether a start gives a wish anything that no better one does.
func needs(w *wish, p *pdu, s *stage) bool {
	cells := p.cells.Clone()
	if cells.And(w.cells); cells.IsEmpty() {
		return true // the right content in the wrong place
	}
	cells.AndNot(w.claimed)
	if cost := misfit(p, w); cost >= costLanguage && !cells.IsEmpty() {
		for _, other := range s.pdus {
			if other.text != nil && other.text != p.text && misfit(other, w) <= cost-costLanguage {
				cells.AndNot(other.cells)
			}
		}
	}
	return !cells.IsEmpty()
}

func (j *judge) judgeContent(p *pdu, w *wish) {
	t := p.text
	add := func(kind Kind, severity Severity, clause, seen, wanted string) {
		j.report.add(Finding{Kind: kind, Severity: severity, Packet: p.Place, Alert: w.alert, Seen: seen, Wanted: wanted, Clause: clause}, nil)
	}
	if t.ID != w.id {
		add(Identifier, Error, "TS 23.041 9.4.1.2.2", "message identifier "+t.ID.String(), w.id.String())
	}

	const clausePages = "TS 23.041 9.3.19, 9.3.20"
	switch seen, wanted := screen.Difference(t.view.Text, w.view.Text); {
	case t.err != nil:
		add(Text, Error, clausePages, "a handset shows nothing: "+t.err.Error(), wanted)
		return
	case t.words != w.words:
		add(Text, Error, clausePages, "a handset shows "+seen, wanted)
	case t.view.Text != w.view.Text:
		add(Text, Note, clausePages, "a handset shows the words in another layout: "+seen, wanted)
	}

	if t.view.BadPadding {
		add(Text, Note, clausePages, "pages are padded with something other than CR, which only their length octet hides", "CR characters, packed like the text")
	}

	switch seen, wanted, harmful := t.view.Mislabelled(t.dcs, w.language); {
	case harmful && (t.view.BadPrefix > 0 || t.view.Language != w.view.Language): // a profile may ask for another label
		add(Language, Error, clauseCoding, seen, wanted)
	case seen != "" && t.dcs != w.dcs:
		add(Language, Note, clauseCoding, seen, wanted)
	}
	if m := p.message.(*sbcap.WriteReplaceWarningRequest); len(m.Coordinates) > 0 || w.geofence {
		j.judgeCoordinates(p, m.Coordinates, w)
	}
}

// judgeSerial looks at the reference under which a warning is first sent.
func (j *judge) judgeSerial(p *pdu, w *wish) {
	f := Finding{Kind: Serial, Packet: p.Place, Alert: w.alert, Clause: clauseSerial}
	if i := slices.IndexFunc(j.texts[p.ref], func(old *text) bool { return old.warning != w.warning && j.remembered(old.last, p) }); i >= 0 {
		f.Seen = fmt.Sprintf("%s, which %s has used within 24 hours, so handsets drop it as a repeat", name(p.ref), j.texts[p.ref][i].last.Place)
		f.Wanted = "a new message code or update number for each new warning"
		j.report.add(f, nil)
	}
	if len(w.refs) > 0 && !w.refs[p.ref] && p.cells.Intersects(w.reached) {
		f.Severity, f.Seen, f.Wanted = Note, "the same text under a new serial number, so handsets sound again", "the serial number that it had"
		j.report.add(f, nil)
	}
}

// remembered reports whether a handset that heard one start may drop a later one with the same reference.
func (j *judge) remembered(old, p *pdu) bool {
	if old.cells.IsEmpty() || p.ref.Serial.Scope() != serial.PLMN && !old.cells.Intersects(p.cells) {
		return false
	}
	cell, since := j.cell(old.cells.Minimum()), j.now.Add(-24*time.Hour)
	if mcc := cell.PLMN.MCC(); mcc == "440" || mcc == "441" { // Japan
		since = j.now.Add(-time.Hour)
	}
	for _, b := range j.net.OnAir(cell, since) {
		if b.ID == p.ref.ID && b.Serial == p.ref.Serial {
			return true
		}
	}
	return old.Time.After(since)
}

// judgeCoordinates checks that the shapes sent to handsets hold the area's own.
func (j *judge) judgeCoordinates(p *pdu, octets []byte, w *wish) {
	f := Finding{Kind: CellsMissing, Packet: p.Place, Alert: w.alert, Clause: "TS 23.041 9.3.63", Wanted: "shapes that hold all of the area"}
	var fence cbs.Coordinates
	err := fence.UnmarshalBinary(octets)
	shapes := []cap.Area{areaOf(fence)}
	switch {
	case len(octets) == 0:
		f.Kind, f.Severity, f.Seen = CellsExtra, Note, "no area coordinates, so every handset in these cells sounds"
	case err != nil:
		f.Kind, f.Seen = Protocol, "area coordinates that cannot be read: "+err.Error()
	case len(fence.Polygons)+len(fence.Circles) == 0 || geometry.Covers(shapes, w.areas):
		return
	case geometry.Overlap(w.areas, w.areas) && !geometry.Overlap(shapes, w.areas):
		f.Seen = "area coordinates that lie elsewhere, so the handsets in the area stay silent"
	default:
		f.Severity, f.Seen = Note, "area coordinates that may leave out a part of the area, where handsets would stay silent"
	}
	j.report.add(f, nil)
}

func areaOf(fence cbs.Coordinates) (area cap.Area) {
	for _, polygon := range fence.Polygons {
		var ring cap.Polygon
		for _, point := range polygon {
			ring = append(ring, cap.Point(point))
		}
		area.Polygons = append(area.Polygons, ring)
	}
	for _, c := range fence.Circles {
		area.Circles = append(area.Circles, cap.Circle{Centre: cap.Point(c.Centre), Radius: cap.Kilometres(c.Radius / 1000)})
	}
	return area
}
