// Package cbc is the core of a Cell Broadcast Centre: it takes CAP alerts to
// requests for LTE, NR and GSM, and repeats them until the air is as the alerts ask.
//
// A [Centre] does no I/O and reads no clock. Its caller runs a loop with these
// inputs, each of which returns an [Output] of PDUs to send and events to log:
//
//   - [Centre.Submit], when a CAP Alert, Update or Cancel arrives;
//   - [Centre.Receive], when a node sends a PDU;
//   - [Centre.Tick], when the time that [Centre.NextTick] gave has come;
//   - [Centre.LinkDown] and [Centre.LinkUp], when a node is lost and found;
//   - [Centre.Reload], when the inventory changes.
//
// [Centre.Status] says what is on the air and where it is confirmed.
// [Centre.Save] and [Restore] carry the state over a restart. [Centre.Start] and
// [Centre.Stop] are for broadcasts that do not come from CAP, such as ETWS.
//
// Two principles settle what no standard does. Never warn more people, or more
// loudly, than the alert asks. Never drop, cut or alter a warning silently. The
// rules that follow from them are in docs/lifecycle.md.
package cbc
