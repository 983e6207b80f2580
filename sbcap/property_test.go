package sbcap_test

import (
	"bytes"
	"encoding/hex"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/free5gc/aper"

	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// agreeWithAper checks that aper writes pdu for m, and reads it back to the same.
func agreeWithAper(t testing.TB, m sbcap.Message, pdu []byte) {
	t.Helper()
	written, err := aper.MarshalWithParams(twinOf(m), twinParams)
	if err != nil || !bytes.Equal(written, pdu) {
		t.Fatalf("%+v:\ntocsin %x\naper   %x, %v", m, pdu, written, err)
	}
	var read twinPDU
	if err := aper.UnmarshalWithParams(pdu, &read, twinParams); err != nil {
		t.Fatalf("aper cannot read %x: %v", pdu, err)
	}
	same(t, "what aper read", pdu, must(aper.MarshalWithParams(read, twinParams)))
}

func TestAgreesWithAper(t *testing.T) {
	g := newGenerator(1, true)
	for i := range 9 * 200 {
		m := g.message(i)
		pdu := marshal(t, m)
		agreeWithAper(t, m, pdu)
		same(t, "decoding", m, unmarshal(t, pdu))
	}
	for _, name := range []string{"start-short", "start-very-long", "start-indication", "cells-10000"} {
		pdu := vectorNamed(t, name)
		agreeWithAper(t, unmarshal(t, pdu), pdu)
	}
}

// If one of these fails, aper has been mended and the generator can go further.
func TestWhereAperIsWrong(t *testing.T) {
	for name, wrong := range map[string]func(right, got []byte, err error) bool{
		"extended-period-65536": func(right, got []byte, _ error) bool { return len(got) == len(right)+1 },
		"body-exactly-16384":    func(right, got []byte, _ error) bool { return bytes.Equal(append(got, 0), right) },
		"short-macro-enb":       func(_, _ []byte, err error) bool { return err != nil },
	} {
		right := vectorNamed(t, name)
		m := unmarshal(t, right)
		same(t, name, right, marshal(t, m))
		if got, err := aper.MarshalWithParams(twinOf(m), twinParams); !wrong(right, got, err) {
			t.Errorf("%s: aper now gives %d octets for %d, and error %v", name, len(got), len(right), err)
		}
	}

	t.Run("ENUMERATED {true}", func(t *testing.T) {
		type value struct {
			Present int
			Flag    *aper.Enumerated `aper:"referenceFieldValue:20,valueLB:0,valueUB:0"`
		}
		field := struct {
			ID          int64           `aper:"valueLB:0,valueUB:65535"`
			Criticality aper.Enumerated `aper:"valueLB:0,valueUB:2"`
			Value       value           `aper:"openType,referenceFieldName:ID"`
		}{20, reject, value{1, twinFlag(true)}}
		same(t, "aper", "00140000", hex.EncodeToString(must(aper.Marshal(field))))
		pdu := marshal(t, &sbcap.WriteReplaceWarningRequest{Concurrent: true})
		same(t, "tocsin", "0014000100", hex.EncodeToString(pdu[len(pdu)-5:]))
	})

	t.Run("count of NR cells", func(t *testing.T) {
		for n, want := range map[int][2]string{128: {"80", "8080"}, 300: {"2c", "812c"}} {
			got := must(aper.MarshalWithParams(make([]struct{}, n), "sizeLB:1,sizeUB:16776960"))
			same(t, "aper", want[0], hex.EncodeToString(got))
			pdu := marshal(t, &sbcap.WriteReplaceWarningIndication{Scheduled5GS: sbcap.Some(sbcap.Scheduled5GS{Cells: make([]sbcap.NRCell, n)})})
			same(t, "tocsin", want[1], hex.EncodeToString(pdu[len(pdu)-8*n-3:][:2]))
		}
	})
}

func TestRoundTrips(t *testing.T) {
	g := newGenerator(2, false)
	var reused [9]sbcap.Message
	for i := range 9 * 300 {
		m := g.message(i)
		pdu := marshal(t, m)
		same(t, "PDU", m, unmarshal(t, pdu))
		same(t, "JSON", m, throughJSON(t, m))
		if reused[i%9] == nil {
			reused[i%9] = unmarshal(t, pdu)
		}
		same(t, "error", nil, reused[i%9].UnmarshalBinary(pdu))
		same(t, "reused", m, reused[i%9])
	}
}

func TestListsRunToTheirBounds(t *testing.T) {
	g := newGenerator(3, false)
	for path, m := range g.atBounds(0) {
		same(t, path, m, unmarshal(t, marshal(t, m)))
		same(t, path+" as JSON", m, throughJSON(t, m))
	}
	for path, m := range g.atBounds(1) {
		refused(t, m, path, sbcap.ErrRange)
	}
}

// refused checks that m cannot be encoded because of the field at path.
func refused(t *testing.T, m sbcap.Message, path string, cause error) {
	t.Helper()
	got, err := m.AppendBinary(append(make([]byte, 0, 64), "kept"...))
	e, ok := errors.AsType[*sbcap.FieldError](err)
	if !ok || e.Path != path || string(got) != "kept" || cause != nil && !errors.Is(err, cause) {
		t.Errorf("got %.20q and %v, want the buffer as it was and an error at %s", got, err, path)
	}
	if m.Validate() == nil {
		t.Errorf("%s: Validate finds no fault", path)
	}
}

func TestEncodingRefusesWhatDoesNotFit(t *testing.T) {
	type (
		request = sbcap.WriteReplaceWarningRequest
		stopped = sbcap.StopWarningIndication
	)
	diagnosed := func(d sbcap.Diagnostics) sbcap.Message { return &sbcap.ErrorIndication{Diagnostics: sbcap.Some(d)} }
	for path, m := range map[string]sbcap.Message{
		"repetitionPeriod":              &request{Period: 4097},
		"extendedRepetitionPeriod":      &request{ExtendedPeriod: 4095},
		"warningArea.cells[1]":          &request{Area: sbcap.Area{Cells: []sbcap.Cell{1: {ID: 1 << 28}, 5: {}}}},
		"warningArea.cells[4]":          &request{Area: sbcap.Area{Cells: []sbcap.Cell{4: {ID: 1 << 31}}}},
		"warningArea.emergencyAreas[0]": &request{Area: sbcap.Area{EmergencyAreas: []sbcap.EmergencyArea{1 << 24}}},
		"warningArea5gs.nrCells[0]":     &request{Area5GS: sbcap.Area5GS{NRCells: []sbcap.NRCell{{ID: 1 << 36}}}},
		"warningArea5gs.tai":            &request{Area5GS: sbcap.Area5GS{TAI: sbcap.Some(sbcap.TAI5GS{TAC: 1 << 24})}},
		"tais5gs[0]":                    &request{TAIs5GS: []sbcap.TAI5GS{{TAC: 1 << 24}}},
		"globalEnb.id":                  &request{ENB: sbcap.Some(sbcap.ENB{ID: 1 << 20})},
		"globalEnb.kind":                &request{ENB: sbcap.Some(sbcap.ENB{Kind: 4})},
		"globalRanNode.gnb.bits":        &request{RANNode: sbcap.Some(sbcap.RANNode{GNB: sbcap.Some(sbcap.GNB{Bits: 33})})},
		"globalGnb.id":                  &sbcap.PWSFailureIndication{Cells: []sbcap.Cell{{}}, GNB: sbcap.Some(sbcap.GNB{Bits: 22, ID: 1 << 22})},
		"cells":                         &sbcap.PWSRestartIndication{},
		"cancelled.cells[0].cell":       &stopped{Cancelled: sbcap.Some(sbcap.Cancelled{Cells: []sbcap.CancelledCell{{Cell: sbcap.Cell{ID: 1 << 28}}}})},
		"cancelled.tais[0].cells":       &stopped{Cancelled: sbcap.Some(sbcap.Cancelled{TAIs: make([]sbcap.TAICells[sbcap.TAI, sbcap.CancelledCell], 1)})},
		"cancelled5gs.cells[20000].cell": &stopped{Cancelled5GS: sbcap.Some(sbcap.Cancelled5GS{
			Cells: append(make([]sbcap.CancelledNRCell, 20000), sbcap.CancelledNRCell{Cell: sbcap.NRCell{ID: math.MaxUint64}})})},
		"diagnostics.triggeringMessage":  diagnosed(sbcap.Diagnostics{Trigger: sbcap.Some[sbcap.Trigger](4)}),
		"diagnostics.ies[0].criticality": diagnosed(sbcap.Diagnostics{IEs: []sbcap.IEDiagnostic{{Criticality: 3}}}),
		"diagnostics.ies[0].error":       diagnosed(sbcap.Diagnostics{IEs: []sbcap.IEDiagnostic{{Problem: 2}}}),
		"unknown[0].criticality":         &request{Unknown: []sbcap.UnknownIE{{ID: 200, Criticality: 3}}},
		"unknown":                        &request{Unknown: make([]sbcap.UnknownIE, 65535)},
	} {
		refused(t, m, path, sbcap.ErrRange)
	}
	for path, m := range map[string]sbcap.Message{
		"warningArea":          &request{Area: sbcap.Area{Cells: []sbcap.Cell{{}}, TAIs: []sbcap.TAI{{}}}},
		"warningArea5gs":       &request{Area5GS: sbcap.Area5GS{Cells: []sbcap.Cell{{}}, TAI: sbcap.Some(sbcap.TAI5GS{})}},
		"globalRanNode":        &request{RANNode: sbcap.Some(sbcap.RANNode{})},
		"serialNumber":         &request{Serial: 1, Unknown: []sbcap.UnknownIE{{ID: sbcap.IESerialNumber}}},
		"unknown[1]":           &request{Unknown: slices.Repeat([]sbcap.UnknownIE{{ID: sbcap.IEArea}}, 2)},
		"unknown[0].extension": &sbcap.ErrorIndication{Unknown: []sbcap.UnknownIE{{ID: 200, Extension: true}}},
	} {
		refused(t, m, path, nil)
	}
}

func TestNilMessage(t *testing.T) {
	var m *sbcap.StopWarningRequest
	_, errBinary := m.MarshalBinary()
	_, errJSON := m.MarshalJSON()
	for i, err := range []error{errBinary, errJSON, m.Validate(), m.UnmarshalBinary(vectorNamed(t, "stop")), m.UnmarshalJSON(nil)} {
		if err == nil {
			t.Errorf("call %d gave no error", i)
		}
	}
}

func TestNoAllocations(t *testing.T) {
	for _, v := range allVectors(t) {
		pdu := testkit.Hex(t, v.Hex)
		m, buf := unmarshal(t, pdu), make([]byte, 0, len(pdu))
		// The least of a few tries, as a pool may drop its contents at any time.
		for name, op := range map[string]func(){
			"encoding": func() { _, _ = m.AppendBinary(buf) },
			"decoding": func() { _ = m.UnmarshalBinary(pdu) },
		} {
			n := 1.0
			for try := 0; try < 20 && n > 0; try++ {
				n = testing.AllocsPerRun(1, op)
			}
			if n > 0 {
				t.Errorf("%s %s: %v allocations", name, v.Name, n)
			}
		}
	}

	cells, buf := make([]sbcap.Cell, 100), make([]byte, 0, 1024)
	if n := testing.AllocsPerRun(10, func() {
		m := sbcap.StopWarningRequest{Area: sbcap.Area{Cells: cells}}
		_, _ = m.AppendBinary(buf)
	}); n > 0 {
		t.Errorf("a message on the stack takes %v allocations", n)
	}
}
