package sbcap

// coder is what a message's walk method drives. A walk lists the message's IEs
// once, in the order of the ASN.1, with the field that holds each. The coder's
// mode decides whether that encodes them, decodes them or converts them to or
// from JSON. The functions in this file are the shapes that a field can have.
type coder struct {
	mode         action // for an IE that is there
	idle         action // for one that is not
	due          ieSet  // IEs that are there whatever their fields hold
	inExtensions bool

	enc  encoder
	dec  decoder
	json *jsonCoder
}

type action uint8

const (
	skipping   action = iota // an absent IE, in output
	clearing                 // an absent IE, in input
	encoding                 // field to PDU
	decoding                 // PDU to field
	converting               // field to JSON or back
	describing               // row to kind, once at start-up
)

// action says what to do with an IE whose field is set, or is not.
func (c *coder) action(f ie, set bool) action {
	if c.due.has(f.id&63) || set && c.idle == skipping {
		return c.mode
	}
	return c.idle
}

// extensions marks the end of protocolIEs and the start of protocolExtensions.
func (c *coder) extensions() {
	c.inExtensions = true
	if c.mode == encoding {
		c.enc.endIEs()
	}
}

// number is a mandatory IE that fills one or two octets.
func number[T ~uint8 | ~uint16](c *coder, f ie, p *T) { numberUpTo(c, f, p, ^T(0)) }

// numberUpTo is a number with a lower limit than its type has.
func numberUpTo[T ~uint8 | ~uint16](c *coder, f ie, p *T, limit T) {
	switch c.action(f, *p != 0) {
	case clearing:
		*p = 0
	case encoding:
		c.enc.number(f, uint16(*p), uint16(limit))
	case decoding:
		v, _ := c.dec.number(f, uint16(limit))
		*p = T(v)
	case converting:
		convert(c.json, f, p, jsonNumber[T])
	case describing:
		c.describe(f)
	}
}

// maybeNumber is an optional number, with its JSON form.
func maybeNumber[T ~uint8 | ~uint16](c *coder, f ie, p *Optional[T], form form[T]) {
	switch c.action(f, p.Present) {
	case clearing:
		*p = Optional[T]{}
	case encoding:
		c.enc.number(f, uint16(p.Value), uint16(^T(0)))
	case decoding:
		v, ok := c.dec.number(f, uint16(^T(0)))
		*p = Optional[T]{T(v), ok}
	case converting:
		convert(c.json, f, p, jsonOptional(form))
	case describing:
		c.describe(f)
	}
}

// flag is an ENUMERATED {true}.
func flag(c *coder, f ie, p *bool) {
	switch c.action(f, *p) {
	case clearing:
		*p = false
	case encoding:
		c.enc.number(f, 0, 0) // it has no bits, and an empty open type is one zero octet
	case decoding:
		*p = c.dec.flag(f)
	case converting:
		convert(c.json, f, p, jsonFlag)
	case describing:
		c.describe(f)
	}
}

// octets is an OCTET STRING (SIZE (lo..hi)).
func octets(c *coder, f ie, p *[]byte, lo, hi int) {
	switch c.action(f, len(*p) > 0) {
	case clearing:
		*p = nil
	case encoding:
		mark := c.enc.begin(f)
		c.enc.end(f, mark, c.enc.octets(*p, lo, hi))
	case decoding:
		c.dec.begin(f)
		if *p = c.dec.octets((*p)[:0], lo, hi); !c.dec.end(f, nil) {
			*p = nil
		}
	case converting:
		convert(c.json, f, p, jsonOctets)
	case describing:
		c.describe(f)
	}
}

// list is a SEQUENCE (SIZE (1..limit)) OF T.
func list[T any](c *coder, f ie, p *[]T, limit int) {
	switch c.action(f, len(*p) > 0) {
	case clearing:
		*p = nil
	case encoding:
		mark := c.enc.begin(f)
		c.enc.end(f, mark, writeList(&c.enc, *p, limit))
	case decoding:
		c.dec.begin(f)
		if !c.dec.end(f, readList(&c.dec, p, limit, bare)) {
			*p = nil
		}
	case converting:
		convert(c.json, f, p, jsonList[T])
	case describing:
		c.describe(f)
	}
}

// maybe is an Optional of a type that [encoder.value] knows.
func maybe[T any](c *coder, f ie, p *Optional[T]) {
	switch c.action(f, p.Present) {
	case clearing:
		*p = Optional[T]{}
	case encoding:
		mark := c.enc.begin(f)
		c.enc.end(f, mark, c.enc.value(&p.Value))
	case decoding:
		c.dec.begin(f)
		if p.Present = c.dec.end(f, c.dec.value(&p.Value)); !p.Present {
			*p = Optional[T]{}
		}
	case converting:
		convert(c.json, f, p, jsonOptional(jsonValue[T]))
	case describing:
		c.describe(f)
	}
}

// value is a type that [encoder.value] knows, whose zero stands for an absent IE.
func value[T any](c *coder, f ie, p *T, set bool) {
	var zero T
	switch c.action(f, set) {
	case clearing:
		*p = zero
	case encoding:
		mark := c.enc.begin(f)
		c.enc.end(f, mark, c.enc.value(p))
	case decoding:
		c.dec.begin(f)
		if !c.dec.end(f, c.dec.value(p)) {
			*p = zero
		}
	case converting:
		convert(c.json, f, p, jsonValue[T])
	case describing:
		c.describe(f)
	}
}
