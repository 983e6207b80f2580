package main

import (
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/unicode/norm"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/gsm7"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
	"github.com/tocsin-cbs/tocsin/serial"
)

// maxText is hundreds of times what 15 pages hold, so that a text that is merely
// too long is told by how much.
const maxText = 1 << 20

type pagesCommand struct {
	Text string `arg:"" optional:"" default:"-" help:"The text. Default: standard input, less one final newline."`

	Language     tagFlag       `placeholder:"TAG" help:"The language of the text, such as sl or en-GB. Default: none."`
	Alphabet     cbs.Alphabet  `placeholder:"NAME" help:"Use only gsm7, ucs2 or 8-bit. Default: gsm7 if it has every character."`
	NoPrefix     bool          `help:"Never start pages with the letters of the language."`
	MaxPages     int           `default:"15" help:"Refuse a text that needs more pages."`
	LockingShift gsm7.Language `placeholder:"LANGUAGE" help:"Use a national alphabet, such as turkish. Android rejects these."`
	SingleShift  gsm7.Language `placeholder:"LANGUAGE" help:"Use a national extension table. Android rejects these."`
	DCS          *octetFlag    `placeholder:"N" help:"The input is not text but ready-made pages in this coding scheme, in hex, one a line."`

	ID     wordFlag `default:"4370" help:"The message identifier for the 88-octet pages."`
	Serial wordFlag `default:"0x4000" help:"The serial number for the 88-octet pages."`
}

func (pagesCommand) Help() string {
	return `It prints the CB Data that SBc-AP carries, the 88-octet pages that a modem delivers, and the segments that a test cell's SIB12 takes. With "--format hex" it prints the CB Data alone.

Example:

	tocsin pages --language sl "Poplava! Umaknite se višje."`
}

func (cmd pagesCommand) options() cbs.Options {
	return cbs.Options{
		Alphabet: cmd.Alphabet, OmitPrefix: cmd.NoPrefix, MaxPages: cmd.MaxPages,
		Shift: gsm7.Charset{Locking: cmd.LockingShift, Single: cmd.SingleShift},
	}
}

func (cmd pagesCommand) Run(c *console) error {
	if cmd.MaxPages < 1 || cmd.MaxPages > cbs.MaxPages {
		return usageError(fmt.Sprintf("--max-pages is %d, but must be from 1 to %d", cmd.MaxPages, cbs.MaxPages))
	}
	// With the empty text, only the options can be at fault.
	if _, err := cmd.options().Measure("", language.Und); err != nil {
		return usageError(err.Error())
	}
	if cmd.DCS != nil && (cmd.options() != cbs.Options{MaxPages: cbs.MaxPages} || !cmd.Language.IsRoot()) {
		return usageError("--dcs takes pages that are ready-made, so it goes with no flag that says how to make them")
	}
	if cmd.Text != "-" {
		return cmd.print(c, cmd.Text)
	}
	return c.read("", func(r io.Reader) error {
		text, err := cmd.readText(r)
		if err != nil {
			return err
		}
		return cmd.print(c, text)
	})
}

// readText reads a file as the text that its author saw. 8-bit data is left as it is.
func (cmd pagesCommand) readText(r io.Reader) (string, error) {
	if cmd.Alphabet == cbs.Data8 {
		data, err := textfile.ReadBytes(r, maxText)
		return string(data), err
	}
	data, err := textfile.Read(r, maxText)
	return strings.TrimSuffix(strings.ReplaceAll(string(data), "\r\n", "\n"), "\n"), err
}

// content pages the input. The size is zero for pages that were ready-made.
func (cmd pagesCommand) content(input string) (cbs.Content, cbs.Size, error) {
	if input == "" {
		return cbs.Content{}, cbs.Size{}, errors.New("there is no text; give it as an argument or on standard input")
	}
	if cmd.DCS == nil {
		size, err := cmd.options().Measure(input, cmd.Language.Tag)
		if err != nil {
			return cbs.Content{}, size, err
		}
		content, err := cmd.options().Encode(input, cmd.Language.Tag)
		return content, size, err
	}
	var pages [][]byte
	for p := range passages(input) {
		if p.err != nil {
			return cbs.Content{}, cbs.Size{}, p.err
		}
		pages = append(pages, p.octets)
	}
	content, err := cbs.NewContent(cbs.DCS(*cmd.DCS), pages...)
	return content, cbs.Size{}, err
}

// A paged text is the output of the command.
type paged struct {
	DCS      cbs.DCS  `json:"dcs"`
	Pages    int      `json:"pages"`
	Hex      string   `json:"hex"`
	GSMPages []string `json:"gsmPages"`
	SIB12    []string `json:"sib12"`
}

func (cmd pagesCommand) print(c *console, input string) error {
	content, size, err := cmd.content(input)
	if err != nil {
		return err
	}
	out, err := allForms(content, cbs.MessageID(cmd.ID), serial.Number(cmd.Serial))
	if err != nil {
		return err
	}
	if cmd.options().Shift != (gsm7.Charset{}) {
		c.warn("Android rejects a message that uses a national shift table; leave the flag out to get UCS2")
	}
	if size.Alphabet == cbs.UCS2 && !norm.NFC.IsNormalString(input) {
		c.warn("the text is not in Unicode form NFC, and is paged as it is; composed, as encode would send it, it may be shorter or fit GSM7")
	}
	if size.PrefixDropped {
		c.warn("the text fits only without its language prefix, so no handset's language filter holds it back")
	}
	if size.MarksDropped > 0 {
		c.warn("U+FEFF or U+FFFE is removed from the text, as handsets take it for a byte order mark")
	}
	switch c.format {
	case formatHex:
		c.printf("%s\n", out.Hex)
	case formatJSON:
		c.printJSON(out)
	default:
		for _, n := range cmd.tree(out, size) {
			c.printTree(n, true)
		}
	}
	return nil
}

func allForms(content cbs.Content, id cbs.MessageID, number serial.Number) (paged, error) {
	out := paged{DCS: content.DCS, Pages: content.Pages(), Hex: hex.EncodeToString(content.Data)}
	segments, err := content.Segments()
	if err != nil {
		return out, err
	}
	pages, err := content.GSMPages(id, number)
	if err != nil {
		return out, err
	}
	for i, page := range pages {
		octets, err := page.MarshalBinary()
		if err != nil {
			return out, err
		}
		out.GSMPages, out.SIB12 = append(out.GSMPages, hex.EncodeToString(octets)), append(out.SIB12, hex.EncodeToString(segments[i]))
	}
	return out, nil
}

func (cmd pagesCommand) tree(out paged, size cbs.Size) []node {
	nodes := []node{{name: "DCS", value: out.DCS.String()}, {name: "Pages", value: strconv.Itoa(out.Pages)}}
	if size.Pages > 0 {
		unit := "character"
		if size.Alphabet == cbs.Data8 {
			unit = "octet"
		}
		nodes = append(nodes, node{name: "Size", value: fmt.Sprintf("%s; room for %d more on the last page, %d in all", plural(size.Characters, unit), size.PageRoom, size.Room)})
	}
	if len(size.Forcing) > 0 {
		nodes = append(nodes, node{name: "Not in GSM7", value: brief.Quote(string(size.Forcing))})
	}
	return append(nodes,
		linesNode("CB Data", []string{out.Hex}),
		linesNode(fmt.Sprintf("88-octet pages, for identifier %d and serial number %d", cmd.ID, cmd.Serial), out.GSMPages),
		linesNode("SIB12 segments", out.SIB12))
}
