// Package cap reads, checks and writes the Common Alerting Protocol (OASIS CAP
// 1.0, 1.1 and 1.2), the XML format in which authorities publish warnings.
//
// [Parse] turns a document with one alert into an [Alert]. [Read] finds every
// alert of a document, in whatever feed or envelope, and returns an [Entry] for
// each. [Write] writes CAP 1.2.
//
// Few published alerts are flawless, so reading and checking are kept apart.
// Reading takes whatever has a clear meaning, and refuses only what is ambiguous
// or unsafe, such as a time with no zone or a polygon that it cannot read.
// [Entry.Validate] is strict and lists every flaw with its line.
//
// An [Info] with no [Area] applies everywhere, so reading never makes one out of
// an info that had an area, however badly written.
//
// Input is not trusted: it is read within [Limits], entities declared in a
// DOCTYPE are never expanded, and nothing is fetched. A signature is noticed but
// not verified; to know who sent an alert is the caller's job.
//
// The package's name hides the built-in function cap in a file that imports it.
package cap
