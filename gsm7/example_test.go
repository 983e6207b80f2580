package gsm7_test

import (
	"fmt"
	"log"

	"github.com/tocsin-cbs/tocsin/gsm7"
)

func Example() {
	septets, err := gsm7.Encode("5 € @")
	if err != nil {
		log.Fatal(err)
	}
	octets, err := gsm7.AppendPacked(nil, septets)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("% x\n% x\n", septets, octets)
	fmt.Println(gsm7.Decode(gsm7.AppendUnpacked(nil, octets)))
	// Output:
	// 35 20 1b 65 20 00
	// 35 d0 a6 0c 02 00
	// 5 € @ <nil>
}

func ExampleCharset() {
	_, err := gsm7.Encode("Fırtına")
	fmt.Println(err)

	septets, _ := gsm7.Charset{Locking: gsm7.Turkish}.Encode("Fırtına")
	fmt.Printf("% x\n", septets)
	// Output:
	// 'ı' (U+0131) at offset 1 is not in the GSM 7-bit alphabet: replace it, or use UCS2
	// 46 07 72 74 07 6e 61
}

func ExampleCharset_Packed() {
	octets, err := gsm7.Charset{}.Packed().NewEncoder().Bytes([]byte("*100#"))
	fmt.Printf("% x %v\n", octets, err)
	// Output: aa 18 0c 36 02 <nil>
}
