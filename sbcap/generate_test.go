package sbcap_test

import (
	"fmt"
	"math/rand/v2"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// generator makes random messages that the ASN.1 allows.
type generator struct {
	*rand.Rand
	forAper bool // leave out 5GS, and what aper is known to get wrong
	last    sbcap.PLMN
}

func newGenerator(seed uint64, forAper bool) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 29168)), forAper: forAper}
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func (g *generator) coin() bool { return g.IntN(2) == 0 }

// bits returns a number of n bits, often the least or the greatest.
func (g *generator) bits(n int) uint64 {
	return [...]uint64{0, ^uint64(0), g.Uint64(), g.Uint64()}[g.IntN(4)] >> (64 - n)
}

// plmn often repeats itself, as real lists do.
func (g *generator) plmn() sbcap.PLMN {
	if g.IntN(6) == 0 {
		digits := 2 + g.IntN(2)
		g.last = must(sbcap.ParsePLMN(fmt.Sprintf("%03d-%03d", g.IntN(1000), g.IntN(1000))[:4+digits]))
	}
	return g.last
}

func (g *generator) tai() sbcap.TAI { return sbcap.TAI{PLMN: g.plmn(), TAC: sbcap.TAC(g.bits(16))} }

func (g *generator) tai5GS() sbcap.TAI5GS {
	return sbcap.TAI5GS{PLMN: g.plmn(), TAC: sbcap.TAC5GS(g.bits(24))}
}

func (g *generator) cell() sbcap.Cell {
	return sbcap.Cell{PLMN: g.plmn(), ID: sbcap.CellID(g.bits(28))}
}

func (g *generator) nrCell() sbcap.NRCell {
	return sbcap.NRCell{PLMN: g.plmn(), ID: sbcap.NRCellID(g.bits(36))}
}

func (g *generator) cancelled() sbcap.CancelledCell {
	return sbcap.CancelledCell{Cell: g.cell(), Broadcasts: sbcap.Count(g.bits(16))}
}

func (g *generator) cancelledNR() sbcap.CancelledNRCell {
	return sbcap.CancelledNRCell{Cell: g.nrCell(), Broadcasts: sbcap.Count(g.bits(16))}
}

func (g *generator) eai() sbcap.EmergencyArea { return sbcap.EmergencyArea(g.bits(24)) }
func (g *generator) octet() byte              { return byte(g.bits(8)) }

func (g *generator) enb() sbcap.ENB {
	kind := g.IntN(4)
	if g.forAper {
		kind %= 2
	}
	return sbcap.ENB{PLMN: g.plmn(), Kind: sbcap.ENBKind(kind), ID: sbcap.ENBID(g.bits(enbWidths[kind]))}
}

func (g *generator) gnb() sbcap.GNB {
	n := 22 + g.IntN(11)
	return sbcap.GNB{PLMN: g.plmn(), Bits: uint8(n), ID: sbcap.GNBID(g.bits(n))}
}

func (g *generator) node() sbcap.RANNode {
	if g.coin() {
		return sbcap.RANNode{GNB: sbcap.Some(g.gnb())}
	}
	return sbcap.RANNode{NgENB: sbcap.Some(g.enb())}
}

func exactly[T any](n int, item func() T) []T {
	list := make([]T, n)
	for i := range list {
		list[i] = item()
	}
	return list
}

// some returns 1 to limit items, and mostly few.
func some[T any](g *generator, limit int, item func() T) []T {
	if g.IntN(4) > 0 {
		limit = min(limit, 6)
	}
	return exactly(1+g.IntN(limit), item)
}

func orZero[T any](keep bool, v T) (zero T) {
	if keep {
		return v
	}
	return zero
}

func someOrNone[T any](g *generator, limit int, item func() T) []T {
	return orZero(g.coin(), some(g, limit, item))
}

func perhaps[T any](g *generator, v T) sbcap.Optional[T] { return orZero(g.coin(), sbcap.Some(v)) }

func in5GS[T any](g *generator, v T) T { return orZero(!g.forAper && g.coin(), v) }

func (g *generator) area() sbcap.Area {
	return [...]sbcap.Area{{}, {Cells: some(g, 60, g.cell)}, {TAIs: some(g, 40, g.tai)}, {EmergencyAreas: some(g, 60, g.eai)}}[g.IntN(4)]
}

func (g *generator) area5GS() sbcap.Area5GS {
	return in5GS(g, [...]sbcap.Area5GS{{Cells: some(g, 40, g.cell)}, {NRCells: some(g, 40, g.nrCell)},
		{TAI: sbcap.Some(g.tai5GS())}, {EmergencyAreas: some(g, 40, g.eai)}}[g.IntN(4)])
}

