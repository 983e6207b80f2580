package main

import (
	"bufio"
	"context"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/link"
	"github.com/tocsin-cbs/tocsin/sbcap"
)

func TestSimulatePrintsWhatAHandsetGets(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("it has no interrupt to send")
	}
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, "tocsin", "simulate", "--cells=-", "--node=any=tcp://127.0.0.1:0", "--listen=127.0.0.1:0")
	cmd.Stdin = strings.NewReader("mcc,mnc,tac,cell,lat,lon\n001,01,1,257,46,14\n001,01,1,258,46,14\n")
	out, err := cmd.StdoutPipe()
	check(err)
	cmd.Stderr = cmd.Stdout
	check(cmd.Start())
	lines := bufio.NewScanner(out)
	expect := func(pattern string) string {
		t.Helper()
		lines.Scan()
		match := regexp.MustCompile(pattern).FindStringSubmatch(lines.Text())
		if match == nil {
			t.Fatalf("got %q, want %s", lines.Text(), pattern)
		}
		return match[len(match)-1]
	}

	url, err := link.Parse(expect(`any listens on (\S+)$`))
	check(err)
	air := expect(`http://\S+/air$`)
	conn, err := link.Dial(ctx, url)
	check(err)
	defer func() { _ = conn.Close() }()
	expect(`^\S+ link-up 127.0.0.1:\d+$`)

	content, err := cbs.Encode("Flood.\n\u202eGo up.", language.English)
	check(err)
	request := sbcap.WriteReplaceWarningRequest{ID: 4371, Serial: 16400, Period: 60, DCS: sbcap.Some(content.DCS), Content: content.Data, Concurrent: true}
	pdu, err := request.MarshalBinary()
	check(err)
	check(conn.Send(pdu))
	expect(`^\S+ on-air channel 4371, serial 16400, in 2 cells$`)
	expect(`^  \| Flood\.$`)
	expect(`^  \| \\u202eGo up\.$`)

	answer, err := http.Get(air)
	check(err)
	defer func() { _ = answer.Body.Close() }()
	if body, _ := io.ReadAll(answer.Body); strings.Count(string(body), `"text":"Flood.`) != 2 {
		t.Errorf("on air: %s", body)
	}
	check(cmd.Process.Signal(os.Interrupt))
	check(cmd.Wait())
}
