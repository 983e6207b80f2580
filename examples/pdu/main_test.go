package main

func Example() {
	main()
	// Output:
	// 159 octets: 000000809a000009000500021113000b00024010...
	// identifier: 4371 (extreme, immediate, observed)
	// serial number: 16400 (scope plmn, code 1, update 0)
	// cells: [001-01-256001]
}
