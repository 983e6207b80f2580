// Package cbctest simulates the LTE network behind a Cell Broadcast Centre (CBC):
// MMEs that follow TS 29.168, eNBs that follow TS 36.413 8.12, and handsets that
// follow TS 23.041. It speaks only encoded PDUs, so it can test any CBC.
//
// Describe the cells to [NewNetwork], then pass each PDU of the CBC to
// [Network.Send] and hand the answers back. Judge the CBC by the effect:
// [Network.OnAir] tells what a cell broadcasts, [Handset.Shown] what a person saw,
// and [Network.Received] what an MME was sent. To make things go wrong, use
// [Network.SetFaults], [Network.Fail] and [Network.Restart].
//
// # Time
//
// The network reads no clock and starts no goroutine. Its time is the latest that
// a caller has passed in, and never goes back. [Network.Advance] moves it on:
// handsets hear the repetitions in between, and late answers arrive.
package cbctest
