package sbcap_test

import "github.com/free5gc/aper"

// The ASN.1 of the LTE forms of all nine messages, as struct tags for
// github.com/free5gc/aper. A struct that starts with Present is a CHOICE or an
// open type. The nine messages share one type, as they differ only in their IEs.

const twinParams = "valueExt,valueLB:0,valueUB:2"

type twinPDU struct {
	Present                              int
	Initiating, Successful, Unsuccessful *twinOutcome
}

type twinOutcome struct {
	Procedure   int64           `aper:"valueLB:0,valueUB:255"`
	Criticality aper.Enumerated `aper:"valueLB:0,valueUB:2"`
	Value       twinBody        `aper:"openType,referenceFieldName:Procedure"`
}

type twinBody struct {
	Present                int
	WriteReplace           *twinMessage `aper:"valueExt,referenceFieldValue:0"`
	Stop                   *twinMessage `aper:"valueExt,referenceFieldValue:1"`
	Error                  *twinError   `aper:"valueExt,referenceFieldValue:2"`
	WriteReplaceIndication *twinMessage `aper:"valueExt,referenceFieldValue:3"`
	StopIndication         *twinMessage `aper:"valueExt,referenceFieldValue:4"`
	Restart                *twinMessage `aper:"valueExt,referenceFieldValue:5"`
	Failure                *twinMessage `aper:"valueExt,referenceFieldValue:6"`
}

type twinMessage struct {
	IEs        []twinField     `aper:"sizeLB:0,sizeUB:65535"`
	Extensions *twinExtensions `aper:"optional"`
}

type twinError struct {
	IEs []twinField `aper:"sizeLB:0,sizeUB:65535"`
}

type twinExtensions struct {
	List []twinField `aper:"sizeLB:1,sizeUB:65535"`
}

type twinField struct {
	ID          int64           `aper:"valueLB:0,valueUB:65535"`
	Criticality aper.Enumerated `aper:"valueLB:0,valueUB:2"`
	Value       twinValue       `aper:"openType,referenceFieldName:ID"`
}

// The flags are tagged valueExt, or aper would give them no octet at all.
type twinValue struct {
	Present        int
	Cause          *int64              `aper:"referenceFieldValue:1,valueLB:0,valueUB:255"`
	Diagnostics    *twinDiagnostics    `aper:"referenceFieldValue:2,valueExt"`
	DCS            *aper.BitString     `aper:"referenceFieldValue:3,sizeLB:8,sizeUB:8"`
	ID             *aper.BitString     `aper:"referenceFieldValue:5,sizeLB:16,sizeUB:16"`
	Broadcasts     *int64              `aper:"referenceFieldValue:7,valueLB:0,valueUB:65535"`
	Period         *int64              `aper:"referenceFieldValue:10,valueLB:0,valueUB:4096"`
	Serial         *aper.BitString     `aper:"referenceFieldValue:11,sizeLB:16,sizeUB:16"`
	TAIs           *[]twinTAI          `aper:"referenceFieldValue:14,sizeLB:1,sizeUB:65535"`
	Area           *twinArea           `aper:"referenceFieldValue:15,valueExt,valueLB:0,valueUB:2"`
	Content        *aper.OctetString   `aper:"referenceFieldValue:16,sizeLB:1,sizeUB:9600"`
	Security       *aper.OctetString   `aper:"referenceFieldValue:17,sizeLB:50,sizeUB:50"`
	WarningType    *aper.OctetString   `aper:"referenceFieldValue:18,sizeLB:2,sizeUB:2"`
	OMCID          *aper.OctetString   `aper:"referenceFieldValue:19,sizeLB:1,sizeUB:20"`
	Concurrent     *aper.Enumerated    `aper:"referenceFieldValue:20,valueExt,valueLB:0,valueUB:0"`
	ExtendedPeriod *int64              `aper:"referenceFieldValue:21,valueLB:4096,valueUB:131071"`
	UnknownTAIs    *[]twinTAI          `aper:"referenceFieldValue:22,sizeLB:1,sizeUB:65535"`
	Scheduled      *twinReport[twinOn] `aper:"referenceFieldValue:23,valueExt"`
	SendStart      *aper.Enumerated    `aper:"referenceFieldValue:24,valueExt,valueLB:0,valueUB:0"`

	Cancelled   *twinReport[twinOff] `aper:"referenceFieldValue:25,valueExt"`
	SendStop    *aper.Enumerated     `aper:"referenceFieldValue:26,valueExt,valueLB:0,valueUB:0"`
	StopAll     *aper.Enumerated     `aper:"referenceFieldValue:27,valueExt,valueLB:0,valueUB:0"`
	ENB         *twinENB             `aper:"referenceFieldValue:28,valueExt"`
	Empty       *[]twinENB           `aper:"referenceFieldValue:29,valueExt,sizeLB:1,sizeUB:256"`
	Restarted   *[]twinCell          `aper:"referenceFieldValue:30,valueExt,sizeLB:1,sizeUB:256"`
	RestartTAIs *[]twinTAI           `aper:"referenceFieldValue:31,sizeLB:1,sizeUB:2048"`
	RestartEAIs *[]twinEAI           `aper:"referenceFieldValue:32,sizeLB:1,sizeUB:256"`
	Failed      *[]twinCell          `aper:"referenceFieldValue:33,valueExt,sizeLB:1,sizeUB:256"`
	Coordinates *aper.OctetString    `aper:"referenceFieldValue:46,sizeLB:1,sizeUB:1024"`
}

