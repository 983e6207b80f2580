package dialect

import (
	"math"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc/internal/atlas"
	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// sbc is SBc-AP: for LTE to an MME, or for NR to a PWS-IWF. The two differ only in
// the IEs that hold their lists, and no request has both (TS 29.168 4.3.4.2).
type sbc struct {
	*atlas.Atlas
	radio network.Radio
}

func (d sbc) measure() measure {
	if d.radio == network.NR {
		return measure{cell: 9, area: 7, most: 16384, mostAreas: 2048}
	}
	return measure{cell: 7, area: 6, most: math.MaxUint16, mostAreas: math.MaxUint16}
}

func (d sbc) Check(w *Warning, cells cellset.Set) error {
	return d.measure().check(d.Atlas, w, cells, d.bare(w))
}

// bare returns the start with nothing of what listsSize allows for.
func (d sbc) bare(w *Warning) Message {
	plain := *w
	plain.Indications, plain.Reload = false, Station{}
	return d.request(&plain, false, Request{Form: Unlisted}).Message
}

func (d sbc) Write(w *Warning, stop bool, cells cellset.Set) (requests []Request) {
	if cells.Meets(d.Of(atlas.PoolRest)) && (stop || w.Uniform) {
		return []Request{d.request(w, stop, Request{Form: Unlisted})}
	}
	list, room, reload := d.Sorted(cells), room(w, d.bare(w)), !stop && w.Reload != Station{}
	var forced cellset.Set
	if stop || reload {
		forced = cells.In(d.Of(atlas.AreaRest))
	}
	if w.ByAreas && !reload || !forced.Empty() {
		areas, whole, rest := wholeAreas(d.Atlas, list, forced)
		// The 5GS list of a warning area holds just one tracking area (4.4.5).
		most := max(1, min(room/(2*d.measure().area), math.MaxUint16))
		if d.radio == network.NR {
			most = 1
		} else if len(areas) > most && forced.Empty() {
			areas, rest = nil, list
		}
		for part := range slices.Chunk(areas, most) {
			own := slices.DeleteFunc(slices.Clone(whole), func(c cellset.Cell) bool {
				_, found := slices.BinarySearchFunc(part, d.Area(c).AreaCode, network.AreaCode.Compare)
				return !found
			})
			requests = append(requests, d.request(w, stop, Request{Form: ByArea, Cells: own, Areas: part}))
		}
		list = rest
	}
	for _, part := range d.measure().split(d.Atlas, list, room) {
		requests = append(requests, d.request(w, stop, Request{Form: ByCell, Cells: part, Areas: d.Areas(part)}))
	}
	return requests
}

// lists is the IEs by which a request names its cells.
type lists struct {
	tais    []sbcap.TAI
	area    sbcap.Area
	tais5GS []sbcap.TAI5GS
	area5GS sbcap.Area5GS
}

func (d sbc) lists(r Request) (l lists) {
	for _, code := range r.Areas {
		if tai, ok := code.TAI(); ok {
			l.tais = append(l.tais, tai)
		} else if tai, ok := code.TAI5GS(); ok {
			l.tais5GS = append(l.tais5GS, tai)
		}
	}
	switch {
	case r.Form == Unlisted:
	case r.Form == ByArea && d.radio == network.NR:
		l.area5GS.TAI = sbcap.Some(l.tais5GS[0])
	case r.Form == ByArea:
		l.area.TAIs = slices.Clone(l.tais)
	case d.radio == network.NR:
		l.area5GS.NRCells = make([]sbcap.NRCell, len(r.Cells))
		for i, c := range r.Cells {
			l.area5GS.NRCells[i], _ = d.Identity(c).NR()
		}
	default:
		l.area.Cells = make([]sbcap.Cell, len(r.Cells))
		for i, c := range r.Cells {
			l.area.Cells[i], _ = d.Identity(c).LTE()
		}
	}
	return l
}

// request gives r its message.
func (d sbc) request(w *Warning, stop bool, r Request) Request {
	l, nr := d.lists(r), d.radio == network.NR // without the selector only ng-eNBs get it (4.3.4.3.10)
	if stop {
		r.SBcAP = &sbcap.StopWarningRequest{
			ID: w.ID, Serial: w.Serial, SendIndication: w.Indications, StopAll: w.StopAll,
			TAIs: l.tais, Area: l.area, TAIs5GS: l.tais5GS, Area5GS: l.area5GS, RATSelector5GS: nr,
		}
		return r
	}
	m := &sbcap.WriteReplaceWarningRequest{
		ID: w.ID, Serial: w.Serial, Broadcasts: w.Count, SendIndication: w.Indications,
		TAIs: l.tais, Area: l.area, TAIs5GS: l.tais5GS, Area5GS: l.area5GS, RATSelector5GS: nr,
		WarningType: w.Type, Content: slices.Clone(w.Content.Data), Coordinates: slices.Clone(w.Coordinates),
		// TS 23.041 9.3.32: never with ETWS, and always otherwise.
		Concurrent: !w.ID.IsETWS(),
	}
	if seconds := w.Period / time.Second; seconds > time.Duration(sbcap.MaxPeriod) {
		m.Period, m.ExtendedPeriod = sbcap.MaxPeriod, sbcap.ExtendedPeriod(seconds)
	} else {
		m.Period = sbcap.Period(seconds)
	}
	if len(m.Content) > 0 {
		m.DCS = sbcap.Some(w.Content.DCS)
	}
	if !nr {
		m.ENB = w.Reload.ENB
	} else if w.Reload.GNB.Present {
		m.RANNode = sbcap.Some(sbcap.RANNode{GNB: w.Reload.GNB})
	}
	r.SBcAP = m
	return r
}
