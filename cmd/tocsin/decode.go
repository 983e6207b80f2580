package main

import (
	"fmt"
	"io"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

type decodeCommand struct {
	File string `arg:"" optional:"" help:"Hex, raw PDUs, or a pcap or pcapng capture. Default: standard input."`

	As       string       `enum:"pdu,data,page" default:"pdu" help:"What the input holds: pdu, data for CB Data, or page for 88-octet pages and the log of a modem."`
	Protocol protocolFlag `placeholder:"sbcap|ngap|cbsp" help:"The protocol of the PDUs. Default: sbcap or, in a capture, all three."`
	DCS      *octetFlag   `placeholder:"N" help:"The data coding scheme of CB Data, such as 17 or 0x11."`
	All      bool         `help:"Show long lists in full."`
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
	case cmd.As != "pdu" && cmd.Protocol.given:
		return usageError("--protocol goes only with --as pdu, as CB Data and pages are the same in every protocol")
	case cmd.As == "data":
		return out.data(cmd.File, cbs.DCS(*cmd.DCS))
	case cmd.As == "page":
		return out.pages(cmd.File)
	}
	return out.pdus(cmd.File, cmd.Protocol)
}

// readLines calls use with the text of a file of lines.
func (c *console) readLines(path string, use func(text string) error) error {
	return c.read(path, func(r io.Reader) error {
		data, err := textfile.ReadBytes(r, maxInput)
		if err != nil {
			return err
		}
		text, err := asText(data)
		if err != nil {
			return fmt.Errorf("not text: %w", err)
		}
		return use(text)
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

// data shows the CB Data in a file. Its count of pages says how many lines each takes.
func (o *decodeOutput) data(path string, dcs cbs.DCS) error {
	return o.readLines(path, func(text string) error {
		ifNone := errNoHex
		for p := range unwrap(passages(text), dataSize, func(whole passage, _ []passage) bool { return len(whole.octets) == dataSize(whole.octets) }) {
			if ifNone = nil; p.err == nil {
				p.err = inPlace(p.place(), o.content(p, dcs))
			}
			if p.err != nil {
				o.refuse(inFile(path, p.err))
			}
		}
		return ifNone
	})
}

func (o *decodeOutput) content(p passage, dcs cbs.DCS) error {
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

// dataSize returns the size of the CB Data that octets start, or 0.
func dataSize(octets []byte) int {
	if len(octets) == 0 || octets[0] == 0 || octets[0] > cbs.MaxPages {
		return 0
	}
	return 1 + int(octets[0])*(cbs.PageSize+1)
}
