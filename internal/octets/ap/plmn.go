package ap

import "fmt"

// PLMN is the three octets of a PLMN identity, which hold only decimal digits and the
// filler. The public type is defined as this one, so that both codecs can reach them.
type PLMN struct{ octets uint32 }

// anyPLMN is PLMN, or a type defined as it.
type anyPLMN interface{ ~struct{ octets uint32 } }

// MakePLMN takes octets that the caller has checked.
func MakePLMN(octets uint32) PLMN { return PLMN{octets} }

// Octets returns the three octets, the first as the highest.
func (p PLMN) Octets() uint32 { return p.octets }

// isPLMN reports whether v is three octets that hold only decimal digits and the filler.
func isPLMN(v uint32) bool {
	// A nibble is over 9 if it has bit 3 and either of bits 2 and 1.
	over := v & ((v<<1|v<<2)&0x888888 | 0xff000000)
	return over == 0 || over|v&0x7000 == 0xf000
}

// PLMN writes an OCTET STRING (SIZE (3)).
func (e *Encoder) PLMN(p PLMN) { e.Octets(byte(p.octets>>16), byte(p.octets>>8), byte(p.octets)) }

// PLMN reads one.
func (d *Decoder) PLMN() PLMN {
	octets := d.Uint(3)
	if !isPLMN(octets) {
		d.Fail(fmt.Errorf("PLMN %06x is %w: its digits are not all decimal", octets, ErrSense))
		return PLMN{}
	}
	return PLMN{octets}
}
