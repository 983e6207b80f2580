package link_test

import (
	"context"
	"fmt"

	"github.com/tocsin-cbs/tocsin/link"
)

func Example() {
	url, err := link.Parse("tcp://127.0.0.1:0") // for an MME, "sctp://10.0.0.1,10.0.1.1"
	if err != nil {
		panic(err)
	}
	node, err := link.Listen(url)
	if err != nil {
		panic(err)
	}
	defer func() { _ = node.Close() }()

	cbc, err := link.Dial(context.Background(), node.URL())
	if err != nil {
		panic(err)
	}
	if err := cbc.Send([]byte{0x00, 0x02, 0x40, 0x03, 0x00, 0x00, 0x00}); err != nil {
		panic(err)
	}
	_ = cbc.Close()

	mme, err := node.Accept()
	if err != nil {
		panic(err)
	}
	for {
		pdu, err := mme.Receive()
		if err != nil {
			fmt.Println(err)
			return
		}
		fmt.Printf("%x\n", pdu)
	}
	// Output:
	// 00024003000000
	// EOF
}
