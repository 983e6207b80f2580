// Package store keeps a centre in a file, so that nothing is sent that is not saved.
package store

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"sync"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/journal"
	"github.com/tocsin-cbs/tocsin/internal/disk/safefile"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
	"github.com/tocsin-cbs/tocsin/network"
)

// Errors that callers tell apart.
var (
	ErrLocked   = safefile.ErrLocked
	ErrNotSaved = errors.New("it cannot be saved, so nothing is to be sent")
	// ErrNotSynced means that the change is in the file, and so is to be acted on.
	ErrNotSynced = safefile.ErrNotSynced
)

const (
	maxSize = 1 << 30
	// slack is how much a small file may grow before it is written anew.
	slack = 64 << 10
)

// A Store is a centre and the file that holds it. It is safe for concurrent use.
type Store struct {
	mu     sync.Mutex
	config cbc.Config
	centre *cbc.Centre
	file   *safefile.File // nil if the centre is in memory alone
	saved  image
}

// An image is what the file holds.
type image struct {
	journal.Parsed        // if it is a journal as this package writes one
	document       []byte // if it is anything else; nil if there is no file
}

// Open waits for the lock on a file and restores the centre from it. A missing
// file is an empty state. With no path the centre is kept in memory alone.
func Open(path string, config cbc.Config) (*Store, error) { return open(path, config, safefile.Lock) }

// TryOpen is like [Open], but returns [ErrLocked] where that would wait.
func TryOpen(path string, config cbc.Config) (*Store, error) {
	return open(path, config, safefile.TryLock)
}

func open(path string, config cbc.Config, lock func(string) (*safefile.File, error)) (s *Store, err error) {
	s = &Store{config: config}
	if path != "" {
		if s.file, err = lock(path); err != nil {
			return nil, err
		}
		s.saved, err = read(path)
	}
	if err == nil {
		s.centre, err = s.saved.restore(config)
	}
	if err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

// Peek restores a centre from a file without its lock, so also while a service runs.
func Peek(path string) (centre *cbc.Centre, err error) {
	for try := range 3 { // a line may be half written just now
		time.Sleep(time.Duration(try) * 20 * time.Millisecond)
		var saved image
		if saved, err = read(path); err == nil {
			centre, err = saved.restore(cbc.Config{})
		}
		if !errors.Is(err, cbc.ErrStateDamaged) {
			break
		}
	}
	return centre, err
}

func read(path string) (image, error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return image{}, nil
	case err != nil:
		return image{}, err
	case !info.Mode().IsRegular():
		return image{}, errors.New("it is not a regular file")
	case info.Size() > maxSize:
		return image{}, fmt.Errorf("%w of %d MiB", textfile.ErrTooLarge, maxSize>>20)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return image{}, err
	}
	if journal.Plain(data) {
		if p, err := journal.Parse(data); err == nil {
			return image{Parsed: *p}, nil
		}
	}
	return image{document: data}, nil // Restore migrates it, or says what is wrong
}

func (i image) restore(config cbc.Config) (*cbc.Centre, error) {
	switch {
	case i.Records != nil:
		return cbc.Restore(i.Records, config)
	case i.document != nil:
		return cbc.Restore(bytes.NewReader(i.document), config)
	}
	return cbc.New(config)
}

// Centre returns the centre, for reading. A failed [Store.Do] replaces it.
func (s *Store) Centre() *cbc.Centre {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.centre
}

// Reloaded notes that the centre has another inventory now, which it is to keep
// when a failed [Store.Do] replaces it.
func (s *Store) Reloaded(inventory *network.Inventory) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.config.Inventory = inventory
}

// Do runs step and saves what it changed. If that fails, the error is
// [ErrNotSaved] and the centre is as it was. A step that fails must change nothing.
func (s *Store) Do(step func(*cbc.Centre) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := step(s.centre); err != nil || s.file == nil {
		return err
	}
	err := s.save()
	if err == nil || errors.Is(err, ErrNotSynced) {
		return err
	}
	s.saved.Tail = 0 // whatever the file ends with now
	centre, lost := s.saved.restore(s.config)
	if lost == nil {
		s.centre = centre
	}
	return errors.Join(fmt.Errorf("%w: %w", ErrNotSaved, err), lost)
}

// save adds a line to the file or, when that has grown by half, writes it anew.
func (s *Store) save() error {
	records := make(journal.Records, len(s.saved.Records))
	if err := s.centre.Save(records); err != nil {
		return err
	}
	if tail := s.saved.Tail; tail > 0 {
		line, end := s.saved.End.Line(s.saved.Records, records)
		if line == nil {
			return nil
		}
		if tail+len(line) <= records.Size()*3/2+slack {
			err := s.file.Extend(int64(tail), []byte(journal.Trailer), line, int64(journal.MarkOffset), end.Append(nil))
			if err == nil {
				s.saved.Parsed = journal.Parsed{Records: records, End: end, Tail: tail + len(line)}
			}
			if !errors.Is(err, safefile.ErrChanged) {
				return err
			}
		}
	}
	document, end := journal.Document(records)
	err := s.file.Replace(func(w io.Writer) error {
		_, err := w.Write(document)
		return err
	})
	if err == nil || errors.Is(err, ErrNotSynced) {
		s.saved = image{Parsed: journal.Parsed{Records: records, End: end, Tail: len(document) - len(journal.Trailer)}}
	}
	return err
}

// Close releases the file.
func (s *Store) Close() error {
	if s.file == nil {
		return nil
	}
	return s.file.Unlock()
}
