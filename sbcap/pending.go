package sbcap

import "errors"

func encode[M any](b []byte, _ *M) ([]byte, error) { return b, errors.ErrUnsupported }
func decode[M any]([]byte, *M) error               { return errors.ErrUnsupported }
func encodeJSON[M any](*M) ([]byte, error)         { return nil, errors.ErrUnsupported }
func decodeJSON[M any]([]byte, *M) error           { return errors.ErrUnsupported }
func validate[M any](*M) error                     { return errors.ErrUnsupported }

// Unmarshal reads any PDU. With a [*DecodeError] it returns what could be read,
// or nil if the PDU is none of the nine messages.
func Unmarshal([]byte) (Message, error) { return nil, errors.ErrUnsupported }

// UnmarshalJSON reads the JSON form of any message.
func UnmarshalJSON([]byte) (Message, error) { return nil, errors.ErrUnsupported }
