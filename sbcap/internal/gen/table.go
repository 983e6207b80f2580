package main

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	asn "github.com/tocsin-cbs/tocsin/internal/octets/apgen"
)

// This is the ASN.1 of TS 29.168 V18.0.0, clause 4.4. After a change, run
// go generate ./sbcap.

// The bounds (clause 4.4.7).
const (
	maxCells      = 65535    // maxnoofCellID
	maxCellsInENB = 256      // maxnoofRestartedCells, maxnoofFailedCells
	maxCellsInGNB = 16384    // maxnoofCellsingNB, maxnoofCellsforRestartNR
	maxCellsIn5GS = 16776960 // maxnoofCellsin5GS

	maxTAIs        = 65535 // maxNrOfTAIs, maxnoofTAIforWarning
	maxRestartTAIs = 2048  // maxnoofRestartTAIs
	maxTAIs5GS     = 2048  // maxnoof5GSTAIs, maxnoofRestart5GSTAIs

	maxEmergencyAreas        = 65535 // maxnoofEmergencyAreaID
	maxRestartEmergencyAreas = 256   // maxnoofRestartEAIs

	maxENBs     = 256   // maxnoofeNBIds
	maxRANNodes = 65535 // maxnoofRANNodes
)

// The types (clause 4.4.5), beside those that NGAP has too.
var (
	tai    = asn.TAI.Marker(false)
	tai5GS = asn.TAI5GS.Marker(false)

	warningArea = asn.Choice("Area", "Warning-Area-List", "Area",
		asn.Alt("Cells", "cells", asn.List(asn.Cell, maxCells)),
		asn.Alt("TAIs", "tais", asn.List(tai, maxTAIs)),
		asn.Alt("EmergencyAreas", "emergencyAreas", asn.List(asn.EmergencyArea, maxEmergencyAreas)),
	).Marker(true)
	warningArea5GS = asn.Choice("Area5GS", "Warning-Area-List-5GS", "Area5GS",
		asn.Alt("Cells", "cells", asn.List(asn.Cell, maxCells)),
		asn.Alt("NRCells", "nrCells", asn.List(asn.NRCell, maxCellsInGNB)),
		asn.Alt("TAI", "tai", tai5GS),
		asn.Alt("EmergencyAreas", "emergencyAreas", asn.List(asn.EmergencyArea, maxEmergencyAreas)),
	).Marker(true)
)

// report is the shape of the four lists of scheduled and cancelled areas.
func report(name, asn1 string, tai *asn.Type, tais int, cell *asn.Type, cells int, inEmergencyArea *asn.Type) *asn.Type {
	return asn.Sequence(name, asn1, name,
		asn.Alt("Cells", "cells", asn.List(cell, cells)),
		asn.Alt("TAIs", "tais", asn.List(asn.TAICells(tai, cell), tais)),
		asn.Alt("EmergencyAreas", "emergencyAreas", asn.List(asn.EmergencyAreaCells(inEmergencyArea), maxEmergencyAreas)))
}

