package sbcap

// coder is what a message's walk method drives. A walk lists the message's IEs
// once, in the order of the ASN.1, with the field that holds each. The coder's
// mode decides whether that encodes them, decodes them or converts them to or
// from JSON.
type coder struct {
	due          ieSet  // the IEs that are in the input, or must be in the output
	mode         action // for those
	otherwise    action // for any other whose field is set
	inExtensions bool

	cursor
	enc  encoder
	dec  decoder
	json *jsonCoder
}

type action uint8

const (
	encoding   action = iota // field to PDU
	following                // PDU to field, where all is as expected: see follow.go
	decoding                 // PDU to field, in any case
	clearing                 // the IE is not in the PDU
	converting               // field to JSON or back
	describing               // row to kind, once at start-up
)

func (c *coder) action(f ie) action {
	if c.due&f.bit != 0 {
		return c.mode
	}
	return c.otherwise
}

// extensions marks the end of protocolIEs and the start of protocolExtensions.
func (c *coder) extensions() {
	c.inExtensions = true
	switch c.mode {
	case encoding:
		c.enc.endIEs()
	case following:
		c.followExtensions()
	}
}

// The shapes that a field can have. Each is a test that the compiler inlines, so
// that an absent IE costs no call, and then a function with a case for each action.

// number is a mandatory IE that fills one or two octets.
func number[T ~uint8 | ~uint16](c *coder, f ie, p *T) { numberUpTo(c, f, p, ^T(0)) }

// maybeNumber is an optional number, with its JSON form.
func maybeNumber[T ~uint8 | ~uint16](c *coder, f ie, p *Optional[T], form form[T]) {
	if p.Present || c.due&f.bit != 0 {
		codeMaybeNumber(c, f, p, form)
	}
}

// flag is an ENUMERATED {true}.
func flag(c *coder, f ie, p *bool) {
	if *p || c.due&f.bit != 0 {
		codeFlag(c, f, p)
	}
}

// octets is an OCTET STRING of a bounded size.
func octets(c *coder, f ie, p *[]byte, lo, hi int) {
	if *p != nil || c.due&f.bit != 0 {
		codeOctets(c, f, p, lo, hi)
	}
}

// list is a SEQUENCE (SIZE (1..limit)) OF T.
func list[T any](c *coder, f ie, p *[]T, limit int) {
	if *p != nil || c.due&f.bit != 0 {
		codeList(c, f, p, limit)
	}
}

// maybe is an Optional of a type that [encoder.value] knows.
func maybe[T any](c *coder, f ie, p *Optional[T]) {
	if p.Present || c.due&f.bit != 0 {
		codeMaybe(c, f, p)
	}
}

// value is a type that [encoder.value] knows, whose zero stands for an absent IE.
func value[T any](c *coder, f ie, p *T, set bool) {
	if set || c.due&f.bit != 0 {
		codeValue(c, f, p)
	}
}

// numberUpTo is a number with a lower limit than its type has. Being mandatory it
// is nearly always due, and has its two common cases in place of the test.
func numberUpTo[T ~uint8 | ~uint16](c *coder, f ie, p *T, limit T) {
	wide := uint16(^T(0)) > 0xff
	switch {
	case c.mode == following:
		if v, size := c.peekNumber(f.head, wide); size > 0 && T(v) <= limit {
			*p = T(v)
			c.advance(c.at + size)
		}
	case c.mode == encoding && !c.enc.detour && *p <= limit:
		c.enc.number(f.head, uint16(*p), wide)
	case *p != 0 || c.due&f.bit != 0:
		codeNumber(c, f, p, limit)
	}
}

