// Code generated from internal/gen/table.go. DO NOT EDIT.

package sbcap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindWriteReplaceWarningRequest, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningRequest) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindWriteReplaceWarningRequest)
}

func (m *WriteReplaceWarningRequest) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 11))
	jsonform.Member(j, "tais", len(m.TAIs) > 0, &m.TAIs, jsonform.List(jsonTAI))
	jsonform.Member(j, "warningArea", m.Area.isSet(), &m.Area, jsonArea)
	mandatory(j, "repetitionPeriod", m.Period != 0, &m.Period, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 10))
	jsonform.Member(j, "extendedRepetitionPeriod", m.ExtendedPeriod != 0, &m.ExtendedPeriod, jsonform.NonZero[ExtendedPeriod](4096, 131071))
	mandatory(j, "numberOfBroadcasts", m.Broadcasts != 0, &m.Broadcasts, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 7))
	jsonform.Optional(j, "warningType", &m.WarningType.Present, &m.WarningType.Value, jsonform.Hex16)
	jsonform.Member(j, "securityInformation", len(m.SecurityInformation) > 0, &m.SecurityInformation, jsonform.Octets)
	jsonform.Optional(j, "dataCodingScheme", &m.DCS.Present, &m.DCS.Value, jsonform.Number)
	jsonform.Member(j, "content", len(m.Content) > 0, &m.Content, jsonform.Octets)
	jsonform.Member(j, "omcId", len(m.OMCID) > 0, &m.OMCID, jsonform.Octets)
	jsonform.Member(j, "concurrent", m.Concurrent, &m.Concurrent, jsonform.Flag)
	jsonform.Member(j, "sendIndication", m.SendIndication, &m.SendIndication, jsonform.Flag)
	jsonform.Optional(j, "globalEnb", &m.ENB.Present, &m.ENB.Value, jsonENB)
	jsonform.Member(j, "areaCoordinates", len(m.Coordinates) > 0, &m.Coordinates, jsonform.Octets)
	jsonform.Member(j, "tais5gs", len(m.TAIs5GS) > 0, &m.TAIs5GS, jsonform.List(jsonTAI5GS))
	jsonform.Member(j, "warningArea5gs", m.Area5GS.isSet(), &m.Area5GS, jsonArea5GS)
	jsonform.Optional(j, "globalRanNode", &m.RANNode.Present, &m.RANNode.Value, jsonRANNode)
	jsonform.Member(j, "ratSelector5gs", m.RATSelector5GS, &m.RATSelector5GS, jsonform.Flag)
	jsonform.Member(j, "testFlag5gs", m.TestFlag5GS, &m.TestFlag5GS, jsonform.Flag)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningResponse) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindWriteReplaceWarningResponse, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningResponse) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindWriteReplaceWarningResponse)
}

func (m *WriteReplaceWarningResponse) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindWriteReplaceWarningResponse, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindWriteReplaceWarningResponse, m.Unknown, 11))
	mandatory(j, "cause", m.Cause != 0, &m.Cause, jsonform.Number,
		!replaced(kindWriteReplaceWarningResponse, m.Unknown, 1))
	jsonform.Optional(j, "diagnostics", &m.Diagnostics.Present, &m.Diagnostics.Value, jsonDiagnostics)
	jsonform.Member(j, "unknownTais", len(m.UnknownTAIs) > 0, &m.UnknownTAIs, jsonform.List(jsonTAI))
	jsonform.Member(j, "unknownTais5gs", len(m.UnknownTAIs5GS) > 0, &m.UnknownTAIs5GS, jsonform.List(jsonTAI5GS))
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningRequest) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindStopWarningRequest, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningRequest) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindStopWarningRequest)
}

func (m *StopWarningRequest) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindStopWarningRequest, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindStopWarningRequest, m.Unknown, 11))
	jsonform.Member(j, "tais", len(m.TAIs) > 0, &m.TAIs, jsonform.List(jsonTAI))
	jsonform.Member(j, "warningArea", m.Area.isSet(), &m.Area, jsonArea)
	jsonform.Member(j, "omcId", len(m.OMCID) > 0, &m.OMCID, jsonform.Octets)
	jsonform.Member(j, "sendIndication", m.SendIndication, &m.SendIndication, jsonform.Flag)
	jsonform.Member(j, "stopAll", m.StopAll, &m.StopAll, jsonform.Flag)
	jsonform.Member(j, "tais5gs", len(m.TAIs5GS) > 0, &m.TAIs5GS, jsonform.List(jsonTAI5GS))
	jsonform.Member(j, "warningArea5gs", m.Area5GS.isSet(), &m.Area5GS, jsonArea5GS)
	jsonform.Member(j, "ratSelector5gs", m.RATSelector5GS, &m.RATSelector5GS, jsonform.Flag)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningResponse) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindStopWarningResponse, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningResponse) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindStopWarningResponse)
}

