package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/safefile"
)

// stateFlag is the one thing that receive, tick and status need.
type stateFlag struct {
	State string `required:"" placeholder:"FILE" help:"The state file that encode wrote."`
}

// exists warns of a missing file, which is an empty state but may be a misspelt name.
func (f stateFlag) exists(c *console) bool {
	_, err := os.Stat(f.State)
	if errors.Is(err, fs.ErrNotExist) {
		c.warn(fmt.Sprintf("%s does not exist, so no broadcast is known; \"tocsin encode --state\" makes it", f.State))
		return false
	}
	return true
}

// withCentre restores the centre from a state file, calls use, and saves it if use
// says so, all under the file's lock. Nothing may be printed until it returns:
// a PDU that is out must be in the state. With no path the centre is a new one.
func (c *console) withCentre(path string, config cbc.Config, use func(*cbc.Centre) (save bool, err error)) error {
	centre, err := cbc.New(config)
	if err != nil {
		return err
	}
	switch path {
	case "":
		_, err := use(centre)
		return err
	case "-":
		return usageError("--state needs a file, not standard input")
	}

	file, err := safefile.Lock(path)
	if err != nil {
		return inFile(path, err)
	}
	defer func() { _ = file.Unlock() }() // the process's end unlocks it too

	err = c.read(path, func(r io.Reader) (err error) {
		centre, err = cbc.Restore(r, config)
		return err
	})
	switch {
	case errors.Is(err, cbc.ErrStateNewer):
		return fmt.Errorf("%w; it is left untouched: use a newer tocsin", err)
	case errors.Is(err, cbc.ErrStateDamaged):
		return fmt.Errorf("%w; it is left untouched: put back a copy, or move it away to start with nothing known", err)
	case err != nil && !errors.Is(err, fs.ErrNotExist):
		return err
	}
	if save, err := use(centre); err != nil || !save {
		return err
	}
	if err := file.Replace(centre.Save); err != nil {
		return inFile(path, fmt.Errorf("it cannot be saved, so nothing is to be sent: %w", err))
	}
	return nil
}