func (g *generator) row() sbcap.IEDiagnostic {
	return sbcap.IEDiagnostic{Criticality: sbcap.Criticality(g.IntN(3)), ID: sbcap.IEID(g.bits(16)), Problem: sbcap.Problem(g.IntN(2))}
}

func (g *generator) diagnostics() sbcap.Optional[sbcap.Diagnostics] {
	return perhaps(g, sbcap.Diagnostics{
		Procedure: perhaps(g, sbcap.Procedure(g.octet())), Trigger: perhaps(g, sbcap.Trigger(g.IntN(4))),
		Criticality: perhaps(g, sbcap.Criticality(g.IntN(3))), IEs: someOrNone(g, 50, g.row),
	})
}

func report[T, C, E any](g *generator, tai func() T, cell func() C, inEAI func() E) sbcap.Optional[sbcap.Report[T, C, E]] {
	return perhaps(g, sbcap.Report[T, C, E]{
		Cells: someOrNone(g, 150, cell),
		TAIs: someOrNone(g, 4, func() sbcap.TAICells[T, C] {
			return sbcap.TAICells[T, C]{TAI: tai(), Cells: some(g, 20, cell)}
		}),
		EmergencyAreas: someOrNone(g, 4, func() sbcap.EmergencyAreaCells[E] {
			return sbcap.EmergencyAreaCells[E]{ID: g.eai(), Cells: some(g, 20, inEAI)}
		}),
	})
}

func (g *generator) request() *sbcap.WriteReplaceWarningRequest {
	longest := int(sbcap.MaxExtendedPeriod)
	if g.forAper {
		longest = 65535
	}
	return &sbcap.WriteReplaceWarningRequest{
		ID: cbs.MessageID(g.bits(16)), Serial: serial.Number(g.bits(16)), TAIs: someOrNone(g, 40, g.tai), Area: g.area(),
		Period: sbcap.Period(g.IntN(4097)), ExtendedPeriod: orZero(g.coin(), sbcap.ExtendedPeriod(4096+g.IntN(longest-4095))),
		Broadcasts: sbcap.Count(g.bits(16)), WarningType: perhaps(g, cbs.WarningType(g.bits(16))),
		SecurityInformation: orZero(g.coin(), exactly(50, g.octet)), DCS: perhaps(g, cbs.DCS(g.octet())),
		Content: someOrNone(g, 1300, g.octet), OMCID: someOrNone(g, 20, g.octet), Concurrent: g.coin(), SendIndication: g.coin(),
		ENB: perhaps(g, g.enb()), Coordinates: someOrNone(g, 1024, g.octet),
		TAIs5GS: in5GS(g, some(g, 30, g.tai5GS)), Area5GS: g.area5GS(), RANNode: in5GS(g, sbcap.Some(g.node())),
		RATSelector5GS: in5GS(g, true), TestFlag5GS: in5GS(g, true),
	}
}

// message returns one of the nine kinds, in turn as i counts up.
func (g *generator) message(i int) sbcap.Message {
	id, sn := cbs.MessageID(g.bits(16)), serial.Number(g.bits(16))
	switch i % 9 {
	case 0:
		return g.request()
	case 1, 2:
		m := &sbcap.WriteReplaceWarningResponse{ID: id, Serial: sn, Cause: sbcap.Cause(g.octet()), Diagnostics: g.diagnostics(),
			UnknownTAIs: someOrNone(g, 40, g.tai), UnknownTAIs5GS: in5GS(g, some(g, 30, g.tai5GS))}
		return [...]sbcap.Message{m, (*sbcap.StopWarningResponse)(m)}[i%9-1]
	case 3:
		return &sbcap.StopWarningRequest{ID: id, Serial: sn, TAIs: someOrNone(g, 40, g.tai), Area: g.area(), OMCID: someOrNone(g, 20, g.octet),
			SendIndication: g.coin(), StopAll: g.coin(),
			TAIs5GS: in5GS(g, some(g, 30, g.tai5GS)), Area5GS: g.area5GS(), RATSelector5GS: in5GS(g, true)}
	case 4:
		return &sbcap.WriteReplaceWarningIndication{ID: id, Serial: sn, Scheduled: report(g, g.tai, g.cell, g.cell), Empty: someOrNone(g, 30, g.enb),
			Scheduled5GS: in5GS(g, report(g, g.tai5GS, g.nrCell, g.cell)), Empty5GS: in5GS(g, some(g, 30, g.node))}
	case 5:
		return &sbcap.StopWarningIndication{ID: id, Serial: sn, Cancelled: report(g, g.tai, g.cancelled, g.cancelled), Empty: someOrNone(g, 30, g.enb),
			Cancelled5GS: in5GS(g, report(g, g.tai5GS, g.cancelledNR, g.cancelled)), Empty5GS: in5GS(g, some(g, 30, g.node))}
	case 6:
		return &sbcap.PWSRestartIndication{Cells: some(g, 256, g.cell), ENB: g.enb(), TAIs: some(g, 40, g.tai), EmergencyAreas: someOrNone(g, 256, g.eai),
			NRCells: in5GS(g, some(g, 30, g.nrCell)), TAIs5GS: in5GS(g, some(g, 30, g.tai5GS)), GNB: in5GS(g, sbcap.Some(g.gnb()))}
	case 7:
		return &sbcap.PWSFailureIndication{Cells: some(g, 256, g.cell), ENB: g.enb(),
			NRCells: in5GS(g, some(g, 30, g.nrCell)), GNB: in5GS(g, sbcap.Some(g.gnb()))}
	}
	return &sbcap.ErrorIndication{Cause: perhaps(g, sbcap.Cause(g.octet())), Diagnostics: g.diagnostics()}
}

