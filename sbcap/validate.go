package sbcap

import (
	"errors"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

// validate returns the first fault against the ASN.1, and every breach of the rules
// beyond it.
func validate(m interface {
	Message
	rules(*breaches)
}, isNil bool) error {
	if isNil {
		return ap.ErrNil
	}
	_, err := m.MarshalBinary()
	v := breaches{err}
	m.rules(&v)
	return errors.Join(v...)
}

type breaches []error

// forbid records a breach in an IE if the condition holds.
func (v *breaches) forbid(broken bool, id IEID, rule string) {
	if broken {
		*v = append(*v, within(id.Member(), errors.New(rule)))
	}
}

func (m *WriteReplaceWarningRequest) rules(v *breaches) {
	t := target{m.TAIs, m.Area, m.ENB.Present, m.TAIs5GS, m.Area5GS, m.RATSelector5GS, m.Unknown}
	v.target(t)
	v.forbid(t.lte() && m.RANNode.Present, IERANNode, mixed)
	v.forbid(t.lte() && m.TestFlag5GS, IETestFlag5GS, mixed)
	if node := m.RANNode.Value; m.RANNode.Present {
		v.forbid(node.GNB.Present != m.RATSelector5GS, IERANNode, "a gNB needs the RAT selector, and an ng-eNB must not have it (TS 29.168 4.3.4.3.10)")
	}

	v.forbid(m.Period == MaxPeriod+1, IEPeriod, "4096 may be received but not sent: use the extended period (TS 29.168 4.4.5)")
	if len(m.Content) > 0 { // period and count are not for a primary notification (TS 23.041 9.2.16)
		v.forbid(m.Period == 0 && m.ExtendedPeriod == 0 && m.Broadcasts != 1, IEPeriod, "0 is valid only with a count of 1 (TS 36.413 8.12.1.3)")
		v.forbid(m.Broadcasts == 0 && !m.Concurrent, IEBroadcasts, "0 broadcasts nothing without the concurrent indicator (TS 36.413 8.12.1.2)")
	}

	etws := m.ID.IsETWS()
	v.forbid(etws && m.Concurrent, IEConcurrent, "an ETWS warning must not have it (TS 23.041 9.3.32)")
	v.forbid(!etws && !m.Concurrent, IEConcurrent, "every warning but ETWS needs it (TS 23.041 9.3.32)")
	if m.WarningType.Present {
		if err := m.WarningType.Value.ValidateFor(m.ID); err != nil {
			*v = append(*v, within(IEWarningType.Member(), err))
		}
	}
	v.forbid(len(m.SecurityInformation) > 0, IESecurityInformation, "a CBC does not send it (TS 23.041 9.1.3.4.2)")
	v.forbid(len(m.Content) > 0 && !m.DCS.Present, IEDCS, "content cannot be read without it")
	v.forbid(len(m.Content) == 0 && !m.WarningType.Present, IEContent, "with neither content nor a warning type there is nothing to broadcast")
}

func (m *StopWarningRequest) rules(v *breaches) {
	v.target(target{m.TAIs, m.Area, false, m.TAIs5GS, m.Area5GS, m.RATSelector5GS, m.Unknown})
}

// target is the part of the two requests that says where they apply.
type target struct {
	tais    []TAI
	area    Area
	enb     bool
	tais5GS []TAI5GS
	area5GS Area5GS
	nr      bool
	unknown []UnknownIE
}

func (t *target) lte() bool { return len(t.tais) > 0 || t.area.isSet() || t.enb }

const mixed = "a request has IEs for LTE or for 5GS, not both (TS 29.168 4.3.4.2.1, 4.3.4.2.3)"

func (v *breaches) target(t target) {
	a, a5 := &t.area, &t.area5GS
	v.forbid(t.lte() && len(t.tais5GS) > 0, IETAIs5GS, mixed)
	v.forbid(t.lte() && a5.isSet(), IEArea5GS, mixed)
	v.forbid(t.lte() && t.nr, IERATSelector5GS, mixed)
	v.forbid(len(a5.NRCells) > 0 && !t.nr, IERATSelector5GS, "NR cells need it (TS 29.168 4.3.4.3.10)")
	v.forbid(len(a5.Cells) > 0 && t.nr, IERATSelector5GS, "E-UTRA cells must not have it (TS 29.168 4.3.4.3.10)")

	// A request that loses its area goes to more people than was meant.
	const empty = "an empty list is not sent, which widens the request: use nil if that is meant"
	v.forbid(emptied(t.tais), IETAIs, empty)
	v.forbid(emptied(t.tais5GS), IETAIs5GS, empty)
	v.forbid(!a.isSet() && (emptied(a.Cells) || emptied(a.TAIs) || emptied(a.EmergencyAreas)), IEArea, empty)
	v.forbid(!a5.isSet() && (emptied(a5.Cells) || emptied(a5.NRCells) || emptied(a5.EmergencyAreas)), IEArea5GS, empty)
	for _, u := range t.unknown {
		v.forbid(slices.Contains([]IEID{IETAIs, IEArea, IEENB, IETAIs5GS, IEArea5GS, IERANNode}, u.ID),
			u.ID, "it is not understood, and ignoring it widens the request")
	}
}

func emptied[T any](list []T) bool { return list != nil && len(list) == 0 }

func (m *WriteReplaceWarningResponse) rules(v *breaches) {
	const accepted = "it goes only with an accepted request (TS 29.168 4.3.4.3.6)"
	v.forbid(len(m.UnknownTAIs) > 0 && m.Cause != CauseAccepted, IEUnknownTAIs, accepted)
	v.forbid(len(m.UnknownTAIs5GS) > 0 && m.Cause != CauseAccepted, IEUnknownTAIs5GS, accepted)
	if d := m.Diagnostics.Value; m.Diagnostics.Present {
		v.forbid(d.Procedure.Present || d.Trigger.Present, IEDiagnostics,
			"only an Error Indication names the procedure and the triggering message (TS 29.168 4.3.4.3.3)")
	}
	v.diagnostics(m.Diagnostics)
}

func (m *StopWarningResponse) rules(v *breaches) { (*WriteReplaceWarningResponse)(m).rules(v) }

func (m *ErrorIndication) rules(v *breaches) {
	v.forbid(!m.Cause.Present && !m.Diagnostics.Present, IECause, "an Error Indication needs a cause or diagnostics (TS 29.168 4.3.3B)")
	v.diagnostics(m.Diagnostics)
}

func (v *breaches) diagnostics(d Optional[Diagnostics]) {
	v.forbid(d.Present && slices.ContainsFunc(d.Value.IEs, func(row IEDiagnostic) bool { return row.Criticality == Ignore }),
		IEDiagnostics, `an IE marked "ignore" is never reported (TS 29.168 4.3.4.3.3)`)
}

func (*WriteReplaceWarningIndication) rules(*breaches) {}

func (*StopWarningIndication) rules(*breaches) {}

const dummy = "with NR cells it must be one dummy value of all zeros (TS 29.168 4.3.4.2.7, 4.3.4.2.8)"

func (m *PWSRestartIndication) rules(v *breaches) {
	nr := len(m.NRCells) > 0
	v.forbid(nr && !slices.Equal(m.Cells, []Cell{{}}), IERestartedCells, dummy)
	v.forbid(nr && m.ENB != ENB{}, IEENB, dummy)
	v.forbid(nr != m.GNB.Present, IEGNB, "it goes with NR cells, and only with them (TS 29.168 4.3.4.2.7)")
	v.forbid(nr && len(m.TAIs5GS) == 0, IERestartTAIs5GS, "NR cells need it (TS 29.168 4.3.4.2.7)")
	v.forbid(len(m.TAIs5GS) > 0 && !slices.Equal(m.TAIs, []TAI{{}}), IERestartTAIs,
		"with 5GS tracking areas it must be one dummy value of all zeros (TS 29.168 4.3.4.2.7)")
}

func (m *PWSFailureIndication) rules(v *breaches) {
	nr := len(m.NRCells) > 0
	v.forbid(nr && !slices.Equal(m.Cells, []Cell{{}}), IEFailedCells, dummy)
	v.forbid(nr && m.ENB != ENB{}, IEENB, dummy)
}
