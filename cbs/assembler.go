package cbs

import (
	"cmp"
	"container/list"
	"fmt"
	"strings"

	"github.com/tocsin-cbs/tocsin/serial"
)

const defaultAssemblerLimit = 256

// An Assembler joins pages into messages. The pages may come in any order, more
// than once, and mixed with those of other messages. They belong together if
// they agree in serial number, identifier, DCS and total.
//
// The zero value is ready for use. An Assembler must not be copied, and is not
// safe for concurrent use.
type Assembler struct {
	// Limit is the most incomplete messages that are held, and also the most
	// complete ones that are remembered in order to recognise their repeats. Each
	// takes under 2 KiB. Zero means 256. Set it before the first page.
	Limit int

	held map[messageKey]*list.Element
	// Each holds *assembly values, that which was heard longest ago first.
	incomplete, complete list.List
}

// Progress tells what came of one page.
type Progress struct {
	// Complete is the message that the page finished, if any.
	Complete *Message
	// Evicted is an incomplete message that was given up, if any: the one heard
	// longest ago when the limit is reached, or one that the page contradicts.
	Evicted *Message
	// Repeat is set if the page had come before.
	Repeat bool
}

type messageKey struct {
	serial serial.Number
	id     MessageID
	dcs    DCS
	total  int
}

type assembly struct {
	messageKey
	pages   [MaxPages]string
	missing int
}

// Add takes in a page, and keeps no reference to its data.
//
// A page whose data differs from an earlier one in the same place starts a new
// message, since cells can use one serial number for different texts. A longer
// copy of a page that was cut short takes its place, and if the message was
// complete it is given again.
func (a *Assembler) Add(p Page) (Progress, error) {
	if a.Limit < 0 {
		return Progress{}, fmt.Errorf("an assembler's limit of %d messages is negative", a.Limit)
	}
	if err := p.check(); err != nil {
		return Progress{}, err
	}
	var progress Progress
	key, data := messageKey{p.Serial, p.ID, p.DCS, p.Total}, string(p.Data)
	m := a.take(key)
	switch known := m.pages[p.Number-1]; {
	case strings.HasPrefix(known, data):
		progress.Repeat = true
	case known == "":
		m.missing--
	case !strings.HasPrefix(data, known):
		if m.missing > 0 {
			progress.Evicted = m.message()
		}
		m = &assembly{messageKey: key, missing: p.Total - 1}
	}
	if !progress.Repeat {
		m.pages[p.Number-1] = data
		if m.missing == 0 {
			progress.Complete = m.message()
		}
	}
	if oldest := a.put(m); oldest != nil && oldest.missing > 0 {
		progress.Evicted = oldest.message()
	}
	return progress, nil
}

// Flush gives up the incomplete messages and returns them, that which was heard
// longest ago first. Complete messages are still remembered.
func (a *Assembler) Flush() []Message {
	var messages []Message
	for a.incomplete.Len() > 0 {
		messages = append(messages, *a.takeOldest(&a.incomplete).message())
	}
	return messages
}

func (a *Assembler) queue(m *assembly) *list.List {
	if m.missing > 0 {
		return &a.incomplete
	}
	return &a.complete
}

// take removes the message from the assembler, or makes one with no pages.
func (a *Assembler) take(key messageKey) *assembly {
	element, ok := a.held[key]
	if !ok {
		return &assembly{messageKey: key, missing: key.total}
	}
	m := element.Value.(*assembly)
	a.queue(m).Remove(element)
	delete(a.held, key)
	return m
}

func (a *Assembler) takeOldest(queue *list.List) *assembly {
	return a.take(queue.Front().Value.(*assembly).messageKey)
}

// put adds m as the newest message, and returns the one that made room, if any.
func (a *Assembler) put(m *assembly) *assembly {
	if a.held == nil {
		a.held = make(map[messageKey]*list.Element)
	}
	queue := a.queue(m)
	a.held[m.messageKey] = queue.PushBack(m)
	if queue.Len() > cmp.Or(a.Limit, defaultAssemblerLimit) {
		return a.takeOldest(queue)
	}
	return nil
}

func (m *assembly) message() *Message {
	pages := make([][]byte, m.total)
	for i := range pages {
		if m.pages[i] != "" {
			pages[i] = []byte(m.pages[i])
		}
	}
	return &Message{Serial: m.serial, ID: m.id, DCS: m.dcs, Pages: pages}
}
