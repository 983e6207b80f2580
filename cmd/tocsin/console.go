package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/internal/text/signature"
)

type format string

const (
	formatText format = "text"
	formatJSON format = "json"
	formatHex  format = "hex"
)

// A console is what every command runs with: the streams and the global flags.
// A failed write to stdout sticks in its buffer and is reported once, by run.
type console struct {
	stdin   io.Reader
	stdout  *bufio.Writer
	stderr  io.Writer
	format  format
	clock   clock
	trust   signature.Trust // if set, alerts must be signed under it
	refused bool
}

// printf writes to standard output. Users' text goes through [printable] first.
func (c *console) printf(format string, args ...any) {
	_, _ = fmt.Fprintf(c.stdout, format, args...)
}

// printJSON writes one object on one line.
func (c *console) printJSON(object any) {
	line, err := json.Marshal(object)
	if err != nil {
		c.refuse(err)
		return
	}
	c.printf("%s\n", escapeControls(string(line), func(r rune) string { return fmt.Sprintf(`\u%04x`, r) }))
}

// warn writes one line to standard error.
func (c *console) warn(message string) {
	_ = c.stdout.Flush()
	_, _ = fmt.Fprintln(c.stderr, "tocsin:", printable(message))
}

// refuse reports bad input and sets exit status 1. The command may go on.
func (c *console) refuse(err error) {
	c.refused = true
	c.warn(err.Error())
}

// read calls use with the named file, or with standard input for "" and "-".
// An error names the file.
func (c *console) read(path string, use func(io.Reader) error) error {
	if isStdin(path) {
		return inFile(path, use(c.stdin))
	}
	file, err := os.Open(path)
	if err != nil {
		return inFile(path, err)
	}
	return inFile(path, errors.Join(use(file), file.Close()))
}

func isStdin(path string) bool { return path == "" || path == "-" }

// inFile puts the file's name before an error, if there is one.
func inFile(path string, err error) error {
	if err == nil {
		return nil
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Path == path {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: %w", fileName(path), err)
}

func fileName(path string) string {
	if isStdin(path) {
		return "standard input"
	}
	return path
}

// printable escapes what a terminal would act on and not show, line breaks too.
func printable(text string) string {
	return escapeControls(strings.ToValidUTF8(text, string(utf8.RuneError)), func(r rune) string {
		return strings.Trim(strconv.QuoteRuneToASCII(r), "'")
	})
}

func escapeControls(text string, escape func(rune) string) string {
	if !strings.ContainsFunc(text, isControl) {
		return text
	}
	var b strings.Builder
	for _, r := range text {
		if isControl(r) {
			b.WriteString(escape(r))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || r >= utf8.RuneSelf && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// plural returns "1 page" or "2 pages".
func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
