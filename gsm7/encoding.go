package gsm7

import (
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/transform"
)

// NewEncoder returns a transformer from UTF-8 to septets, one to a byte. It
// stops at a [*CharacterError], whose offset counts from the start of the
// stream; under [encoding.ReplaceUnsupported] it writes "?" instead.
func (c Charset) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: &encoder{charset: c}}
}

// NewDecoder returns a transformer from septets to UTF-8. It reads as
// [Charset.Decode] does, but gives U+FFFD for a byte above 127, as all
// decoders of golang.org/x/text do.
func (c Charset) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: decoder{charset: c}}
}

// Packed returns the encoding between UTF-8 and packed septets whose number is
// not sent, as in USSD (TS 23.038 6.1.2.3.1). The encoder fills seven spare
// bits with a CR, and the decoder drops a CR that ends on the last bit. A text
// whose own CR ends there is given a second, which the decoder keeps.
//
// To replace unsupported characters, do so before this encoder:
// [encoding.ReplaceUnsupported] cannot write into packed octets, and has no
// effect.
func (c Charset) Packed() encoding.Encoding { return packed{c} }

type packed struct{ charset Charset }

func (p packed) NewEncoder() *encoding.Encoder {
	return &encoding.Encoder{Transformer: transform.Chain(&encoder{charset: p.charset, strict: true}, packer{})}
}

func (p packed) NewDecoder() *encoding.Decoder {
	return &encoding.Decoder{Transformer: transform.Chain(unpacker{}, decoder{charset: p.charset})}
}

type encoder struct {
	charset Charset
	strict  bool // offer no replacement
	offset  int  // bytes read since the last reset
}

func (e *encoder) Reset() { e.offset = 0 }

func (e *encoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if err := e.charset.Validate(); err != nil {
		return 0, 0, err
	}
	// Pieces this small become strings without an allocation.
	const piece = 32
	for nSrc < len(src) {
		text := string(src[nSrc:min(nSrc+piece, len(src))])
		written, read := e.charset.Fill(dst[nDst:], text)
		if read == 0 {
			return nDst, nSrc, e.stopped(text, atEOF)
		}
		nDst, nSrc, e.offset = nDst+written, nSrc+read, e.offset+read
	}
	return nDst, nSrc, nil
}

// stopped says why the first character of text was not written.
func (e *encoder) stopped(text string, atEOF bool) error {
	switch r, _ := utf8.DecodeRuneInString(text); {
	case !atEOF && !utf8.FullRuneInString(text):
		return transform.ErrShortSrc
	case e.charset.Width(r) > 0:
		return transform.ErrShortDst
	case e.strict:
		return newCharacterError(text, e.offset)
	}
	return replaceableError{newCharacterError(text, e.offset)}
}

// A replaceableError has the method that encoding.ReplaceUnsupported looks for.
type replaceableError struct{ *CharacterError }

func (e replaceableError) Unwrap() error { return e.CharacterError }

// Replacement is the question mark, which all locking tables have in one place.
func (replaceableError) Replacement() byte { return 0x3F }

type decoder struct {
	transform.NopResetter
	charset Charset
}

func (d decoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if err := d.charset.Validate(); err != nil {
		return 0, 0, err
	}
	for nSrc < len(src) {
		if !atEOF && nSrc == len(src)-1 && src[nSrc] == Escape {
			return nDst, nSrc, transform.ErrShortSrc
		}
		r, size := d.charset.next(src[nSrc:])
		if utf8.RuneLen(r) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += utf8.EncodeRune(dst[nDst:], r)
		nSrc += size
	}
	return nDst, nSrc, nil
}

type packer struct{ transform.NopResetter }

func (packer) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return regroup(dst, src, atEOF, groupSeptets, func(out, septets []byte, last bool) ([]byte, error) {
		n := len(septets)
		if last && (n == groupSeptets-1 || n == groupSeptets && septets[n-1] == CR) {
			septets = append(septets[:n:n], CR)
		}
		return AppendPacked(out, septets)
	})
}

type unpacker struct{ transform.NopResetter }

func (unpacker) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	return regroup(dst, src, atEOF, groupOctets, func(out, octets []byte, last bool) ([]byte, error) {
		out = AppendUnpacked(out, octets)
		if last && len(out) == groupSeptets && out[groupSeptets-1] == CR {
			out = out[:groupSeptets-1]
		}
		return out, nil
	})
}

// regroup converts src in groups of the given size. The last group of a stream
// has a rule of its own, so each is held back until more follows or src ends.
func regroup(dst, src []byte, atEOF bool, size int,
	convert func(out, group []byte, last bool) ([]byte, error),
) (nDst, nSrc int, err error) {
	out := make([]byte, 0, groupSeptets)
	for nSrc < len(src) {
		group := src[nSrc:min(nSrc+size, len(src))]
		last := nSrc+len(group) == len(src)
		if last && !atEOF {
			return nDst, nSrc, transform.ErrShortSrc
		}
		if out, err = convert(out[:0], group, last); err != nil {
			return nDst, nSrc, err
		}
		if len(out) > len(dst)-nDst {
			return nDst, nSrc, transform.ErrShortDst
		}
		nDst += copy(dst[nDst:], out)
		nSrc += len(group)
	}
	return nDst, nSrc, nil
}
