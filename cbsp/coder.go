package cbsp

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

var be = binary.BigEndian

// A coder carries one message through its walk: it encodes it, decodes it, or converts
// it to or from JSON.
type coder struct {
	barred string // if set, why the IEs that come next must be absent
	err    error  // the first fault in encoding

	out   []byte // when encoding
	start int    // of the PDU in out

	decoding bool
	index

	json *jsonform.Coder
}

// only says whether the IEs that follow belong in this message.
func (c *coder) only(belong bool, otherwise string) {
	if c.barred = ""; !belong {
		c.barred = otherwise
	}
}

// has reports whether there is an IE to code. set says that its field is not zero.
func (c *coder) has(t tag, required, set bool) bool {
	if c.decoding {
		c.taken |= 1 << t
		set = c.at[t] != 0
	}
	switch {
	case c.barred != "":
		if set {
			c.fail(t, errors.New(c.barred))
		}
		return false
	case required && !set && c.decoding:
		c.fail(t, errMissing)
		return false
	}
	return set || required
}

// fail notes a fault in an IE, if err is one.
func (c *coder) fail(t tag, err error) {
	switch {
	case err == nil:
	case c.decoding:
		c.faultIn(t, ies[t].member, c.at[t], err)
	case c.err == nil:
		c.err = fault.Within(ies[t].member, err)
	}
}

func (c *coder) startEncoding(b []byte, t Type, exists bool) bool {
	if !exists {
		c.err = errNil
		return false
	}
	c.out, c.start = b, len(b)
	c.out = append(c.out, byte(t), 0, 0, 0)
	return true
}

func (c *coder) finishEncoding(b []byte) ([]byte, error) {
	if c.err != nil {
		return b, public(c.err)
	}
	pdu := c.out[c.start:]
	be.PutUint32(pdu, uint32(pdu[0])<<24|uint32(len(pdu)-HeaderLen))
	return c.out, nil
}

// put writes an IE of one or two octets.
func (c *coder) put(t tag, v uint16) {
	if ies[t].size == 1 {
		c.out = append(c.out, byte(t), byte(v))
	} else {
		c.out = append(c.out, byte(t), byte(v>>8), byte(v))
	}
}

// get reads one.
func (c *coder) get(t tag) uint16 {
	if ies[t].size == 1 {
		return uint16(c.pdu[c.at[t]])
	}
	return be.Uint16(c.pdu[c.at[t]:])
}

type number interface{ ~uint8 | ~uint16 }

func mandatory[T number](c *coder, t tag, p *T) {
	if c.json != nil {
		convert(c, t, p, true, true, numberForm[T](t))
		return
	}
	var v T
	if c.has(t, true, *p != 0) {
		v = T(c.number(t, uint16(*p)))
	}
	if c.decoding {
		*p = v
	}
}

func optional[T number](c *coder, t tag, p *Optional[T]) {
	if c.json != nil {
		if convert(c, t, &p.Value, false, p.Present, numberForm[T](t)) && c.json.Parsing() {
			p.Present = true
		}
		return
	}
	var v Optional[T]
	if c.has(t, false, p.Present) {
		v = Some(T(c.number(t, uint16(p.Value))))
	}
	if c.decoding {
		*p = v
	}
}

// number writes v and returns it, or returns what it reads.
func (c *coder) number(t tag, v uint16) uint16 {
	if c.decoding {
		v = c.get(t)
	} else {
		c.put(t, v)
	}
	if names := ies[t].names; names != nil && int(v) >= len(names) {
		c.fail(t, outOfRange(v, 0, uint16(len(names)-1)))
	}
	return v
}

