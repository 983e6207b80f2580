package main

import (
	"crypto/rand"
	"crypto/tls"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/signature"
	"github.com/tocsin-cbs/tocsin/internal/text/textfile"
)

// readToken returns the token in a file, which it makes if there is none.
func (c *console) readToken(path string) (string, error) {
	if isStdin(path) {
		return "", usageError("--token-file needs a file")
	}
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		if err := makeToken(path); err != nil {
			return "", inFile(path, fmt.Errorf("it cannot be made: %w", err))
		}
	} else if info, err := os.Stat(path); err == nil && info.Mode().Perm()&0o006 != 0 && runtime.GOOS != "windows" {
		c.warn(fmt.Sprintf("%s is open to every user of this computer, who can so send alerts; give it mode 0600", path))
	}
	text, err := c.readSecret(path)
	return strings.TrimSpace(string(text)), err
}

// readSecret returns the text of a small file, however an editor has saved it.
func (c *console) readSecret(path string) (text []byte, err error) {
	err = c.read(path, func(r io.Reader) (err error) {
		text, err = textfile.Read(r, 1<<20)
		return err
	})
	return text, err
}

func (cmd *serveCommand) readCertificate(c *console) error {
	chain, err := c.readSecret(cmd.TLSCert)
	if err != nil {
		return err
	}
	key, err := c.readSecret(cmd.TLSKey)
	if err != nil {
		return err
	}
	certificate, err := tls.X509KeyPair(signature.TidyPEM(chain), signature.TidyPEM(key))
	if err != nil {
		return fmt.Errorf("%s and %s must be a certificate and its key, in PEM with no password: %w", cmd.TLSCert, cmd.TLSKey, err)
	}
	cmd.certificate.Store(&certificate)
	return nil
}

// makeToken never leaves an empty file, which would stop the next start.
func makeToken(path string) error {
	file, err := os.CreateTemp(filepath.Dir(path), ".token") // with mode 0600
	if err != nil {
		return err
	}
	defer func() { _ = os.Remove(file.Name()) }()
	_, err = fmt.Fprintln(file, rand.Text())
	if err = errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
