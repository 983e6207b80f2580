package network

import (
	"math"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A technology is the usual name of what a row says that it is: a [Radio], one
// that is not served, or one of these.
type technology string

const (
	unsaid     technology = ""
	unreadable technology = "?"
)

func (t technology) radio() (Radio, bool) {
	for r := range Radio(radioCount) {
		if string(t) == radios[r].name {
			return r, true
		}
	}
	return 0, false
}

// technologies holds the words for each, as squeeze leaves them. One letter counts
// only before a band, as in L1800 and n78.
var technologies = func() map[string]technology {
	m := make(map[string]technology)
	for t, names := range map[technology]string{
		"LTE":    "lte 4g 45g eutra eutran ltea ltem ltefdd ltetdd fddlte tddlte tdlte catm emtc l",
		"NR":     "nr 5g 5gnr nr5g 5gsa 5gnsa nrsa nrnsa newradio ngran n",
		"GSM":    "gsm 2g 25g geran gprs edge dcs egsm gsmr g",
		"UMTS":   "umts 3g 35g utra utran wcdma tdscdma hspa hsdpa hsupa u",
		"CDMA":   "cdma cdmaone evdo 1xrtt 1x",
		"NB-IoT": "nbiot iot",
		"WiMAX":  "wimax",
		"Wi-Fi":  "wifi wlan",
		"TETRA":  "tetra",
		"iDEN":   "iden",
	} {
		for name := range strings.FieldsSeq(names) {
			m[name] = t
		}
	}
	return m
}()

// readTechnology reads values such as "4G", "LTE FDD", "GSM900" and "5G (NSA)".
// One that names two, as "LTE/NR" does, is unreadable.
func readTechnology(value string) technology {
	named := func(word string) technology {
		if t, ok := technologies[word]; ok && len(word) > 1 {
			return t
		}
		if stem := strings.TrimRight(word, "0123456789"); stem != word {
			return technologies[stem]
		}
		return unsaid
	}
	if t := named(squeeze(value)); t != unsaid {
		return t
	}
	found, strange := unsaid, false
	for _, word := range words(value) {
		t := named(word)
		if t == unsaid && strings.HasPrefix(word, "lte") {
			t = "LTE"
		}
		switch {
		case t == unsaid:
			strange = strange || word != "fdd" && word != "tdd"
		case t == "NB-IoT": // it is filed under LTE, and has no warnings
			return t
		case found != unsaid && found != t:
			return unreadable
		default:
			found = t
		}
	}
	if found == unsaid && strange {
		return unreadable
	}
	return found
}

// neutral is the fields that say nothing of the radio.
var neutral = setOf(fieldMCC, fieldMNC, fieldPLMN, fieldTAC, fieldCell, fieldCellID, fieldLocal, fieldSector,
	fieldLat, fieldLon, fieldRadius, fieldGeocodes, fieldMME, fieldNode)

// technology returns what the row says that it is, in so many words or by the
// columns that it fills.
func (p *rowParser) technology() technology {
	if p.filled&^neutral == 0 {
		return "LTE"
	}
	said := unsaid
	for _, f := range [...]field{fieldRadio, fieldRAT, fieldTechnology, fieldSystem} {
		if !p.gives(f) {
			continue
		}
		switch t := p.technologies.get(p.text[f], readTechnology); {
		case t == unsaid, t == unreadable && f == fieldSystem: // which may be about something else
		case t == unreadable:
			p.fail(f, "%s is not the name of one radio: write LTE, NR or GSM, or UMTS or CDMA for a row to leave out", brief.Quote(p.text[f]))
		case said != unsaid && t != said:
			p.fail(f, "%s is not %s, as another column says: correct one of them", brief.Quote(p.text[f]), said)
		default:
			said = t
		}
	}
	if said != unsaid {
		return said
	}
	return p.impliedTechnology()
}

func (p *rowParser) impliedTechnology() technology {
	// Exports fill the columns of the other radios with 0.
	numbered := func(fields ...field) bool {
		for _, f := range fields {
			if p.gives(f) && strings.Trim(p.text[f], "0.") != "" {
				return true
			}
		}
		return false
	}
	const ask = `add a column "radio" that says which`
	lte, nr := numbered(fieldENB, fieldECI, fieldECGI), numbered(fieldGNB, fieldNCI, fieldNCGI, fieldTAC5GS)
	older := !p.gives(fieldTAC) && p.gives(fieldLAC, fieldCGI)
	switch {
	case lte && nr:
		p.fail(p.first(fieldGNB, fieldNCI, fieldNCGI, fieldTAC5GS), "the row has numbers of both LTE and NR: "+ask)
	case lte:
	case nr, p.gives(fieldIWF) && !p.gives(fieldMME):
		return "NR"
	case older && p.gives(fieldBSC) && p.gives(fieldRNC):
		p.fail(fieldRNC, "the row has both a BSC of GSM and an RNC of UMTS: "+ask)
	case older && p.gives(fieldRNC), numbered(fieldRNC) && !p.gives(fieldMME, fieldBSC):
		return "UMTS"
	case p.gives(fieldBSC) && (older || !p.gives(fieldMME, fieldNode)), older && p.has(fieldTAC):
		return "GSM"
	case older:
		// Collections of cells call every area code "lac". No GSM cell passes 16 bits.
		f := p.first(fieldCI, fieldCell, fieldCellID)
		if _, err := p.notation.integer(p.text[f], math.MaxUint16); err != nil && p.gives(f) {
			p.assumed = !p.gives(fieldMME)
			break
		}
		if !p.gives(fieldCI, fieldCGI) {
			p.fail(fieldLAC, "a LAC with a cell of 16 bits may be GSM or LTE: "+ask)
		}
		return "GSM"
	}
	return "LTE"
}