// atBounds returns messages with each list at its bound, plus extra. The cells of a
// 5GS report, which may be 16 million, are just enough to be fragmented.
func (g *generator) atBounds(extra int) map[string]sbcap.Message {
	type (
		request = sbcap.WriteReplaceWarningRequest
		started = sbcap.WriteReplaceWarningIndication
		stopped = sbcap.StopWarningIndication
		restart = sbcap.PWSRestartIndication
	)
	most := 65535 + extra
	cells, tais, eais := exactly(most, g.cell), exactly(most, g.tai), exactly(most, g.eai)
	nrCells, tais5GS := exactly(16384+extra, g.nrCell), exactly(2048+extra, g.tai5GS)
	cell, tai := cells[:1], tais[:1]
	return map[string]sbcap.Message{
		"tais":                       &request{TAIs: tais},
		"warningArea.cells":          &request{Area: sbcap.Area{Cells: cells}},
		"warningArea.tais":           &request{Area: sbcap.Area{TAIs: tais}},
		"warningArea.emergencyAreas": &request{Area: sbcap.Area{EmergencyAreas: eais}},
		"content":                    &request{Content: exactly(9600+extra, g.octet)},
		"areaCoordinates":            &request{Coordinates: exactly(1024+extra, g.octet)},
		"omcId":                      &request{OMCID: exactly(20+extra, g.octet)},
		"securityInformation":        &request{SecurityInformation: exactly(50+extra, g.octet)},
		"tais5gs":                    &request{TAIs5GS: tais5GS},
		"warningArea5gs.nrCells":     &request{Area5GS: sbcap.Area5GS{NRCells: nrCells}},
		"unknownTais":                &sbcap.StopWarningResponse{UnknownTAIs: tais},
		"unknownTais5gs":             &sbcap.StopWarningResponse{UnknownTAIs5GS: tais5GS},
		"diagnostics.ies":            &sbcap.ErrorIndication{Diagnostics: sbcap.Some(sbcap.Diagnostics{IEs: exactly(256+extra, g.row)})},
		"emptyArea":                  &started{Empty: exactly(256+extra, g.enb)},
		"emptyArea5gs":               &started{Empty5GS: exactly(most, g.node)},
		"scheduled.tais[0].cells": &started{Scheduled: sbcap.Some(sbcap.Scheduled{
			TAIs: []sbcap.TAICells[sbcap.TAI, sbcap.Cell]{{Cells: cells}}})},
		"scheduled.emergencyAreas": &started{Scheduled: sbcap.Some(sbcap.Scheduled{
			EmergencyAreas: exactly(most, func() sbcap.EmergencyAreaCells[sbcap.Cell] {
				return sbcap.EmergencyAreaCells[sbcap.Cell]{ID: g.eai(), Cells: cell}
			})})},
		"cancelled.cells": &stopped{Cancelled: sbcap.Some(sbcap.Cancelled{Cells: exactly(most, g.cancelled)})},
		"cancelled5gs.tais": &stopped{Cancelled5GS: sbcap.Some(sbcap.Cancelled5GS{
			Cells: exactly(65536+16384, g.cancelledNR),
			TAIs: exactly(2048+extra, func() sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell] {
				return sbcap.TAICells[sbcap.TAI5GS, sbcap.CancelledNRCell]{TAI: g.tai5GS(), Cells: exactly(1, g.cancelledNR)}
			})})},
		"cells":          &sbcap.PWSFailureIndication{Cells: cells[:256+extra]},
		"emergencyAreas": &restart{Cells: cell, TAIs: tais[:2048], EmergencyAreas: eais[:256+extra]},
		"nrCells":        &restart{Cells: cell, TAIs: tai, NRCells: nrCells},
	}
}