func codeNumber[T ~uint8 | ~uint16](c *coder, f ie, p *T, limit T) {
	switch c.action(f) {
	case encoding:
		if *p > limit {
			c.enc.fail(within(f.id().Member(), outOfRange(int64(*p), 0, int64(limit))))
		}
		c.enc.before(f)
		c.enc.number(f.head, uint16(*p), uint16(^T(0)) > 0xff)
	case decoding:
		v, _ := c.dec.number(f, uint16(limit))
		*p = T(v)
	case clearing:
		*p = 0
	case converting:
		convert(c.json, f, p, jsonNumber[T])
	case describing:
		c.describe(f)
	}
}

func codeMaybeNumber[T ~uint8 | ~uint16](c *coder, f ie, p *Optional[T], form form[T]) {
	wide := uint16(^T(0)) > 0xff
	switch c.action(f) {
	case encoding:
		c.enc.before(f)
		c.enc.number(f.head, uint16(p.Value), wide)
	case following:
		if v, size := c.peekNumber(f.head, wide); size > 0 {
			*p = Some(T(v))
			c.advance(c.at + size)
		}
	case decoding:
		v, ok := c.dec.number(f, uint16(^T(0)))
		*p = Optional[T]{T(v), ok}
	case clearing:
		*p = Optional[T]{}
	case converting:
		convert(c.json, f, p, jsonOptional(form))
	case describing:
		c.describe(f)
	}
}

// A flag has no bits, and an empty open type is written as one zero octet.
func codeFlag(c *coder, f ie, p *bool) {
	switch c.action(f) {
	case encoding:
		c.enc.before(f)
		c.enc.number(f.head, 0, false)
	case following:
		if _, size := c.peekNumber(f.head, false); size > 0 {
			*p = true
			c.advance(c.at + size)
		}
	case decoding:
		*p = c.dec.flag(f)
	case clearing:
		*p = false
	case converting:
		convert(c.json, f, p, jsonFlag)
	case describing:
		c.describe(f)
	}
}

func codeOctets(c *coder, f ie, p *[]byte, lo, hi int) {
	switch c.action(f) {
	case encoding:
		if len(*p) > 0 {
			c.enc.before(f)
			c.enc.octets(f, *p, lo, hi)
		}
	case following, decoding:
		c.begin(f)
		if *p = append((*p)[:0], c.dec.Octets(c.dec.Whole(lo, hi))...); !c.dec.end(nil) {
			*p = nil
		}
	case clearing:
		*p = nil
	case converting:
		if len(*p) > 0 || c.json.parsing {
			convert(c.json, f, p, jsonOctets)
		}
	case describing:
		c.describe(f)
	}
}

func codeList[T any](c *coder, f ie, p *[]T, limit int) {
	switch c.action(f) {
	case encoding:
		if len(*p) > 0 || c.due&f.bit != 0 {
			c.enc.before(f)
			mark := c.enc.begin(f)
			c.enc.end(f, mark, writeList(&c.enc, *p, limit))
		}
	case following, decoding:
		c.begin(f)
		if !c.dec.end(readList(&c.dec, p, limit, bare)) {
			*p = nil
		}
	case clearing:
		*p = nil
	case converting:
		if len(*p) > 0 || c.json.parsing {
			convert(c.json, f, p, jsonList[T])
		}
	case describing:
		c.describe(f)
	}
}

func codeMaybe[T any](c *coder, f ie, p *Optional[T]) {
	if c.mode == converting {
		convert(c.json, f, p, jsonOptional(jsonValue[T]))
	} else if present := codeValue(c, f, &p.Value); c.mode != encoding {
		p.Present = present
	}
}

// codeValue reports whether it decoded a value.
func codeValue[T any](c *coder, f ie, p *T) bool {
	var zero T
	switch c.action(f) {
	case encoding:
		c.enc.before(f)
		mark := c.enc.begin(f)
		c.enc.end(f, mark, c.enc.value(p))
	case following, decoding:
		c.begin(f)
		if c.dec.end(c.dec.value(p)) {
			return true
		}
		*p = zero
	case clearing:
		*p = zero
	case converting:
		convert(c.json, f, p, jsonValue[T])
	case describing:
		c.describe(f)
	}
	return false
}
