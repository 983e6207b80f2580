package cbs

import (
	"encoding/binary"
	"fmt"

	"github.com/tocsin-cbs/tocsin/serial"
)

// A Trigger is the content of a [GeofenceTrigger] message. It tells a handset
// that kept a warning back, because it was outside the [Coordinates], to check
// its position again.
//
// The coding is that of ATIS-0700041, as Android reads it:
//
//	| type (4 bits) | length (7), with these two octets | reserved (5) |
//	| identifier (16) | serial (16) |  for each warning
type Trigger struct {
	Warnings []Reference // 1 to 20
	// SharedArea, which is type 2, has each warning checked against the shapes
	// of them all. Otherwise the type is 1, and each has only its own.
	SharedArea bool
}

// A Reference names one version of one message.
type Reference struct {
	ID     MessageID
	Serial serial.Number
}

const (
	triggerOwnArea    = 1
	triggerSharedArea = 2

	triggerHead   = 2 // octets
	referenceSize = 4
	maxReferences = (PageSize - triggerHead) / referenceSize
)

// Content returns the trigger as one page of 8-bit data, to be sent under
// [GeofenceTrigger].
func (t Trigger) Content() (Content, error) {
	page, err := t.MarshalBinary()
	if err != nil {
		return Content{}, err
	}
	return NewContent(dcsData, page)
}

// Trigger reads the content of a [GeofenceTrigger] message. Like a handset, it
// heeds neither the DCS nor the page's length octet.
func (c Content) Trigger() (Trigger, error) {
	if err := c.Validate(); err != nil {
		return Trigger{}, err
	}
	if c.Pages() != 1 {
		return Trigger{}, fmt.Errorf("a trigger has %d pages: need 1", c.Pages())
	}
	var t Trigger
	err := t.UnmarshalBinary(c.page(0).octets)
	return t, err
}

// AppendBinary appends the start of the trigger's page, with no padding. On an
// error it returns b as it was.
func (t Trigger) AppendBinary(b []byte) ([]byte, error) {
	if len(t.Warnings) < 1 || len(t.Warnings) > maxReferences {
		return b, fmt.Errorf("a trigger names %d warnings: need 1 to %d", len(t.Warnings), maxReferences)
	}
	kind, size := triggerOwnArea, triggerHead+len(t.Warnings)*referenceSize
	if t.SharedArea {
		kind = triggerSharedArea
	}
	b = binary.BigEndian.AppendUint16(b, uint16(kind<<12|size<<5))
	for _, w := range t.Warnings {
		b = binary.BigEndian.AppendUint32(b, uint32(w.ID)<<16|uint32(w.Serial))
	}
	return b, nil
}

// MarshalBinary returns the octets that [Trigger.AppendBinary] appends.
func (t Trigger) MarshalBinary() ([]byte, error) { return t.AppendBinary(nil) }

// UnmarshalBinary reads the octets of a trigger's page, with or without their
// padding. On an error t is unchanged.
func (t *Trigger) UnmarshalBinary(data []byte) error {
	if len(data) < triggerHead || len(data) > PageSize {
		return fmt.Errorf("a trigger has %d octets: need %d to %d", len(data), triggerHead+referenceSize, PageSize)
	}
	head := binary.BigEndian.Uint16(data)
	kind, size := head>>12, int(head>>5&0x7F)
	switch {
	case kind != triggerOwnArea && kind != triggerSharedArea:
		return fmt.Errorf("a trigger has the unknown type %d: need 1 or 2", kind)
	case size <= triggerHead || (size-triggerHead)%referenceSize != 0:
		return fmt.Errorf("a trigger gives its length as %d: need 2, and 4 for each of its warnings", size)
	case size > len(data):
		return fmt.Errorf("a trigger gives its length as %d, and has %d octets", size, len(data))
	}
	*t = Trigger{SharedArea: kind == triggerSharedArea}
	for at := triggerHead; at < size; at += referenceSize {
		pair := binary.BigEndian.Uint32(data[at:])
		t.Warnings = append(t.Warnings, Reference{MessageID(pair >> 16), serial.Number(pair)})
	}
	return nil
}
