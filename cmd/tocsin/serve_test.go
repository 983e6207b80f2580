//go:build linux

package main

import (
	"bufio"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"golang.org/x/sys/unix"

	"github.com/tocsin-cbs/tocsin/cbctest"
	"github.com/tocsin-cbs/tocsin/internal/test/servetest"
	"github.com/tocsin-cbs/tocsin/internal/test/signtest"
	"github.com/tocsin-cbs/tocsin/internal/test/testkit"
	"github.com/tocsin-cbs/tocsin/link"
)

// A site is a folder for serve to run in, and a simulated network on loopback.
type site struct {
	t      *testing.T
	folder string
	sky    servetest.Sky
	nodes  []string // the flags that lead to it
}

func newSite(t *testing.T) *site {
	t.Parallel()
	s := &site{t: t, folder: t.TempDir(), sky: servetest.NewSky(t, servetest.Inventory(t, servetest.Cells)), nodes: []string{"--state=state"}}
	for _, name := range s.sky.Nodes() {
		url, err := s.sky.Listen(name, link.URL{Scheme: link.TCP, Hosts: []string{"127.0.0.1"}})
		if err != nil {
			t.Fatal(err)
		}
		s.nodes = append(s.nodes, fmt.Sprintf("--node=%s=%s", name, url))
	}
	s.write("cells.csv", servetest.Cells)
	s.write("tocsin.token", servetest.Token+"\r\n")
	return s
}

func (s *site) write(name, text string) {
	if err := os.WriteFile(filepath.Join(s.folder, name), []byte(text), 0o600); err != nil {
		s.t.Fatal(err)
	}
}

func (s *site) command(flags ...string) *exec.Cmd {
	command := exec.CommandContext(s.t.Context(), "tocsin", append([]string{"serve", "--cells=cells.csv", "--listen=127.0.0.1:0"}, flags...)...)
	command.Dir, command.Env = s.folder, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
	return command
}

// A daemon is a running serve.
type daemon struct {
	*exec.Cmd
	t      *testing.T
	url    string
	client *http.Client
	stdout *bufio.Reader // what follows the address
}

func (s *site) serve(flags ...string) *daemon {
	s.t.Helper()
	var log strings.Builder
	d := &daemon{Cmd: s.command(flags...), t: s.t, client: &http.Client{Transport: &http.Transport{}}}
	stdout, _ := d.StdoutPipe()
	d.Stderr, d.stdout = &log, bufio.NewReader(stdout)
	if err := d.Start(); err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = d.Wait() })
	for d.url == "" {
		line, err := d.stdout.ReadString('\n')
		if err != nil {
			s.t.Fatalf("serve ends with %v: %s", d.Wait(), &log)
		}
		d.url = regexp.MustCompile(`https?://[^/]*`).FindString(line)
	}
	return d
}

// ask returns the status and the body, or 0 and why there is none.
func (d *daemon) ask(method, path, body string) (int, string) {
	req, _ := http.NewRequest(method, d.url+path, strings.NewReader(body))
	req.Header.Set("Authorization", "Bearer "+servetest.Token)
	answer, err := d.client.Do(req)
	if err != nil {
		return 0, err.Error()
	}
	defer func() { _ = answer.Body.Close() }()
	text, _ := io.ReadAll(answer.Body)
	return answer.StatusCode, string(text)
}

func (d *daemon) post(alert string, want int) {
	d.t.Helper()
	if status, body := d.ask("POST", "/alerts", alert); status != want {
		d.t.Fatalf("got %d %s, want %d", status, body, want)
	}
}

func (d *daemon) awaits(path, text string) {
	d.t.Helper()
	servetest.Eventually(d.t, text, func() string {
		if _, body := d.ask("GET", path, ""); !strings.Contains(body, text) {
			return body
		}
		return text
	})
}

var (
	westFlood = servetest.Message{ID: "flood", Text: "Flood.", Area: servetest.District("west")}
	eastFire  = servetest.Message{ID: "fire", Text: "Fire.", Area: servetest.District("east")}
)

func TestServeAsItAdvises(t *testing.T) {
	testkit.Tool(t, "curl")
	s := newSite(t)
	d := s.serve("--token-file=it's new")
	var advice string
	for err := error(nil); err == nil && !strings.Contains(advice, "curl"); {
		advice, err = d.stdout.ReadString('\n')
	}
	shell := exec.Command("sh", "-c", advice)
	shell.Dir, shell.Env = s.folder, append(os.Environ(), "no_proxy=*")
	if out, err := shell.CombinedOutput(); err != nil || !strings.Contains(string(out), `"event":"requested"`) {
		t.Errorf("%s gives %v: %s", advice, err, out)
	}
	if info, err := os.Stat(filepath.Join(s.folder, "it's new")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the token file is %v, %v", info, err)
	}
}

func TestServeObeysSignals(t *testing.T) {
	s := newSite(t)
	s.write("cells.csv", strings.Replace(servetest.Cells, "258,46.0,14.0,500,a,DISTRICT=west", "258,46.0,14.0,500,a,", 1))
	d := s.serve(s.nodes...)
	d.post(westFlood.String(), 202)
	servetest.Eventually(t, servetest.Air{"Flood.": "001-01-257"}, s.sky.Air)
	if out, _ := s.command(s.nodes...).CombinedOutput(); !strings.Contains(string(out), "state: another process is using it") {
		t.Errorf("a second serve says %s", out)
	}

	s.write("cells.csv", "mcc,mnc\n")
	_ = d.Process.Signal(syscall.SIGHUP)
	d.awaits("/events", "the old inventory stays in force: cells.csv")
	s.write("cells.csv", servetest.Cells)
	_ = d.Process.Signal(syscall.SIGHUP)
	d.awaits("/events", `"reloaded"`)

	d.post(eastFire.String(), 202)
	_ = d.Process.Signal(syscall.SIGTERM)
	if err := d.Wait(); err != nil {
		t.Errorf("after SIGTERM: %v", err)
	}
	servetest.Eventually(t, servetest.Air{"Flood.": servetest.West, "Fire.": servetest.East}, s.sky.Air)
}

