// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

// The ids of the IEs that the messages use.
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

var protocol = &ap.Protocol{
	Name: "SBc-AP",
	Procedures: map[uint8]string{
		0: "Write-Replace-Warning",
		1: "Stop-Warning",
		2: "Error-Indication",
		3: "Write-Replace-Warning-Indication",
		4: "Stop-Warning-Indication",
		5: "PWS-Restart-Indication",
		6: "PWS-Failure-Indication",
	},
	IEs: map[ap.ID]ap.Names{
		1:  {ASN1: "Cause", Member: "cause"},
		2:  {ASN1: "Criticality-Diagnostics", Member: "diagnostics"},
		3:  {ASN1: "Data-Coding-Scheme", Member: "dataCodingScheme"},
		5:  {ASN1: "Message-Identifier", Member: "messageIdentifier"},
		7:  {ASN1: "Number-of-Broadcasts-Requested", Member: "numberOfBroadcasts"},
		10: {ASN1: "Repetition-Period", Member: "repetitionPeriod"},
		11: {ASN1: "Serial-Number", Member: "serialNumber"},
		14: {ASN1: "List-of-TAIs", Member: "tais"},
		15: {ASN1: "Warning-Area-List", Member: "warningArea"},
		16: {ASN1: "Warning-Message-Content", Member: "content"},
		17: {ASN1: "Warning-Security-Information", Member: "securityInformation"},
		18: {ASN1: "Warning-Type", Member: "warningType"},
		19: {ASN1: "Omc-Id", Member: "omcId"},
		20: {ASN1: "Concurrent-Warning-Message-Indicator", Member: "concurrent"},
		21: {ASN1: "Extended-Repetition-Period", Member: "extendedRepetitionPeriod"},
		22: {ASN1: "Unknown-Tracking-Area-List", Member: "unknownTais"},
		23: {ASN1: "Broadcast-Scheduled-Area-List", Member: "scheduled"},
		24: {ASN1: "Send-Write-Replace-Warning-Indication", Member: "sendIndication"},
		25: {ASN1: "Broadcast-Cancelled-Area-List", Member: "cancelled"},
		26: {ASN1: "Send-Stop-Warning-Indication", Member: "sendIndication"},
		27: {ASN1: "Stop-All-Indicator", Member: "stopAll"},
		28: {ASN1: "Global-ENB-ID", Member: "globalEnb"},
		29: {ASN1: "Broadcast-Empty-Area-List", Member: "emptyArea"},
		30: {ASN1: "Restarted-Cell-List", Member: "cells"},
		31: {ASN1: "List-of-TAIs-Restart", Member: "tais"},
		32: {ASN1: "List-of-EAIs-Restart", Member: "emergencyAreas"},
		33: {ASN1: "Failed-Cell-List", Member: "cells"},
		34: {ASN1: "List-of-5GS-TAIs", Member: "tais5gs"},
		35: {ASN1: "Warning-Area-List-5GS", Member: "warningArea5gs"},
		36: {ASN1: "Global-RAN-Node-ID", Member: "globalRanNode"},
		37: {ASN1: "Global-GNB-ID", Member: "globalGnb"},
		38: {ASN1: "RAT-Selector-5GS", Member: "ratSelector5gs"},
		39: {ASN1: "Unknown-5GS-Tracking-Area-List", Member: "unknownTais5gs"},
		40: {ASN1: "Broadcast-Scheduled-Area-List-5GS", Member: "scheduled5gs"},
		41: {ASN1: "Broadcast-Cancelled-Area-List-5GS", Member: "cancelled5gs"},
		42: {ASN1: "Broadcast-Empty-Area-List-5GS", Member: "emptyArea5gs"},
		43: {ASN1: "Restarted-Cell-List-NR", Member: "nrCells"},
		44: {ASN1: "Failed-Cell-List-NR", Member: "nrCells"},
		45: {ASN1: "List-of-5GS-TAI-for-Restart", Member: "tais5gs"},
		46: {ASN1: "Warning-Area-Coordinates", Member: "areaCoordinates"},
		47: {ASN1: "Test-Flag-5GS", Member: "testFlag5gs"},
	},
}

var kinds = []*ap.Kind{
	kindWriteReplaceWarningRequest,
	kindWriteReplaceWarningResponse,
	kindStopWarningRequest,
	kindStopWarningResponse,
	kindErrorIndication,
	kindWriteReplaceWarningIndication,
	kindStopWarningIndication,
	kindPWSRestartIndication,
	kindPWSFailureIndication,
}

// newMessage returns an empty message of one of the kinds.
func newMessage(k *ap.Kind) message {
	switch k {
	case kindWriteReplaceWarningRequest:
		return new(WriteReplaceWarningRequest)
	case kindWriteReplaceWarningResponse:
		return new(WriteReplaceWarningResponse)
	case kindStopWarningRequest:
		return new(StopWarningRequest)
	case kindStopWarningResponse:
		return new(StopWarningResponse)
	case kindErrorIndication:
		return new(ErrorIndication)
	case kindWriteReplaceWarningIndication:
		return new(WriteReplaceWarningIndication)
	case kindStopWarningIndication:
		return new(StopWarningIndication)
	case kindPWSRestartIndication:
		return new(PWSRestartIndication)
	case kindPWSFailureIndication:
		return new(PWSFailureIndication)
	}
	return nil
}
