package conform_test

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/conform"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

const (
	otherLanguage = "START-2,4,7 STOP-2,4,6,8 UPDATE-2,4,6,8,10,12 CONCURRENCY-3..6"
	everything    = "START-1..13 STOP-1..9 UPDATE-1..12 CONCURRENCY-1..6 FAILRESTART-1..5 ERROR-1..9 TIMEOUT-1,2 RESTART"
	withCancel    = "START-13 STOP-1..9 UPDATE-1..4 CONCURRENCY-2..6 ERROR-2,4,7,9 TIMEOUT-2"
	starred       = "START-3,4,9 STOP-2 UPDATE-4"
)

// breaks are centres with one fault each, the cases that it fails, and words from the first of them.
var breaks = []struct {
	name, fails, says string
	meddler
}{
	{"every language on the local channel", otherLanguage, "message identifier 4371", meddler{rename: func(r cbs.Reference) cbs.Reference {
		if r.ID >= 4383 {
			r.ID, r.Serial = r.ID-13, r.Serial^0x2000
		}
		return r
	}}},
	{"certainty is ignored", starred, "wanted 4372", meddler{alert: eachInfo(func(i *cap.Info) { i.Certainty = cap.CertaintyObserved })}},
	{"no language prefix in UCS2", "START-1,3 CONCURRENCY-3", "promises a language prefix", meddler{start: func(r *start) {
		if r.DCS.Value == 0x11 {
			repage(r, 0x11, nil, 41)
		}
	}}},
	{"English is marked as Italian", otherLanguage, `marks the text as "it"`, meddler{start: func(r *start) {
		if r.DCS.Value == 0x01 {
			r.DCS.Value = 0x02
		}
	}}},
	{"text is cut after a page", starred, "a handset shows", meddler{start: func(r *start) { r.Content = append([]byte{1}, r.Content[1:84]...) }}},
	{"no concurrent indicator", everything, "oncurrent", meddler{start: func(r *start) { r.Concurrent = false }}},
	{"an Update keeps its serial number", "UPDATE-1..4", "drop it as a repeat", meddler{rename: func(r cbs.Reference) cbs.Reference {
		r.Serial &^= 0xf
		return r
	}}},
	{"an Update takes a new code", "UPDATE-1..4", "the next update number", meddler{rename: func(r cbs.Reference) cbs.Reference {
		r.Serial ^= r.Serial & 1 << 13
		return r
	}}},
	{"one serial number for all", strings.Replace(everything, "START-1..13", "START-3..13", 1), "within 24 hours", meddler{rename: func(r cbs.Reference) cbs.Reference {
		r.Serial = 0x4000 | r.Serial&0xf
		return r
	}}},
	{"a Stop without its lists", "STOP-1..9 UPDATE-5..8", "the lists of the start", meddler{stop: func(r *stop) { r.TAIs, r.Area = nil, sbcap.Area{} }}},
	{"a Stop with Stop-All", withCancel + " UPDATE-5..12", "Stop-All", meddler{stop: func(r *stop) { r.StopAll = true }}},
	{"a Cancel is ignored", withCancel, "is on the air in", meddler{alert: func(a *cap.Alert) bool { return a.MsgType != cap.MsgCancel }}},
	{"a Cancel stops all of an alert", "STOP-9 CONCURRENCY-6", "is not on the air in", meddler{alert: func(a *cap.Alert) bool {
		if a.MsgType == cap.MsgCancel {
			a.Infos = nil
		}
		return true
	}}},
	{"an Update is ignored", "UPDATE-1..12", "no request", meddler{alert: func(a *cap.Alert) bool { return a.MsgType != cap.MsgUpdate }}},
	{"only the first info is sent", "CONCURRENCY-3..6", "no request", meddler{alert: func(a *cap.Alert) bool {
		a.Infos = a.Infos[:min(1, len(a.Infos))]
		return true
	}}},
	{"no Stop before new timing", "UPDATE-9..12", "new expiry", meddler{send: func(pdus []cbc.PDU) []cbc.PDU {
		if len(pdus) == 2 && is[*stop](pdus[0]) && is[*start](pdus[1]) && pdus[0].Message.(*stop).Serial == pdus[1].Message.(*start).Serial {
			return pdus[1:]
		}
		return pdus
	}}},
	{"a count where there is no expiry", "STOP-5..8", "a count of 0", meddler{start: func(r *start) {
		if r.Broadcasts == 0 {
			r.Broadcasts = 1000
		}
	}}},
	{"no count, and no Stop at the expiry", "START-1", "after the expiry", meddler{start: func(r *start) { r.Broadcasts = 0 }}},
	{"an alert with no area is refused", "START-6,7", "refuses the alert", meddler{alert: func(a *cap.Alert) bool {
		if a.MsgType == cap.MsgAlert && len(a.Infos[0].Areas) == 0 {
			a.Status = cap.StatusDraft
		}
		return true
	}}},
	{"every request goes to every MME", "START-1..4 STOP-9", "serves none of the cells", meddler{
		hear: func(mme network.MME, pdu []byte) bool { return mme != "mme-c" || !unknownTAI(pdu) },
		send: func(pdus []cbc.PDU) []cbc.PDU {
			for _, pdu := range pdus {
				if pdu.MME = map[network.MME]network.MME{"mme-a": "mme-b", "mme-b": "mme-c"}[pdu.MME]; pdu.MME != "" && !is[*sbcap.ErrorIndication](pdu) {
					pdus = append(pdus, pdu)
				}
			}
			return pdus
		}}},
	{"nothing is sent twice", "START-12,13 ERROR-2 TIMEOUT-1,2", "no new try", meddler{noTimers: true}},
	{"the pool's second MME is never used", "START-13", "no request to mme-c", meddler{send: func(pdus []cbc.PDU) []cbc.PDU {
		return slices.DeleteFunc(pdus, func(pdu cbc.PDU) bool { return pdu.MME == "mme-c" })
	}}},
	{"no Error Indication", "ERROR-3..5,8", "no answer to an indication", meddler{send: func(pdus []cbc.PDU) []cbc.PDU {
		return slices.DeleteFunc(pdus, is[*sbcap.ErrorIndication])
	}}},
	{"no reload after a restart", "RESTART", "is not on the air in", meddler{hear: func(_ network.MME, pdu []byte) bool {
		return new(sbcap.PWSRestartIndication).UnmarshalBinary(pdu) != nil
	}}},
	{"a reload does not name the eNB", "RESTART", "Global eNB ID", meddler{start: func(r *start) { r.ENB = sbcap.Optional[sbcap.ENB]{} }}},
	{"a reload has the first count", "RESTART", "within one period of the expiry", meddler{start: func(r *start) {
		if r.ENB.Present {
			r.Broadcasts = sbcap.Count(time.Hour / time.Minute)
		}
	}}},
}