func TestServeWithTLSAndTrust(t *testing.T) {
	s := newSite(t)
	first, renewed, office := signtest.New(t, "first", nil, nil), signtest.New(t, "renewed", nil, nil), signtest.New(t, "office", nil, nil)
	d := s.serve("--tls-cert", first.CertificateFile, "--tls-key", first.KeyFile, "--trust", office.CertificateFile)
	expect := func(server *signtest.Signer) {
		roots := x509.NewCertPool()
		roots.AddCert(server.Certificate)
		d.client.Transport = &http.Transport{TLSClientConfig: &tls.Config{RootCAs: roots}}
		d.awaits("/healthz", "running")
	}
	expect(first)
	d.post(westFlood.String(), 403)
	d.post(strings.Repeat(" ", 17<<20), 413)

	pem, _ := os.ReadFile(renewed.CertificateFile)
	_ = os.WriteFile(first.CertificateFile, []byte("\ufeff"+strings.ReplaceAll(string(pem), "\n", "\r")), 0o600) // as an editor may save it
	_ = os.Rename(renewed.KeyFile, first.KeyFile)
	_ = d.Process.Signal(syscall.SIGHUP)
	expect(renewed)
	d.post(office.Sign(t, westFlood.String()), 202)
}

func TestServeOnAFullDisk(t *testing.T) {
	s := newSite(t)
	d := s.serve(s.nodes...)
	limit := func(size uint64) {
		if err := unix.Prlimit(d.Process.Pid, unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: size, Max: unix.RLIM_INFINITY}, nil); err != nil {
			t.Skip(err)
		}
	}
	limit(1)
	d.post(westFlood.String(), 503)
	d.awaits("/events", `"event":"not-saved","alarm":true`)
	d.awaits("/", "The state cannot be saved")
	limit(unix.RLIM_INFINITY)
	d.post(eastFire.String(), 202)
	servetest.Eventually(t, servetest.Air{"Fire.": servetest.East}, s.sky.Air)
	if got := s.sky.Network.Received("a"); len(got) > 0 {
		t.Errorf("an alert that was not saved went out: %v", got)
	}
	d.awaits("/metrics", "tocsin_state_unsaved 0")
}

// A client posts alerts, and cancels some of them. What got no answer may or may not hold.
type client struct {
	name    string
	posted  int
	on, off []string // texts that must be on the air, and that must not
}

func (c *client) post(d *daemon) bool {
	c.posted++
	id := fmt.Sprint(c.name, "-", c.posted)
	m := servetest.Message{ID: id, Text: id, Area: servetest.District("west") + servetest.District("east")}
	if len(c.on) > 20 || c.posted%3 == 0 && len(c.on) > 0 {
		m, c.on = servetest.Message{ID: id, References: c.on[0]}, c.on[1:]
	}
	switch status, body := d.ask("POST", "/alerts", m.String()); {
	case status == 0:
		return false
	case status != 202:
		d.t.Errorf("%s gets %d %s", id, status, body)
		return false
	case m.Text == "":
		c.off = append(c.off, m.References)
	default:
		c.on = append(c.on, id)
	}
	return true
}

func TestServeIsKilledUnderLoad(t *testing.T) {
	s := newSite(t)
	clients := []*client{{name: "a"}, {name: "b"}, {name: "c"}}
	for kill := range testkit.Rounds(20) {
		// On loopback a request is out before its 202, so most runs must lose theirs.
		_ = s.sky.Network.SetFaults(cbctest.Faults{LoseRequests: kill%3 > 0})
		d := s.serve(s.nodes...)
		var load sync.WaitGroup
		var accepted atomic.Int32
		for _, c := range clients {
			load.Go(func() {
				for c.post(d) {
					accepted.Add(1)
				}
			})
		}
		for enough := 1 + rand.Int32N(15); accepted.Load() < enough && !t.Failed(); {
			time.Sleep(rand.N(2 * time.Millisecond))
		}
		_ = d.Process.Kill()
		load.Wait()
		if _ = d.Wait(); kill%4 == 0 { // and once more, while it starts
			early := s.command(s.nodes...)
			if err := early.Start(); err != nil {
				t.Fatal(err)
			}
			time.Sleep(rand.N(30 * time.Millisecond))
			_, _ = early.Process.Kill(), early.Wait()
		}
	}
	_ = s.sky.Network.SetFaults(cbctest.Faults{})
	s.serve(s.nodes...)
	servetest.Eventually(t, nil, func() (wrong []string) {
		air := s.sky.Air()
		for _, c := range clients {
			wrong = append(wrong, slices.DeleteFunc(slices.Clone(c.on), func(text string) bool { return air[text] == servetest.Both })...)
			wrong = append(wrong, slices.DeleteFunc(slices.Clone(c.off), func(text string) bool { return air[text] == "" })...)
		}
		return wrong
	})
	for _, c := range clients {
		t.Logf("client %s has %d alerts on the air, and cancelled %d", c.name, len(c.on), len(c.off))
	}
}
