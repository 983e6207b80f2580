// Package service runs a Cell Broadcast Centre: it wraps a [cbc.Centre] in a
// clock, a file, links to the network's nodes and HTTP. It is what "tocsin serve"
// runs, and docs/service.md describes its routes.
//
// [Open] starts the links and the timers. [Service.Serve] answers HTTP on a
// listener; or mount the [Service], which is an [http.Handler], in a server of
// your own.
//
// # Order
//
// One goroutine makes every change to the centre, saves it, and only then queues
// the PDUs. Each link has a queue and goroutines of its own, and so have the log
// and the capture, so that none of them can hold up a warning.
package service
