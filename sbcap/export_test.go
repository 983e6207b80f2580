package sbcap

// The two ways to code a request, for the tests that hold them equal.
var (
	AppendUsual = (*WriteReplaceWarningRequest).appendUsual
	ReadUsual   = (*WriteReplaceWarningRequest).readUsual
	WalkEncode  = encode
	WalkDecode  = decode
)
