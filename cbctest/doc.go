// Package cbctest simulates the mobile network behind a Cell Broadcast Centre (CBC):
// MMEs and PWS-IWFs that follow TS 29.168, eNBs and gNBs that follow TS 36.413 8.12,
// BSCs that speak CBSP, and handsets that follow TS 23.041. It speaks only encoded
// PDUs, so it can test any CBC.
//
// Describe the cells to [FromInventory] or [NewNetwork], then pass each PDU of the CBC
// to [Network.Send] and hand the answers back. Judge the CBC by the effect:
// [Network.Air] tells what the cells broadcast, [Handset.Shown] what a person saw,
// and [Network.Received] what a node was sent. To make things go wrong, use
// [Network.SetFaults], [Network.FailCells], [Network.RestartCells] and [Network.Disconnect].
//
// # Time
//
// The network reads no clock and starts no goroutine. Its time is the latest that
// a caller has passed in, and never goes back. [Network.Advance] moves it on:
// handsets hear the repetitions in between, and late answers arrive.
package cbctest
