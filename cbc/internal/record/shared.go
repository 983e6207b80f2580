package record

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"

	"github.com/tocsin-cbs/tocsin/cbc/internal/cellset"
)

// A Blob is a long value that is stored once, under a name made from its octets,
// however many records have it and however often they change.
type Blob struct {
	Name string
	Data []byte
	set  cellset.Set // that Data stands for, once that is known
}

// longest is the size in octets above which a value becomes a blob.
const longest = 96

// Shared is what the records of one state have in common.
type Shared struct {
	// End bounds the cells of the sets that are read.
	End   cellset.Cell
	blobs map[string]*Blob
	sets  map[cellset.Set]*Blob // which spares coding a set that has not changed
}

// Add returns the blob for some octets, which it keeps.
func (s *Shared) Add(data []byte) *Blob {
	sum := sha256.Sum256(data)
	name := hex.EncodeToString(sum[:12])
	if s.blobs == nil {
		s.blobs, s.sets = map[string]*Blob{}, map[cellset.Set]*Blob{}
	}
	if s.blobs[name] == nil {
		s.blobs[name] = &Blob{Name: name, Data: data}
	}
	return s.blobs[name]
}

// Keep drops the blobs that are no longer in use.
func (s *Shared) Keep(used func(*Blob) bool) {
	for name, blob := range s.blobs {
		if !used(blob) {
			delete(s.blobs, name)
		}
	}
	for set, blob := range s.sets {
		if !used(blob) || blob.set != set {
			delete(s.sets, set)
		}
	}
}

// long codes a value in place, or the name of its blob. To write, give either.
func (c *Coder) long(data []byte, blob *Blob) ([]byte, *Blob) {
	if blob == nil && len(data) > longest {
		blob = c.shared.Add(data)
	}
	apart := blob != nil
	if c.Flags(&apart); !apart {
		c.Octets(&data)
		return data, nil
	}
	var name string
	if !c.reading {
		name = blob.Name
	}
	Text(c, &name)
	if c.reading {
		if blob = c.shared.blobs[name]; blob == nil {
			c.Fail(fmt.Errorf("it refers to record %.30q, which is missing", name))
			return nil, nil
		}
	}
	c.uses = append(c.uses, blob)
	return blob.Data, blob
}

// Long codes octets that may be long, and that nobody changes.
func (c *Coder) Long(b *[]byte) { *b, _ = c.long(*b, nil) }

// Set codes a set of cells.
func (c *Coder) Set(s *cellset.Set) {
	var data []byte
	blob := c.shared.sets[*s]
	if blob == nil {
		data = s.Append(nil)
	}
	data, blob = c.long(data, blob)
	switch {
	case !c.reading:
	case blob != nil && !blob.set.Empty():
		*s = blob.set
	default:
		var err error
		*s, err = cellset.Parse(data, c.shared.End)
		c.Fail(err)
	}
	if blob != nil && !s.Empty() {
		blob.set, c.shared.sets[*s] = *s, blob
	}
}
