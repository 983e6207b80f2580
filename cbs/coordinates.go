package cbs

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"time"
)

// Coordinates are the Warning Area Coordinates of a message (TS 23.041 9.3.63):
// a handset that hears the message outside them stays silent.
//
// The coding is that of ATIS-0700041, as Android reads it. It is a run of
// elements, most significant bit first:
//
//	| tag (4) | length (10), with these two octets | reserved (2) | value |
//
//	tag 1  maximum wait  seconds (8)
//	tag 2  polygon       latitude (22), longitude (22) for each point, padded to an octet
//	tag 3  circle        latitude (22), longitude (22), radius in 1/64 km (20)
type Coordinates struct {
	Polygons []Polygon
	Circles  []Circle
	// MaxWait is how long a handset may try to find its position before it shows
	// the warning anyway: whole seconds up to 255, or [NoWait]. Zero leaves the
	// element out and the choice to the handset, as does 255 s.
	MaxWait time.Duration
}

const (
	// NoWait is the MaxWait that is sent as 0 seconds.
	NoWait time.Duration = -1
	// MaxCoordinatesSize is the most octets that SBc-AP carries as coordinates.
	MaxCoordinatesSize = 1024
)

const (
	tagMaxWait = 1
	tagPolygon = 2
	tagCircle  = 3

	elementHead = 2 // octets
	waitSize    = elementHead + 1
	circleSize  = elementHead + 8

	angleBits  = 22
	pointBits  = 2 * angleBits
	radiusBits = 20
	radiusStep = 1000.0 / 64 // metres
	maxRadius  = (1<<radiusBits - 1) * radiusStep
)

func polygonSize(points int) int { return elementHead + (points*pointBits+7)/8 }

// Size returns the number of octets that c takes, whether or not that is
// within [MaxCoordinatesSize].
func (c Coordinates) Size() int {
	size := len(c.Circles) * circleSize
	if c.MaxWait != 0 {
		size += waitSize
	}
	for _, ring := range c.Polygons {
		size += polygonSize(len(ring))
	}
	return size
}

// MarshalBinary returns the octets that [Coordinates.AppendBinary] appends.
func (c Coordinates) MarshalBinary() ([]byte, error) { return c.AppendBinary(nil) }

// AppendBinary appends the maximum wait, the polygons and the circles. On an
// error it returns b as it was.
//
// A point moves south and west onto a grid of 180°/2²² by 360°/2²², at most
// 4.8 m by 9.6 m; +90° and +180°, which have no code, take the last one. A
// radius is rounded up to 1/64 km. Shapes that must not shrink need a margin
// for the move.
func (c Coordinates) AppendBinary(b []byte) ([]byte, error) {
	if err := c.check(); err != nil {
		return b, err
	}
	w := bitWriter{b: b}
	if c.MaxWait != 0 {
		w.head(tagMaxWait, waitSize)
		w.write(uint32(c.MaxWait/time.Second), 8)
	}
	for _, ring := range c.Polygons {
		w.head(tagPolygon, polygonSize(len(ring)))
		for _, p := range ring {
			w.point(p)
		}
		w.pad()
	}
	for _, circle := range c.Circles {
		w.head(tagCircle, circleSize)
		w.point(circle.Centre)
		w.write(uint32(math.Ceil(circle.Radius/radiusStep)), radiusBits)
	}
	return w.b, nil
}

func (c Coordinates) check() error {
	switch size := c.Size(); {
	case size == 0:
		return errors.New("area coordinates are empty: add a shape, or send none")
	case size > MaxCoordinatesSize:
		return fmt.Errorf("area coordinates take %d octets, and the limit is %d: use fewer shapes or points", size, MaxCoordinatesSize)
	case c.MaxWait != NoWait && (c.MaxWait < 0 || c.MaxWait > 255*time.Second || c.MaxWait%time.Second != 0):
		return fmt.Errorf("maximum wait is %v: need whole seconds from 0 to 255", c.MaxWait)
	}
	for i, ring := range c.Polygons {
		if len(ring) < 3 {
			return fmt.Errorf("polygon %d has %d points: need at least 3", i+1, len(ring))
		}
		for j, p := range ring {
			if err := p.check(); err != nil {
				return fmt.Errorf("polygon %d, point %d: %w", i+1, j+1, err)
			}
		}
	}
	for i, circle := range c.Circles {
		if err := circle.Centre.check(); err != nil {
			return fmt.Errorf("circle %d: %w", i+1, err)
		}
		if !between(circle.Radius, 0, maxRadius) {
			return fmt.Errorf("circle %d: radius %v is outside 0 to %.0f metres", i+1, circle.Radius, math.Floor(maxRadius))
		}
	}
	return nil
}

