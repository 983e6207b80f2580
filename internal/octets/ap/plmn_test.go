package ap

import "testing"

// The rest of this package is tested through packages sbcap and ngap.

func TestIsPLMN(t *testing.T) {
	for v := uint32(0); v < 1<<25; v += 7 {
		want := v>>24 == 0
		for i := range 6 {
			digit := v >> (4 * i) & 0xf
			want = want && (digit <= 9 || i == 3 && digit == 0xf)
		}
		if isPLMN(v) != want {
			t.Fatalf("%06x: got %t", v, !want)
		}
	}
}