func (m *StopWarningResponse) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindStopWarningResponse, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindStopWarningResponse, m.Unknown, 11))
	mandatory(j, "cause", m.Cause != 0, &m.Cause, jsonform.Number,
		!replaced(kindStopWarningResponse, m.Unknown, 1))
	jsonform.Optional(j, "diagnostics", &m.Diagnostics.Present, &m.Diagnostics.Value, jsonDiagnostics)
	jsonform.Member(j, "unknownTais", len(m.UnknownTAIs) > 0, &m.UnknownTAIs, jsonform.List(jsonTAI))
	jsonform.Member(j, "unknownTais5gs", len(m.UnknownTAIs5GS) > 0, &m.UnknownTAIs5GS, jsonform.List(jsonTAI5GS))
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *ErrorIndication) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindErrorIndication, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *ErrorIndication) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindErrorIndication)
}

func (m *ErrorIndication) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	jsonform.Optional(j, "cause", &m.Cause.Present, &m.Cause.Value, jsonform.Number)
	jsonform.Optional(j, "diagnostics", &m.Diagnostics.Present, &m.Diagnostics.Value, jsonDiagnostics)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *WriteReplaceWarningIndication) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindWriteReplaceWarningIndication, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *WriteReplaceWarningIndication) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindWriteReplaceWarningIndication)
}

func (m *WriteReplaceWarningIndication) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindWriteReplaceWarningIndication, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindWriteReplaceWarningIndication, m.Unknown, 11))
	jsonform.Optional(j, "scheduled", &m.Scheduled.Present, &m.Scheduled.Value, jsonScheduled)
	jsonform.Optional(j, "scheduled5gs", &m.Scheduled5GS.Present, &m.Scheduled5GS.Value, jsonScheduled5GS)
	jsonform.Member(j, "emptyArea", len(m.Empty) > 0, &m.Empty, jsonform.List(jsonENB))
	jsonform.Member(j, "emptyArea5gs", len(m.Empty5GS) > 0, &m.Empty5GS, jsonform.List(jsonRANNode))
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *StopWarningIndication) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindStopWarningIndication, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *StopWarningIndication) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindStopWarningIndication)
}

func (m *StopWarningIndication) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindStopWarningIndication, m.Unknown, 5))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindStopWarningIndication, m.Unknown, 11))
	jsonform.Optional(j, "cancelled", &m.Cancelled.Present, &m.Cancelled.Value, jsonCancelled)
	jsonform.Member(j, "emptyArea", len(m.Empty) > 0, &m.Empty, jsonform.List(jsonENB))
	jsonform.Optional(j, "cancelled5gs", &m.Cancelled5GS.Present, &m.Cancelled5GS.Value, jsonCancelled5GS)
	jsonform.Member(j, "emptyArea5gs", len(m.Empty5GS) > 0, &m.Empty5GS, jsonform.List(jsonRANNode))
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSRestartIndication) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindPWSRestartIndication, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSRestartIndication) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindPWSRestartIndication)
}

func (m *PWSRestartIndication) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "cells", len(m.Cells) > 0, &m.Cells, jsonform.List(jsonCell),
		j.Parsing() && !replaced(kindPWSRestartIndication, m.Unknown, 30))
	mandatory(j, "globalEnb", m.ENB != (ENB{}), &m.ENB, jsonENB,
		!replaced(kindPWSRestartIndication, m.Unknown, 28))
	mandatory(j, "tais", len(m.TAIs) > 0, &m.TAIs, jsonform.List(jsonTAI),
		j.Parsing() && !replaced(kindPWSRestartIndication, m.Unknown, 31))
	jsonform.Member(j, "emergencyAreas", len(m.EmergencyAreas) > 0, &m.EmergencyAreas, jsonform.List(jsonEmergencyArea))
	jsonform.Member(j, "nrCells", len(m.NRCells) > 0, &m.NRCells, jsonform.List(jsonNRCell))
	jsonform.Member(j, "tais5gs", len(m.TAIs5GS) > 0, &m.TAIs5GS, jsonform.List(jsonTAI5GS))
	jsonform.Optional(j, "globalGnb", &m.GNB.Present, &m.GNB.Value, jsonGNB)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSFailureIndication) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindPWSFailureIndication, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSFailureIndication) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindPWSFailureIndication)
}

func (m *PWSFailureIndication) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "cells", len(m.Cells) > 0, &m.Cells, jsonform.List(jsonCell),
		j.Parsing() && !replaced(kindPWSFailureIndication, m.Unknown, 33))
	mandatory(j, "globalEnb", m.ENB != (ENB{}), &m.ENB, jsonENB,
		!replaced(kindPWSFailureIndication, m.Unknown, 28))
	jsonform.Member(j, "nrCells", len(m.NRCells) > 0, &m.NRCells, jsonform.List(jsonNRCell))
	jsonform.Optional(j, "globalGnb", &m.GNB.Present, &m.GNB.Value, jsonGNB)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}
