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
	// value is the set or list that Data stands for, once that is known, so that it
	// is decoded once and shared.
	value any
	key   any // in Shared.coded
}

// longest is the size in octets above which a value becomes a blob.
const longest = 96

// Shared is what the records of one state have in common.
type Shared struct {
	// End bounds the cells of the sets that are read.
	End   cellset.Cell
	blobs map[string]*Blob
	coded map[any]*Blob // by the identity of a value, which spares coding it again
}

// Add enters a blob that has been stored. It keeps data.
func (s *Shared) Add(name string, data []byte) *Blob {
	if s.blobs == nil {
		s.blobs, s.coded = map[string]*Blob{}, map[any]*Blob{}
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
	for key, blob := range s.coded {
		if !used(blob) || blob.key != key {
			delete(s.coded, key)
		}
	}
}

// long codes a value in place, or the name of its blob. To write, give either.
func (c *Coder) long(data []byte, blob *Blob) ([]byte, *Blob) {
	if blob == nil && len(data) > longest {
		sum := sha256.Sum256(data)
		blob = c.shared.Add(hex.EncodeToString(sum[:12]), data)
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

// share codes a value that never changes. key tells it from all others in memory.
func share[T any](c *Coder, v *T, key func(T) any, encode func() []byte, decode func([]byte) (T, error)) {
	var data []byte
	var blob *Blob
	if !c.reading {
		if blob = c.shared.coded[key(*v)]; blob == nil {
			data = encode()
		}
	}
	data, blob = c.long(data, blob)
	if c.reading {
		known := false
		if blob != nil {
			*v, known = blob.value.(T)
		}
		if !known {
			var err error
			*v, err = decode(data)
			c.Fail(err)
		}
	}
	if blob != nil && c.err == nil {
		blob.value, blob.key = *v, key(*v)
		c.shared.coded[blob.key] = blob
	}
}

// Set codes a set of cells.
func (c *Coder) Set(s *cellset.Set) {
	share(c, s, func(s cellset.Set) any { return s },
		func() []byte { return s.Append(nil) },
		func(data []byte) (cellset.Set, error) { return cellset.Parse(data, c.shared.End) })
}

// Constant codes a list that nobody changes as one value, which may be long.
func Constant[T any](c *Coder, list *[]T, item func(*Coder, *T)) {
	first := func(list []T) any {
		if len(list) == 0 {
			return nil
		}
		return &list[0]
	}
	share(c, list, first,
		func() []byte {
			data, _ := c.shared.Write(func(c *Coder) { List(c, list, item) })
			return data
		},
		func(data []byte) (list []T, err error) {
			_, err = c.shared.Read(data, func(c *Coder) { List(c, &list, item) })
			return list, err
		})
}
