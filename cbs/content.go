package cbs

import (
	"errors"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

const (
	// MaxPages is the most pages that a message can have.
	MaxPages = 15
	// PageSize is the number of octets of user information in a page.
	PageSize = 82

	// pageStride is a page and its length octet, as they lie in CB Data.
	pageStride = PageSize + 1
)

// Content is what a message says, as SBc-AP and the radio interface carry it.
type Content struct {
	DCS DCS
	// Data is CB Data (TS 23.041 9.4.2.2.5): a count of 1 to 15, then for each
	// page 82 octets and one that says how many of those are not padding.
	Data []byte
}

// NewContent makes CB Data of 1 to 15 ready-made pages, each of at most 82
// octets that are already coded as dcs says. It adds the padding and the
// lengths. In GSM7 the padding starts in the spare bits of the last octet, and
// seven spare bits must already be a CR.
func NewContent(dcs DCS, pages ...[]byte) (Content, error) {
	if len(pages) < 1 || len(pages) > MaxPages {
		return Content{}, fmt.Errorf("a message of %d pages: need 1 to %d", len(pages), MaxPages)
	}
	alphabet := dcs.Alphabet()
	if dcs.Compressed() {
		alphabet = Data8
	}
	data := append(make([]byte, 0, 1+len(pages)*pageStride), byte(len(pages)))
	for i, page := range pages {
		var units pageUnits
		switch {
		case len(page) > PageSize:
			return Content{}, fmt.Errorf("page %d has %d octets, and the limit is %d", i+1, len(page), PageSize)
		case alphabet == UCS2 && len(page)%2 != 0 && !dcs.HasHeader():
			return Content{}, fmt.Errorf("page %d has %d octets: UCS2 needs an even number", i+1, len(page))
		case alphabet == GSM7 && len(page) < PageSize:
			data = appendPage(data, GSM7, &units, copy(units[:], gsm7.AppendUnpacked(nil, page)))
		default:
			data = append(append(data, page...), padding[alphabet][:PageSize-len(page)]...)
			data = append(data, byte(len(page)))
		}
	}
	return Content{DCS: dcs, Data: data}, nil
}

// Pages returns the number of pages that the data says it has.
func (c Content) Pages() int {
	if len(c.Data) == 0 {
		return 0
	}
	return int(c.Data[0])
}

// Validate reports whether the data is CB Data: whether its size agrees with
// its count of pages, and no page claims more than 82 octets.
func (c Content) Validate() error {
	pages := c.Pages()
	switch size := 1 + pages*pageStride; {
	case len(c.Data) == 0:
		return errors.New("the CB Data is empty")
	case pages < 1 || pages > MaxPages:
		return fmt.Errorf("the CB Data starts with a count of %d pages: need 1 to %d", pages, MaxPages)
	case len(c.Data) != size:
		return fmt.Errorf("the CB Data has %d octets: its page count of %d needs %d", len(c.Data), pages, size)
	}
	for i := range pages {
		if length := c.page(i).length; length > PageSize {
			return fmt.Errorf("page %d of the CB Data claims %d octets, and the limit is %d", i+1, length, PageSize)
		}
	}
	return nil
}

// page returns page i, counted from 0. The size of the data must be right.
func (c Content) page(i int) received {
	at := 1 + i*pageStride
	return received{octets: c.Data[at : at+PageSize], length: int(c.Data[at+PageSize])}
}

// mapPages returns what f makes of each page of c, if c is valid.
func mapPages[T any](c Content, f func(i int, p received) T) ([]T, error) {
	if err := c.Validate(); err != nil {
		return nil, err
	}
	out := make([]T, c.Pages())
	for i := range out {
		out[i] = f(i, c.page(i))
	}
	return out, nil
}

// Split returns a copy of the octets of each page, without the padding. It is
// the inverse of [NewContent], and the way to read 8-bit data.
func (c Content) Split() ([][]byte, error) {
	return mapPages(c, func(_ int, p received) []byte { return slices.Clone(p.used()) })
}

// Segments returns a copy of the CB Data, cut after each page's length octet,
// as the warning message segments of SIB11 or SIB12 can carry it. A handset
// joins the segments before it reads them, so only the first has the count.
func (c Content) Segments() ([][]byte, error) {
	return mapPages(c, func(i int, p received) []byte {
		var count []byte
		if i == 0 {
			count = c.Data[:1]
		}
		return slices.Concat(count, p.octets, []byte{byte(p.length)})
	})
}
