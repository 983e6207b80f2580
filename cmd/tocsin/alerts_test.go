package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/tocsin-cbs/tocsin/internal/test/signtest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
)

func TestTrust(t *testing.T) {
	plain, err := os.ReadFile(filepath.Join(testkit.Root(t), "examples", "flood.xml"))
	if err != nil {
		t.Fatal(err)
	}
	office := signtest.New(t, "office", nil, nil)
	signed, trust := office.Sign(t, string(plain)), "--trust="+office.CertificateFile
	for _, c := range []struct {
		command, flag, alert string
		status               int
		want                 string
	}{
		{"encode", trust, signed, 0, "Write-Replace"},
		{"check", trust, signed, 0, "findings: none"},
		{"encode", "--fold", signed, 0, "its signature was not checked"},
		{"check", "--fold", signed, 0, "it is not verified"},
		{"encode", trust, string(plain), exitRefused, "standard input: the alert is not trusted: it is not signed"},
		{"check", trust, strings.Replace(signed, "upper", "lower", 1), exitRefused, "changed since it was signed"},
		{"encode", trust, signed + string(plain), exitRefused, "must stand alone"},
		{"encode", "--trust=", string(plain), exitUsage, "--trust needs a file"},
		{"encode", "--trust=" + office.KeyFile, signed, exitRefused, "certificates alone"},
	} {
		var out strings.Builder
		status := run([]string{c.command, c.flag, "--whole-network", "--now=sent"}, strings.NewReader(c.alert), &out, &out)
		if status != c.status || !strings.Contains(out.String(), c.want) || status != 0 && strings.Contains(out.String(), "PDU") {
			t.Errorf("%s %s exits %d, want %d and %q:\n%s", c.command, c.flag, status, c.status, c.want, &out)
		}
	}
}
