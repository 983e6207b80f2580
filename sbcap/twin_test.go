package sbcap_test

import (
	"encoding/binary"
	"reflect"

	"github.com/free5gc/aper"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

const reject, ignore = aper.Enumerated(0), aper.Enumerated(1)

// twinOf returns the LTE IEs of a message for aper. It states the ids, the
// criticalities and the order again, from the specification and not from the codec.
func twinOf(message sbcap.Message) twinPDU {
	var f, extensions twinFields
	out := &twinOutcome{Criticality: ignore}
	pdu := twinPDU{Present: 1, Initiating: out}
	switch m := message.(type) {
	case *sbcap.WriteReplaceWarningRequest:
		out.Procedure, out.Criticality = 0, reject
		f.writeReplace(m)
	case *sbcap.WriteReplaceWarningResponse:
		out.Procedure, out.Criticality, pdu = 0, reject, twinPDU{Present: 2, Successful: out}
		f.response(m)
	case *sbcap.StopWarningRequest:
		out.Procedure, out.Criticality = 1, reject
		f.identifiers(m.ID, m.Serial)
		f.target(m.TAIs, m.Area)
		f.add(19, ignore, twinValue{OMCID: twinOctets(m.OMCID)})
		f.add(26, ignore, twinValue{SendStop: twinFlag(m.SendIndication)})
		f.add(27, reject, twinValue{StopAll: twinFlag(m.StopAll)})
	case *sbcap.StopWarningResponse:
		out.Procedure, out.Criticality, pdu = 1, reject, twinPDU{Present: 2, Successful: out}
		f.response((*sbcap.WriteReplaceWarningResponse)(m))
	case *sbcap.ErrorIndication:
		f.add(1, ignore, twinValue{Cause: when(m.Cause.Present, int64(m.Cause.Value))})
		f.diagnostics(m.Diagnostics)
		out.Procedure, out.Value = 2, twinBody{Present: 3, Error: &twinError{f}}
		return pdu
	case *sbcap.WriteReplaceWarningIndication:
		out.Procedure = 3
		f.identifiers(m.ID, m.Serial)
		f.add(23, reject, twinValue{Scheduled: reportTwin(m.Scheduled, func(c sbcap.Cell) twinOn { return twinOn{Cell: cellTwin(c)} })})
		extensions.add(29, ignore, twinValue{Empty: each(m.Empty, enbTwin)})
	case *sbcap.StopWarningIndication:
		out.Procedure = 4
		f.identifiers(m.ID, m.Serial)
		f.add(25, reject, twinValue{Cancelled: reportTwin(m.Cancelled, func(c sbcap.CancelledCell) twinOff {
			return twinOff{Cell: cellTwin(c.Cell), Broadcasts: int64(c.Broadcasts)}
		})})
		f.add(29, ignore, twinValue{Empty: each(m.Empty, enbTwin)})
	case *sbcap.PWSRestartIndication:
		out.Procedure = 5
		f.add(30, reject, twinValue{Restarted: each(m.Cells, cellTwin)})
		f.add(28, reject, twinValue{ENB: new(enbTwin(m.ENB))})
		f.add(31, reject, twinValue{RestartTAIs: each(m.TAIs, taiTwin)})
		f.add(32, reject, twinValue{RestartEAIs: each(m.EmergencyAreas, eaiTwin)})
	case *sbcap.PWSFailureIndication:
		out.Procedure = 6
		f.add(33, reject, twinValue{Failed: each(m.Cells, cellTwin)})
		f.add(28, reject, twinValue{ENB: new(enbTwin(m.ENB))})
	}
	out.Value.Present = int(out.Procedure) + 1
	body := &twinMessage{f, when(extensions != nil, twinExtensions{extensions})}
	reflect.ValueOf(&out.Value).Elem().Field(out.Value.Present).Set(reflect.ValueOf(body))
	return pdu
}

type twinFields []twinField

// add adds an IE, unless its value is absent.
func (f *twinFields) add(id int64, criticality aper.Enumerated, v twinValue) {
	if v.Present = chosen(v); v.Present > 0 {
		*f = append(*f, twinField{id, criticality, v})
	}
}

// chosen returns the index of the alternative that is set in a CHOICE, or 0.
func chosen(choice any) int {
	v := reflect.ValueOf(choice)
	for i := 1; i < v.NumField(); i++ {
		if !v.Field(i).IsNil() {
			return i
		}
	}
	return 0
}

func (f *twinFields) identifiers(id cbs.MessageID, sn serial.Number) {
	f.add(5, reject, twinValue{ID: twinBits(uint32(id), 16)})
	f.add(11, reject, twinValue{Serial: twinBits(uint32(sn), 16)})
}

func (f *twinFields) target(tais []sbcap.TAI, a sbcap.Area) {
	f.add(14, reject, twinValue{TAIs: each(tais, taiTwin)})
	area := twinArea{0, each(a.Cells, cellTwin), each(a.TAIs, taiTwin), each(a.EmergencyAreas, eaiTwin)}
	area.Present = chosen(area)
	f.add(15, ignore, twinValue{Area: when(area.Present > 0, area)})
}

func (f *twinFields) writeReplace(m *sbcap.WriteReplaceWarningRequest) {
	f.identifiers(m.ID, m.Serial)
	f.target(m.TAIs, m.Area)
	f.add(10, reject, twinValue{Period: new(int64(m.Period))})
	f.add(21, reject, twinValue{ExtendedPeriod: when(m.ExtendedPeriod != 0, int64(m.ExtendedPeriod))})
	f.add(7, reject, twinValue{Broadcasts: new(int64(m.Broadcasts))})
	f.add(18, ignore, twinValue{WarningType: when[aper.OctetString](m.WarningType.Present, twinBits(uint32(m.WarningType.Value), 16).Bytes)})
	f.add(17, ignore, twinValue{Security: twinOctets(m.SecurityInformation)})
	f.add(3, ignore, twinValue{DCS: when(m.DCS.Present, *twinBits(uint32(m.DCS.Value), 8))})
	f.add(16, ignore, twinValue{Content: twinOctets(m.Content)})
	f.add(19, ignore, twinValue{OMCID: twinOctets(m.OMCID)})
	f.add(20, reject, twinValue{Concurrent: twinFlag(m.Concurrent)})
	f.add(24, ignore, twinValue{SendStart: twinFlag(m.SendIndication)})
	f.add(28, ignore, twinValue{ENB: when(m.ENB.Present, enbTwin(m.ENB.Value))})
	f.add(46, ignore, twinValue{Coordinates: twinOctets(m.Coordinates)})
}

func (f *twinFields) response(m *sbcap.WriteReplaceWarningResponse) {
	f.identifiers(m.ID, m.Serial)
	f.add(1, reject, twinValue{Cause: new(int64(m.Cause))})
	f.diagnostics(m.Diagnostics)
	f.add(22, ignore, twinValue{UnknownTAIs: each(m.UnknownTAIs, taiTwin)})
}

func (f *twinFields) diagnostics(o sbcap.Optional[sbcap.Diagnostics]) {
	d := o.Value
	f.add(2, ignore, twinValue{Diagnostics: when(o.Present, twinDiagnostics{
		Procedure:   when(d.Procedure.Present, int64(d.Procedure.Value)),
		Trigger:     when(d.Trigger.Present, aper.Enumerated(d.Trigger.Value)),
		Criticality: when(d.Criticality.Present, aper.Enumerated(d.Criticality.Value)),
		IEs: each(d.IEs, func(r sbcap.IEDiagnostic) twinRow {
			return twinRow{aper.Enumerated(r.Criticality), int64(r.ID), aper.Enumerated(r.Problem), nil}
		}),
	})})
}

func reportTwin[C, T any](o sbcap.Optional[sbcap.Report[sbcap.TAI, C, C]], cell func(C) T) *twinReport[T] {
	return when(o.Present, twinReport[T]{
		Cells: each(o.Value.Cells, cell),
		TAIs: each(o.Value.TAIs, func(g sbcap.TAICells[sbcap.TAI, C]) twinGroup[twinTAI, T] {
			return twinGroup[twinTAI, T]{Area: taiTwin(g.TAI), Cells: *each(g.Cells, cell)}
		}),
		EAIs: each(o.Value.EmergencyAreas, func(g sbcap.EmergencyAreaCells[C]) twinGroup[twinEAI, T] {
			return twinGroup[twinEAI, T]{Area: eaiTwin(g.ID), Cells: *each(g.Cells, cell)}
		}),
	})
}

func plmnTwin(p sbcap.PLMN) aper.OctetString {
	d := p.MCC() + p.MNC()
	if len(d) == 5 {
		d = d[:3] + "\x0f" + d[3:]
	}
	return aper.OctetString{d[1]<<4 | d[0]&15, d[3]<<4 | d[2]&15, d[5]<<4 | d[4]&15}
}

func taiTwin(t sbcap.TAI) twinTAI {
	return twinTAI{PLMN: plmnTwin(t.PLMN), TAC: twinBits(uint32(t.TAC), 16).Bytes}
}

func cellTwin(c sbcap.Cell) twinCell {
	return twinCell{PLMN: plmnTwin(c.PLMN), ID: *twinBits(uint32(c.ID), 28)}
}

func eaiTwin(a sbcap.EmergencyArea) twinEAI { return twinEAI{twinBits(uint32(a), 24).Bytes} }

var enbWidths = [...]int{20, 28, 18, 21}

func enbTwin(e sbcap.ENB) twinENB {
	var ids [4]*aper.BitString
	ids[e.Kind] = twinBits(uint32(e.ID), enbWidths[e.Kind])
	return twinENB{PLMN: plmnTwin(e.PLMN), ID: twinENBID{int(e.Kind) + 1, ids[0], ids[1], ids[2], ids[3]}}
}

func twinBits(v uint32, n int) *aper.BitString {
	return &aper.BitString{Bytes: binary.BigEndian.AppendUint32(nil, v<<(32-n))[:(n+7)/8], BitLength: uint64(n)}
}

func twinOctets(b []byte) *aper.OctetString { return when(len(b) > 0, aper.OctetString(b)) }

func twinFlag(set bool) *aper.Enumerated { return when(set, aper.Enumerated(0)) }

func when[T any](present bool, v T) *T {
	if !present {
		return nil
	}
	return &v
}

func each[S, T any](list []S, convert func(S) T) *[]T {
	var out []T
	for _, v := range list {
		out = append(out, convert(v))
	}
	return when(out != nil, out)
}
