package cbsp

import (
	"fmt"
	"strconv"
	"strings"
)

type (
	// LAC is a location area code.
	LAC uint16
	// CI is a cell identity, which is unique within its location area.
	CI uint16
)

// A Discriminator says which parts of a [Cell] are given (8.2.6).
type Discriminator uint8

// The ways to name cells. The other values are reserved.
const (
	ByCGI    Discriminator = 0 // PLMN, LAC and CI: the cell global identity
	ByLACCI  Discriminator = 1
	ByCI     Discriminator = 2
	ByLAI    Discriminator = 4 // PLMN and LAC: all cells of a location area
	ByLAC    Discriminator = 5
	WholeBSC Discriminator = 6 // no part: all of the BSC's cells
)

// A shape is what a discriminator stands for.
type shape struct {
	plmn, lac, ci bool
	size          int    // octets
	one, many     string // its members in the JSON form
	syntax        string
}

var shapes = [...]shape{
	ByCGI:    {true, true, true, 7, "cell", "cells", "MCC-MNC-LAC-CI, as in 001-01-100-1001"},
	ByLACCI:  {false, true, true, 4, "lacCi", "lacCis", "LAC-CI, as in 100-1001"},
	ByCI:     {false, false, true, 2, "ci", "cis", "a CI"},
	ByLAI:    {true, true, false, 5, "lai", "lais", "MCC-MNC-LAC, as in 001-01-100"},
	ByLAC:    {false, true, false, 2, "lac", "lacs", "a LAC"},
	WholeBSC: {one: "all", many: "all"},
}

// shape returns nil for a reserved value.
func (d Discriminator) shape() *shape {
	if int(d) >= len(shapes) || shapes[d].one == "" {
		return nil
	}
	return &shapes[d]
}

func (d Discriminator) reserved() error {
	return fmt.Errorf("discriminator %d is %w: need 0, 1, 2, 4, 5 or 6", d, ErrRange)
}

// A Cell names one cell or, with fewer parts, a group of them. With By left out it is a
// cell global identity. The parts that By does not give must be zero.
//
// All entries of a list have the same By, except in a list of failures. The whole BSC
// is a list of one entry.
type Cell struct {
	By   Discriminator
	PLMN PLMN
	LAC  LAC
	CI   CI
}

// ParseCell reads a cell global identity, "MCC-MNC-LAC-CI" in decimal, as in
// "001-01-100-1001".
func ParseCell(s string) (Cell, error) { return parseCell(ByCGI, s) }

func parseCell(by Discriminator, text string) (Cell, error) {
	c, s, ok := Cell{By: by}, by.shape(), true
	rest := text + "-"
	next := func() (part string) {
		part, rest, _ = strings.Cut(rest, "-")
		return part
	}
	number := func() uint16 {
		n, err := strconv.ParseUint(next(), 10, 16)
		ok = ok && err == nil
		return uint16(n)
	}
	if s.plmn {
		c.PLMN, ok = parsePLMN(next(), next())
	}
	if s.lac {
		c.LAC = LAC(number())
	}
	if s.ci {
		c.CI = CI(number())
	}
	if !ok || rest != "" {
		return Cell{}, fmt.Errorf("bad cell %.40q: need %s, with decimal numbers up to 65535", text, s.syntax)
	}
	return c, nil
}

// Covers reports whether c names, alone or among others, the cell with this global
// identity.
func (c Cell) Covers(cgi Cell) bool { return c.By.shape() != nil && c == cgi.As(c.By) }

// As returns c with only the parts that a discriminator gives.
func (c Cell) As(by Discriminator) Cell {
	cut, s := Cell{By: by}, by.shape()
	if s != nil && s.plmn {
		cut.PLMN = c.PLMN
	}
	if s != nil && s.lac {
		cut.LAC = c.LAC
	}
	if s != nil && s.ci {
		cut.CI = c.CI
	}
	return cut
}

// String returns a cell global identity as [ParseCell] reads it. Any other form comes
// after its name in JSON, as in "lacCi 100-1001", and the whole BSC is "all".
func (c Cell) String() string {
	switch s := c.By.shape(); {
	case s == nil:
		return fmt.Sprintf("discriminator %d", c.By)
	case c.By == ByCGI:
		return string(c.appendText(nil))
	case c.By == WholeBSC:
		return s.one
	default:
		return string(c.appendText([]byte(s.one + " ")))
	}
}

// appendText appends the parts. By must not be reserved.
func (c Cell) appendText(b []byte) []byte {
	s := c.By.shape()
	if s.plmn {
		b = append(c.PLMN.appendText(b), '-')
	}
	if s.lac {
		b = strconv.AppendUint(b, uint64(c.LAC), 10)
	}
	if s.lac && s.ci {
		b = append(b, '-')
	}
	if s.ci {
		b = strconv.AppendUint(b, uint64(c.CI), 10)
	}
	return b
}

// A Completed is how often a message has gone out in a cell (8.2.10).
type Completed struct {
	Cell       Cell
	Broadcasts Count
	Info       CountInfo
}

// A Failed is a cell in which something failed, and why (8.2.11).
type Failed struct {
	Cell  Cell
	Cause Cause
}

// A Load is how full a cell's broadcast channel is (8.2.12).
type Load struct {
	Cell       Cell
	Foreground Percent // with messages of the high and the normal category
	Background Percent
}
