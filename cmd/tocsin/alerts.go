package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/internal/text/signature"
	"github.com/tocsin-cbs/tocsin/internal/view"
	"github.com/tocsin-cbs/tocsin/profile"
)

// An inputAlert is an alert and the file that it is in.
type inputAlert struct {
	cap.Entry
	path      string
	several   bool // the file holds others
	unchecked bool // it is signed, and there is no --trust
}

// readAlerts returns the alerts of some files. A bad file is refused, and holds
// up neither the others nor those of its own alerts that could be read.
func (c *console) readAlerts(paths []string) []inputAlert {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var alerts []inputAlert
	for _, path := range paths {
		err := c.read(path, func(r io.Reader) error {
			entries, err := c.readEntries(r)
			for _, entry := range entries {
				alerts = append(alerts, inputAlert{entry, path, len(entries) > 1, entry.Signed && c.trust == nil})
			}
			return err
		})
		if err != nil {
			c.refuse(err)
		}
	}
	return alerts
}

// readTrust reads the file of --trust, if that flag is given.
func (c *console) readTrust(path *string) error {
	switch {
	case path == nil:
		return nil
	case isStdin(*path): // as when a variable of the shell is not set
		return usageError("--trust needs a file of certificates")
	}
	return c.read(*path, func(r io.Reader) (err error) {
		c.trust, err = signature.ReadTrust(r)
		return err
	})
}

// readEntries returns the alerts of one document; under --trust, the one that is signed.
func (c *console) readEntries(r io.Reader) ([]cap.Entry, error) {
	if c.trust == nil {
		return cap.Read(r)
	}
	var document bytes.Buffer
	entries, err := cap.Read(io.TeeReader(r, &document))
	if err != nil {
		return nil, err
	}
	then := c.clock.at(entries[0].Alert.Sent)
	entry, err := c.trust.Verify(document.Bytes(), entries[0].Line, then)
	if now := time.Now(); err != nil && now.Sub(then) > time.Minute {
		// An old alert may be replayed under today's certificate.
		entry, err = c.trust.Verify(document.Bytes(), entries[0].Line, now)
	}
	if err != nil {
		return nil, err
	}
	return []cap.Entry{entry}, nil
}

// fault returns why the alert cannot be used as it was written.
func (in inputAlert) fault(ignoreAreas bool) error {
	if ignoreAreas && errors.Is(in.Err, cap.ErrArea) {
		return nil
	}
	return in.Err
}

// submit hands the alert to a centre.
func (in inputAlert) submit(centre *cbc.Centre, clock clock, ignoreAreas bool) (cbc.Output, error) {
	if err := in.fault(ignoreAreas); err != nil {
		return cbc.Output{}, err
	}
	now := clock.at(in.Alert.Sent)
	out, err := centre.Submit(in.Alert, now)
	if err == nil && in.unchecked {
		out.Events = append(out.Events, view.Unchecked(in.Alert, now))
	}
	return out, err
}

// wasInForce reports whether some info had time left when the alert was sent.
func (in inputAlert) wasInForce() bool {
	return slices.ContainsFunc(in.Alert.Infos, func(i cap.Info) bool { return i.Expires.IsZero() || i.Expires.After(in.Alert.Sent) })
}

// refusal adds the place to an error, and the flag that is the way out.
func (in inputAlert) refusal(err error) error {
	switch {
	case errors.Is(err, profile.ErrExpired) && in.wasInForce():
		err = fmt.Errorf("%w (--now sent replays an old alert)", err)
	case errors.Is(err, profile.ErrNoLevel):
		err = fmt.Errorf("%w (--level names one)", err)
	case errors.Is(err, cbc.ErrNoCell):
		err = fmt.Errorf("%w; compare the area with the file of --cells", err)
	case errors.Is(err, cbc.ErrUnknown):
		err = fmt.Errorf("%w (earlier alerts are known only through --state)", err)
	}
	if in.several {
		err = fmt.Errorf("alert %s at line %d: %w", brief.Quote(in.Alert.Identifier), in.Line, err)
	}
	return inFile(in.path, err)
}