// The IEs: id, constant, name in the ASN.1, JSON member and type.
var (
	cause               = asn.Define(1, "Cause", "Cause", "cause", asn.Integer("Cause", 0, 255))
	diagnostics         = asn.Define(2, "Diagnostics", "Criticality-Diagnostics", "diagnostics", asn.Diagnostics(3))
	dcs                 = asn.Define(3, "DCS", "Data-Coding-Scheme", "dataCodingScheme", asn.DCS)
	messageIdentifier   = asn.Define(5, "MessageIdentifier", "Message-Identifier", "messageIdentifier", asn.MessageID)
	broadcasts          = asn.Define(7, "Broadcasts", "Number-of-Broadcasts-Requested", "numberOfBroadcasts", asn.Count)
	period              = asn.Define(10, "Period", "Repetition-Period", "repetitionPeriod", asn.Integer("Period", 0, 4096))
	serialNumber        = asn.Define(11, "SerialNumber", "Serial-Number", "serialNumber", asn.Serial)
	tais                = asn.Define(14, "TAIs", "List-of-TAIs", "tais", asn.List(tai, maxTAIs))
	area                = asn.Define(15, "Area", "Warning-Area-List", "warningArea", warningArea)
	content             = asn.Define(16, "Content", "Warning-Message-Content", "content", asn.Content)
	securityInformation = asn.Define(17, "SecurityInformation", "Warning-Security-Information", "securityInformation", asn.SecurityInformation)
	warningType         = asn.Define(18, "WarningType", "Warning-Type", "warningType", asn.WarningType)
	omcID               = asn.Define(19, "OMCID", "Omc-Id", "omcId", asn.Octets(1, 20))
	concurrent          = asn.Define(20, "Concurrent", "Concurrent-Warning-Message-Indicator", "concurrent", asn.Flag())
	extendedPeriod      = asn.Define(21, "ExtendedPeriod", "Extended-Repetition-Period", "extendedRepetitionPeriod", asn.Integer("ExtendedPeriod", 4096, 131071))
	unknownTAIs         = asn.Define(22, "UnknownTAIs", "Unknown-Tracking-Area-List", "unknownTais", asn.List(tai, maxTAIs))
	scheduled           = asn.Define(23, "Scheduled", "Broadcast-Scheduled-Area-List", "scheduled",
		report("Scheduled", "Broadcast-Scheduled-Area-List", tai, maxTAIs, asn.ScheduledCell, maxCells, asn.ScheduledCell))
	sendStartIndication = asn.Define(24, "SendWriteReplaceIndication", "Send-Write-Replace-Warning-Indication", "sendIndication", asn.Flag())
	cancelled           = asn.Define(25, "Cancelled", "Broadcast-Cancelled-Area-List", "cancelled",
		report("Cancelled", "Broadcast-Cancelled-Area-List", tai, maxTAIs, asn.CancelledCell, maxCells, asn.CancelledCell))
	sendStopIndication    = asn.Define(26, "SendStopIndication", "Send-Stop-Warning-Indication", "sendIndication", asn.Flag())
	stopAll               = asn.Define(27, "StopAll", "Stop-All-Indicator", "stopAll", asn.Flag())
	enb                   = asn.Define(28, "ENB", "Global-ENB-ID", "globalEnb", asn.ENB)
	empty                 = asn.Define(29, "Empty", "Broadcast-Empty-Area-List", "emptyArea", asn.List(asn.ENB, maxENBs))
	restartedCells        = asn.Define(30, "RestartedCells", "Restarted-Cell-List", "cells", asn.List(asn.Cell, maxCellsInENB))
	restartTAIs           = asn.Define(31, "RestartTAIs", "List-of-TAIs-Restart", "tais", asn.List(tai, maxRestartTAIs))
	restartEmergencyAreas = asn.Define(32, "RestartEmergencyAreas", "List-of-EAIs-Restart", "emergencyAreas", asn.List(asn.EmergencyArea, maxRestartEmergencyAreas))
	failedCells           = asn.Define(33, "FailedCells", "Failed-Cell-List", "cells", asn.List(asn.Cell, maxCellsInENB))
	tais5GS               = asn.Define(34, "TAIs5GS", "List-of-5GS-TAIs", "tais5gs", asn.List(tai5GS, maxTAIs5GS))
	area5GS               = asn.Define(35, "Area5GS", "Warning-Area-List-5GS", "warningArea5gs", warningArea5GS)
	ranNode               = asn.Define(36, "RANNode", "Global-RAN-Node-ID", "globalRanNode", asn.RANNode)
	gnb                   = asn.Define(37, "GNB", "Global-GNB-ID", "globalGnb", asn.GNB)
	ratSelector5GS        = asn.Define(38, "RATSelector5GS", "RAT-Selector-5GS", "ratSelector5gs", asn.Flag())
	unknownTAIs5GS        = asn.Define(39, "UnknownTAIs5GS", "Unknown-5GS-Tracking-Area-List", "unknownTais5gs", asn.List(tai5GS, maxTAIs5GS))
	scheduled5GS          = asn.Define(40, "Scheduled5GS", "Broadcast-Scheduled-Area-List-5GS", "scheduled5gs",
		report("Scheduled5GS", "Broadcast-Scheduled-Area-List-5GS", tai5GS, maxTAIs5GS, asn.ScheduledNRCell, maxCellsIn5GS, asn.ScheduledCell))
	cancelled5GS = asn.Define(41, "Cancelled5GS", "Broadcast-Cancelled-Area-List-5GS", "cancelled5gs",
		report("Cancelled5GS", "Broadcast-Cancelled-Area-List-5GS", tai5GS, maxTAIs5GS, asn.CancelledNRCell, maxCellsIn5GS, asn.CancelledCell))
	empty5GS         = asn.Define(42, "Empty5GS", "Broadcast-Empty-Area-List-5GS", "emptyArea5gs", asn.List(asn.RANNode, maxRANNodes))
	restartedNRCells = asn.Define(43, "RestartedNRCells", "Restarted-Cell-List-NR", "nrCells", asn.List(asn.NRCell, maxCellsInGNB))
	failedNRCells    = asn.Define(44, "FailedNRCells", "Failed-Cell-List-NR", "nrCells", asn.List(asn.NRCell, maxCellsInGNB))
	restartTAIs5GS   = asn.Define(45, "RestartTAIs5GS", "List-of-5GS-TAI-for-Restart", "tais5gs", asn.List(tai5GS, maxTAIs5GS))
	coordinates      = asn.Define(46, "Coordinates", "Warning-Area-Coordinates", "areaCoordinates", asn.Coordinates)
	testFlag5GS      = asn.Define(47, "TestFlag5GS", "Test-Flag-5GS", "testFlag5gs", asn.Flag())
)

