// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
	"github.com/tocsin-cbs/tocsin/sbcap"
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
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 35))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 95))
	jsonform.Member(j, "warningArea", m.Area.isSet(), &m.Area, jsonArea)
	mandatory(j, "repetitionPeriod", m.Period != 0, &m.Period, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 87))
	mandatory(j, "numberOfBroadcasts", m.Broadcasts != 0, &m.Broadcasts, jsonform.Number,
		!replaced(kindWriteReplaceWarningRequest, m.Unknown, 47))
	jsonform.Optional(j, "warningType", &m.WarningType.Present, &m.WarningType.Value, jsonform.Hex16)
	jsonform.Member(j, "securityInformation", len(m.SecurityInformation) > 0, &m.SecurityInformation, jsonform.Octets)
	jsonform.Optional(j, "dataCodingScheme", &m.DCS.Present, &m.DCS.Value, jsonform.Number)
	jsonform.Member(j, "content", len(m.Content) > 0, &m.Content, jsonform.Octets)
	jsonform.Member(j, "concurrent", m.Concurrent, &m.Concurrent, jsonform.Flag)
	jsonform.Member(j, "areaCoordinates", len(m.Coordinates) > 0, &m.Coordinates, jsonform.Octets)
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
		!replaced(kindWriteReplaceWarningResponse, m.Unknown, 35))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindWriteReplaceWarningResponse, m.Unknown, 95))
	jsonform.Member(j, "scheduled", m.Scheduled.isSet(), &m.Scheduled, jsonScheduled)
	jsonform.Optional(j, "diagnostics", &m.Diagnostics.Present, &m.Diagnostics.Value, jsonDiagnostics)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSCancelRequest) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindPWSCancelRequest, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSCancelRequest) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindPWSCancelRequest)
}

func (m *PWSCancelRequest) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindPWSCancelRequest, m.Unknown, 35))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindPWSCancelRequest, m.Unknown, 95))
	jsonform.Member(j, "warningArea", m.Area.isSet(), &m.Area, jsonArea)
	jsonform.Member(j, "stopAll", m.StopAll, &m.StopAll, jsonform.Flag)
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}

// MarshalJSON returns the JSON form. See [Message].
func (m *PWSCancelResponse) MarshalJSON() ([]byte, error) {
	return encodeJSON(m, kindPWSCancelResponse, m == nil)
}

// UnmarshalJSON reads the JSON form. See [Message].
func (m *PWSCancelResponse) UnmarshalJSON(data []byte) error {
	return decodeJSON(data, m, kindPWSCancelResponse)
}

func (m *PWSCancelResponse) members(j *jsonform.Coder) {
	if j.Parsing() {
		unknownMember(j, &m.Unknown) // first, as one may stand in for a mandatory IE
	}
	mandatory(j, "messageIdentifier", m.ID != 0, &m.ID, jsonform.Number,
		!replaced(kindPWSCancelResponse, m.Unknown, 35))
	mandatory(j, "serialNumber", m.Serial != 0, &m.Serial, jsonform.Number,
		!replaced(kindPWSCancelResponse, m.Unknown, 95))
	jsonform.Member(j, "cancelled", m.Cancelled.isSet(), &m.Cancelled, jsonCancelled)
	jsonform.Optional(j, "diagnostics", &m.Diagnostics.Present, &m.Diagnostics.Value, jsonDiagnostics)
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
	jsonform.Member(j, "cells", len(m.Cells.Cells) > 0, &m.Cells.Cells, jsonform.List(jsonCell))
	jsonform.Member(j, "nrCells", len(m.Cells.NRCells) > 0, &m.Cells.NRCells, jsonform.List(jsonNRCell))
	mandatory(j, "globalRanNode", m.RANNode != (sbcap.RANNode{}), &m.RANNode, jsonRANNode,
		!replaced(kindPWSRestartIndication, m.Unknown, 27))
	mandatory(j, "tais", len(m.TAIs) > 0, &m.TAIs, jsonform.List(jsonTAI5GS),
		j.Parsing() && !replaced(kindPWSRestartIndication, m.Unknown, 104))
	jsonform.Member(j, "emergencyAreas", len(m.EmergencyAreas) > 0, &m.EmergencyAreas, jsonform.List(jsonEmergencyArea))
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
	jsonform.Member(j, "cells", len(m.Cells.Cells) > 0, &m.Cells.Cells, jsonform.List(jsonCell))
	jsonform.Member(j, "nrCells", len(m.Cells.NRCells) > 0, &m.Cells.NRCells, jsonform.List(jsonNRCell))
	mandatory(j, "globalRanNode", m.RANNode != (sbcap.RANNode{}), &m.RANNode, jsonRANNode,
		!replaced(kindPWSFailureIndication, m.Unknown, 27))
	if !j.Parsing() {
		unknownMember(j, &m.Unknown)
	}
}
