package cbs

import (
	"encoding/binary"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/serial"
)

// pageHead is the number of octets before the content of a GSM page.
const pageHead = 6

// A Page is one page of a message as GSM broadcasts it, in 88 octets
// (TS 23.041 9.4.1.2). Most modems deliver this form on any radio.
//
//	| serial (2) | identifier (2) | DCS | number, total | data (82) |
type Page struct {
	Serial serial.Number
	ID     MessageID
	DCS    DCS
	Number int // from 1 to Total
	Total  int // from 1 to 15
	// Data is 82 octets, padding included, or fewer if a modem cut the page short.
	Data []byte
}

// GSMPages returns the content as 88-octet pages. These have no length octet, so
// a reader of 8-bit data must know where its own data ends.
func (c Content) GSMPages(id MessageID, number serial.Number) ([]Page, error) {
	return mapPages(c, func(i int, p received) Page {
		return Page{Serial: number, ID: id, DCS: c.DCS, Number: i + 1, Total: c.Pages(), Data: slices.Clone(p.octets)}
	})
}

func (p Page) check() error {
	switch {
	case p.Number < 1 || p.Number > p.Total || p.Total > MaxPages:
		return fmt.Errorf("there is no page %d of %d: pages count from 1 to a total of at most %d", p.Number, p.Total, MaxPages)
	case len(p.Data) < 1 || len(p.Data) > PageSize:
		return fmt.Errorf("a page has %d octets of data: need 1 to %d", len(p.Data), PageSize)
	}
	return nil
}

// AppendBinary appends the page. On an error it returns b as it was.
func (p Page) AppendBinary(b []byte) ([]byte, error) {
	if err := p.check(); err != nil {
		return b, err
	}
	b = binary.BigEndian.AppendUint16(b, uint16(p.Serial))
	b = binary.BigEndian.AppendUint16(b, uint16(p.ID))
	b = append(b, byte(p.DCS), byte(p.Number<<4|p.Total))
	return append(b, p.Data...), nil
}

// MarshalBinary returns the octets that [Page.AppendBinary] appends.
func (p Page) MarshalBinary() ([]byte, error) { return p.AppendBinary(nil) }

// UnmarshalBinary reads a page, which may have been cut short. It keeps no
// reference to data, and on an error leaves p unchanged.
func (p *Page) UnmarshalBinary(data []byte) error {
	if len(data) <= pageHead || len(data) > pageHead+PageSize {
		return fmt.Errorf("a page has %d octets: need %d, or at least %d if it was cut short", len(data), pageHead+PageSize, pageHead+1)
	}
	read := Page{
		Serial: serial.Number(binary.BigEndian.Uint16(data)),
		ID:     MessageID(binary.BigEndian.Uint16(data[2:])),
		DCS:    DCS(data[4]),
		Number: int(data[5] >> 4),
		Total:  int(data[5] & 0x0F),
		Data:   slices.Clone(data[pageHead:]),
	}
	if read.Number == 0 || read.Total == 0 { // 9.4.1.2.4
		read.Number, read.Total = 1, 1
	}
	if err := read.check(); err != nil {
		return err
	}
	*p = read
	return nil
}

// A Message is the pages of one message, as far as they were received.
type Message struct {
	Serial serial.Number
	ID     MessageID
	DCS    DCS
	// Pages holds the [Page.Data] of each page in order, or nil for one that is
	// missing.
	Pages [][]byte
}

// Missing returns the numbers of the pages that did not come, counted from 1.
func (m Message) Missing() []int {
	var numbers []int
	for i, page := range m.Pages {
		if len(page) == 0 {
			numbers = append(numbers, i+1)
		}
	}
	return numbers
}

// Decode returns the text of the pages that came, as [Content.Decode] does.
// Nothing in the text marks a gap: see [Message.Missing].
//
// With no length octet to go by, two or more "@" in the very last places of a
// GSM7 page cannot be told from zero padding, and are read as that.
func (m Message) Decode() (Text, error) {
	pages := make([]received, len(m.Pages))
	for i, octets := range m.Pages {
		pages[i] = received{octets: octets, length: unknownLength}
	}
	return decode(m.DCS, pages)
}
