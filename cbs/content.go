package cbs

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

// Pages returns the number of pages that the data says it has.
func (c Content) Pages() int {
	if len(c.Data) == 0 {
		return 0
	}
	return int(c.Data[0])
}
