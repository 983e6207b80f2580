package cbsp

import "github.com/tocsin-cbs/tocsin/internal/octets/jsonform"

// Optional holds an optional IE whose zero is a real value.
type Optional[T any] struct {
	Value   T
	Present bool
}

// Some returns v as a value that is present.
func Some[T any](v T) Optional[T] { return Optional[T]{v, true} }

// Count is a number of broadcasts. In a request 0 means "until killed" (TS 23.041
// 9.3.9), but by its source osmo-bsc ends such a message after one.
type Count uint16

// Percent is a share of a channel.
type Percent uint8

// SecurityLen is the size of the Warning Security Information, in octets.
const SecurityLen = 50

// Channel is one of a cell's two broadcast channels.
type Channel uint8

// The channels. A handset need not read the extended one (TS 23.041 9.3.6).
const (
	Basic Channel = iota
	Extended
)

// Category is the priority of a message (TS 23.041 9.3.7).
type Category uint8

// The categories. The zero value is not the usual one.
const (
	High Category = iota
	Background
	Normal
)

// CountInfo says whether the count of a [Completed] can be believed.
type CountInfo uint8

// What is known of a count.
const (
	CountValid CountInfo = iota
	CountOverflow
	CountUnknown
)

// BroadcastType is the kind of message that a [Restart] or a [Failure] is about.
type BroadcastType uint8

// The kinds of message.
const (
	CBSMessages BroadcastType = iota
	EmergencyMessages
)

// Recovery says whether cells kept their messages through a [Restart].
type Recovery uint8

// The outcomes of a restart.
const (
	DataAvailable Recovery = iota
	DataLost
)

var (
	channelNames       = []string{"basic", "extended"}
	categoryNames      = []string{"high", "background", "normal"}
	countInfoNames     = []string{"valid", "overflow", "unknown"}
	broadcastTypeNames = []string{"cbs", "emergency"}
	recoveryNames      = []string{"dataAvailable", "dataLost"}
)

func (c Channel) String() string       { return jsonform.NameOf(channelNames, c) }
func (c Category) String() string      { return jsonform.NameOf(categoryNames, c) }
func (i CountInfo) String() string     { return jsonform.NameOf(countInfoNames, i) }
func (t BroadcastType) String() string { return jsonform.NameOf(broadcastTypeNames, t) }
func (r Recovery) String() string      { return jsonform.NameOf(recoveryNames, r) }

// Cause is why something failed (8.2.13). No value means success, and the numbers are
// not those of SBc-AP. Values that have no name pass through.
type Cause uint8

// The causes.
const (
	CauseParameterNotRecognised      Cause = 0 // osmo-bsc gives it for an unknown cell
	CauseParameterValueInvalid       Cause = 1
	CauseMessageNotIdentified        Cause = 2
	CauseCellNotValid                Cause = 3
	CauseUnrecognisedMessage         Cause = 4
	CauseMissingMandatoryElement     Cause = 5
	CauseCapacityExceeded            Cause = 6
	CauseCellMemoryExceeded          Cause = 7
	CauseBSCMemoryExceeded           Cause = 8
	CauseBroadcastNotSupported       Cause = 9
	CauseBroadcastNotOperational     Cause = 10
	CauseIncompatibleDRX             Cause = 11
	CauseExtendedChannelNotSupported Cause = 12
	CauseReferenceAlreadyUsed        Cause = 13
	CauseUnspecified                 Cause = 14
	CauseLocationAreaNotValid        Cause = 15
)

var causeNames = []string{
	CauseParameterNotRecognised:      "parameter not recognised",
	CauseParameterValueInvalid:       "parameter value invalid",
	CauseMessageNotIdentified:        "message reference not identified",
	CauseCellNotValid:                "cell identity not valid",
	CauseUnrecognisedMessage:         "unrecognised message",
	CauseMissingMandatoryElement:     "missing mandatory element",
	CauseCapacityExceeded:            "BSC capacity exceeded",
	CauseCellMemoryExceeded:          "cell memory exceeded",
	CauseBSCMemoryExceeded:           "BSC memory exceeded",
	CauseBroadcastNotSupported:       "cell broadcast not supported",
	CauseBroadcastNotOperational:     "cell broadcast not operational",
	CauseIncompatibleDRX:             "incompatible DRX parameter",
	CauseExtendedChannelNotSupported: "extended channel not supported",
	CauseReferenceAlreadyUsed:        "message reference already used",
	CauseUnspecified:                 "unspecified error",
	CauseLocationAreaNotValid:        "LAI or LAC not valid",
}

// String returns the cause in words, or its number if it has no name.
func (c Cause) String() string { return jsonform.NameOf(causeNames, c) }
