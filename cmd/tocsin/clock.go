package main

import (
	"fmt"
	"strings"
	"time"
)

// A clock is the value of --now. The zero value is the computer's clock.
type clock struct {
	fixed time.Time
	sent  bool
}

func (c *clock) UnmarshalText(text []byte) error {
	if strings.EqualFold(string(text), "sent") {
		*c = clock{sent: true}
		return nil
	}
	fixed, err := time.Parse(time.RFC3339, string(text))
	if err != nil {
		return fmt.Errorf("%q is neither \"sent\" nor a time with a zone, such as 2026-03-02T12:00:00Z", text)
	}
	*c = clock{fixed: fixed}
	return nil
}

// at returns the time at which an alert with the given sent time is handled.
func (c clock) at(sent time.Time) time.Time {
	switch {
	case c.sent:
		return sent
	case c.fixed.IsZero():
		return time.Now()
	}
	return c.fixed
}

// now returns the time for a command that reads no alert.
func (c clock) now() (time.Time, error) {
	if c.sent {
		return time.Time{}, usageError("--now sent needs an alert; give a time, such as 2026-03-02T12:00:00Z")
	}
	return c.at(time.Time{}), nil
}
