package cbsp

import "github.com/tocsin-cbs/tocsin/cbs"

// A tag is the first octet of an IE (8.2.1). Only a list says how long it is, so
// nothing can be read after a tag that is unknown.
//
//	| tag | value, of a size that the tag decides |
//	| tag | length (2) | entries |
type tag uint8

const (
	tagContent tag = iota + 1
	tagOldSerial
	tagSerial
	tagCells
	tagCategory
	tagPeriod
	tagBroadcasts
	tagCompleted
	tagFailures
	tagLoads
	tagCause
	tagDCS
	tagRecovery
	tagID
	tagEmergency
	tagWarningType
	tagSecurity
	tagChannel
	tagPages
	tagSchedulePeriod
	tagReservedSlots
	tagBroadcastType
	tagWarningPeriod
	tagKeepAlivePeriod
	tagLimit
)

const (
	isList   = -1
	pageSize = 1 + cbs.PageSize // with its length octet
)

// ies says what each IE is like, whichever message holds it.
var ies = [tagLimit]struct {
	member string   // in the JSON form, and in errors
	size   int      // of the value
	names  []string // of an enumeration's values; the rest are reserved
}{
	tagContent:         {"content", pageSize, nil},
	tagOldSerial:       {"oldSerialNumber", 2, nil},
	tagSerial:          {"serialNumber", 2, nil},
	tagCells:           {"cellList", isList, nil},
	tagCategory:        {"category", 1, categoryNames},
	tagPeriod:          {"repetitionPeriod", 2, nil},
	tagBroadcasts:      {"numberOfBroadcasts", 2, nil},
	tagCompleted:       {"completed", isList, nil},
	tagFailures:        {"failures", isList, nil},
	tagLoads:           {"loads", isList, nil},
	tagCause:           {"cause", 1, nil},
	tagDCS:             {"dataCodingScheme", 1, nil},
	tagRecovery:        {"recovery", 1, recoveryNames},
	tagID:              {"messageIdentifier", 2, nil},
	tagEmergency:       {"emergency", 1, nil},
	tagWarningType:     {"warningType", 2, nil},
	tagSecurity:        {"securityInformation", SecurityLen, nil},
	tagChannel:         {"channel", 1, channelNames},
	tagPages:           {"numberOfPages", 1, nil},
	tagSchedulePeriod:  {"schedulePeriod", 1, nil},
	tagReservedSlots:   {"reservedSlots", 1, nil},
	tagBroadcastType:   {"broadcastType", 1, broadcastTypeNames},
	tagWarningPeriod:   {"warningPeriod", 1, nil},
	tagKeepAlivePeriod: {"keepAlivePeriod", 1, nil},
}
