package ngap_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/ngap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func convert(m sbcap.Message) (ngap.Message, error) {
	if stop, ok := m.(*sbcap.StopWarningRequest); ok {
		return ngap.FromStop(stop)
	}
	return ngap.FromWriteReplace(m.(*sbcap.WriteReplaceWarningRequest))
}

// Each request among the vectors is restated for SBc-AP, and must convert back.
func TestConversionGivesTheVectors(t *testing.T) {
	converted := 0
	for _, v := range vectors(t) {
		var pdu map[string]any
		equal(t, "error", nil, json.Unmarshal(v.PDU, &pdu))
		if pdu["message"] == "PWSCancelRequest" {
			pdu["message"] = "StopWarningRequest"
		} else if pdu["message"] != "WriteReplaceWarningRequest" {
			continue
		}
		if area, ok := pdu["warningArea"].(map[string]any); ok {
			if tais, _ := area["tais"].([]any); len(tais) > 1 {
				continue // SBc-AP has room for one
			} else if tais != nil {
				area = map[string]any{"tai": tais[0]}
			}
			pdu["warningArea5gs"] = area
			delete(pdu, "warningArea")
		}
		if period, _ := pdu["repetitionPeriod"].(float64); period > 4095 {
			pdu["repetitionPeriod"], pdu["extendedRepetitionPeriod"] = 4095, period
		}
		pdu["tais5gs"], pdu["ratSelector5gs"], pdu["sendIndication"] = []string{"001-01-1"}, true, true
		data, _ := json.Marshal(pdu)
		request, err := sbcap.UnmarshalJSON(data)
		equal(t, v.Name, nil, err)
		got, err := convert(request)
		equal(t, v.Name, nil, err)
		equal(t, v.Name, v.Hex, fmt.Sprintf("%x", encoded(t, got)))
		converted++
	}
	equal(t, "requests", 35, converted)
}

func TestConversionNeverWidens(t *testing.T) {
	type (
		start = sbcap.WriteReplaceWarningRequest
		stop  = sbcap.StopWarningRequest
	)
	for want, m := range map[string]sbcap.Message{
		"tais: it is for LTE":                  &start{TAIs: []sbcap.TAI{{}}},
		"warningArea: it is for LTE":           &stop{Area: sbcap.Area{Cells: []sbcap.Cell{{}}}},
		"globalEnb: it is for LTE":             &start{ENB: sbcap.Some(sbcap.ENB{})},
		"testFlag5gs: a test":                  &start{TestFlag5GS: true},
		"warningArea5gs: an empty list":        &start{Area5GS: sbcap.Area5GS{NRCells: []sbcap.NRCell{}}},
		"warningArea5gs: it is not understood": &stop{Unknown: []sbcap.UnknownIE{{ID: sbcap.IEArea5GS, Extension: true}}},
		"warningArea5gs: a warning area takes": &stop{Area5GS: sbcap.Area5GS{Cells: []sbcap.Cell{{}}, NRCells: []sbcap.NRCell{{}}}},
	} {
		_, err := convert(m)
		if _, ok := errors.AsType[*ngap.FieldError](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
