package cbc

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbc/internal/record"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/disk/journal"
)

// The names of the records of state format 2. Those that end in a dash go on with a
// number, or for a blob with its hash.
const (
	headRecord      = "head"
	legendRecord    = "legend"
	restartsRecord  = "restarts"
	cellsRecord     = "cells-"
	serialsRecord   = "serials-"
	chainRecord     = "chain-"
	broadcastRecord = "broadcast-"
	blobRecord      = "blob-"
)

// kept is the record that something last had, so that a save codes only what has changed.
type kept struct {
	name string
	data []byte // nil once it has changed
	uses []*record.Blob
}

func (k *kept) changed() { k.data = nil }

// An archive is what a centre keeps between saves, beside what is kept in each part.
type archive struct {
	record.Shared
	legend kept
	chunks []kept
}

// store puts the whole state into records.
func (c *Centre) store(records journal.Records) {
	a, used := &c.archive, map[*record.Blob]bool{}
	put := func(k *kept, name string, number uint64, code func(*record.Coder)) {
		if k.name == "" {
			if k.name = name; strings.HasSuffix(name, "-") {
				k.name += strconv.FormatUint(number, 10)
			}
		}
		if k.data == nil {
			k.data, k.uses = a.Write(code)
		}
		records[k.name] = k.data
		for _, blob := range k.uses {
			if !used[blob] {
				used[blob], records[blobRecord+blob.Name] = true, blob.Data
			}
		}
	}
	for i := range c.atlas.Chunks() {
		if i == len(a.chunks) {
			a.chunks = append(a.chunks, kept{})
		}
		if c.atlas.Changed(i) {
			a.chunks[i].changed()
			a.legend.changed()
		}
		put(&a.chunks[i], cellsRecord, uint64(i), func(r *record.Coder) { c.atlas.CodeChunk(r, i) })
	}
	put(&a.legend, legendRecord, 0, c.atlas.CodeLegend)
	put(&kept{}, headRecord, 0, c.codeHead)
	put(&c.restarts.kept, restartsRecord, 0, c.codeRestarts)
	for id, l := range c.ledgers {
		if put(&l.kept, serialsRecord, uint64(id), l.code); len(l.data) == 1 { // it has no numbers
			delete(records, l.name)
		}
	}
	for _, ch := range c.chains {
		put(&ch.kept, chainRecord, uint64(ch.seq), func(r *record.Coder) { c.codeChain(r, ch) })
	}
	for _, b := range c.broadcasts {
		put(&b.kept, broadcastRecord, uint64(b.seq), func(r *record.Coder) { c.codeBroadcast(r, b) })
	}
	a.Keep(func(blob *record.Blob) bool { return used[blob] })
}

// A loader reads records into a new centre. After the first fault it does nothing.
type loader struct {
	*Centre
	unread journal.Records
	err    error
}

func (l *loader) read(k *kept, name string, code func(*record.Coder)) {
	if l.err != nil {
		return
	}
	data, ok := l.unread[name]
	if !ok {
		l.err = fmt.Errorf("record %q is missing", name)
		return
	}
	delete(l.unread, name)
	uses, err := l.archive.Read(data, code)
	if *k = (kept{name, data, uses}); err != nil {
		l.err = fmt.Errorf("record %q: %w", name, err)
	}
}

// each calls read for the records of one kind, in the order of their numbers.
func (l *loader) each(kind string, read func(name string, number uint64)) {
	var numbers []uint64
	for name := range l.unread {
		if digits, ok := strings.CutPrefix(name, kind); ok {
			if n, err := strconv.ParseUint(digits, 10, 63); err == nil && strconv.FormatUint(n, 10) == digits {
				numbers = append(numbers, n)
			}
		}
	}
	slices.Sort(numbers)
	for i := 0; i < len(numbers) && l.err == nil; i++ {
		read(kind+strconv.FormatUint(numbers[i], 10), numbers[i])
	}
}

// load fills a new centre. The checksums have ruled out accidents; the checks here
// and in the coders are for files that other programs wrote.
func (c *Centre) load(records journal.Records) error {
	l, a := loader{Centre: c, unread: maps.Clone(records)}, &c.archive
	for name, data := range records {
		if hash, ok := strings.CutPrefix(name, blobRecord); ok {
			a.Add(hash, data)
			delete(l.unread, name)
		}
	}
	l.read(&a.legend, legendRecord, c.atlas.CodeLegend)
	l.each(cellsRecord, func(name string, i uint64) {
		a.chunks = append(a.chunks, kept{})
		l.read(&a.chunks[len(a.chunks)-1], name, func(r *record.Coder) {
			r.Check(i == uint64(len(a.chunks)-1), "the one before it is missing")
			c.atlas.CodeChunk(r, len(a.chunks)-1)
		})
	})
	if l.err == nil && !c.atlas.Loaded() {
		return errors.New("it has no table of cells")
	}
	a.End = c.atlas.Len()
	l.read(&kept{}, headRecord, c.codeHead)
	l.read(&c.restarts.kept, restartsRecord, c.codeRestarts)
	l.each(serialsRecord, func(name string, id uint64) {
		numbers := new(ledger)
		c.ledgers[cbs.MessageID(id)] = numbers
		l.read(&numbers.kept, name, func(r *record.Coder) {
			r.Check(id == uint64(cbs.MessageID(id)), "it is for no message identifier")
			numbers.code(r)
		})
	})
	l.each(chainRecord, func(name string, seq uint64) {
		ch := &chain{seq: sequence(seq)}
		c.chains[ch.seq] = ch
		l.read(&ch.kept, name, func(r *record.Coder) { c.codeChain(r, ch) })
	})
	l.each(broadcastRecord, func(name string, seq uint64) {
		b := &broadcast{seq: sequence(seq), air: c.net.New(nil)}
		l.read(&b.kept, name, func(r *record.Coder) {
			c.codeBroadcast(r, b)
			r.Fail(c.admit(b))
		})
	})
	if len(l.unread) > 0 {
		l.err = cmp.Or(l.err, fmt.Errorf("record %.40q is of no known kind", slices.Min(slices.Collect(maps.Keys(l.unread)))))
	}
	return l.err
}

// admit adds a broadcast that has been read, in the order of age.
func (c *Centre) admit(b *broadcast) error {
	if c.broadcasts[b.ref] != nil || b.seq == 0 || b.seq > c.counter {
		return errors.New("it is repeated or out of order")
	}
	if b.timing.count < fromExpiry || b.timing.period < 0 || b.packing.maxSize < 0 {
		return errors.New("its count, its period or its PDU size is negative")
	}
	if err := b.check(c.atlas); err != nil {
		return err
	}
	c.enrol(b)
	return nil
}
