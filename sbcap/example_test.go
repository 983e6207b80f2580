package sbcap_test

import (
	"errors"
	"fmt"
	"log"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// Build a PDU, and read it back as an MME would.
func Example() {
	tai, err := sbcap.ParseTAI("001-01-100")
	if err != nil {
		log.Fatal(err)
	}
	stop := sbcap.StopWarningRequest{
		ID: cbs.ExtremeImmediateObserved, Serial: 0x4010,
		TAIs: []sbcap.TAI{tai},
		Area: sbcap.Area{Cells: []sbcap.Cell{{PLMN: tai.PLMN, ID: 256001}}},
	}
	pdu, err := stop.AppendBinary(nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%x\n", pdu)

	m, err := sbcap.Unmarshal(pdu)
	if err != nil {
		log.Fatal(err)
	}
	if m, ok := m.(*sbcap.StopWarningRequest); ok {
		fmt.Println(m.TAIs, m.Area.Cells)
	}
	// Output:
	// 0001002a000004000500021113000b00024010000e000800000000f1100064000f400b0000000000f110003e8010
	// [001-01-100] [001-01-256001]
}

// A receiver sends the answer if there is one, and goes on only if it may.
func ExampleDecodeError() {
	pdu := []byte("\x00\x01\x00\x09\x00\x00\x01\x00\x05\x00\x02\x11\x13") // a stop with no serial number

	_, err := sbcap.Unmarshal(pdu)
	if fault, ok := errors.AsType[*sbcap.DecodeError](err); ok {
		fmt.Println(fault)
		if fault.Answer != nil {
			fmt.Printf("send %T\n", fault.Answer)
		}
		fmt.Println("act on it:", fault.Proceed)
	}
	// Output:
	// serialNumber at offset 13: missing mandatory IE: Serial-Number
	// send *sbcap.ErrorIndication
	// act on it: false
}

func ExampleUnmarshalJSON() {
	_, err := sbcap.UnmarshalJSON([]byte(`{"message": "PWSFailureIndication", "cells": ["001-01-256001"],
		"globalEnb": {"plmn": "001-01", "kind": "macro", "id": 2000000}}`))
	fmt.Println(err)
	// Output: globalEnb.id: eNB ID 2000000 is out of range: 20 bits hold at most 1048575
}

func ExampleENB_Owns() {
	enb, _ := sbcap.ParseENB("001-01-macro-1000")
	cell, _ := sbcap.ParseCell("001-01-256001")
	fmt.Println(enb.Owns(cell))
	// Output: true
}