const reject, ignore = ap.Reject, ap.Ignore

// The rows that several messages have.
var (
	id     = messageIdentifier.Mandatory(reject, "ID", "")
	serial = serialNumber.Mandatory(reject, "Serial", "")

	response = []asn.Row{
		id, serial,
		cause.Mandatory(reject, "Cause", "anything but CauseAccepted is a failure"),
		diagnostics.Optional(ignore, "Diagnostics", ""),
		unknownTAIs.Optional(ignore, "UnknownTAIs", "where the MME could not deliver an accepted request"),
	}
	responseExtensions = []asn.Row{unknownTAIs5GS.Optional(ignore, "UnknownTAIs5GS", "")}
)

// The two procedures that have a response (clause 4.4.3).
var (
	writeReplace = asn.Procedure{Code: 0, Name: "Write-Replace-Warning", Criticality: reject}
	stop         = asn.Procedure{Code: 1, Name: "Stop-Warning", Criticality: reject}
)

// The messages (clause 4.4.4). A row gives presence, criticality, the field of the
// struct and its comment. The Broadcast Empty Area List is an extension of one
// indication and a plain IE of the other, which senders mix up.
var table = asn.Protocol{Package: "sbcap", Name: "SBc-AP", Validate: true, Messages: []asn.Message{
	{
		Name: "WriteReplaceWarningRequest", File: "write_replace_request.go", Procedure: writeReplace,
		Doc: "asks an MME to start a broadcast, or to replace\none (clause 4.3.4.2.1).",
		IEs: []asn.Row{
			id, serial,
			tais.Optional(reject, "TAIs", "whose eNBs get the request; none means all"),
			area.Optional(ignore, "Area", "where those eNBs broadcast it"),
			period.Mandatory(reject, "Period", ""),
			extendedPeriod.Optional(reject, "ExtendedPeriod", ""),
			broadcasts.Mandatory(reject, "Broadcasts", ""),
			warningType.Optional(ignore, "WarningType", "for ETWS"),
			securityInformation.Optional(ignore, "SecurityInformation", "50 octets; obsolete, and a CBC omits it"),
			dcs.Optional(ignore, "DCS", ""),
			content.Optional(ignore, "Content", "CB Data, up to 9,600 octets"),
			omcID.Optional(ignore, "OMCID", "up to 20 octets"),
			concurrent.Optional(reject, "Concurrent", "run beside other warnings, not in their place"),
			sendStartIndication.Optional(ignore, "SendIndication", "ask for a WriteReplaceWarningIndication"),
			enb.Optional(ignore, "ENB", "the one eNB to reload after a restart"),
			coordinates.Optional(ignore, "Coordinates", "an encoded cbs.Coordinates, up to 1,024 octets"),
		},
		Extensions: []asn.Row{
			tais5GS.Optional(ignore, "TAIs5GS", ""),
			area5GS.Optional(ignore, "Area5GS", ""),
			ranNode.Optional(ignore, "RANNode", ""),
			ratSelector5GS.Optional(ignore, "RATSelector5GS", "the request is for gNBs, not ng-eNBs"),
			testFlag5GS.Optional(reject, "TestFlag5GS", "answer as usual, but broadcast nothing"),
		},
	},
	{
		Name: "WriteReplaceWarningResponse", File: "write_replace_response.go", Procedure: writeReplace, Trigger: ap.SuccessfulOutcome,
		Doc: "says whether an MME accepted a\n[WriteReplaceWarningRequest] (clause 4.3.4.2.2).",
		IEs: response, Extensions: responseExtensions,
	},
	{
		Name: "StopWarningRequest", File: "stop_request.go", Procedure: stop,
		Doc: "asks an MME to stop a broadcast (clause 4.3.4.2.3).",
		IEs: []asn.Row{
			id, serial,
			tais.Optional(reject, "TAIs", "whose eNBs get the request; none means all"),
			area.Optional(ignore, "Area", "where those eNBs stop it"),
			omcID.Optional(ignore, "OMCID", "up to 20 octets"),
			sendStopIndication.Optional(ignore, "SendIndication", "ask for a StopWarningIndication"),
			stopAll.Optional(reject, "StopAll", "stop every warning in the area, whatever ID and Serial say"),
		},
		Extensions: []asn.Row{
			tais5GS.Optional(ignore, "TAIs5GS", ""),
			area5GS.Optional(ignore, "Area5GS", ""),
			ratSelector5GS.Optional(ignore, "RATSelector5GS", "the request is for gNBs, not ng-eNBs"),
		},
	},
	{
		Name: "StopWarningResponse", File: "stop_response.go", Procedure: stop, Trigger: ap.SuccessfulOutcome,
		Doc: "says whether an MME accepted a [StopWarningRequest]\n(clause 4.3.4.2.4).",
		IEs: response, Extensions: responseExtensions,
	},
	{
		Name: "ErrorIndication", File: "error_indication.go",
		Procedure: asn.Procedure{Code: 2, Name: "Error-Indication", Criticality: ignore},
		Doc:       "reports a fault in a message that has no response to report it\nin (clause 4.3.4.2A.1). Either side may send it, and it is never answered.",
		IEs: []asn.Row{
			cause.Optional(ignore, "Cause", ""),
			diagnostics.Optional(ignore, "Diagnostics", ""),
		},
	},
	{
		Name: "WriteReplaceWarningIndication", File: "write_replace_indication.go",
		Procedure: asn.Procedure{Code: 3, Name: "Write-Replace-Warning-Indication", Criticality: ignore},
		Doc:       "reports where a broadcast started (clause\n4.3.4.2.5). One request may bring several.",
		IEs: []asn.Row{
			id, serial,
			scheduled.Optional(reject, "Scheduled", ""),
		},
		Extensions: []asn.Row{
			scheduled5GS.Optional(ignore, "Scheduled5GS", ""),
			empty.Optional(ignore, "Empty", "eNBs that started it in no cell; at most 256").OrStray().DeclaredAfter("Scheduled"),
			empty5GS.Optional(ignore, "Empty5GS", ""),
		},
	},
	{
		Name: "StopWarningIndication", File: "stop_indication.go",
		Procedure: asn.Procedure{Code: 4, Name: "Stop-Warning-Indication", Criticality: ignore},
		Doc:       "reports where a broadcast stopped (clause 4.3.4.2.6).\nOne request may bring several.",
		IEs: []asn.Row{
			id, serial,
			cancelled.Optional(reject, "Cancelled", ""),
			empty.Optional(ignore, "Empty", "eNBs that stopped it in no cell; at most 256").OrStray(),
		},
		Extensions: []asn.Row{
			cancelled5GS.Optional(ignore, "Cancelled5GS", ""),
			empty5GS.Optional(ignore, "Empty5GS", ""),
		},
	},
	{
		Name: "PWSRestartIndication", File: "restart_indication.go",
		Procedure: asn.Procedure{Code: 5, Name: "PWS-Restart-Indication", Criticality: ignore},
		Doc: "reports cells that can broadcast again and have lost their\nwarnings (clause 4.3.4.2.7). " +
			"For NR cells, the three mandatory LTE IEs each hold\none zero value as a dummy.",
		IEs: []asn.Row{
			restartedCells.Mandatory(reject, "Cells", "1 to 256"),
			enb.Mandatory(reject, "ENB", ""),
			restartTAIs.Mandatory(reject, "TAIs", "1 to 2,048"),
			restartEmergencyAreas.Optional(reject, "EmergencyAreas", "at most 256"),
		},
		Extensions: []asn.Row{
			restartedNRCells.Optional(ignore, "NRCells", ""),
			restartTAIs5GS.Optional(ignore, "TAIs5GS", ""),
			gnb.Optional(ignore, "GNB", ""),
		},
	},
	{
		Name: "PWSFailureIndication", File: "failure_indication.go",
		Procedure: asn.Procedure{Code: 6, Name: "PWS-Failure-Indication", Criticality: ignore},
		Doc: "reports cells that can no longer broadcast warnings\n(clause 4.3.4.2.8). " +
			"For NR cells, the two mandatory LTE IEs each hold one zero\nvalue as a dummy.",
		IEs: []asn.Row{
			failedCells.Mandatory(reject, "Cells", "1 to 256"),
			enb.Mandatory(reject, "ENB", ""),
		},
		Extensions: []asn.Row{
			failedNRCells.Optional(ignore, "NRCells", ""),
			gnb.Optional(ignore, "GNB", ""),
		},
	},
}}
