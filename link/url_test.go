package link_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/tocsin-cbs/tocsin/link"
)

var soundURLs = map[string]link.URL{
	"sctp://10.0.0.1":                     {Scheme: link.SCTP, Hosts: []string{"10.0.0.1"}, Port: 29168},
	"SCTP://mme-a.example,mme-a2:5000/":   {Scheme: link.SCTP, Hosts: []string{"mme-a.example", "mme-a2"}, Port: 5000},
	"sctp://[2001:db8::1],10.0.0.1":       {Scheme: link.SCTP, Hosts: []string{"2001:db8::1", "10.0.0.1"}, Port: 29168},
	"sctp://10.0.0.1,[fe80::1%eth0]":      {Scheme: link.SCTP, Hosts: []string{"10.0.0.1", "fe80::1%eth0"}, Port: 29168},
	"sctp://mme?from=10.0.0.9,[fd00::9]":  {Scheme: link.SCTP, Hosts: []string{"mme"}, Port: 29168, From: []string{"10.0.0.9", "fd00::9"}},
	"tcp://[::1]:0":                       {Scheme: link.TCP, Hosts: []string{"::1"}},
	"cbsp://bsc_1":                        {Scheme: link.CBSP, Hosts: []string{"bsc_1"}, Port: 48049},
	"cbsp://10.0.0.2:65535?from=10.0.0.9": {Scheme: link.CBSP, Hosts: []string{"10.0.0.2"}, Port: 65535, From: []string{"10.0.0.9"}},
}

func TestParse(t *testing.T) {
	for text, want := range soundURLs {
		got, err := link.Parse(text)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", text, err, diff)
		}
	}
}

func TestParseRefuses(t *testing.T) {
	for text, want := range map[string]string{
		"":                     "must begin with sctp://",
		"10.0.0.1:29168":       "must begin with sctp://",
		"http://mme":           "must begin with sctp://",
		"tcp://mme":            "needs a port",
		"sctp://":              "a host is missing",
		"sctp://:29168":        "a host is missing",
		"sctp://a,,b":          "a host is missing",
		"sctp://a?from=":       "a host is missing",
		"sctp://a:65536":       `the port "65536"`,
		"sctp://a:":            `the port ""`,
		"sctp://a:1/path":      `the port "1/path"`,
		"sctp://a:1,b:1":       `"a:1" is no host`,
		"sctp://a, b":          `" b" is no host`,
		"sctp://10.0.0.256":    `"10.0.0.256" is no host`,
		"sctp://user@a":        `"user@a" is no host`,
		"sctp://fd00::1:29168": `write "fd00::1" as "[fd00::1]"`,
		"sctp://[10.0.0.1]":    `write "[10.0.0.1]" as "10.0.0.1"`,
		"sctp://a,a":           "listed twice",
		"sctp://a?streams=2":   "the only option",
		"tcp://a,b:1":          "only sctp://",
		"cbsp://a?from=b,c":    "only sctp://",
	} {
		if _, err := link.Parse(text); err == nil || !strings.Contains(err.Error(), want) || !strings.Contains(err.Error(), text) {
			t.Errorf("%s: got %v, want %s", text, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for text := range soundURLs {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var first, second link.URL
		if first.UnmarshalText([]byte(text)) != nil {
			return
		}
		written, err := first.MarshalText()
		if err == nil {
			err = second.UnmarshalText(written)
		}
		if diff := cmp.Diff(first, second); err != nil || diff != "" {
			t.Errorf("%q is written as %q: %v\n%s", text, written, err, diff)
		}
	})
}
