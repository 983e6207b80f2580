package ngap

import (
	"errors"
	"slices"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// FromWriteReplace returns the request that each node is to get for an SBc-AP request
// for 5GS. The two share no memory.
//
// Which nodes those are is left to the caller: the tracking areas, the node and the RAT
// selector of m choose them, and are not passed on. An extended period takes the place
// of the period.
//
// A [*FieldError] refuses a request that would reach more people than was meant: one for
// LTE, one whose area was not understood, and one with the test flag.
func FromWriteReplace(m *sbcap.WriteReplaceWarningRequest) (*WriteReplaceWarningRequest, error) {
	switch {
	case m == nil:
		return nil, ap.ErrNil
	case m.TestFlag5GS:
		return nil, refuse(sbcap.IETestFlag5GS, "a test request is answered, and sent to no node")
	case m.ENB.Present:
		return nil, refuse(sbcap.IEENB, forLTE)
	}
	area, err := convertArea(m, m.TAIs, &m.Area, &m.Area5GS, m.Unknown)
	if err != nil {
		return nil, err
	}
	period := Period(m.Period)
	if m.ExtendedPeriod != 0 {
		period = Period(m.ExtendedPeriod)
	}
	return &WriteReplaceWarningRequest{
		ID: m.ID, Serial: m.Serial, Area: area, Period: period, Broadcasts: m.Broadcasts,
		WarningType: m.WarningType, SecurityInformation: slices.Clone(m.SecurityInformation),
		DCS: m.DCS, Content: slices.Clone(m.Content), Concurrent: m.Concurrent, Coordinates: slices.Clone(m.Coordinates),
	}, nil
}

// FromStop is [FromWriteReplace] for a request to stop.
func FromStop(m *sbcap.StopWarningRequest) (*PWSCancelRequest, error) {
	if m == nil {
		return nil, ap.ErrNil
	}
	area, err := convertArea(m, m.TAIs, &m.Area, &m.Area5GS, m.Unknown)
	if err != nil {
		return nil, err
	}
	return &PWSCancelRequest{ID: m.ID, Serial: m.Serial, Area: area, StopAll: m.StopAll}, nil
}

const forLTE = "it is for LTE: a request for NGAP has only the IEs for 5GS"

func refuse(id sbcap.IEID, why string) error {
	return &FieldError{Path: id.Member(), Err: errors.New(why)}
}

// convertArea checks a request m, given its parts that say where it applies, and returns
// its area.
func convertArea(m sbcap.Message, tais []sbcap.TAI, lte *sbcap.Area, a *sbcap.Area5GS, unknown []sbcap.UnknownIE) (Area, error) {
	if _, err := m.MarshalBinary(); err != nil {
		return Area{}, err
	}
	for _, u := range unknown {
		switch u.ID {
		case sbcap.IETAIs, sbcap.IEArea, sbcap.IEENB, sbcap.IETAIs5GS, sbcap.IEArea5GS, sbcap.IERANNode, sbcap.IECoordinates, sbcap.IETestFlag5GS:
			return Area{}, refuse(u.ID, "it is not understood, and leaving it out widens the request")
		}
	}
	area := Area{Cells: slices.Clone(a.Cells), NRCells: slices.Clone(a.NRCells), EmergencyAreas: slices.Clone(a.EmergencyAreas)}
	if a.TAI.Present {
		area.TAIs = []sbcap.TAI5GS{a.TAI.Value}
	}
	switch {
	case tais != nil:
		return Area{}, refuse(sbcap.IETAIs, forLTE)
	case lte.Cells != nil, lte.TAIs != nil, lte.EmergencyAreas != nil:
		return Area{}, refuse(sbcap.IEArea, forLTE)
	case !area.isSet() && (a.Cells != nil || a.NRCells != nil || a.EmergencyAreas != nil):
		return Area{}, refuse(sbcap.IEArea5GS, "an empty list would become every cell: use nil if that is meant")
	}
	return area, nil
}