func is[M sbcap.Message](pdu cbc.PDU) bool {
	_, ok := pdu.Message.(M)
	return ok
}

func unknownTAI(pdu []byte) bool {
	switch m, _ := sbcap.Unmarshal(pdu); m := m.(type) {
	case *sbcap.WriteReplaceWarningResponse:
		return m.Cause == sbcap.CauseTrackingAreaNotValid
	case *sbcap.StopWarningResponse:
		return m.Cause == sbcap.CauseTrackingAreaNotValid
	}
	return false
}

func eachInfo(change func(*cap.Info)) func(*cap.Alert) bool {
	return func(a *cap.Alert) bool {
		for i := range a.Infos {
			change(&a.Infos[i])
		}
		return true
	}
}

// spelled turns "STOP-1,3..5 RESTART" into the names of cases, sorted.
func spelled(list string) (names []string) {
	for word := range strings.FieldsSeq(list) {
		group, numbers, numbered := strings.Cut(word, "-")
		if !numbered {
			names = append(names, word)
			continue
		}
		for span := range strings.SplitSeq(numbers, ",") {
			ends := strings.Split(span, "..")
			for n := must(strconv.Atoi(ends[0])); n <= must(strconv.Atoi(ends[len(ends)-1])); n++ {
				names = append(names, fmt.Sprint(group, "-", n))
			}
		}
	}
	slices.Sort(names)
	return names
}

func with(verdict conform.Verdict, results []conform.Result) (names []string) {
	for _, r := range results {
		if r.Verdict == verdict {
			names = append(names, r.Case)
		}
	}
	slices.Sort(names)
	return names
}

func TestEachBreakFailsItsCasesAndNoOthers(t *testing.T) {
	for i, b := range breaks {
		if testing.Short() && i%8 != 0 {
			continue
		}
		t.Run(b.name, func(t *testing.T) {
			t.Parallel()
			wanted, said := spelled(b.fails), false
			for _, r := range b.run(t) {
				if failed := r.Verdict == conform.Fail; failed != slices.Contains(wanted, r.Case) {
					t.Errorf("%s: %s %v", r.Case, r.Verdict, r.Faults)
				} else if failed && !said {
					if said = true; !strings.Contains(fmt.Sprint(r.Faults), b.says) {
						t.Errorf("%s: the faults %v lack %q", r.Case, r.Faults, b.says)
					}
				}
			}
		})
	}
}
