// Package per holds the parts of the aligned Packed Encoding Rules (ITU-T X.691)
// that SBc-AP and NGAP use: bit fields, constrained whole numbers, length determinants
// and open types, with fragmentation.
//
// It knows nothing of ASN.1 types. The caller lays out each SEQUENCE and CHOICE,
// and checks a value against its constraint before writing it. Bits go most
// significant first. Padding is written as zero and ignored when read.
package per

const (
	// Block is the unit of fragmentation: a fragment holds one to four blocks.
	Block     = 16384
	maxBlocks = 4

	// LongLength is the least length that takes two octets, and the bit that says so.
	// A determinant is one of:
	//
	//	0nnnnnnn            up to 127
	//	10nnnnnn nnnnnnnn   up to 16,383
	//	11000mmm            m blocks, then another determinant
	LongLength = 0x80
	fragment   = 0xc0
)

// MaxConstrainedSize is the largest upper bound with which a size is a
// constrained whole number. With a larger one, it is a length determinant.
const MaxConstrainedSize = 65535

// TwoOctets reports whether a whole number of lo..hi is coded as its distance from lo
// in two aligned octets, as most sizes are.
func TwoOctets(lo, hi int) bool { return hi-lo > 255 && hi-lo <= 65535 }
