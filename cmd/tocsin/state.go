package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/store"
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

// errUnchanged is how a user of the centre says that there is nothing to save.
var errUnchanged = errors.New("unchanged")

// withCentre restores the centre from a state file, calls use, and saves it, all
// under the file's lock. Nothing may be printed until it returns: a PDU that is out
// must be in the state. With no path the centre is a new one.
func (c *console) withCentre(path string, config cbc.Config, use func(*cbc.Centre) error) error {
	s, err := c.openStore(path, config)
	if err != nil {
		return stateError(path, err)
	}
	defer func() { _ = s.Close() }() // the process's end unlocks it too
	switch err := s.Do(use); {
	case errors.Is(err, store.ErrNotSynced):
		c.warn(inFile(path, err).Error())
	case errors.Is(err, store.ErrNotSaved):
		return inFile(path, err)
	case !errors.Is(err, errUnchanged):
		return err
	}
	return nil
}

// openStore waits for the lock, and says so if that takes long.
func (c *console) openStore(path string, config cbc.Config) (*store.Store, error) {
	if path == "-" {
		return nil, errStateIsStdin
	}
	for range 100 {
		if s, err := store.TryOpen(path, config); !errors.Is(err, store.ErrLocked) {
			return s, err
		}
		time.Sleep(20 * time.Millisecond)
	}
	c.warn(fmt.Sprintf("waiting for %s, which another process holds; \"tocsin serve\" does so for as long as it runs", fileName(path)))
	return store.Open(path, config)
}

var errStateIsStdin = usageError("--state needs a file, not standard input")

// stateError says what to do about a state file that does not open.
func stateError(path string, err error) error {
	switch {
	case errors.Is(err, errStateIsStdin):
		return err
	case errors.Is(err, cbc.ErrStateNewer):
		return fmt.Errorf("%w; it is left untouched: use a newer tocsin", inFile(path, err))
	case errors.Is(err, cbc.ErrStateDamaged):
		return fmt.Errorf("%w; it is left untouched: put back a copy, or move it away to start with nothing known", inFile(path, err))
	}
	return inFile(path, err)
}
