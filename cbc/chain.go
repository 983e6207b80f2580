package cbc

import (
	"cmp"
	"slices"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cap"
)

// An alertKey includes the status, so that an exercise cannot touch a real warning.
type alertKey struct {
	AlertID
	status cap.Status
}

// A stamp places a message in its chain.
type stamp struct {
	sent    time.Time
	msgType cap.MsgType
}

// msgTypes is the order of messages that were sent in the same second.
var msgTypes = []cap.MsgType{cap.MsgAlert, cap.MsgUpdate, cap.MsgCancel}

func (s stamp) compare(u stamp) int {
	return cmp.Or(s.sent.Compare(u.sent), cmp.Compare(slices.Index(msgTypes, s.msgType), slices.Index(msgTypes, u.msgType)))
}

// A mention is what is known of one identifier. Its stamp is zero if it has only
// been referenced: then it is overtaken before it arrives.
type mention struct {
	chain *chain
	stamp
}

// A chain is an alert with its updates and cancels.
type chain struct {
	keys       []alertKey
	newest     stamp
	language   language.Tag // the local one, as settled by the first message
	keep       time.Time    // when the last of it is over, as far as is known
	broadcasts []*broadcast // oldest first
}

// live returns the broadcasts that are not over.
func (ch *chain) live(now time.Time) []*broadcast {
	return slices.DeleteFunc(slices.Clone(ch.broadcasts), func(b *broadcast) bool { return b.phase(now) == PhaseOver })
}

// A message is a CAP message, placed among those that the centre knows.
type message struct {
	*cap.Alert
	key     alertKey
	stamp   stamp
	chains  []*chain   // those that it names
	unknown []alertKey // references that name none
}

func (c *Centre) place(alert *cap.Alert) *message {
	m := &message{
		Alert: alert,
		key:   alertKey{AlertID{alert.Sender, alert.Identifier}, alert.Status},
		stamp: stamp{earlier(alert.Sent.UTC(), never), alert.MsgType},
	}
	var keys []alertKey
	if alert.MsgType != cap.MsgAlert {
		for _, r := range alert.References {
			keys = append(keys, alertKey{AlertID{cmp.Or(r.Sender, alert.Sender), r.Identifier}, alert.Status})
		}
	}
	// An identifier that is used again continues its chain.
	if c.alerts[m.key] != nil && (alert.MsgType != cap.MsgCancel || len(keys) == 0) {
		keys = append(keys, m.key)
	}
	seenKey, seenChain := map[alertKey]bool{}, map[*chain]bool{}
	for _, key := range keys {
		switch known := c.alerts[key]; {
		case known == nil && !seenKey[key]:
			seenKey[key], m.unknown = true, append(m.unknown, key)
		case known != nil && !seenChain[known.chain]:
			seenChain[known.chain], m.chains = true, append(m.chains, known.chain)
		}
	}
	return m
}

// seen reports whether this very message has been handled.
func (c *Centre) seen(m *message) bool {
	known := c.alerts[m.key]
	return known != nil && known.compare(m.stamp) == 0
}

// overtaken reports whether ch has a message that comes after m.
func (c *Centre) overtaken(m *message, ch *chain) bool {
	known := c.alerts[m.key]
	return m.stamp.compare(ch.newest) < 0 || known != nil && known.chain == ch && known.msgType == ""
}

// join makes one chain of those that m names, and adds its unknown references.
func (c *Centre) join(m *message) *chain {
	if len(m.chains) == 0 {
		return c.extend(new(chain), m.unknown...)
	}
	ch := m.chains[0]
	for _, other := range m.chains[1:] {
		for _, key := range other.keys {
			c.alerts[key].chain = ch
		}
		for _, b := range other.broadcasts {
			b.chain = ch
		}
		ch.keys, ch.broadcasts = append(ch.keys, other.keys...), append(ch.broadcasts, other.broadcasts...)
		ch.advance(other.newest, other.keep)
	}
	slices.SortFunc(ch.broadcasts, older)
	return c.extend(ch, m.unknown...)
}

// extend adds to ch those identifiers that no chain has.
func (c *Centre) extend(ch *chain, keys ...alertKey) *chain {
	for _, key := range keys {
		if c.alerts[key] == nil {
			c.alerts[key], ch.keys = &mention{chain: ch}, append(ch.keys, key)
		}
	}
	return ch
}

func (ch *chain) advance(s stamp, keep time.Time) {
	if s.compare(ch.newest) > 0 {
		ch.newest = s
	}
	ch.keep = later(ch.keep, keep)
}

// farthestExpiry bounds how long an expiry keeps a cancelled alert in memory.
const farthestExpiry = 30 * 24 * time.Hour

// record notes that m has been handled, as a part of ch.
func (t *turn) record(m *message, ch *chain) {
	t.extend(ch, m.key)
	if known := t.alerts[m.key]; m.stamp.compare(known.stamp) > 0 {
		known.stamp = m.stamp
	}
	keep := t.now
	for i := range m.Infos {
		keep = later(keep, earlier(m.Infos[i].Expires.UTC(), t.now.Add(farthestExpiry)))
	}
	ch.advance(m.stamp, keep)
}
