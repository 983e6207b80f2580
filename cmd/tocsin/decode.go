package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
	"github.com/tocsin-cbs/tocsin/serial"
)

type decodeCommand struct {
	File string `arg:"" optional:"" help:"Hex, raw PDUs, or a pcap or pcapng capture. Default: standard input."`

	As  string     `enum:"pdu,data,page" default:"pdu" help:"What the input holds: pdu for SBc-AP, data for CB Data, page for 88-octet pages."`
	DCS *octetFlag `placeholder:"N" help:"The data coding scheme of CB Data, such as 17 or 0x11."`
	All bool       `help:"Show long lists in full."`
}

func (decodeCommand) Help() string {
	return `Hex may be pasted as it comes, with blanks, colons, commas or 0x, or as a dump with offsets. A line that cannot be read is named, and the rest are still shown.

Examples:

	echo 00 01 00 0f 00 00 02 00 05 00 02 11 12 00 0b 00 02 40 00 | tocsin decode
	tocsin pages --format hex "Flood warning" | tocsin decode --as data --dcs 0x0f`
}

func (cmd decodeCommand) Run(c *console) error {
	out := &decodeOutput{console: c, all: cmd.All}
	switch {
	case cmd.As == "data" && cmd.DCS == nil:
		return usageError("--as data needs --dcs, as CB Data does not say how it is coded")
	case cmd.As != "data" && cmd.DCS != nil:
		return usageError("--dcs goes only with --as data, as PDUs and pages carry their own")
	case cmd.As == "data":
		return c.readHex(cmd.File, func(p passage) error { return out.data(p, cbs.DCS(*cmd.DCS)) })
	case cmd.As == "page":
		return out.pages(cmd.File)
	}
	return c.readPDUs(cmd.File, func(pdu inputPDU) error { return out.pdu(cmd.File, pdu) })
}

// readHex is [console.readPDUs] for a file that can only be hex.
func (c *console) readHex(path string, use func(passage) error) error {
	return c.read(path, func(r io.Reader) error {
		data, err := textfile.ReadBytes(r, maxInput)
		if err != nil {
			return err
		}
		text, err := asText(data)
		if err != nil {
			return fmt.Errorf("not hex: %w", err)
		}
		ifNone := errNoHex
		for p := range passages(text) {
			if ifNone = nil; p.err == nil {
				p.err = inPlace(p.place(), use(p))
			}
			if p.err != nil {
				c.refuse(inFile(path, p.err))
			}
		}
		return ifNone
	})
}

// decodeOutput prints each thing that was decoded, in the format asked for.
type decodeOutput struct {
	*console
	all     bool
	started bool
}

// tree prints one of a series of trees, with a blank line between them.
func (o *decodeOutput) tree(n node) {
	if o.started {
		o.printf("\n")
	}
	o.started = true
	o.printTree(n, o.all)
}

func (o *decodeOutput) data(p passage, dcs cbs.DCS) error {
	content := cbs.Content{DCS: dcs, Data: p.octets}
	text, err := content.Decode()
	m, err := meaningOf(text, err, content.Split)
	if err != nil {
		return err
	}
	switch o.format {
	case formatHex:
		o.printf("%x\n", p.octets)
	case formatJSON:
		o.printJSON(struct {
			DCS   cbs.DCS `json:"dcs"`
			Pages int     `json:"pages"`
			meaning
		}{dcs, content.Pages(), m})
	default:
		o.tree(node{name: p.place(), value: "CB Data, " + plural(content.Pages(), "page"),
			children: append([]node{{name: "dcs", value: dcs.String()}}, m.tree()...)})
	}
	return nil
}

// pages joins 88-octet pages. A message is shown when its last page comes, or else at the end.
func (o *decodeOutput) pages(path string) error {
	var assembler cbs.Assembler
	show := func(m *cbs.Message) {
		if m == nil {
			return
		}
		if err := o.message(*m); err != nil {
			o.refuse(inFile(path, fmt.Errorf("message %d, serial number %d: %w", m.ID, m.Serial, err)))
		}
	}
	err := o.readHex(path, func(p passage) error {
		var page cbs.Page
		if err := page.UnmarshalBinary(p.octets); err != nil {
			return err
		}
		if o.format == formatHex {
			o.printf("%x\n", p.octets)
			return nil
		}
		progress, err := assembler.Add(page)
		show(progress.Evicted)
		show(progress.Complete)
		return err
	})
	for _, m := range assembler.Flush() {
		show(&m)
	}
	return err
}

func (o *decodeOutput) message(msg cbs.Message) error {
	text, err := msg.Decode()
	m, err := meaningOf(text, err, func() ([][]byte, error) { return msg.Pages, nil })
	if msg.ID == cbs.GeofenceTrigger && msg.Pages[0] != nil {
		var trigger cbs.Trigger
		err = trigger.UnmarshalBinary(msg.Pages[0])
		m = meaning{Trigger: newTriggerView(trigger)}
	}
	if err != nil {
		return err
	}
	missing, short := msg.Missing(), []int(nil)
	for i, page := range msg.Pages {
		if page != nil && len(page) < cbs.PageSize {
			short = append(short, i+1)
		}
	}

	if o.format == formatJSON {
		o.printJSON(struct {
			ID       cbs.MessageID `json:"messageIdentifier"`
			Serial   serial.Number `json:"serialNumber"`
			DCS      cbs.DCS       `json:"dcs"`
			Pages    int           `json:"pages"`
			Complete bool          `json:"complete"`
			Missing  []int         `json:"missing,omitempty"`
			Short    []int         `json:"short,omitempty"`
			meaning
		}{msg.ID, msg.Serial, msg.DCS, len(msg.Pages), len(missing) == 0, missing, short, m})
		return nil
	}
	n := node{name: "message", value: plural(len(msg.Pages), "page"), children: []node{
		{name: "messageIdentifier", value: msg.ID.String()},
		{name: "serialNumber", value: describeSerial(msg.ID, msg.Serial)},
		{name: "dcs", value: msg.DCS.String()},
	}}
	if len(missing) > 0 {
		n.value += ", INCOMPLETE: missing " + pageNumbers(missing)
	}
	if len(short) > 0 {
		n.children = append(n.children, node{name: "note", value: "fewer than 88 octets in " + pageNumbers(short)})
	}
	n.children = append(n.children, m.tree()...)
	o.tree(n)
	return nil
}

func pageNumbers(numbers []int) string {
	if len(numbers) == 1 {
		return "page " + strconv.Itoa(numbers[0])
	}
	return "pages " + strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", ")
}
