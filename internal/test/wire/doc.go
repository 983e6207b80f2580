// Package wire holds the tests that run "tocsin serve" against what "go test" cannot
// count on: a kernel with SCTP, and a real BSC. They use fixed loopback ports and change
// routes, so .ci/sctp and .ci/bsc give them a network of their own. Elsewhere they skip.
package wire
