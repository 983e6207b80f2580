// Package record turns values into the records of the saved state, and back. One
// function that calls a [Coder] describes a record for both directions, so the
// two cannot drift apart.
package record

import (
	"encoding"
	"encoding/binary"
	"errors"
	"math"
	"time"
)

// A Coder writes one record, or reads one. After the first fault it does nothing.
type Coder struct {
	data    []byte // written so far, or still to be read
	reading bool
	err     error
	shared  *Shared
	uses    []*Blob
}

// Write returns the record that code describes, and the blobs that it refers to.
func (s *Shared) Write(code func(*Coder)) ([]byte, []*Blob) {
	c := Coder{shared: s}
	code(&c)
	return c.data, c.uses
}

// Read fills in what code describes from a record, which it must use up.
func (s *Shared) Read(data []byte, code func(*Coder)) ([]*Blob, error) {
	c := Coder{data: data, reading: true, shared: s}
	code(&c)
	c.Check(len(c.data) == 0, "it goes on past its end")
	return c.uses, c.err
}

// Reading reports the direction.
func (c *Coder) Reading() bool { return c.reading }

// Check notes a fault in what has been read, unless ok.
func (c *Coder) Check(ok bool, fault string) {
	if !ok {
		c.Fail(errors.New(fault))
	}
}

// Fail notes a fault in what has been read, unless err is nil.
func (c *Coder) Fail(err error) {
	if c.reading && c.err == nil && err != nil {
		c.err, c.data = err, nil
	}
}

// Number codes an integer as a varint, in zigzag form.
func Number[T ~int | ~int32 | ~int64 | ~uint8 | ~uint16 | ~uint32 | ~uint64](c *Coder, n *T) {
	if !c.reading {
		c.data = binary.AppendVarint(c.data, int64(*n))
		return
	}
	value, size := binary.Varint(c.data)
	if size <= 0 || int64(T(value)) != value {
		c.Check(false, "it is cut short, or a number is out of range")
		return
	}
	*n, c.data = T(value), c.data[size:]
}

// Counts codes numbers that are not negative.
func (c *Coder) Counts(counts ...*int) {
	for _, n := range counts {
		if Number(c, n); *n < 0 || *n > math.MaxInt32 {
			c.Check(false, "a count is out of range")
			*n = 0
		}
	}
}

// length codes how many things follow, each of which takes an octet or more.
func (c *Coder) length(n int) int {
	if c.Counts(&n); c.reading && (c.err != nil || n > len(c.data)) {
		c.Check(false, "it is cut short")
		return 0
	}
	return n
}

// Flags codes booleans as one number, the first in its lowest bit.
func (c *Coder) Flags(flags ...*bool) {
	var bits uint32
	for i, flag := range flags {
		if *flag {
			bits |= 1 << i
		}
	}
	Number(c, &bits)
	for i, flag := range flags {
		*flag = bits>>i&1 == 1
	}
}

// Octets codes a length and so many octets. What it reads is a copy.
func (c *Coder) Octets(b *[]byte) {
	if n := c.length(len(*b)); c.reading {
		*b, c.data = append([]byte(nil), c.data[:n]...), c.data[n:]
	} else {
		c.data = append(c.data, *b...)
	}
}

// Text codes a string as its octets.
func Text[T ~string](c *Coder, s *T) {
	b := []byte(*s)
	if c.Octets(&b); c.reading {
		*s = T(b)
	}
}

// Named codes a value as its text form, so that constants are free to change.
func (c *Coder) Named(v interface {
	encoding.TextMarshaler
	encoding.TextUnmarshaler
}) {
	text, _ := v.MarshalText() // the centre holds only values that have one
	if c.Octets(&text); c.reading && c.err == nil {
		c.Fail(v.UnmarshalText(text))
	}
}

// Float codes a number as its 64 bits.
func (c *Coder) Float(f *float64) {
	bits := math.Float64bits(*f)
	if Number(c, &bits); c.reading {
		*f = math.Float64frombits(bits)
	}
}

// Time codes an instant as seconds and nanoseconds from the start of the year 1.
func (c *Coder) Time(t *time.Time) {
	year1 := time.Time{}.Unix()
	seconds, nanoseconds := t.Unix()-year1, t.Nanosecond()
	Number(c, &seconds)
	if c.Counts(&nanoseconds); c.reading {
		*t = time.Unix(seconds+year1, int64(nanoseconds)).UTC()
	}
}

// Times codes several instants.
func (c *Coder) Times(times ...*time.Time) {
	for _, t := range times {
		c.Time(t)
	}
}

// List codes a length and so many items.
func List[S ~[]T, T any](c *Coder, list *S, item func(*Coder, *T)) {
	n := c.length(len(*list))
	if c.reading {
		*list = nil
	}
	for i := 0; i < n && c.err == nil; i++ {
		if c.reading {
			*list = append(*list, *new(T))
		}
		item(c, &(*list)[i])
	}
}