func (c *coder) period(p *Period, coding *PeriodCoding) {
	switch {
	case c.json != nil:
		mandatory(c, tagPeriod, p)
		c.convertCoding(coding)
		return
	case !c.has(tagPeriod, true, *p != 0):
		if c.decoding {
			*p, *coding = 0, Standard
		}
		return
	case c.decoding:
		*coding = codingOf(c.get(tagPeriod))
		*p = coding.read(c.get(tagPeriod))
	case *coding > Osmocom:
		c.fail(tagPeriod, fmt.Errorf("its coding %w", outOfRange(*coding, 0, Osmocom)))
	default:
		c.put(tagPeriod, coding.write(*p))
	}
	if *p < 1 || *p > MaxPeriod {
		c.fail(tagPeriod, outOfRange(*p, 1, MaxPeriod))
	}
}

func (c *coder) seconds(t tag, p *Seconds, lo, hi Seconds) {
	var err error
	switch {
	case c.json != nil:
		mandatory(c, t, p)
	case !c.has(t, true, *p != 0):
		if c.decoding {
			*p = 0
		}
	case c.decoding:
		*p, err = secondsOf(uint8(c.get(t)), lo, hi)
	default:
		var code uint8
		code, err = p.code(lo, hi)
		c.put(t, uint16(code))
	}
	c.fail(t, err)
}

// emergency codes the Emergency Indicator, whose one value is "ETWS information available".
func (c *coder) emergency(p *bool) {
	const etws = 1
	if c.json != nil {
		convert(c, tagEmergency, p, false, *p, jsonform.Flag)
		return
	}
	there := c.has(tagEmergency, false, *p)
	if c.decoding {
		*p = there
	}
	if !there {
		return
	}
	if v := c.number(tagEmergency, etws); v != etws {
		c.fail(tagEmergency, fmt.Errorf("%d is %w: need %d", v, ErrRange, etws))
	}
}

func (c *coder) security(p *[]byte) {
	if c.json != nil {
		convert(c, tagSecurity, p, false, len(*p) > 0, jsonform.Octets)
		return
	}
	there := c.has(tagSecurity, false, len(*p) > 0)
	switch {
	case !there && c.decoding:
		*p = (*p)[:0]
	case !there:
	case c.decoding:
		*p = append((*p)[:0], c.pdu[c.at[tagSecurity]:][:SecurityLen]...)
	case len(*p) != SecurityLen:
		c.fail(tagSecurity, fault.Size(len(*p), SecurityLen, SecurityLen, "octets"))
	default:
		c.out = append(append(c.out, byte(tagSecurity)), *p...)
	}
}

// pageCount codes the Number of Pages. It has no field, as the content starts with it.
func (c *coder) pageCount(content []byte) {
	switch {
	case c.json != nil:
	case !c.decoding && len(content) > 0:
		c.put(tagPages, uint16(content[0]))
	case c.decoding && c.has(tagPages, true, false) && c.pages > 0 && int(c.get(tagPages)) != c.pages:
		c.fail(tagPages, fmt.Errorf("it says %d, and the PDU has %d", c.get(tagPages), c.pages))
	}
}

// content codes the pages. CB Data has each one's length after its 82 octets, and CBSP before.
func (c *coder) content(p *[]byte) {
	if c.json != nil {
		convert(c, tagContent, p, true, len(*p) > 0, jsonform.Octets)
		return
	}
	there := c.has(tagContent, true, len(*p) > 0)
	switch {
	case !there && c.decoding:
		*p = (*p)[:0]
	case !there:
	case c.decoding:
		data := append(slices.Grow((*p)[:0], 1+c.pages*pageSize), byte(c.pages))
		for _, at := range c.pageAt[:c.pages] {
			data = append(append(data, c.pdu[at+1:at+pageSize]...), c.pdu[at])
		}
		*p = data
		c.fail(tagContent, cbs.Content{Data: data}.Validate())
	default:
		if err := (cbs.Content{Data: *p}).Validate(); err != nil {
			c.fail(tagContent, err)
			return
		}
		c.out = slices.Grow(c.out, int((*p)[0])*(1+pageSize))
		for page := (*p)[1:]; len(page) > 0; page = page[pageSize:] {
			c.out = append(append(c.out, byte(tagContent), page[cbs.PageSize]), page[:cbs.PageSize]...)
		}
	}
}
