package cbc

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

const (
	stateFormat  = "tocsin-state"
	stateVersion = 1
	maxStateSize = 1 << 30
)

// Reasons for [Restore] to refuse its input.
var (
	ErrStateDamaged = errors.New("the saved state is damaged")
	ErrStateNewer   = errors.New("the state was saved by a newer release")
)

// envelope is the part of the format that no version changes.
type envelope struct {
	Format  string          `json:"format"`
	Version int             `json:"version"`
	SHA256  string          `json:"sha256"`
	State   json.RawMessage `json:"state"`
}

// Save writes the centre's state as JSON, in the format of docs/state.md. Every
// later release can restore it. The [Config] is not a part of it.
//
// Save after each call and before its PDUs are sent. Then a crash loses no
// warning, as the retries send what was not, and reuses no serial number.
func (c *Centre) Save(w io.Writer) error {
	c.mu.Lock()
	state, err := json.Marshal(c.saved())
	c.mu.Unlock()
	if err != nil {
		return err
	}
	if len(state) > maxStateSize-1<<10 {
		return fmt.Errorf("the state takes %d MiB, which is more than can be restored", len(state)>>20)
	}
	_, err = fmt.Fprintf(w, "{\"format\":%q,\"version\":%d,\"sha256\":%q,\"state\":%s}\n",
		stateFormat, stateVersion, checksum(state), state)
	return err
}

// Restore returns the centre that [Centre.Save] wrote, with a configuration that
// may differ from the one it had. Only new alerts, updates and partial cancels
// need the inventory. It reads at most 1 GiB.
func Restore(r io.Reader, config Config) (*Centre, error) {
	c, err := New(config)
	if err != nil {
		return nil, err
	}
	data, err := textfile.ReadBytes(r, maxStateSize)
	if err != nil {
		return nil, err
	}
	state, err := unwrap(data)
	if err == nil {
		err = c.load(state)
	}
	switch {
	case errors.Is(err, ErrStateNewer):
		return nil, err
	case err != nil:
		return nil, fmt.Errorf("%w: %w", ErrStateDamaged, err)
	}
	return c, nil
}

// unwrap checks the envelope, and returns what is in it.
func unwrap(data []byte) (*savedCentre, error) {
	data, err := textfile.Decode(data)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(data)) == 0 {
		return nil, errors.New("it is empty")
	}
	var e envelope
	if err := json.Unmarshal(data, &e); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			return nil, fmt.Errorf("at byte %d: %w", syntax.Offset, err)
		}
		return nil, err
	}
	switch {
	case e.Format != stateFormat:
		return nil, fmt.Errorf("its format is %.40q, not %q", e.Format, stateFormat)
	case e.Version > stateVersion:
		return nil, fmt.Errorf("%w: it has version %d, and this release reads up to %d", ErrStateNewer, e.Version, stateVersion)
	case e.Version < 1:
		return nil, errors.New("it has no version")
	}

	decoder := json.NewDecoder(bytes.NewReader(e.State))
	decoder.DisallowUnknownFields()
	var state savedCentre
	if err := decoder.Decode(&state); err != nil {
		return nil, err
	}
	if checksum(e.State) != e.SHA256 {
		// A tool may have indented it or sorted its members, which is no damage.
		if again, err := json.Marshal(&state); err != nil || checksum(again) != e.SHA256 {
			return nil, errors.New("its checksum shows that it has changed since it was saved")
		}
	}
	return &state, nil
}

func checksum(state []byte) string { return fmt.Sprintf("%x", sha256.Sum256(state)) }
