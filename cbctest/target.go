package cbctest

import (
	"slices"

	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// A target is where an SBc-AP request goes, by the IEs that one kind of node reads: an
// MME those of LTE, and a PWS-IWF those of 5GS (TS 29.168 4.3.4.2.1).
type target struct {
	areas  []network.AreaCode // whose stations get it; none means all
	only   sbcap.Optional[stationID]
	nobody bool // it is for ng-eNBs, and the network has none
	where  area
}

func startTarget(radio network.Radio, req *sbcap.WriteReplaceWarningRequest) target {
	if radio != network.NR {
		t := lteTarget(req.TAIs, req.Area)
		t.only = sbcap.Optional[stationID]{Value: stationID{enb: req.ENB.Value}, Present: req.ENB.Present}
		return t
	}
	t := nrTarget(req.TAIs5GS, req.Area5GS, req.RATSelector5GS)
	t.only = sbcap.Optional[stationID]{Value: stationID{gnb: req.RANNode.Value.GNB.Value}, Present: req.RANNode.Present}
	return t
}

func stopTarget(radio network.Radio, req *sbcap.StopWarningRequest) target {
	if radio != network.NR {
		return lteTarget(req.TAIs, req.Area)
	}
	return nrTarget(req.TAIs5GS, req.Area5GS, req.RATSelector5GS)
}

func lteTarget(tais []sbcap.TAI, a sbcap.Area) target {
	where := area{setOf(each(a.Cells, network.LTECell)), setOf(each(a.TAIs, areaOfTAI)), setOf(a.EmergencyAreas)}
	return target{areas: each(tais, areaOfTAI), where: where}
}

// nrTarget reads a request without the RAT selector as one for ng-eNBs (4.3.4.3.10).
func nrTarget(tais []sbcap.TAI5GS, a sbcap.Area5GS, forGNBs bool) target {
	where := area{cells: setOf(append(each(a.NRCells, network.NRCell), each(a.Cells, network.LTECell)...)), emergencyAreas: setOf(a.EmergencyAreas)}
	if a.TAI.Present {
		where.areas = map[network.AreaCode]bool{areaOfTAI5GS(a.TAI.Value): true}
	}
	return target{areas: each(tais, areaOfTAI5GS), nobody: !forGNBs, where: where}
}

func areaOfTAI(t sbcap.TAI) network.AreaCode {
	return network.AreaCode{Radio: network.LTE, PLMN: t.PLMN, Code: uint32(t.TAC)}
}

func areaOfTAI5GS(t sbcap.TAI5GS) network.AreaCode {
	return network.AreaCode{Radio: network.NR, PLMN: t.PLMN, Code: uint32(t.TAC)}
}

// An area is a Warning Area List, made quick to search.
type area struct {
	cells          map[network.Identity]bool
	areas          map[network.AreaCode]bool
	emergencyAreas map[sbcap.EmergencyArea]bool
}

// holds reports whether the list names a cell. An absent list names them all.
func (a area) holds(c *cell) bool {
	return len(a.cells)+len(a.areas)+len(a.emergencyAreas) == 0 || a.cells[c.id] || a.areas[c.area] ||
		slices.ContainsFunc(c.emergencyAreas, func(id sbcap.EmergencyArea) bool { return a.emergencyAreas[id] })
}

func setOf[T comparable](list []T) map[T]bool {
	set := make(map[T]bool, len(list))
	for _, v := range list {
		set[v] = true
	}
	return set
}

// each returns what f makes of each item.
func each[T, U any](list []T, f func(T) U) []U {
	var results []U
	for _, v := range list {
		results = append(results, f(v))
	}
	return results
}
