// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
)

// The ids of the IEs that the messages use.
const (
	IECancelled             IEID = 12
	IEScheduled             IEID = 13
	IEStopAll               IEID = 14
	IERestartedCells        IEID = 16
	IEConcurrent            IEID = 17
	IEDiagnostics           IEID = 19
	IEDCS                   IEID = 20
	IERestartEmergencyAreas IEID = 23
	IERANNode               IEID = 27
	IEMessageIdentifier     IEID = 35
	IEBroadcasts            IEID = 47
	IEFailedCells           IEID = 81
	IEPeriod                IEID = 87
	IESerialNumber          IEID = 95
	IERestartTAIs           IEID = 104
	IEArea                  IEID = 122
	IEContent               IEID = 123
	IESecurityInformation   IEID = 124
	IEWarningType           IEID = 125
	IECoordinates           IEID = 141
)

var protocol = &ap.Protocol{
	Name: "NGAP",
	Procedures: map[uint8]string{
		32: "PWSCancel",
		33: "PWSFailureIndication",
		34: "PWSRestartIndication",
		51: "WriteReplaceWarning",
	},
	IEs: map[ap.ID]ap.Names{
		12:  {ASN1: "BroadcastCancelledAreaList", Member: "cancelled"},
		13:  {ASN1: "BroadcastCompletedAreaList", Member: "scheduled"},
		14:  {ASN1: "CancelAllWarningMessages", Member: "stopAll"},
		16:  {ASN1: "CellIDListForRestart", Member: ""},
		17:  {ASN1: "ConcurrentWarningMessageInd", Member: "concurrent"},
		19:  {ASN1: "CriticalityDiagnostics", Member: "diagnostics"},
		20:  {ASN1: "DataCodingScheme", Member: "dataCodingScheme"},
		23:  {ASN1: "EmergencyAreaIDListForRestart", Member: "emergencyAreas"},
		27:  {ASN1: "GlobalRANNodeID", Member: "globalRanNode"},
		35:  {ASN1: "MessageIdentifier", Member: "messageIdentifier"},
		47:  {ASN1: "NumberOfBroadcastsRequested", Member: "numberOfBroadcasts"},
		81:  {ASN1: "PWSFailedCellIDList", Member: ""},
		87:  {ASN1: "RepetitionPeriod", Member: "repetitionPeriod"},
		95:  {ASN1: "SerialNumber", Member: "serialNumber"},
		104: {ASN1: "TAIListForRestart", Member: "tais"},
		122: {ASN1: "WarningAreaList", Member: "warningArea"},
		123: {ASN1: "WarningMessageContents", Member: "content"},
		124: {ASN1: "WarningSecurityInfo", Member: "securityInformation"},
		125: {ASN1: "WarningType", Member: "warningType"},
		141: {ASN1: "WarningAreaCoordinates", Member: "areaCoordinates"},
	},
}

var kinds = []*ap.Kind{
	kindWriteReplaceWarningRequest,
	kindWriteReplaceWarningResponse,
	kindPWSCancelRequest,
	kindPWSCancelResponse,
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
	case kindPWSCancelRequest:
		return new(PWSCancelRequest)
	case kindPWSCancelResponse:
		return new(PWSCancelResponse)
	case kindPWSRestartIndication:
		return new(PWSRestartIndication)
	case kindPWSFailureIndication:
		return new(PWSFailureIndication)
	}
	return nil
}
