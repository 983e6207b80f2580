package main

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/serial"
)

// A messageView is what decode says of a message that came in pages.
type messageView struct {
	ID          cbs.MessageID `json:"messageIdentifier"`
	Serial      serial.Number `json:"serialNumber"`
	DCS         cbs.DCS       `json:"dcs"`
	Pages       int           `json:"pages"`
	Complete    bool          `json:"complete"`
	Missing     []int         `json:"missing,omitempty"`
	Short       []int         `json:"short,omitempty"`
	WarningType string        `json:"warningType,omitempty"` // of an ETWS primary notification, which has no pages
	meaning

	primary cbs.WarningType
}

// A pageReader joins pages. A message is shown when its last page comes, or else at the end.
type pageReader struct {
	*decodeOutput
	path      string
	assembler cbs.Assembler
	texts     map[textKey]*textMessage
	order     []*textMessage
}

// A textMessage is one whose pages a modem has already turned into text.
type textMessage struct {
	textKey
	pages []*string
}

type textKey struct {
	id     cbs.MessageID
	serial serial.Number
	dcs    cbs.DCS
	total  int
}

var errNoPages = errors.New("there is no hex to read, and no +CBM from a modem")

func (o *decodeOutput) pages(path string) error {
	r := &pageReader{decodeOutput: o, path: path, texts: map[textKey]*textMessage{}}
	err := o.readLines(path, func(text string) error {
		ifNone := errNoPages
		for report := range reports(text) {
			if ifNone = nil; report.err == nil {
				report.err = inPlace(report.place(), r.take(report))
			}
			if report.err != nil {
				o.refuse(inFile(path, report.err))
			}
		}
		return ifNone
	})
	for _, m := range r.assembler.Flush() {
		r.showMessage(&m)
	}
	for _, m := range r.order {
		if slices.Contains(m.pages, nil) {
			r.showText(m)
		}
	}
	return err
}

func (r *pageReader) take(in report) error {
	octets := in.octets
	primary, isPrimary := primaryIn(octets)
	switch {
	case in.header != nil && octets == nil && r.format == formatHex:
		return errors.New("a modem in text mode gives no octets; leave out --format hex")
	case in.header != nil && octets == nil:
		r.addText(*in.header, in.text)
		return nil
	case in.header != nil:
		in.header.Data = octets
		var err error
		if octets, err = in.header.MarshalBinary(); err != nil {
			return err
		}
	case isUMTS(octets):
		return r.addUMTS(octets)
	case isPrimary && r.format == formatHex:
		r.printf("%x\n", octets)
		return nil
	case isPrimary:
		r.show(messageView{ID: primary.ID, Serial: primary.Serial, WarningType: fmt.Sprintf("%04x", uint16(primary.Type)), primary: primary.Type})
		return nil
	}
	size := len(octets)
	if size%pageLen == 0 { // pages end to end
		size = pageLen
	}
	for octets := range slices.Chunk(octets, size) {
		var page cbs.Page
		if err := page.UnmarshalBinary(octets); err != nil {
			return err
		}
		if r.format == formatHex {
			r.printf("%x\n", octets)
		} else if err := r.add(page); err != nil {
			return err
		}
	}
	return nil
}

// primaryIn reads an ETWS primary notification, with all of its security information or
// none. Where the warning type has its padding, a page would have its total.
func primaryIn(octets []byte) (n cbs.PrimaryNotification, ok bool) {
	const bare = 6
	ok = (len(octets) == bare || len(octets) == bare+len(n.Security)) && n.UnmarshalBinary(octets) == nil
	return n, ok && n.Type&(cbs.Popup-1) == 0
}

func (r *pageReader) add(page cbs.Page) error {
	progress, err := r.assembler.Add(page)
	r.showMessage(progress.Evicted)
	r.showMessage(progress.Complete)
	return err
}

