package cbsp

import (
	"errors"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/octets/jsonform"
)

// UnmarshalJSON reads the JSON form of any message. It takes only what can be
// encoded; a [*FieldError] names the member at fault.
func UnmarshalJSON(data []byte) (Message, error) {
	var m Message
	err := jsonform.Unmarshal(data, func(j *jsonform.Coder) {
		var index uint8
		if !jsonform.Tag(j, "message", &index, typeNames[1:]) {
			return
		}
		if m = newMessage(Type(index + 1)); m == nil {
			j.Fail(&FieldError{"message", fmt.Errorf("%s: %w", Type(index+1), errors.ErrUnsupported)})
			return
		}
		m.walk(&coder{json: j})
	})
	if err == nil {
		_, err = m.MarshalBinary()
	}
	if err != nil {
		return nil, public(err)
	}
	return m, nil
}

func decodeJSON[M any, P interface {
	*M
	Message
}](data []byte, m P) error {
	if m == nil {
		return errNil
	}
	got, err := UnmarshalJSON(data)
	if err != nil {
		return err
	}
	same, ok := got.(P)
	if !ok {
		return &FieldError{"message", fmt.Errorf("got %s, need %s", got.Type(), m.Type())}
	}
	*m = *same
	return nil
}

func encodeJSON(m Message, exists bool) ([]byte, error) {
	if !exists {
		return nil, errNil
	}
	data, err := jsonform.Marshal(func(j *jsonform.Coder) {
		jsonform.Tag(j, "message", new(uint8(m.Type())), typeNames)
		m.walk(&coder{json: j})
	})
	return data, public(err)
}

// convert shows a field as its IE's member or reads it, and reports whether it is there.
// The form gets a copy, as it would otherwise force every message on to the heap.
func convert[T any](c *coder, t tag, p *T, required, set bool, form jsonform.Form[T]) bool {
	if c.barred != "" {
		return false
	}
	v := *p
	if required {
		jsonform.Required(c.json, ies[t].member, &v, form)
	} else {
		set = jsonform.Member(c.json, ies[t].member, set, &v, form)
	}
	if c.json.Parsing() {
		*p = v
	}
	return set || required
}

// convertCoding adds a member that has no IE.
func (c *coder) convertCoding(p *PeriodCoding) {
	v := *p
	if c.barred == "" && jsonform.Member(c.json, "periodCoding", v != Standard, &v, jsonform.Name[PeriodCoding](codingNames)) && c.json.Parsing() {
		*p = v
	}
}

func numberForm[T number](t tag) jsonform.Form[T] {
	return func(j *jsonform.Coder, p *T) {
		wide, narrow := uint16(*p), uint8(*p)
		switch {
		case t == tagWarningType:
			jsonform.Hex16(j, &wide)
		case ies[t].names != nil:
			jsonform.Name[uint8](ies[t].names)(j, &narrow)
			wide = uint16(narrow)
		default:
			jsonform.Number(j, p)
			return
		}
		if j.Parsing() {
			*p = T(wide)
		}
	}
}

// cellForm is the value of a cell: text, a bare number, or true for the whole BSC.
func cellForm(by Discriminator) jsonform.Form[Cell] {
	return func(j *jsonform.Coder, p *Cell) {
		if j.Parsing() {
			p.By = by
		}
		switch by {
		case WholeBSC:
			jsonform.Flag(j, new(true))
		case ByCI:
			jsonform.Number(j, &p.CI)
		case ByLAC:
			jsonform.Number(j, &p.LAC)
		default:
			jsonform.String(j, p, Cell.appendText, func(s string) (Cell, error) { return parseCell(by, s) })
		}
	}
}

// oneOf converts the one member whose name gives the discriminator. by is that of the
// value to show, and member converts the member for a discriminator.
func oneOf(j *jsonform.Coder, by Discriminator, name func(*shape) string, member func(d Discriminator, name string) bool) {
	if !j.Parsing() {
		if by.shape() == nil {
			j.Fail(by.reserved())
		} else {
			member(by, name(by.shape()))
		}
		return
	}
	var names []string
	found := 0
	for d := range WholeBSC + 1 {
		if s := d.shape(); s != nil {
			if names = append(names, name(s)); member(d, name(s)) {
				found++
			}
		}
	}
	if found != 1 {
		j.Fail(fmt.Errorf("need exactly one of the members %s", strings.Join(names, ", ")))
	}
}

// form is {"cells": [...]}, or the like for another discriminator.
func (Cell) form(j *jsonform.Coder, p *[]Cell) {
	by := ByCGI
	for i, c := range *p {
		if i == 0 {
			by = c.By
		} else if c.By != by {
			j.Fail(errors.New("its entries differ in their discriminator"))
			return
		}
	}
	j.Object(func() {
		oneOf(j, by, func(s *shape) string { return s.many }, func(d Discriminator, name string) bool {
			if d != WholeBSC {
				return jsonform.Member(j, name, true, p, jsonform.List(cellForm(d)))
			}
			there := jsonform.Member(j, name, true, new(true), jsonform.Flag)
			if there && j.Parsing() {
				*p = []Cell{{By: WholeBSC}}
			}
			return there
		})
	})
}

// entriesForm is a list of objects: a cell, and the members that parts converts.
func entriesForm[E any](j *jsonform.Coder, p *[]E, cell func(*E) *Cell, parts func(*E)) {
	jsonform.List(func(j *jsonform.Coder, e *E) {
		j.Object(func() {
			oneOf(j, cell(e).By, func(s *shape) string { return s.one }, func(d Discriminator, name string) bool {
				return jsonform.Member(j, name, true, cell(e), cellForm(d))
			})
			parts(e)
		})
	})(j, p)
}

func (Completed) form(j *jsonform.Coder, p *[]Completed) {
	entriesForm(j, p, func(e *Completed) *Cell { return &e.Cell }, func(e *Completed) {
		jsonform.Required(j, "broadcasts", &e.Broadcasts, jsonform.Number)
		jsonform.Required(j, "info", &e.Info, jsonform.Name[CountInfo](countInfoNames))
	})
}

func (Failed) form(j *jsonform.Coder, p *[]Failed) {
	entriesForm(j, p, func(e *Failed) *Cell { return &e.Cell }, func(e *Failed) {
		jsonform.Required(j, "cause", &e.Cause, jsonform.Number)
	})
}

func (Load) form(j *jsonform.Coder, p *[]Load) {
	entriesForm(j, p, func(e *Load) *Cell { return &e.Cell }, func(e *Load) {
		jsonform.Required(j, "foreground", &e.Foreground, jsonform.Number)
		jsonform.Required(j, "background", &e.Background, jsonform.Number)
	})
}