type twinTAI struct {
	PLMN       aper.OctetString `aper:"sizeLB:3,sizeUB:3"`
	TAC        aper.OctetString `aper:"sizeLB:2,sizeUB:2"`
	Extensions *twinExtensions  `aper:"optional"`
}

type twinCell struct {
	PLMN       aper.OctetString `aper:"sizeLB:3,sizeUB:3"`
	ID         aper.BitString   `aper:"sizeLB:28,sizeUB:28"`
	Extensions *twinExtensions  `aper:"optional"`
}

type twinEAI struct {
	ID aper.OctetString `aper:"sizeLB:3,sizeUB:3"`
}

type twinArea struct {
	Present int
	Cells   *[]twinCell `aper:"valueExt,sizeLB:1,sizeUB:65535"`
	TAIs    *[]twinTAI  `aper:"sizeLB:1,sizeUB:65535"`
	EAIs    *[]twinEAI  `aper:"sizeLB:1,sizeUB:65535"`
}

type twinENB struct {
	PLMN       aper.OctetString `aper:"sizeLB:3,sizeUB:3"`
	ID         twinENBID        `aper:"valueExt,valueLB:0,valueUB:1"`
	Extensions *twinExtensions  `aper:"optional"`
}

type twinENBID struct {
	Present int
	Macro   *aper.BitString `aper:"sizeLB:20,sizeUB:20"`
	Home    *aper.BitString `aper:"sizeLB:28,sizeUB:28"`
	Short   *aper.BitString `aper:"sizeLB:18,sizeUB:18"`
	Long    *aper.BitString `aper:"sizeLB:21,sizeUB:21"`
}

// twinOn and twinOff are the entries for a scheduled and a cancelled cell.
type twinOn struct {
	Cell       twinCell        `aper:"valueExt"`
	Extensions *twinExtensions `aper:"optional"`
}

type twinOff struct {
	Cell       twinCell        `aper:"valueExt"`
	Broadcasts int64           `aper:"valueLB:0,valueUB:65535"`
	Extensions *twinExtensions `aper:"optional"`
}

type twinReport[C any] struct {
	Cells      *[]C                     `aper:"optional,valueExt,sizeLB:1,sizeUB:65535"`
	TAIs       *[]twinGroup[twinTAI, C] `aper:"optional,valueExt,sizeLB:1,sizeUB:65535"`
	EAIs       *[]twinGroup[twinEAI, C] `aper:"optional,valueExt,sizeLB:1,sizeUB:65535"`
	Extensions *twinExtensions          `aper:"optional"`
}

type twinGroup[A, C any] struct {
	Area       A
	Cells      []C             `aper:"valueExt,sizeLB:1,sizeUB:65535"`
	Extensions *twinExtensions `aper:"optional"`
}

type twinDiagnostics struct {
	Procedure   *int64           `aper:"optional,valueLB:0,valueUB:255"`
	Trigger     *aper.Enumerated `aper:"optional,valueLB:0,valueUB:3"`
	Criticality *aper.Enumerated `aper:"optional,valueLB:0,valueUB:2"`
	IEs         *[]twinRow       `aper:"optional,valueExt,sizeLB:1,sizeUB:256"`
	Extensions  *twinExtensions  `aper:"optional"`
}

type twinRow struct {
	Criticality aper.Enumerated `aper:"valueLB:0,valueUB:2"`
	ID          int64           `aper:"valueLB:0,valueUB:65535"`
	Problem     aper.Enumerated `aper:"valueExt,valueLB:0,valueUB:1"`
	Extensions  *twinExtensions `aper:"optional"`
}
