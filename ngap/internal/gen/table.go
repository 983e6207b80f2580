package main

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	asn "github.com/tocsin-cbs/tocsin/internal/octets/apgen"
)

// This is the ASN.1 of the warning messages in Release 18 of TS 38.413. After a change,
// run go generate ./ngap.

// The bounds.
const (
	maxCells        = 65535 // maxnoofCellIDforWarning
	maxCellsInNgENB = 256   // maxnoofCellsinngeNB
	maxCellsInGNB   = 16384 // maxnoofCellsingNB

	maxTAIs        = 65535 // maxnoofTAIforWarning
	maxRestartTAIs = 2048  // maxnoofTAIforRestart

	maxEmergencyAreas        = 65535 // maxnoofEmergencyAreaID
	maxRestartEmergencyAreas = 256   // maxnoofEAIforRestart
)

// The types, beside those that SBc-AP has too.
var (
	warningArea = asn.Choice("Area", "WarningAreaList", "Area",
		asn.Alt("Cells", "cells", asn.List(asn.Cell, maxCells)),
		asn.Alt("NRCells", "nrCells", asn.List(asn.NRCell, maxCells)),
		asn.Alt("TAIs", "tais", asn.List(asn.TAI5GS, maxTAIs)),
		asn.Alt("EmergencyAreas", "emergencyAreas", asn.List(asn.EmergencyArea, maxEmergencyAreas)))
	cellList = asn.Choice("NodeCells", "CellIDListForRestart and PWSFailedCellIDList", "CellList",
		asn.Alt("Cells", "cells", asn.List(asn.Cell, maxCellsInNgENB)),
		asn.Alt("NRCells", "nrCells", asn.List(asn.NRCell, maxCellsInGNB)))
)

// report is the shape of the lists of completed and of cancelled areas.
func report(name, asn1 string, cell, nrCell *asn.Type) *asn.Type {
	return asn.Choice(name, asn1, name,
		asn.Alt("Cells", "cells", asn.List(cell, maxCells)),
		asn.Alt("TAIs", "tais", asn.List(asn.TAICells(asn.TAI5GS, cell), maxTAIs)),
		asn.Alt("EmergencyAreas", "emergencyAreas", asn.List(asn.EmergencyAreaCells(cell), maxEmergencyAreas)),
		asn.Alt("NRCells", "nrCells", asn.List(nrCell, maxCells)),
		asn.Alt("NRTAIs", "nrTais", asn.List(asn.TAICells(asn.TAI5GS, nrCell), maxTAIs)),
		asn.Alt("NREmergencyAreas", "nrEmergencyAreas", asn.List(asn.EmergencyAreaCells(nrCell), maxEmergencyAreas)))
}

// The IEs: id, constant, name in the ASN.1, JSON member and type.
var (
	cancelled = asn.Define(12, "Cancelled", "BroadcastCancelledAreaList", "cancelled",
		report("Cancelled", "BroadcastCancelledAreaList", asn.CancelledCell, asn.CancelledNRCell))
	scheduled = asn.Define(13, "Scheduled", "BroadcastCompletedAreaList", "scheduled",
		report("Scheduled", "BroadcastCompletedAreaList", asn.ScheduledCell, asn.ScheduledNRCell))
	stopAll               = asn.Define(14, "StopAll", "CancelAllWarningMessages", "stopAll", asn.Flag().Marker(true))
	restartedCells        = asn.Define(16, "RestartedCells", "CellIDListForRestart", "", cellList)
	concurrent            = asn.Define(17, "Concurrent", "ConcurrentWarningMessageInd", "concurrent", asn.Flag().Marker(true))
	diagnostics           = asn.Define(19, "Diagnostics", "CriticalityDiagnostics", "diagnostics", asn.Diagnostics(2))
	dcs                   = asn.Define(20, "DCS", "DataCodingScheme", "dataCodingScheme", asn.DCS)
	restartEmergencyAreas = asn.Define(23, "RestartEmergencyAreas", "EmergencyAreaIDListForRestart", "emergencyAreas", asn.List(asn.EmergencyArea, maxRestartEmergencyAreas))
	ranNode               = asn.Define(27, "RANNode", "GlobalRANNodeID", "globalRanNode", asn.RANNode)
	messageIdentifier     = asn.Define(35, "MessageIdentifier", "MessageIdentifier", "messageIdentifier", asn.MessageID)
	broadcasts            = asn.Define(47, "Broadcasts", "NumberOfBroadcastsRequested", "numberOfBroadcasts", asn.Count)
	failedCells           = asn.Define(81, "FailedCells", "PWSFailedCellIDList", "", cellList)
	period                = asn.Define(87, "Period", "RepetitionPeriod", "repetitionPeriod", asn.Integer("Period", 0, 131071))
	serialNumber          = asn.Define(95, "SerialNumber", "SerialNumber", "serialNumber", asn.Serial)
	restartTAIs           = asn.Define(104, "RestartTAIs", "TAIListForRestart", "tais", asn.List(asn.TAI5GS, maxRestartTAIs))
	area                  = asn.Define(122, "Area", "WarningAreaList", "warningArea", warningArea)
	content               = asn.Define(123, "Content", "WarningMessageContents", "content", asn.Content)
	securityInformation   = asn.Define(124, "SecurityInformation", "WarningSecurityInfo", "securityInformation", asn.SecurityInformation)
	warningType           = asn.Define(125, "WarningType", "WarningType", "warningType", asn.WarningType)
	coordinates           = asn.Define(141, "Coordinates", "WarningAreaCoordinates", "areaCoordinates", asn.Coordinates)
)

