package cbc

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/tocsin-cbs/tocsin/internal/disk/journal"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

const maxStateSize = 1 << 30

// Reasons for [Restore] to refuse its input.
var (
	ErrStateDamaged = errors.New("the saved state is damaged")
	ErrStateNewer   = errors.New("the state was saved by a newer release")
)

// Save writes the centre's state as JSON, in the format of docs/state.md. Every
// later release can restore it. The [Config] is not a part of it.
//
// Save after each call and before its PDUs are sent. Then a crash loses no
// warning, as the repair rounds send what was not, and reuses no serial number.
func (c *Centre) Save(w io.Writer) error {
	records, direct := w.(journal.Records)
	if !direct {
		records = journal.Records{}
	}
	c.lock()
	c.store(records)
	c.mu.Unlock()
	if size := records.Size(); size > maxStateSize/2 {
		return fmt.Errorf("the state takes %d MiB, which is more than can be restored", size>>20)
	}
	if direct {
		return nil
	}
	document, _ := journal.Document(records)
	_, err := w.Write(document)
	return err
}

// Restore returns the centre that [Centre.Save] wrote, with a configuration that
// may differ from the one it had. Only new alerts, updates and partial cancels
// need the inventory; if it is another one, [Centre.Reload] has the running
// broadcasts follow it. It reads at most 1 GiB.
func Restore(r io.Reader, config Config) (*Centre, error) {
	c := new(Centre)
	err := c.configure(config)
	if err != nil {
		return nil, err
	}
	if records, direct := r.(journal.Records); direct {
		err = c.load(records)
	} else if data, unread := textfile.ReadBytes(r, maxStateSize); unread != nil {
		return nil, unread
	} else {
		err = c.open(data)
	}
	switch {
	case errors.Is(err, ErrStateNewer):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w: %w", ErrStateDamaged, err)
	}
	c.adoptInventory()
	for _, b := range c.broadcasts {
		c.timers.schedule(b)
	}
	return c, nil
}

// envelope is the members of the document in any version.
type envelope struct {
	Format  string `json:"format"`
	Version int    `json:"version"`

	SHA256 string          `json:"sha256"`
	State  json.RawMessage `json:"state"`

	Committed string   `json:"committed"`
	Journal   []string `json:"journal"`
}

// open fills a new centre from a document.
func (c *Centre) open(data []byte) error {
	var plainFault error
	if journal.Plain(data) {
		p, err := journal.Parse(data)
		if err == nil {
			return c.load(p.Records)
		}
		plainFault = err
	}
	// A tool or an editor may have saved it again, which is no damage.
	e, err := unwrap(data)
	switch {
	case err != nil && plainFault != nil:
		return plainFault
	case err != nil:
		return err
	case e.Version == 1:
		return c.openVersion1(e)
	}
	lines := make([][]byte, len(e.Journal))
	for i, line := range e.Journal {
		lines[i] = []byte(line)
	}
	p, err := journal.Replay(e.Committed, lines)
	if err != nil {
		return err
	}
	return c.load(p.Records)
}

// unwrap reads a document as JSON, and checks that it is a state that can be read.
func unwrap(data []byte) (*envelope, error) {
	data, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("it is empty")
	}
	var e envelope
	err = json.Unmarshal(data, &e)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		return nil, fmt.Errorf("at byte %d: %w", syntax.Offset, err)
	}
	switch {
	case e.Format == journal.Format && e.Version > journal.Version:
		return nil, fmt.Errorf("%w: it has version %d, and this release reads up to %d", ErrStateNewer, e.Version, journal.Version)
	case err != nil:
		return nil, err
	case e.Format != journal.Format:
		return nil, fmt.Errorf("its format is %.40q, not %q", e.Format, journal.Format)
	case e.Version < 1:
		return nil, errors.New("it has no version")
	}
	return &e, nil
}
