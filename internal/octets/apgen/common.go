package apgen

// The types that SBc-AP and NGAP define alike.
var (
	MessageID   = Integer("cbs.MessageID", 0, 65535)
	Serial      = Integer("serial.Number", 0, 65535)
	Count       = Integer("sbcap.Count", 0, 65535)
	WarningType = Integer("cbs.WarningType", 0, 65535).Form("jsonform.Hex16")
	DCS         = Integer("cbs.DCS", 0, 255)

	SecurityInformation = Octets(50, 50)
	Content             = Octets(1, 9600)
	Coordinates         = Octets(1, 1024)

	plmnIdentity = &Type{shape: plmn, name: "PLMN", goType: "sbcap.PLMN", text: true}

	Cell   = identity("Cell", "EUTRAN-CGI", "ID", BitString("sbcap.CellID", "cell identity", 28)).inRuns(7, run{"Cells", 7, true})
	NRCell = identity("NRCell", "NR-CGI", "ID", BitString("sbcap.NRCellID", "NR cell identity", 36)).inRuns(8, run{"NRCells", 8, true})
	TAI    = identity("TAI", "TAI", "TAC", BitString("sbcap.TAC", "tracking area code", 16)).inRuns(6, run{"TAIs", 6, false})
	TAI5GS = identity("TAI5GS", "5GS TAI", "TAC", BitString("sbcap.TAC5GS", "5GS tracking area code", 24)).inRuns(7, run{"TAIs5GS", 7, false})

	EmergencyArea = BitString("sbcap.EmergencyArea", "emergency area ID", 24).Listed(3).with(func(t *Type) { t.name = "EmergencyArea" })

	ScheduledCell   = scheduled(Cell)
	ScheduledNRCell = scheduled(NRCell)
	CancelledCell   = cancelled(Cell).inRuns(10, run{"CancelledCells", 10, false})
	CancelledNRCell = cancelled(NRCell).inRuns(10, run{"CancelledNRCells", 11, false})

	// The two protocols send nodes in different ways, but show them in the same.
	ENB = Sequence("ENB", "", "sbcap.ENB",
		Part{"PLMN", "plmn", plmnIdentity, false},
		Part{"Kind", "kind", Enumerated("sbcap.ENBKind", "", 3), false},
		Part{"ID", "id", Integer("", 0, 0), false},
	).ByHand().Listed(7)
	GNB = Sequence("GNB", "", "sbcap.GNB",
		Part{"PLMN", "plmn", plmnIdentity, false},
		Part{"Bits", "bits", Integer("", 0, 0), false},
		Part{"ID", "id", Integer("", 0, 0), false},
	).ByHand()
	RANNode = Choice("RANNode", "", "sbcap.RANNode", Alt("GNB", "gnb", GNB), Alt("NgENB", "ngEnb", ENB)).ByHand().Listed(7)
)

// Alt is an alternative of a CHOICE, or an optional component of a SEQUENCE.
func Alt(field, member string, t *Type) Part { return Part{field, member, t, true} }

// identity is a cell or a tracking area, whose JSON form is its text.
func identity(name, asn1, field string, number *Type) *Type {
	t := Sequence(name, asn1, "sbcap."+name, Part{Field: "PLMN", Type: plmnIdentity}, Part{Field: field, Type: number})
	t.text = true
	return t
}

// scheduled is a cell in a SEQUENCE of its own, which has no Go type.
func scheduled(cell *Type) *Type {
	t := Sequence("Scheduled"+cell.name, "item of a list of scheduled cells", cell.goType, Part{Type: cell})
	return t.with(func(t *Type) { t.least, t.run, t.form = cell.least, cell.run, "json"+cell.name })
}

func cancelled(cell *Type) *Type {
	return Sequence("Cancelled"+cell.name, "item of a list of cancelled cells", "sbcap.Cancelled"+cell.name,
		Part{"Cell", "cell", cell, false},
		Part{"Broadcasts", "broadcasts", Count, false})
}

// maxAreaCells is the most cells that a report has for one tracking or emergency area.
const maxAreaCells = 65535

// TAICells is the part of a report about one tracking area.
func TAICells(tai, cell *Type) *Type {
	return Sequence(cell.name+"sInTAI", "item of a report by tracking area", "sbcap.TAICells["+tai.goType+", "+cell.goType+"]",
		Part{"TAI", "tai", tai, false},
		Part{"Cells", "cells", List(cell, maxAreaCells), false},
	).Listed(10)
}

// EmergencyAreaCells is the part of a report about one emergency area.
func EmergencyAreaCells(cell *Type) *Type {
	return Sequence(cell.name+"sInEmergencyArea", "item of a report by emergency area", "sbcap.EmergencyAreaCells["+cell.goType+"]",
		Part{"ID", "id", EmergencyArea, false},
		Part{"Cells", "cells", List(cell, maxAreaCells), false},
	).Listed(10)
}

// Diagnostics is Criticality Diagnostics, given the last Triggering Message.
func Diagnostics(lastTrigger int) *Type {
	criticality := Enumerated("sbcap.Criticality", "", 2)
	ie := Sequence("IEDiagnostic", "item of CriticalityDiagnostics-IE-List", "IEDiagnostic",
		Part{"Criticality", "criticality", criticality, false},
		Part{"ID", "id", Integer("IEID", 0, 65535), false},
		Part{"Problem", "error", Enumerated("sbcap.Problem", "type of error", 1).Marker(true), false},
	).Listed(3)
	return Sequence("Diagnostics", "Criticality-Diagnostics", "Diagnostics",
		Alt("Procedure", "procedureCode", Integer("Procedure", 0, 255)),
		Alt("Trigger", "triggeringMessage", Enumerated("sbcap.Trigger", "", lastTrigger)),
		Alt("Criticality", "procedureCriticality", criticality),
		Alt("IEs", "ies", List(ie, 256)))
}
