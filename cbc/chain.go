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

// A stamp tells apart the messages that have one identifier.
type stamp struct {
	sent    time.Time
	msgType cap.MsgType
}

func (s stamp) same(u stamp) bool { return s.sent.Equal(u.sent) && s.msgType == u.msgType }

// A mention is what is known of one identifier.
type mention struct {
	chains []*chain // several if the alert was split after it
	seen   []stamp
	// awaited means that it was referenced before it came, so that it is overtaken
	// when it does.
	awaited bool
}

// A chain is an alert with its updates and cancels, or one branch of an alert that
// its sender has split.
type chain struct {
	seq  sequence
	keys []alertKey

	newest     alertKey     // the last message that was acted on
	sent       time.Time    // of that
	update     alertKey     // the last Alert or Update that was, if it is an Update
	withheld   bool         // all that is known of the alert is an Update that is not for broadcast
	language   language.Tag // the local one, as settled by the first message
	geocodes   []cap.Pair   // those of the alert that no Cancel has dropped
	keep       time.Time    // when the last of it is over, as far as is known
	broadcasts []*broadcast // oldest first
	kept
}

// live returns the broadcasts that are not over.
func (ch *chain) live(now time.Time) []*broadcast {
	return slices.DeleteFunc(slices.Clone(ch.broadcasts), func(b *broadcast) bool { return b.phase(now) == PhaseOver })
}

// A message is a CAP message, placed among those that the centre knows.
type message struct {
	*cap.Alert
	key        alertKey
	stamp      stamp
	references map[alertKey]bool
	known      []alertKey // the references that name a chain
	unknown    []alertKey // those that name none
	chains     []*chain   // that it concerns
}

func (c *Centre) place(alert *cap.Alert) *message {
	m := &message{
		Alert:      alert,
		key:        alertKey{AlertID{alert.Sender, alert.Identifier}, alert.Status},
		stamp:      stamp{earlier(alert.Sent.UTC(), never), alert.MsgType},
		references: map[alertKey]bool{},
	}
	for _, r := range alert.References {
		key := alertKey{AlertID{cmp.Or(r.Sender, alert.Sender), r.Identifier}, alert.Status}
		switch {
		case alert.MsgType == cap.MsgAlert || m.references[key]:
			continue
		case c.alerts[key] == nil:
			m.unknown = append(m.unknown, key)
		default:
			m.known = append(m.known, key)
		}
		m.references[key] = true
	}
	keys := m.known
	// An identifier that is used again continues its chain.
	if c.alerts[m.key] != nil && (alert.MsgType != cap.MsgCancel || len(m.references) == 0) {
		keys = append(slices.Clip(keys), m.key)
	}
	m.chains = c.concerned(keys)
	return m
}

// concerned returns the chains that some identifiers name. One that names a branch
// overrules one that names that branch among others.
func (c *Centre) concerned(keys []alertKey) (chains []*chain) {
	narrowest := map[*chain]int{}
	for _, key := range keys {
		for _, ch := range c.alerts[key].chains {
			if n := len(c.alerts[key].chains); narrowest[ch] == 0 || n < narrowest[ch] {
				narrowest[ch] = n
			}
		}
	}
	taken := map[*chain]bool{}
	for _, key := range keys {
		named := c.alerts[key].chains
		if slices.ContainsFunc(named, func(ch *chain) bool { return narrowest[ch] < len(named) }) {
			continue
		}
		for _, ch := range named {
			if !taken[ch] {
				taken[ch], chains = true, append(chains, ch)
			}
		}
	}
	return chains
}

// seen reports whether this very message has been handled.
func (c *Centre) seen(m *message) bool {
	known := c.alerts[m.key]
	return known != nil && slices.ContainsFunc(known.seen, m.stamp.same)
}

// foretold reports whether a message of ch has referenced m.
func (c *Centre) foretold(m *message, ch *chain) bool {
	known := c.alerts[m.key]
	return known != nil && known.awaited && slices.Contains(known.chains, ch)
}

