// Package profile decides what a CAP alert says on the air: whether each of its
// info blocks is broadcast, under which message identifier, with what text and
// coding, and for how long. It keeps no state and knows nothing of cells.
//
// [Options.Plan] does the work. The zero Options follow the default profile,
// which picks the level from severity, urgency and certainty.
//
// Countries differ, so the rules are data. [Builtin] returns the profiles that
// come with the package and [Read] reads one from a TOML file. What a file
// cannot express can be written in Go, as [Rules].
//
// Some rules hold whatever the profile. A draft, a system message or an alert
// that is not public is refused, and a test or an exercise never takes the
// identifier of a real warning.
package profile