func (r *pageReader) addUMTS(octets []byte) error {
	content := cbs.Content{DCS: cbs.DCS(octets[5]), Data: octets[umtsHeadLen:]}
	v := messageView{ID: cbs.MessageID(binary.BigEndian.Uint16(octets[1:])), Serial: serial.Number(binary.BigEndian.Uint16(octets[3:])), DCS: content.DCS, Pages: content.Pages()}
	var err error
	switch v.meaning, err = contentMeaning(v.ID, content); {
	case err != nil:
	case r.format == formatHex:
		r.printf("%x\n", octets)
	default:
		r.show(v)
	}
	return err
}

// addText follows [cbs.Assembler]: a repeat is passed over, and another text in the same
// place starts a new message.
func (r *pageReader) addText(page cbs.Page, text string) {
	key, text := textKey{page.ID, page.Serial, page.DCS, page.Total}, strings.TrimRight(text, "\r\n")
	m := r.texts[key]
	if m != nil && m.pages[page.Number-1] != nil {
		if *m.pages[page.Number-1] == text {
			return
		}
		m = nil
	}
	if m == nil {
		m = &textMessage{key, make([]*string, page.Total)}
		r.texts[key], r.order = m, append(r.order, m)
	}
	if m.pages[page.Number-1] = &text; !slices.Contains(m.pages, nil) {
		r.showText(m)
	}
}

func (r *pageReader) showText(m *textMessage) {
	v, text := messageView{ID: m.id, Serial: m.serial, DCS: m.dcs, Pages: m.total}, cbs.Text{Language: m.dcs.Language()}
	for i, page := range m.pages {
		if page == nil {
			v.Missing = append(v.Missing, i+1)
			continue
		}
		body := *page
		if m.dcs.HasPrefix() && len(body) > 2 && (body[2] == '\n' || body[2] == '\r') {
			text.Language, body = language.Make(body[:2]), body[3:]
		}
		text.Body += body
	}
	v.meaning = textMeaning(text)
	r.show(v)
}

func (r *pageReader) showMessage(m *cbs.Message) {
	if m == nil {
		return
	}
	v := messageView{ID: m.ID, Serial: m.Serial, DCS: m.DCS, Pages: len(m.Pages), Missing: m.Missing()}
	text, err := m.Decode()
	v.meaning, err = meaningOf(text, err, func() ([][]byte, error) { return m.Pages, nil })
	if m.ID == cbs.GeofenceTrigger && m.Pages[0] != nil {
		var trigger cbs.Trigger
		err = trigger.UnmarshalBinary(m.Pages[0])
		v.meaning = meaning{Trigger: newTriggerView(trigger)}
	}
	if err != nil {
		r.refuse(inFile(r.path, fmt.Errorf("message %d, serial number %d: %w", m.ID, m.Serial, err)))
		return
	}
	for i, page := range m.Pages {
		if page != nil && len(page) < cbs.PageSize {
			v.Short = append(v.Short, i+1)
		}
	}
	r.show(v)
}

func (r *pageReader) show(v messageView) {
	if v.Complete = len(v.Missing) == 0; r.format == formatJSON {
		r.printJSON(v)
		return
	}
	n := node{name: "message", value: plural(v.Pages, "page"), children: []node{
		{name: "messageIdentifier", value: v.ID.String()},
		{name: "serialNumber", value: describeSerial(v.ID, v.Serial)},
		{name: "dcs", value: v.DCS.String()},
	}}
	if v.WarningType != "" {
		n.value, n.children[2] = "ETWS primary notification", node{name: "warningType", value: v.WarningType}
		n.children[2].explain(v.primary)
	}
	if len(v.Missing) > 0 {
		n.value += ", INCOMPLETE: missing " + pageNumbers(v.Missing)
	}
	if len(v.Short) > 0 {
		n.children = append(n.children, node{name: "note", value: "fewer than 88 octets in " + pageNumbers(v.Short)})
	}
	n.children = append(n.children, v.tree()...)
	r.tree(n)
}

func pageNumbers(numbers []int) string {
	if len(numbers) == 1 {
		return "page " + strconv.Itoa(numbers[0])
	}
	return "pages " + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}