// overtaken reports whether ch has a message that comes after m. A reference
// counts for more than a sender's clock.
func (c *Centre) overtaken(m *message, ch *chain) bool {
	if c.foretold(m, ch) {
		return true
	}
	// With one identifier for all its messages, a reference does not say which is meant.
	follows := m.references[ch.newest] && (ch.newest != m.key || slices.ContainsFunc(m.References, func(r cap.Reference) bool { return r.Sent.Equal(ch.sent) }))
	return !follows && m.stamp.sent.Before(ch.sent)
}

// passes reports whether m is an Update that does not know of the running Update of ch.
func (c *Centre) passes(m *message, ch *chain) bool {
	return m.MsgType == cap.MsgUpdate && ch.update != (alertKey{}) && ch.update != m.key &&
		!m.references[ch.update] && !m.references[ch.newest] && !c.foretold(m, ch)
}

func (c *Centre) newChain() *chain {
	ch := &chain{seq: c.next()}
	c.chains[ch.seq] = ch
	return ch
}

// join makes one chain of those that m concerns, and adds its references.
func (c *Centre) join(m *message) *chain {
	if len(m.chains) == 0 {
		ch := c.newChain()
		c.extend(ch, m.known...) // which a branch shares with the others
		c.await(ch, m.unknown)
		return ch
	}
	ch := m.chains[0]
	for _, other := range m.chains[1:] {
		c.extend(ch, other.keys...)
		c.drop(other)
		for _, b := range other.broadcasts {
			b.chain = ch
			b.changed()
		}
		ch.broadcasts, ch.keep = append(ch.broadcasts, other.broadcasts...), later(ch.keep, other.keep)
		ch.geocodes = append(ch.geocodes, other.geocodes...)
		if other.sent.After(ch.sent) {
			ch.newest, ch.sent, ch.update = other.newest, other.sent, other.update
		}
	}
	slices.SortFunc(ch.broadcasts, older)
	c.await(ch, m.unknown)
	return ch
}

// extend adds identifiers to ch.
func (c *Centre) extend(ch *chain, keys ...alertKey) {
	for _, key := range keys {
		if c.alerts[key] == nil {
			c.alerts[key] = new(mention)
		}
		if known := c.alerts[key]; !slices.Contains(known.chains, ch) {
			known.chains, ch.keys = append(known.chains, ch), append(ch.keys, key)
			slices.SortFunc(known.chains, func(a, b *chain) int { return cmp.Compare(a.seq, b.seq) })
		}
	}
	ch.changed()
}

// await adds to ch identifiers that have been referenced and have not come.
func (c *Centre) await(ch *chain, keys []alertKey) {
	c.extend(ch, keys...)
	for _, key := range keys {
		c.alerts[key].awaited = true
	}
}

// drop forgets a chain, and the identifiers that no other has.
func (c *Centre) drop(ch *chain) {
	delete(c.chains, ch.seq)
	for _, key := range ch.keys {
		known := c.alerts[key]
		if known.chains = slices.DeleteFunc(known.chains, func(other *chain) bool { return other == ch }); len(known.chains) == 0 {
			delete(c.alerts, key)
		}
	}
}

// farthestExpiry bounds how long an expiry keeps a cancelled alert in memory.
const farthestExpiry = 30 * 24 * time.Hour

// record notes that m has been handled as a part of ch, and whether it was acted on.
func (t *turn) record(m *message, ch *chain, acted bool) {
	t.extend(ch, m.key)
	known := t.alerts[m.key]
	if !slices.ContainsFunc(known.seen, m.stamp.same) {
		known.seen = append(known.seen, m.stamp)
	}
	known.awaited = known.awaited && slices.Contains(m.unknown, m.key)
	for _, sharing := range known.chains {
		sharing.changed()
	}
	ch.keep = later(ch.keep, t.now)
	for i := range m.Infos {
		ch.keep = later(ch.keep, earlier(m.Infos[i].Expires.UTC(), t.now.Add(farthestExpiry)))
	}
	if !acted {
		return
	}
	switch ch.newest, ch.sent, ch.withheld = m.key, m.stamp.sent, false; m.MsgType {
	case cap.MsgUpdate:
		ch.update = m.key
	case cap.MsgAlert:
		ch.update = alertKey{}
	}
}
