package cbs

import "strconv"

// A MessageID gives the source and type of a message, and so the channel on
// which a handset hears it (TS 23.041 9.4.1.2.2). New ones keep being
// assigned, so every value is valid.
type MessageID uint16

// The Earthquake and Tsunami Warning System. 4357 to 4359 are kept for its
// future use.
const (
	ETWSEarthquake MessageID = 4352 + iota
	ETWSTsunami
	ETWSEarthquakeAndTsunami
	ETWSTest
	ETWSOther
)

// CMAS (WEA), EU-Alert and KPAS, in the local language, which a handset must
// receive. [MessageID.AdditionalLanguage] gives the twin for other languages.
// The eight after Presidential are named for CAP's severity, urgency and
// certainty.
const (
	Presidential             MessageID = 4370 // EU-Alert level 1
	ExtremeImmediateObserved MessageID = 4371 // level 2, "extreme"
	ExtremeImmediateLikely   MessageID = 4372
	ExtremeExpectedObserved  MessageID = 4373 // level 3, "severe"
	ExtremeExpectedLikely    MessageID = 4374
	SevereImmediateObserved  MessageID = 4375
	SevereImmediateLikely    MessageID = 4376
	SevereExpectedObserved   MessageID = 4377
	SevereExpectedLikely     MessageID = 4378
	Amber                    MessageID = 4379 // child abduction
	MonthlyTest              MessageID = 4380
	Exercise                 MessageID = 4381
	OperatorDefined          MessageID = 4382
	PublicSafety             MessageID = 4396 // level 4
	LocalTest                MessageID = 4398 // state or local WEA test
)

// Identifiers that have no twin for other languages.
const (
	GeofenceTrigger MessageID = 4400 // its content is a [Trigger]
	EUInfo          MessageID = 6400
)

// Warnings for devices with no user interface (ePWS) come in two runs of
// identifiers, each with the same hazards.
const (
	firstEPWS     MessageID = 4401
	firstETWSEPWS MessageID = 4412
	lastETWSEPWS  MessageID = 4422
)

var epwsHazards = [firstETWSEPWS - firstEPWS]string{
	"warning", "earthquake", "volcanic eruption", "water", "fire", "pressure",
	"wind", "dust", "chemical hazard", "epidemic", "test",
}

var idNames = map[MessageID]string{
	1000: "LCS E-OTD assistance data",
	1001: "LCS DGPS correction data",
	1002: "LCS GPS ephemeris and clock correction data",
	1003: "LCS GPS almanac and other data",

	ETWSEarthquake:           "ETWS earthquake",
	ETWSTsunami:              "ETWS tsunami",
	ETWSEarthquakeAndTsunami: "ETWS earthquake and tsunami",
	ETWSTest:                 "ETWS test",
	ETWSOther:                "ETWS other emergency",

	Presidential:             "presidential",
	ExtremeImmediateObserved: "extreme, immediate, observed",
	ExtremeImmediateLikely:   "extreme, immediate, likely",
	ExtremeExpectedObserved:  "extreme, expected, observed",
	ExtremeExpectedLikely:    "extreme, expected, likely",
	SevereImmediateObserved:  "severe, immediate, observed",
	SevereImmediateLikely:    "severe, immediate, likely",
	SevereExpectedObserved:   "severe, expected, observed",
	SevereExpectedLikely:     "severe, expected, likely",
	Amber:                    "amber",
	MonthlyTest:              "monthly test",
	Exercise:                 "exercise",
	OperatorDefined:          "operator defined",
	PublicSafety:             "public safety",
	LocalTest:                "state or local test",
	GeofenceTrigger:          "geo-fencing trigger",
	EUInfo:                   "EU-Info",
}

// idRanges name what has no name of its own.
var idRanges = [...]struct {
	first, last MessageID
	name        string
}{
	{0, 999, "allocated by GSMA"},
	{4096, 4223, "SIM data download"},
	{4224, 4351, "secured SIM data download"},
	{4357, 4359, "ETWS future extension"},
	{4423, 6399, "future public warning"},
	{40960, 45055, "operator specific"},
}

// IsETWS reports whether id belongs to ETWS, its ePWS identifiers included. A
// request for such a message never has the concurrent warning message
// indicator, and any other always has (TS 23.041 9.3.32).
func (id MessageID) IsETWS() bool {
	return ETWSEarthquake <= id && id <= 4359 || firstETWSEPWS <= id && id <= lastETWSEPWS
}

// Reserved reports whether TS 23.041 9.4.1.2.2 keeps id for future versions, and
// so forbids networks to send it. A later version may have assigned it.
func (id MessageID) Reserved() bool {
	return 1004 <= id && id <= 4095 || 4360 <= id && id <= 4369 || lastETWSEPWS < id && id < 40960 && id != EUInfo || id >= 45056
}

// AdditionalLanguage returns the identifier that carries the same kind of
// warning in other languages than the local one, which handsets may filter out.
// If there is none it returns id and false.
func (id MessageID) AdditionalLanguage() (MessageID, bool) {
	switch {
	case Presidential <= id && id <= OperatorDefined:
		return id + 13, true
	case id == PublicSafety || id == LocalTest:
		return id + 1, true
	}
	return id, false
}

// LocalLanguage is the inverse of [MessageID.AdditionalLanguage]. If id is not
// an identifier for additional languages it returns id and false.
func (id MessageID) LocalLanguage() (MessageID, bool) {
	for _, local := range [...]MessageID{id - 13, id - 1} {
		if twin, ok := local.AdditionalLanguage(); ok && twin == id {
			return local, true
		}
	}
	return id, false
}

// Name returns what the identifier, or the range it lies in, is assigned to,
// or "reserved".
func (id MessageID) Name() string {
	if name, ok := idNames[id]; ok {
		return name
	}
	if local, ok := id.LocalLanguage(); ok {
		return idNames[local] + ", additional language"
	}
	switch {
	case firstEPWS <= id && id < firstETWSEPWS:
		return "ePWS " + epwsHazards[id-firstEPWS]
	case firstETWSEPWS <= id && id <= lastETWSEPWS:
		return "ETWS ePWS " + epwsHazards[id-firstETWSEPWS]
	}
	for _, r := range idRanges {
		if r.first <= id && id <= r.last {
			return r.name
		}
	}
	return "reserved"
}

// String returns the number and the name, as in "4370 (presidential)".
func (id MessageID) String() string {
	return strconv.Itoa(int(id)) + " (" + id.Name() + ")"
}
