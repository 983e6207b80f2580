package sbcap

import "strconv"

// IEID is the id of an IE or of an extension (clause 4.4.7).
type IEID uint16

// The ids of V18.0.0. The gaps are ids that no message uses.
const (
	IECause                      IEID = 1
	IEDiagnostics                IEID = 2
	IEDCS                        IEID = 3
	IEMessageIdentifier          IEID = 5
	IEBroadcasts                 IEID = 7
	IEPeriod                     IEID = 10
	IESerialNumber               IEID = 11
	IETAIs                       IEID = 14
	IEArea                       IEID = 15
	IEContent                    IEID = 16
	IESecurityInformation        IEID = 17
	IEWarningType                IEID = 18
	IEOMCID                      IEID = 19
	IEConcurrent                 IEID = 20
	IEExtendedPeriod             IEID = 21
	IEUnknownTAIs                IEID = 22
	IEScheduled                  IEID = 23
	IESendWriteReplaceIndication IEID = 24
	IECancelled                  IEID = 25
	IESendStopIndication         IEID = 26
	IEStopAll                    IEID = 27
	IEENB                        IEID = 28
	IEEmpty                      IEID = 29
	IERestartedCells             IEID = 30
	IERestartTAIs                IEID = 31
	IERestartEmergencyAreas      IEID = 32
	IEFailedCells                IEID = 33
	IETAIs5GS                    IEID = 34
	IEArea5GS                    IEID = 35
	IERANNode                    IEID = 36
	IEGNB                        IEID = 37
	IERATSelector5GS             IEID = 38
	IEUnknownTAIs5GS             IEID = 39
	IEScheduled5GS               IEID = 40
	IECancelled5GS               IEID = 41
	IEEmpty5GS                   IEID = 42
	IERestartedNRCells           IEID = 43
	IEFailedNRCells              IEID = 44
	IERestartTAIs5GS             IEID = 45
	IECoordinates                IEID = 46
	IETestFlag5GS                IEID = 47
)

// ieNames gives each IE's name in the ASN.1 and its member in the JSON form.
var ieNames = [...]struct{ asn1, member string }{
	IECause:                      {"Cause", "cause"},
	IEDiagnostics:                {"Criticality-Diagnostics", "diagnostics"},
	IEDCS:                        {"Data-Coding-Scheme", "dataCodingScheme"},
	IEMessageIdentifier:          {"Message-Identifier", "messageIdentifier"},
	IEBroadcasts:                 {"Number-of-Broadcasts-Requested", "numberOfBroadcasts"},
	IEPeriod:                     {"Repetition-Period", "repetitionPeriod"},
	IESerialNumber:               {"Serial-Number", "serialNumber"},
	IETAIs:                       {"List-of-TAIs", "tais"},
	IEArea:                       {"Warning-Area-List", "warningArea"},
	IEContent:                    {"Warning-Message-Content", "content"},
	IESecurityInformation:        {"Warning-Security-Information", "securityInformation"},
	IEWarningType:                {"Warning-Type", "warningType"},
	IEOMCID:                      {"Omc-Id", "omcId"},
	IEConcurrent:                 {"Concurrent-Warning-Message-Indicator", "concurrent"},
	IEExtendedPeriod:             {"Extended-Repetition-Period", "extendedRepetitionPeriod"},
	IEUnknownTAIs:                {"Unknown-Tracking-Area-List", "unknownTais"},
	IEScheduled:                  {"Broadcast-Scheduled-Area-List", "scheduled"},
	IESendWriteReplaceIndication: {"Send-Write-Replace-Warning-Indication", "sendIndication"},
	IECancelled:                  {"Broadcast-Cancelled-Area-List", "cancelled"},
	IESendStopIndication:         {"Send-Stop-Warning-Indication", "sendIndication"},
	IEStopAll:                    {"Stop-All-Indicator", "stopAll"},
	IEENB:                        {"Global-ENB-ID", "globalEnb"},
	IEEmpty:                      {"Broadcast-Empty-Area-List", "emptyArea"},
	IERestartedCells:             {"Restarted-Cell-List", "cells"},
	IERestartTAIs:                {"List-of-TAIs-Restart", "tais"},
	IERestartEmergencyAreas:      {"List-of-EAIs-Restart", "emergencyAreas"},
	IEFailedCells:                {"Failed-Cell-List", "cells"},
	IETAIs5GS:                    {"List-of-5GS-TAIs", "tais5gs"},
	IEArea5GS:                    {"Warning-Area-List-5GS", "warningArea5gs"},
	IERANNode:                    {"Global-RAN-Node-ID", "globalRanNode"},
	IEGNB:                        {"Global-GNB-ID", "globalGnb"},
	IERATSelector5GS:             {"RAT-Selector-5GS", "ratSelector5gs"},
	IEUnknownTAIs5GS:             {"Unknown-5GS-Tracking-Area-List", "unknownTais5gs"},
	IEScheduled5GS:               {"Broadcast-Scheduled-Area-List-5GS", "scheduled5gs"},
	IECancelled5GS:               {"Broadcast-Cancelled-Area-List-5GS", "cancelled5gs"},
	IEEmpty5GS:                   {"Broadcast-Empty-Area-List-5GS", "emptyArea5gs"},
	IERestartedNRCells:           {"Restarted-Cell-List-NR", "nrCells"},
	IEFailedNRCells:              {"Failed-Cell-List-NR", "nrCells"},
	IERestartTAIs5GS:             {"List-of-5GS-TAI-for-Restart", "tais5gs"},
	IECoordinates:                {"Warning-Area-Coordinates", "areaCoordinates"},
	IETestFlag5GS:                {"Test-Flag-5GS", "testFlag5gs"},
}

// String returns the IE's name in the ASN.1, such as "Serial-Number", or for an
// unknown id the like of "IE 200".
func (id IEID) String() string {
	if id.Member() == "" {
		return "IE " + strconv.Itoa(int(id))
	}
	return ieNames[id].asn1
}

// Member returns the IE's name in the JSON form and in the paths of errors, such
// as "serialNumber". It is empty for an unknown id.
func (id IEID) Member() string {
	if int(id) >= len(ieNames) {
		return ""
	}
	return ieNames[id].member
}
