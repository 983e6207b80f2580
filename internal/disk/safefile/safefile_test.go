package safefile_test

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/disk/safefile"
)

func replace(t *testing.T, path, content string, failure error) error {
	t.Helper()
	file, err := safefile.Lock(path)
	if err != nil {
		t.Fatal(err)
	}
	return errors.Join(file.Replace(func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return errors.Join(err, failure)
	}), file.Unlock())
}

func holds(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("the file holds %q (%v), want %q", got, err, want)
	}
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "state")
	if err := replace(t, path, "old", nil); err != nil {
		t.Fatal(err)
	}
	if err := replace(t, path, "half", io.ErrShortWrite); !errors.Is(err, io.ErrShortWrite) {
		t.Errorf("got %v, want the writer's error", err)
	}
	holds(t, path, "old")
	if _, err := os.Stat(path + ".tmp"); err == nil {
		t.Error("the temporary file is left behind")
	}
}

func TestLinksAndPermissionsSurvive(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows has no such permissions")
	}
	dir := t.TempDir()
	link, target := filepath.Join(dir, "link"), filepath.Join(dir, "target")
	err := errors.Join(os.Symlink("target", link), replace(t, link, "old", nil), os.Chmod(target, 0o640), replace(t, link, "new", nil))
	if err != nil {
		t.Fatal(err)
	}
	holds(t, target, "new")
	if info, err := os.Stat(target); err != nil || info.Mode().Perm() != 0o640 {
		t.Errorf("got %v, %v; want mode 0640", info, err)
	}
}

func TestAFolderIsRefused(t *testing.T) {
	if _, err := safefile.Lock(t.TempDir()); err == nil {
		t.Error("a folder was locked")
	}
}
