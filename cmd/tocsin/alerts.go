package main

import (
	"errors"
	"fmt"
	"io"

	"github.com/tocsin-cbs/tocsin/cap"
	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/profile"
)

// An inputAlert is an alert and the file that it is in.
type inputAlert struct {
	cap.Entry
	path    string
	several bool // the file holds others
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
			entries, err := cap.Read(r)
			for _, entry := range entries {
				alerts = append(alerts, inputAlert{entry, path, len(entries) > 1})
			}
			return err
		})
		if err != nil {
			c.refuse(err)
		}
	}
	return alerts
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
	return centre.Submit(in.Alert, clock.at(in.Alert.Sent))
}

// refusal adds the place to an error, and the flag that is the way out.
func (in inputAlert) refusal(err error) error {
	switch {
	case errors.Is(err, profile.ErrExpired):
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