const reject, ignore = ap.Reject, ap.Ignore

var (
	id     = messageIdentifier.Mandatory(reject, "ID", "")
	serial = serialNumber.Mandatory(reject, "Serial", "")

	writeReplace = asn.Procedure{Code: 51, Name: "WriteReplaceWarning", Criticality: reject}
	cancel       = asn.Procedure{Code: 32, Name: "PWSCancel", Criticality: reject}
)

// The messages. A row gives presence, criticality, the field of the struct and its comment.
var table = asn.Protocol{Package: "ngap", Name: "NGAP", Messages: []asn.Message{
	{
		Name: "WriteReplaceWarningRequest", File: "write_replace_request.go", Procedure: writeReplace,
		Doc: "asks a gNB or an ng-eNB to start a broadcast, or\nto replace one.",
		IEs: []asn.Row{
			id, serial,
			area.Optional(ignore, "Area", "where the node broadcasts it; zero means all its cells"),
			period.Mandatory(reject, "Period", ""),
			broadcasts.Mandatory(reject, "Broadcasts", ""),
			warningType.Optional(ignore, "WarningType", "for ETWS"),
			securityInformation.Optional(ignore, "SecurityInformation", "50 octets; obsolete"),
			dcs.Optional(ignore, "DCS", ""),
			content.Optional(ignore, "Content", "CB Data, up to 9,600 octets"),
			concurrent.Optional(reject, "Concurrent", "run beside other warnings, not in their place"),
			coordinates.Optional(ignore, "Coordinates", "an encoded cbs.Coordinates, up to 1,024 octets"),
		},
	},
	{
		Name: "WriteReplaceWarningResponse", File: "write_replace_response.go", Procedure: writeReplace, Trigger: ap.SuccessfulOutcome,
		Doc: "says where a node started a broadcast. It has no\ncause.",
		IEs: []asn.Row{
			id, serial,
			scheduled.Optional(ignore, "Scheduled", ""),
			diagnostics.Optional(ignore, "Diagnostics", ""),
		},
	},
	{
		Name: "PWSCancelRequest", File: "cancel_request.go", Procedure: cancel,
		Doc: "asks a node to stop a broadcast.",
		IEs: []asn.Row{
			id, serial,
			area.Optional(ignore, "Area", "where the node stops it; zero means all its cells"),
			stopAll.Optional(reject, "StopAll", "stop every warning in the area, whatever ID and Serial say"),
		},
	},
	{
		Name: "PWSCancelResponse", File: "cancel_response.go", Procedure: cancel, Trigger: ap.SuccessfulOutcome,
		Doc: "says where a node stopped a broadcast.",
		IEs: []asn.Row{
			id, serial,
			cancelled.Optional(ignore, "Cancelled", ""),
			diagnostics.Optional(ignore, "Diagnostics", ""),
		},
	},
	{
		Name: "PWSRestartIndication", File: "restart_indication.go",
		Procedure: asn.Procedure{Code: 34, Name: "PWSRestartIndication", Criticality: ignore},
		Doc:       "reports cells that can broadcast again and have lost their\nwarnings.",
		IEs: []asn.Row{
			restartedCells.Mandatory(reject, "Cells", ""),
			ranNode.Mandatory(reject, "RANNode", ""),
			restartTAIs.Mandatory(reject, "TAIs", "1 to 2,048"),
			restartEmergencyAreas.Optional(reject, "EmergencyAreas", "at most 256"),
		},
	},
	{
		Name: "PWSFailureIndication", File: "failure_indication.go",
		Procedure: asn.Procedure{Code: 33, Name: "PWSFailureIndication", Criticality: ignore},
		Doc:       "reports cells that can no longer broadcast warnings.",
		IEs: []asn.Row{
			failedCells.Mandatory(reject, "Cells", ""),
			ranNode.Mandatory(reject, "RANNode", ""),
		},
	},
}}
