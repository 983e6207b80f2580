// Package safefile rewrites a file so that neither a crash nor a second process
// can leave it half written or lose a change.
package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/gofrs/flock"
)

// A File is a path whose lock is held. The file need not exist.
type File struct {
	path string
	lock *flock.Flock
}

// Lock waits until no other process holds the file. The lock is on a second
// file, with ".lock" added to the name, as the file itself gets replaced. The
// system releases it if the process dies.
func Lock(path string) (*File, error) {
	return lock(path, func(l *flock.Flock) (bool, error) { return true, l.Lock() })
}

// ErrLocked means that another process holds the file.
var ErrLocked = errors.New("another process is using it")

// TryLock is like [Lock], but returns [ErrLocked] where that would wait.
func TryLock(path string) (*File, error) { return lock(path, (*flock.Flock).TryLock) }

func lock(path string, take func(*flock.Flock) (bool, error)) (*File, error) {
	path = follow(path)
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return nil, errors.New("it is not a regular file")
	}
	lock := flock.New(path+".lock", flock.SetPermissions(0o666))
	switch taken, err := take(lock); {
	case err != nil:
		return nil, fmt.Errorf("cannot lock it: %w", err)
	case !taken:
		return nil, ErrLocked
	}
	return &File{path, lock}, nil
}

// follow returns what a symbolic link leads to, even if that does not exist yet,
// so that every name of a file has the same lock and the link is not replaced.
func follow(path string) string {
	const mostLinks = 40
	for range mostLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			dir, _ := filepath.Split(path)
			target = dir + target // not cleaned: dir may itself go through a link
		}
		path = target
	}
	return path
}

// Unlock lets the next process in.
func (f *File) Unlock() error { return f.lock.Unlock() }

// Replace gives the file what write writes, all at once and durably. If write
// fails, or anything else with an error but [ErrNotSynced], the file is as it was.
func (f *File) Replace(write func(io.Writer) error) error {
	// Under the lock one name will do, so crashes leave no litter to grow.
	temporary := f.path + ".tmp"
	if err := os.Remove(temporary); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	file, err := os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	if old, statErr := os.Stat(f.path); statErr == nil {
		err = file.Chmod(old.Mode().Perm())
	}
	if err = errors.Join(err, write(file), file.Sync(), file.Close()); err == nil {
		err = os.Rename(temporary, f.path)
	}
	if err != nil {
		_ = os.Remove(temporary)
		return err
	}
	dir, _ := filepath.Split(f.path)
	if err := syncFolder(dir + "."); err != nil {
		return fmt.Errorf("%w: %w", ErrNotSynced, err)
	}
	return nil
}

// Errors after which the file is sound.
var (
	ErrNotSynced = errors.New("it is saved, but its folder cannot be synced, so a power cut may undo that")
	ErrChanged   = errors.New("it has been moved or changed by something else")
)

// Extend durably puts more in front of the trailer that ends the file, which
// starts at tail. With an error the file is put back as it was, if that can be done.
//
// Only then does it write a mark, which says how much the file has at least. That is
// not synced: it is true whether or not it lands.
func (f *File) Extend(tail int64, trailer, more []byte, markAt int64, mark []byte) error {
	end := tail + int64(len(trailer))
	file, err := os.OpenFile(f.path, os.O_WRONLY, 0)
	if err != nil {
		return fmt.Errorf("%w: %w", ErrChanged, err)
	}
	defer func() { _ = file.Close() }() // all that counts is synced
	if info, err := file.Stat(); err != nil || info.Size() != end {
		return ErrChanged
	}
	if _, err = file.WriteAt(slices.Concat(more, trailer), tail); err == nil {
		err = file.Sync()
	}
	if err != nil {
		cut := file.Truncate(end)
		_, mended := file.WriteAt(trailer, tail)
		return errors.Join(err, cut, mended)
	}
	_, _ = file.WriteAt(mark, markAt)
	return nil
}

// syncFolder makes a rename durable. Windows has no call for it.
func syncFolder(path string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	folder, err := os.Open(path)
	if err != nil {
		return err
	}
	return errors.Join(folder.Sync(), folder.Close())
}
