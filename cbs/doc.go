// Package cbs codes what a cell broadcast carries (3GPP TS 23.041 and
// TS 23.038), for those who send broadcasts and those who read them.
//
//	text ─Encode─▶ Content ─GSMPages─▶ 88-octet pages
//	text ◀─Decode─ Content
//	text ◀─Decode─ Message ◀─Assembler─ 88-octet pages
//
// [Encode] picks the alphabet and the data coding scheme ([DCS]) for a text and
// its language, and cuts the text into at most 15 pages. The result is a
// [Content]: the CB Data that SBc-AP and the LTE radio interface carry.
// [Measure] tells how a text would fit, and [Options] changes the choices.
// Text is sent as it is: normalise it first.
//
// On the receiving side, [Content.Decode] reads CB Data. Modems deliver each
// [Page] on its own, and an [Assembler] joins those into messages.
//
// A [MessageID] selects the channel, and package serial tells one message on it
// from the next. Earthquake and tsunami warnings add a [WarningType]. With
// [Coordinates] a handset decides for itself whether it is in the warned area,
// and a [Trigger] makes it look again.
package cbs
