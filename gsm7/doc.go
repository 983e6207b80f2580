// Package gsm7 implements the 7-bit alphabets of 3GPP TS 23.038, in which cell
// broadcasts, SMS and USSD carry text.
//
// There are two steps, each with its inverse:
//
//	text ─Encode─▶ septets, one to a byte ─AppendPacked─▶ octets
//	text ◀─Decode─ septets, one to a byte ◀─AppendUnpacked─ octets
//
// The package-level functions use the default alphabet and its extension table.
// A [Charset] does the same with the tables of the 13 national languages, and
// is an encoding for golang.org/x/text.
//
// Text is taken as it is: nothing is normalised, and a character that the
// tables lack is a [*CharacterError], never a look-alike. Pages and their
// padding belong to package cbs.
package gsm7

//go:generate go run ./internal/gen testdata/gsm7-tables.tsv tables.go
