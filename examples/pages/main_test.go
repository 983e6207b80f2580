package main

func Example() {
	main()
	// Output:
	// DCS: 0x11 (UCS2, language prefix)
	// CB Data: 2 pages in 167 octets, 0273360050006f...
	// a handset shows: Poplava! Umaknite se višje in ne vozite čez vodo. (sl)
}
