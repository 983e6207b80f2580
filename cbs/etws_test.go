package cbs_test

import (
	"slices"
	"testing"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func TestWarningType(t *testing.T) {
	for _, tt := range []struct {
		kind         cbs.WarningType
		alert, popup bool
		wire         uint16
		text         string
		id           cbs.MessageID
	}{
		{cbs.Earthquake, false, false, 0x0000, "earthquake", 4352},
		{cbs.Tsunami, true, true, 0x0380, "tsunami, user-alert, popup", 4353},
		{cbs.EarthquakeAndTsunami, true, false, 0x0500, "earthquake-and-tsunami, user-alert", 4354},
		{cbs.TestWarning, false, true, 0x0680, "test, popup", 4355},
		{cbs.OtherWarning, false, false, 0x0800, "other", 4356},
	} {
		w := cbs.WarningType(tt.wire)
		same(t, "kind", w.Kind(), tt.kind)
		same(t, "flags", []bool{w.UserAlert(), w.Popup()}, []bool{tt.alert, tt.popup})
		same(t, "text", w.String(), tt.text)
		same(t, "parsed", must(cbs.ParseWarningType(tt.text)), w)
		id, _ := w.MessageID()
		same(t, "identifier", id, tt.id)
	}
	same(t, "combined", cbs.Tsunami|cbs.UserAlert|cbs.Popup, 0x0380)
	same(t, "loosely written", must(cbs.ParseWarningType("Tsunami,POPUP")), 0x0280)

	reserved := cbs.WarningType(0x0AFF)
	same(t, "reserved", reserved.String(), "reserved kind 5, popup")
	_, ok := reserved.MessageID()
	same(t, "has an identifier", ok, false)

	for text, want := range map[string]string{"": "must start with", "popup": "must start with", "test,loud": `"loud"`} {
		_, err := cbs.ParseWarningType(text)
		refused(t, err, want)
	}
}

func TestPrimaryNotification(t *testing.T) {
	want := cbs.PrimaryNotification{Serial: 0x7001, ID: cbs.ETWSTsunami, Type: 0x0380, Security: [50]byte{0: 0x62, 49: 0xEE}}
	data := testkit.Hex(t, "7001 1101 0380 62"+rep("00", 48)+"ee")
	same(t, "octets", must(want.MarshalBinary()), data)

	var got cbs.PrimaryNotification
	same(t, "error", got.UnmarshalBinary(data), nil)
	same(t, "value", got, want)
	want.Security = [50]byte{}
	same(t, "error", got.UnmarshalBinary(data[:6]), nil)
	same(t, "value with no security information", got, want)

	refused(t, got.UnmarshalBinary(data[:5]), "5 octets")
	refused(t, got.UnmarshalBinary(append(data, 0)), "57 octets")
	refused(t, got.UnmarshalBinary(testkit.Hex(t, "7001 1112 0380")), "4370")
	_, err := cbs.PrimaryNotification{}.MarshalBinary()
	refused(t, err, "need one of ETWS")
}

func TestTrigger(t *testing.T) {
	for hex, want := range map[string]cbs.Trigger{
		"10c0 11134010":          {Warnings: []cbs.Reference{{4371, 0x4010}}},
		"2140 11134010 11204020": {Warnings: []cbs.Reference{{4371, 0x4010}, {4384, 0x4020}}, SharedArea: true},
		"1a40" + rep("00", 80):   {Warnings: make([]cbs.Reference, 20)},
	} {
		data := testkit.Hex(t, hex)
		content := must(want.Content())
		same(t, "content", content, cbs.Content{DCS: 0x44, Data: slices.Concat([]byte{1}, padded(data, 0), []byte{byte(len(data))})})
		same(t, "value", must(content.Trigger()), want)
	}
}

func TestTriggerRefusals(t *testing.T) {
	for warnings, want := range map[int]string{0: "names 0 warnings", 21: "names 21 warnings"} {
		_, err := cbs.Trigger{Warnings: make([]cbs.Reference, warnings)}.Content()
		refused(t, err, want)
	}
	for hex, want := range map[string]string{
		"10":                   "1 octets",
		"1a40" + rep("00", 81): "83 octets",
		"30c0 11134010":        "type 3",
		"1040":                 "length as 2",
		"10e0 11134010 00":     "length as 7",
		"1140 11134010":        "length as 10, and has 6",
	} {
		refused(t, new(cbs.Trigger).UnmarshalBinary(testkit.Hex(t, hex)), want)
	}
	_, err := must(cbs.NewContent(0x44, nil, nil)).Trigger()
	refused(t, err, "2 pages")
	_, err = cbs.Content{}.Trigger()
	refused(t, err, "empty")
}

func TestReceivedTrigger(t *testing.T) {
	eachSample(t, "geofence_trigger", func(t *testing.T, s sample, data []byte) {
		want := cbs.Trigger{SharedArea: s.Expected.Type == 2}
		for _, r := range s.Expected.Refs {
			want.Warnings = append(want.Warnings, cbs.Reference(r))
		}
		var got cbs.Trigger
		same(t, "error", got.UnmarshalBinary(data), nil)
		same(t, "value", got, want)
		same(t, "octets", must(got.MarshalBinary()), data)
	})
}

func TestAWarningTypeMustFitItsIdentifier(t *testing.T) {
	same(t, "its own", (cbs.Tsunami | cbs.UserAlert | cbs.Popup).ValidateFor(4353), nil)
	same(t, "one with no kind of its own", cbs.Earthquake.ValidateFor(4412), nil)
	refused(t, cbs.Tsunami.ValidateFor(4355), "is tsunami, but identifier 4355 is for test; use 4353")
	refused(t, cbs.TestWarning.ValidateFor(4352), "is test, but identifier 4352 is for earthquake")
	refused(t, cbs.WarningType(5<<9).ValidateFor(4357), "reserved kind 5")
	refused(t, (cbs.Tsunami | 0x40).ValidateFor(4353), "0x0240 has padding bits")
	refused(t, cbs.Tsunami.ValidateFor(4370), "needs an ETWS identifier")
}
