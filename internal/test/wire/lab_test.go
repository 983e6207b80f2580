package wire

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

var (
	tocsin = flag.String("tocsin", "", "the command to test")
	out    = flag.String("out", "", "where each test leaves a folder of logs and captures")
)

const (
	api   = "127.0.0.1:8029"
	token = "0123456789abcdef0123456789abcdef"
	// patience allows for an emulator on a busy machine. A wait that succeeds takes none of it.
	patience = 2 * time.Minute
)

// A lab is a test with a folder, and programs that run in it.
type lab struct {
	*testing.T // the step under way, or else the whole
	whole      *testing.T
	dir        string
	seen       int // the last event that was looked at
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func newLab(t *testing.T, inventory string) *lab {
	if *tocsin == "" || *out == "" {
		t.Skip("needs -tocsin and -out")
	}
	for _, device := range must(net.Interfaces()) {
		if device.Flags&net.FlagLoopback == 0 && device.Flags&net.FlagUp != 0 {
			t.Fatalf("%s is up, so this network is not the test's own", device.Name)
		}
	}
	l := &lab{T: t, whole: t, dir: filepath.Join(*out, strings.ReplaceAll(t.Name(), "/", "-"))}
	l.check(os.MkdirAll(l.dir, 0o700))
	l.check(os.WriteFile(l.path("cells.csv"), []byte(inventory), 0o600))
	l.check(os.WriteFile(l.path("token"), []byte(token), 0o600))
	return l
}

func (l *lab) path(name string) string { return filepath.Join(l.dir, name) }

func (l *lab) check(err error) {
	l.Helper()
	if err != nil {
		l.Fatal(err)
	}
}

// run is a step that the later ones depend on.
func (l *lab) run(name string, step func()) {
	passed := l.Run(name, func(t *testing.T) {
		l.T = t
		step()
	})
	if l.T = l.whole; !passed {
		l.FailNow()
	}
}

// start runs a program until stop is called, or the whole test ends.
func (l *lab) start(log, program string, args ...string) (stop func(syscall.Signal)) {
	t, file := l.whole, must(os.OpenFile(l.path(log), os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o600))
	cmd := exec.Command(program, args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = l.dir, file, file
	l.check(cmd.Start())
	var once sync.Once
	stop = func(signal syscall.Signal) {
		once.Do(func() {
			_ = cmd.Process.Signal(signal)
			if err := cmd.Wait(); err != nil && signal != syscall.SIGKILL {
				t.Errorf("%s: %v", log, err)
			}
			_ = file.Close()
		})
	}
	t.Cleanup(func() {
		if stop(syscall.SIGTERM); t.Failed() {
			text := must(os.ReadFile(l.path(log)))
			t.Logf("the end of %s:\n%s", log, text[max(0, len(text)-6000):])
		}
	})
	return stop
}

// serve starts the service, and waits for its links.
func (l *lab) serve(flags ...string) {
	l.start("serve.log", *tocsin, append([]string{
		"serve", "--cells=cells.csv", "--state=state", "--token-file=token", "--listen=" + api, "--pcap=serve.pcap", "--language=en",
	}, flags...)...)
	until(l, "readiness", http.StatusOK, func() int { return status(api + "/readyz") })
}

// until waits for look to give want.
func until[T any](l *lab, what string, want T, look func() T) {
	l.Helper()
	for began := time.Now(); ; time.Sleep(100 * time.Millisecond) {
		got := look()
		if fmt.Sprint(got) == fmt.Sprint(want) { // cmp takes an emulator too long over 65,535 cells
			return
		}
		if time.Since(began) > patience {
			l.Fatalf("%s (-want +got):\n%.4000s", what, cmp.Diff(want, got))
		}
	}
}

func call(method, url, body string) (int, []byte) {
	request := must(http.NewRequest(method, "http://"+url, strings.NewReader(body)))
	request.Header.Set("Authorization", "Bearer "+token)
	answer, err := (&http.Client{Timeout: patience}).Do(request)
	if err != nil {
		return 0, []byte(err.Error())
	}
	defer func() { _ = answer.Body.Close() }()
	return answer.StatusCode, must(io.ReadAll(answer.Body))
}

func status(url string) int {
	code, _ := call(http.MethodGet, url, "")
	return code
}

func (l *lab) do(method, url, body string) []byte {
	l.Helper()
	code, answer := call(method, url, body)
	if code/100 != 2 {
		l.Fatalf("%s %s: %d %s", method, url, code, answer)
	}
	return answer
}

func get[T any](l *lab, url string) (list []T) {
	l.Helper()
	l.check(json.Unmarshal(l.do(http.MethodGet, url, ""), &list))
	return list
}

type event struct {
	Seq                int
	Time               time.Time
	Event, MME, Detail string
	Alarm              bool
	TAIs               []string
}

// await returns the next event of a kind about a node.
func (l *lab) await(kind, node string) (found event) {
	l.Helper()
	until(l, fmt.Sprintf("the event %s of %s", kind, node), true, func() bool {
		for _, found = range get[event](l, fmt.Sprintf("%s/events?after=%d", api, l.seen)) {
			if l.seen = found.Seq; found.Event == kind && found.MME == node {
				return true
			}
		}
		return false
	})
	return found
}

func (l *lab) wantNoAlarm() {
	l.Helper()
	for _, e := range get[event](l, fmt.Sprintf("%s/events?after=%d", api, l.seen)) {
		if l.seen = e.Seq; e.Alarm {
			l.Errorf("an alarm: %+v", e)
		}
	}
}

// A broadcast is a line of status.
type broadcast struct {
	ID                int `json:"messageIdentifier"`
	Serial            int `json:"serialNumber"`
	Phase, Text       string
	Scheduled, Failed []string
}

// awaitCoverage waits until the service holds a text to be confirmed and failed in just those cells.
func (l *lab) awaitCoverage(text string, scheduled, failed []string) (found broadcast) {
	l.Helper()
	until(l, "the scheduled and the failed cells", [][]string{scheduled, failed}, func() [][]string {
		for _, found = range get[broadcast](l, api+"/broadcasts") {
			if found.Text == text && found.Phase == "running" {
				return [][]string{found.Scheduled, found.Failed}
			}
		}
		return nil
	})
	return found
}

// info is an extreme warning for an hour, in the cells that have one of these values of the geocode ZONE.
func info(language, text string, zones ...string) string {
	var area string
	for _, zone := range zones {
		area += "<geocode><valueName>ZONE</valueName><value>" + zone + "</value></geocode>"
	}
	return fmt.Sprintf(`<info><language>%s</language><category>Met</category><event>Flood</event>
<urgency>Immediate</urgency><severity>Extreme</severity><certainty>Observed</certainty><expires>%s</expires>
<instruction>%s</instruction><area><areaDesc>Zones</areaDesc>%s</area></info>`, language, stamp(time.Hour), text, area)
}

func stamp(ahead time.Duration) string {
	return time.Now().Add(ahead).UTC().Format("2006-01-02T15:04:05-00:00")
}

// post sends a CAP message, and returns the reference to it.
func (l *lab) post(kind, references, info string) string {
	l.Helper()
	const sender = "test@tocsin.example"
	id, sent := fmt.Sprint(time.Now().UnixNano()), stamp(0)
	if references != "" {
		references = "<references>" + references + "</references>"
	}
	l.do(http.MethodPost, api+"/alerts", fmt.Sprintf(`<alert xmlns="urn:oasis:names:tc:emergency:cap:1.2">
<identifier>%s</identifier><sender>%s</sender><sent>%s</sent><status>Actual</status><msgType>%s</msgType><scope>Public</scope>%s%s</alert>`,
		id, sender, sent, kind, references, info))
	return sender + "," + id + "," + sent
}

// pages returns a text of that many pages, which starts with a word.
func pages(word string, count int) string { return word + strings.Repeat(".", 93*count-len(word)-10) }
