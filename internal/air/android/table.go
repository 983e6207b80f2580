// Package android knows which broadcasts an Android handset shows as it is sold,
// by its home network.
//
// channels.tsv is drawn from the settings of the Android Open Source Project's
// CellBroadcastReceiver at 17f1a4ac, March 2025 (Apache License 2.0). Makers may
// change those, and iOS has its own, so all of this is a guide.
package android

import (
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
)

// A Network is a handset's home. With no MNC it is any network of the country.
type Network struct{ MCC, MNC string }

func (n Network) String() string { return strings.TrimSuffix(n.MCC+"-"+n.MNC, "-") }

// A Setting says what it takes for a handset to listen to a channel.
type Setting string

// The settings. The zero one is that of a channel that Android does not know.
const (
	Always      Setting = "always"
	Default     Setting = "default"
	OptIn       Setting = "opt-in"
	TestingMode Setting = "testing-mode"
	Never       Setting = "never"
)

// A Channel is how a handset treats a message identifier.
type Channel struct {
	Class    string // what it is shown as, such as "extreme"
	Setting  Setting
	Filtered bool // a text in another language than the handset's is dropped
}

// Heard reports whether a handset listens as it is sold.
func (c Channel) Heard() bool { return c.Setting == Always || c.Setting == Default }

// Shows reports whether a handset that is set to one language shows a text whose
// pages name another, or none. It compares the codes as they are, so "no" is not "nb".
func (c Channel) Shows(text, handset language.Tag) bool {
	named, _, _ := text.Raw()
	own, _, _ := handset.Raw()
	return c.Heard() && (!c.Filtered || named == language.Base{} || named == own)
}

type row struct {
	first, last cbs.MessageID
	Channel
}

const wildcard = "*"

// rows returns those of the network, else of its country, else of everywhere.
func (n Network) rows() []row {
	for _, key := range [...]Network{n, {n.MCC, wildcard}} {
		if rows, ok := table()[key]; ok {
			return rows
		}
	}
	return table()[Network{wildcard, wildcard}]
}

// Channel returns how the handsets of n treat id.
func (n Network) Channel(id cbs.MessageID) Channel {
	for _, r := range n.rows() {
		if r.first <= id && id <= r.last {
			return r.Channel
		}
	}
	return Channel{}
}

//go:embed channels.tsv
var channels string

var table = sync.OnceValue(func() map[Network][]row {
	table := map[Network][]row{}
	_, lines, _ := strings.Cut(channels, "\n")
	for line := range strings.Lines(lines) {
		n, r, ok := parseRow(strings.Fields(line))
		if !ok {
			panic(fmt.Sprintf("channels.tsv has the line %q", line)) // no test passes with it
		}
		table[n] = append(table[n], r)
	}
	return table
})

func parseRow(f []string) (Network, row, bool) {
	if len(f) != 7 {
		return Network{}, row{}, false
	}
	first, errFirst := strconv.ParseUint(f[2], 10, 16)
	last, errLast := strconv.ParseUint(f[3], 10, 16)
	r := row{cbs.MessageID(first), cbs.MessageID(last), Channel{f[4], Setting(f[5]), f[6] == "yes"}}
	known := slices.Contains([]Setting{Always, Default, OptIn, TestingMode, Never}, r.Setting)
	return Network{f[0], f[1]}, r, errFirst == nil && errLast == nil && first <= last && known
}
