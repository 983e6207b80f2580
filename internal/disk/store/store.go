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

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/disk/safefile"
)

// Errors that callers tell apart.
var (
	ErrLocked   = safefile.ErrLocked
	ErrNotSaved = errors.New("it cannot be saved, so nothing is to be sent")
)

// A Store is a centre and the file that holds it. It is safe for concurrent use.
type Store struct {
	mu     sync.Mutex
	config cbc.Config
	centre *cbc.Centre
	file   *safefile.File // nil if the centre is in memory alone
	image  []byte         // what the file holds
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
		if s.image, err = os.ReadFile(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, errors.Join(err, s.Close())
		}
	}
	if err := s.restore(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Store) restore() (err error) {
	if s.image == nil {
		s.centre, err = cbc.New(s.config)
	} else {
		s.centre, err = cbc.Restore(bytes.NewReader(s.image), s.config)
	}
	return err
}

// Centre returns the centre, for reading. A failed [Store.Do] replaces it.
func (s *Store) Centre() *cbc.Centre {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.centre
}

// Do runs step and saves what it changed. If that fails, the error is
// [ErrNotSaved] and the centre is as it was. A step that fails must change nothing.
func (s *Store) Do(step func(*cbc.Centre) error) error {
	s.mu.Lock()
	defer s.mu.Unlock()
	if err := step(s.centre); err != nil || s.file == nil {
		return err
	}
	var image bytes.Buffer
	if err := s.file.Replace(func(w io.Writer) error { return s.centre.Save(io.MultiWriter(w, &image)) }); err != nil {
		return errors.Join(fmt.Errorf("%w: %w", ErrNotSaved, err), s.restore())
	}
	s.image = image.Bytes()
	return nil
}

// Close releases the file.
func (s *Store) Close() error {
	if s.file == nil {
		return nil
	}
	return s.file.Unlock()
}
