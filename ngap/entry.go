// Code generated from internal/gen/table.go. DO NOT EDIT.

package ngap

import (
	"errors"

	"github.com/tocsin-cbs/tocsin/internal/octets/ap"
	"github.com/tocsin-cbs/tocsin/internal/octets/fault"
	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

// message is what the generated structs have besides the methods of [Message].
type message interface {
	Message
	members(j *jsonform.Coder)
}

// Unmarshal reads any PDU, which it neither keeps nor changes. With a [*DecodeError] it
// returns what could be read, or nil if the PDU is none of the package's messages.
func Unmarshal(pdu []byte) (Message, error) {
	k := protocol.KindOf(pdu)
	if k == nil {
		return nil, decodeError(protocol.Unrecognised(pdu), pdu, nil)
	}
	m := newMessage(k)
	return m, m.UnmarshalBinary(pdu)
}

// UnmarshalJSON reads the JSON form of any message. It takes only what can be encoded;
// a [*FieldError] names the member at fault.
func UnmarshalJSON(data []byte) (Message, error) {
	m, _, err := parseJSON(data)
	return m, err
}

func parseJSON(data []byte) (m message, k *ap.Kind, err error) {
	names := make([]string, len(kinds))
	for i, k := range kinds {
		names[i] = k.Name
	}
	err = jsonform.Unmarshal(data, func(j *jsonform.Coder) {
		var index uint8
		if jsonform.Tag(j, "message", &index, names) {
			k, m = kinds[index], newMessage(kinds[index])
			m.members(j)
		}
	})
	if err != nil {
		return nil, nil, public(err)
	}
	if _, err := m.MarshalBinary(); err != nil {
		return nil, nil, err
	}
	return m, k, nil
}

func decodeJSON[M any](data []byte, m *M, want *ap.Kind) error {
	if m == nil {
		return ap.ErrNil
	}
	got, k, err := parseJSON(data)
	if err != nil {
		return err
	}
	if k != want {
		return public(fault.Within("message", errors.New("got "+k.Name+", need "+want.Name)))
	}
	*m = *any(got).(*M)
	return nil
}

func encodeJSON(m message, k *ap.Kind, isNil bool) ([]byte, error) {
	if isNil {
		return nil, ap.ErrNil
	}
	data, err := jsonform.Marshal(func(j *jsonform.Coder) {
		jsonform.Tag(j, "message", new(uint8), []string{k.Name})
		m.members(j)
	})
	return data, public(err)
}

// public turns a fault with a path into a [*FieldError].
func public(err error) error {
	if err == nil {
		return nil
	}
	return fieldError(err)
}

func fieldError(err error) error {
	if path, cause := fault.Split(err); path != "" {
		return &FieldError{Path: path, Err: cause}
	}
	return err
}

func (u *UnknownIE) internal() ap.Unknown {
	return ap.Unknown{ID: ap.ID(u.ID), Criticality: ap.Criticality(u.Criticality), Value: u.Value, Position: u.Position}
}

func readUnknown(d *ap.Decoder, p *[]UnknownIE) {
	if len(ap.Resize(p, d.Unknowns())) == 0 {
		*p = nil
	}
	for i, old := range *p {
		u := d.Unknown(i, old.Value)
		(*p)[i] = UnknownIE{IEID(u.ID), sbcap.Criticality(u.Criticality), u.Value, u.Position}
	}
}

// mandatory is the member of a mandatory IE, which is like an optional one unless needed.
func mandatory[T any](j *jsonform.Coder, name string, set bool, p *T, form jsonform.Form[T], needed bool) {
	if needed {
		jsonform.Required(j, name, p, form)
	} else {
		jsonform.Member(j, name, set, p, form)
	}
}

// replaced reports whether an unknown IE stands in for a known one.
func replaced(k *ap.Kind, unknown []UnknownIE, id IEID) bool {
	for _, u := range unknown {
		if _, known := k.Row(ap.ID(u.ID), false); known && u.ID == id {
			return true
		}
	}
	return false
}

func unknownMember(j *jsonform.Coder, p *[]UnknownIE) {
	jsonform.Member(j, "unknown", len(*p) > 0, p, jsonform.List(func(j *jsonform.Coder, u *UnknownIE) {
		j.Object(func() {
			jsonform.Required(j, "id", &u.ID, jsonform.Number)
			jsonform.Required(j, "criticality", &u.Criticality, jsonform.Enumerated(sbcap.Notify))
			jsonform.Required(j, "value", &u.Value, jsonform.Hex)
			jsonform.Member(j, "position", u.Position != 0, &u.Position, jsonform.Number)
		})
	}))
}

// findings returns the IEs that a verdict names, as an answer reports them.
func findings(v *ap.Verdict) (ies []IEDiagnostic, missing []IEID) {
	for _, f := range v.IEs {
		ie := IEDiagnostic{sbcap.Criticality(f.Criticality), IEID(f.ID), sbcap.NotUnderstood}
		if f.Missing {
			ie.Problem = sbcap.Missing
		}
		ies = append(ies, ie)
	}
	for _, id := range v.Missing {
		missing = append(missing, IEID(id))
	}
	return ies, missing
}

// String returns the IE's name in the ASN.1, or for an unknown id the like of "IE 200".
func (id IEID) String() string { return protocol.IEName(ap.ID(id)) }

// Member returns the IE's name in the JSON form and in the paths of errors, such as
// "serialNumber". It is empty for an unknown id.
func (id IEID) Member() string { return protocol.IEs[ap.ID(id)].Member }
