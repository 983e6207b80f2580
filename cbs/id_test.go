package cbs_test

import (
	"encoding/json"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
)

func TestMessageIDNames(t *testing.T) {
	for id, want := range map[cbs.MessageID]string{
		50:    "50 (allocated by GSMA)",
		4354:  "4354 (ETWS earthquake and tsunami)",
		4359:  "4359 (ETWS future extension)",
		4360:  "4360 (reserved)",
		4370:  "4370 (presidential)",
		4376:  "4376 (severe, immediate, likely)",
		4383:  "4383 (presidential, additional language)",
		4395:  "4395 (operator defined, additional language)",
		4399:  "4399 (state or local test, additional language)",
		4400:  "4400 (geo-fencing trigger)",
		4403:  "4403 (ePWS volcanic eruption)",
		4411:  "4411 (ePWS test)",
		4412:  "4412 (ETWS ePWS warning)",
		4421:  "4421 (ETWS ePWS epidemic)",
		4423:  "4423 (future public warning)",
		6400:  "6400 (EU-Info)",
		45055: "45055 (operator specific)",
		65535: "65535 (reserved)",
	} {
		same(t, "name", id.String(), want)
	}
	names := map[string]bool{}
	for id := cbs.MessageID(4370); id <= 4422; id++ {
		names[id.Name()] = true
	}
	same(t, "different names from 4370 to 4422", len(names), 53)
}

func TestEveryMessageID(t *testing.T) {
	twins := map[cbs.MessageID]cbs.MessageID{4396: 4397, 4398: 4399}
	for i := range cbs.MessageID(13) {
		twins[4370+i] = 4383 + i
	}
	forward, back := map[cbs.MessageID]cbs.MessageID{}, map[cbs.MessageID]cbs.MessageID{}
	var etws []int
	for n := range 1 << 16 {
		id := cbs.MessageID(n)
		if twin, ok := id.AdditionalLanguage(); ok || twin != id {
			forward[id] = twin
		}
		if local, ok := id.LocalLanguage(); ok || local != id {
			back[local] = id
		}
		if id.IsETWS() {
			etws = append(etws, n)
		}
	}
	same(t, "additional languages", forward, twins)
	same(t, "local languages", back, twins)
	same(t, "ETWS", etws, []int{4352, 4353, 4354, 4355, 4356, 4357, 4358, 4359, 4412, 4413, 4414, 4415, 4416, 4417, 4418, 4419, 4420, 4421, 4422})
}

func TestJSON(t *testing.T) {
	type values struct {
		ID       cbs.MessageID
		DCS      cbs.DCS
		Type     cbs.WarningType
		Alphabet cbs.Alphabet
	}
	const text = `{"ID":4370,"DCS":17,"Type":896,"Alphabet":"UCS2"}`
	want := values{cbs.Presidential, 0x11, 0x0380, cbs.UCS2}
	same(t, "JSON", string(must(json.Marshal(want))), text)
	var got values
	same(t, "error", json.Unmarshal([]byte(text), &got), nil)
	same(t, "values", got, want)

	refused(t, json.Unmarshal([]byte(`{"Alphabet":"utf8"}`), &got), `unknown alphabet "utf8"`)
	_, err := json.Marshal(cbs.Alphabet(9))
	refused(t, err, "unknown alphabet 9")
}

func TestReservedIdentifiers(t *testing.T) {
	var edges []int
	for n := 1; n <= 0xFFFF; n++ {
		if cbs.MessageID(n).Reserved() != cbs.MessageID(n-1).Reserved() {
			edges = append(edges, n)
		}
	}
	same(t, "where a reserved range starts or has ended", edges, []int{1004, 4096, 4360, 4370, 4423, 6400, 6401, 40960, 45056})
}