func (p Point) check() error {
	if !between(p.Lat, -90, 90) {
		return fmt.Errorf("latitude %v is outside -90 to 90", p.Lat)
	}
	if !between(p.Lon, -180, 180) {
		return fmt.Errorf("longitude %v is outside -180 to 180", p.Lon)
	}
	return nil
}

// UnmarshalBinary reads coordinates. The elements may come in any order, and
// the last maximum wait counts. An unknown tag is an error, since the element
// may be a shape and the rest would then be too small an area. On an error c
// is unchanged.
func (c *Coordinates) UnmarshalBinary(data []byte) error {
	if len(data) == 0 || len(data) > MaxCoordinatesSize {
		return fmt.Errorf("area coordinates have %d octets: need 1 to %d", len(data), MaxCoordinatesSize)
	}
	var read Coordinates
	for at := 0; at < len(data); {
		size, err := read.readElement(data[at:])
		if err != nil {
			return fmt.Errorf("area coordinates, element at offset %d: %w", at, err)
		}
		at += size
	}
	*c = read
	return nil
}

// readElement adds the element that data starts with, and returns its size.
func (c *Coordinates) readElement(data []byte) (int, error) {
	if len(data) < elementHead {
		return 0, errors.New("the data ends inside its tag and length")
	}
	head := binary.BigEndian.Uint16(data)
	tag, size := head>>12, int(head>>2&0x3FF)
	if size < elementHead || size > len(data) {
		return 0, fmt.Errorf("its length is %d: need %d to the %d octets that remain", size, elementHead, len(data))
	}
	r := bitReader{b: data[elementHead:size]}
	switch tag {
	case tagMaxWait:
		if size != waitSize {
			return 0, fmt.Errorf("a maximum wait has %d octets: need %d", size, waitSize)
		}
		if c.MaxWait = time.Duration(r.read(8)) * time.Second; c.MaxWait == 0 {
			c.MaxWait = NoWait
		}
	case tagPolygon:
		ring := make(Polygon, len(r.b)*8/pointBits)
		if len(ring) < 3 || size != polygonSize(len(ring)) {
			return 0, fmt.Errorf("a polygon of %d octets does not hold 3 or more whole points", size)
		}
		for i := range ring {
			ring[i] = r.point()
		}
		c.Polygons = append(c.Polygons, ring)
	case tagCircle:
		if size != circleSize {
			return 0, fmt.Errorf("a circle has %d octets: need %d", size, circleSize)
		}
		c.Circles = append(c.Circles, Circle{r.point(), float64(r.read(radiusBits)) * radiusStep})
	default:
		return 0, fmt.Errorf("tag %d is unknown: need 1 (maximum wait), 2 (polygon) or 3 (circle)", tag)
	}
	return size, nil
}

// A bitWriter appends fields, most significant bit first.
type bitWriter struct {
	b    []byte
	held uint64 // its low n bits are still to be written
	n    int
}

func (w *bitWriter) write(v uint32, bits int) {
	w.held = w.held<<bits | uint64(v)
	for w.n += bits; w.n >= 8; w.n -= 8 {
		w.b = append(w.b, byte(w.held>>(w.n-8)))
	}
}

func (w *bitWriter) pad() { w.write(0, -w.n&7) }

func (w *bitWriter) head(tag, size int) { w.write(uint32(tag<<12|size<<2), 16) }

func (w *bitWriter) point(p Point) {
	w.angle(p.Lat, 90)
	w.angle(p.Lon, 180)
}

// angle writes degrees from -limit to limit.
func (w *bitWriter) angle(degrees, limit float64) {
	steps := math.Floor((degrees + limit) / (2 * limit) * (1 << angleBits))
	w.write(min(uint32(steps), 1<<angleBits-1), angleBits)
}

// A bitReader is the inverse of a bitWriter. Its caller checks the length.
type bitReader struct {
	b    []byte
	held uint64 // its low n bits are still to be read
	n    int
}

func (r *bitReader) read(bits int) uint32 {
	for ; r.n < bits; r.n += 8 {
		r.held, r.b = r.held<<8|uint64(r.b[0]), r.b[1:]
	}
	r.n -= bits
	return uint32(r.held>>r.n) & (1<<bits - 1)
}

func (r *bitReader) point() Point { return Point{r.angle(90), r.angle(180)} }

// angle is exact in floating point, so that it is written back as it came.
func (r *bitReader) angle(limit float64) float64 {
	return float64(r.read(angleBits))*(2*limit)/(1<<angleBits) - limit
}
