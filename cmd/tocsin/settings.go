package main

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbsp"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
	"github.com/tocsin-cbs/tocsin/sbcap"
	"github.com/tocsin-cbs/tocsin/serial"
)

// settings are the flags that encode and check share.
type settings struct {
	Cells         string `group:"Where" placeholder:"FILE" help:"The cell inventory, as CSV or GeoJSON."`
	WholeNetwork  bool   `group:"Where" help:"Ignore the alert's areas, and send to the whole network."`
	BySite        bool   `group:"Where" help:"Select a cell only if its site is in the area. Default: if any of its coverage is."`
	TrackingAreas bool   `group:"Where" help:"Name whole tracking areas in place of their cells."`
	Coordinates   bool   `group:"Where" help:"Send the alert's shapes too, so that handsets outside them stay silent."`

	Profile  string        `group:"What" placeholder:"NAME|FILE" default:"default" help:"The national rules: default, wea, uk, canada or a file of your own."`
	Language tagFlag       `group:"What" placeholder:"TAG" help:"The local language. Default: the profile's, or that of the first info."`
	Level    profile.Level `group:"What" placeholder:"LEVEL" help:"national, extreme, severe, amber, public-safety, info, monthly-test, local-test, exercise or operator. Default: as the alert says."`
	Channels cbc.Channels  `group:"What" placeholder:"standard|android" help:"With android, move a warning that Android handsets of the network would not hear to an identifier of its level that they would."`
	Fold     bool          `group:"What" help:"Fold curly quotes, dashes and the like, if that makes the text GSM7."`
	Trust    *string       `group:"What" placeholder:"FILE" help:"Take only alerts with an XML signature that chains to one of these PEM certificates."`

	Period      *time.Duration     `group:"How" placeholder:"60s" help:"The repetition period, unless the alert names one."`
	Indications bool               `group:"How" help:"Ask the MMEs to report where it starts and stops."`
	Update      cbc.UpdateMode     `group:"How" placeholder:"restart|replace" help:"Whether new text first stops the old (restart, the default) or is sent alone."`
	Scope       serial.Scope       `group:"How" placeholder:"SCOPE" default:"plmn" help:"The scope of serial numbers: plmn (the default), tracking-area, cell or cell-immediate."`
	CBSPPeriod  *cbsp.PeriodCoding `group:"How" name:"cbsp-period" placeholder:"standard|osmocom" help:"How the BSCs read a period above 28 s. Default: send none so long, as they differ."`
	MaxPDUSize  int                `group:"How" name:"max-pdu-size" placeholder:"OCTETS" help:"Split requests so that none is larger."`
}

// config checks the flags, and reads the files that they name.
func (s *settings) config(c *console) (cbc.Config, error) {
	config := cbc.Config{
		WholeNetwork: s.WholeNetwork, TrackingAreas: s.TrackingAreas, Coordinates: s.Coordinates,
		Profile: profile.Options{Language: s.Language.Tag, Level: s.Level, Fold: s.Fold}, Channels: s.Channels,
		Indications: s.Indications, Update: s.Update, Scope: sbcap.Some(s.Scope), MaxPDUSize: s.MaxPDUSize,
	}
	if s.BySite {
		config.Match = network.BySite
	}
	if s.CBSPPeriod != nil {
		config.CBSPPeriod = sbcap.Some(*s.CBSPPeriod)
	}
	if s.Period != nil {
		if config.Profile.Period = *s.Period; *s.Period == 0 {
			return config, usageError("--period must be at least 1s")
		}
	}
	if _, err := cbc.New(config); err != nil {
		return config, usageError(err.Error())
	}
	if err := c.readTrust(s.Trust); err != nil {
		return config, err
	}
	rules, err := c.readProfile(s.Profile)
	if config.Profile.Rules = rules; err != nil || s.Cells == "" {
		return config, err
	}
	config.Inventory, err = c.readInventory(s.Cells)
	return config, err
}

// reads reports whether a file to be written is one that the flags name, or one of others.
func (s *settings) reads(output string, others ...string) bool {
	inputs := append([]string{s.Cells, s.Profile}, others...)
	if s.Trust != nil {
		inputs = append(inputs, *s.Trust)
	}
	written, err := os.Stat(output)
	return output != "" && slices.ContainsFunc(inputs, func(path string) bool {
		read, errRead := os.Stat(path)
		return path == output || err == nil && errRead == nil && os.SameFile(written, read)
	})
}

func (c *console) readProfile(name string) (p *profile.Profile, err error) {
	builtins := profile.Builtins()
	if slices.Contains(builtins, strings.ToLower(name)) {
		return profile.Builtin(name)
	}
	err = c.read(name, func(r io.Reader) (err error) {
		p, err = profile.Read(r)
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("%w; --profile takes a file, or one of %s", err, strings.Join(builtins, ", "))
	}
	return p, err
}
