package link

import (
	"cmp"
	"errors"
	"fmt"
	"net/netip"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/tocsin-cbs/tocsin/cbsp"
)

// A Scheme says what a link carries, and how.
type Scheme string

// The schemes.
const (
	SCTP Scheme = "sctp"
	TCP  Scheme = "tcp"
	CBSP Scheme = "cbsp"
)

// registeredPorts are IANA's. The laboratory framing has none.
var registeredPorts = map[Scheme]uint16{SCTP: 29168, CBSP: cbsp.Port}

// A URL says where a node listens.
type URL struct {
	Scheme Scheme
	// Hosts are names or IP addresses. Several make one multi-homed SCTP association,
	// whose primary path is to the first. A name counts for one address, IPv4 if it has one.
	Hosts []string
	// Port may be 0 for [Listen], which then picks a free one.
	Port uint16
	// From are the addresses that [Dial] calls from, written "?from=HOST[,HOST]".
	// With none, SCTP offers the peer every address of this computer.
	From []string
}

// Parse reads a URL such as "sctp://10.0.0.1,10.0.1.1:29168". An IPv6 address stands
// in brackets. With no port, sctp means 29168 and cbsp 48049.
func Parse(text string) (URL, error) {
	u, err := parse(text)
	if err != nil {
		return URL{}, fmt.Errorf("link %q: %w", text, err)
	}
	return u, nil
}

var errScheme = errors.New("it must begin with sctp://, tcp:// or cbsp://")

func parse(text string) (u URL, err error) {
	scheme, rest, ok := strings.Cut(text, "://")
	if u.Scheme = Scheme(strings.ToLower(scheme)); !ok || !u.Scheme.known() {
		return u, errScheme
	}
	rest, query, hasQuery := strings.Cut(rest, "?")
	rest = strings.TrimSuffix(rest, "/")
	u.Port = registeredPorts[u.Scheme]
	if colon := strings.LastIndex(rest, ":"); colon > strings.LastIndex(rest, "]") {
		port, err := strconv.ParseUint(rest[colon+1:], 10, 16)
		if err != nil {
			return u, fmt.Errorf("the port %q is not a number from 0 to 65535", rest[colon+1:])
		}
		rest, u.Port = rest[:colon], uint16(port)
	} else if u.Port == 0 {
		return u, errors.New("tcp:// needs a port")
	}
	if u.Hosts, err = parseHosts(rest); err != nil {
		return u, err
	}
	if hasQuery {
		from, ok := strings.CutPrefix(query, "from=")
		if !ok {
			return u, errors.New("the only option is ?from=HOST[,HOST]")
		}
		if u.From, err = parseHosts(from); err != nil {
			return u, err
		}
	}
	return u, u.check()
}

var hostName = regexp.MustCompile(`^[\w.-]*[A-Za-z][\w.-]*$`)

func parseHosts(list string) ([]string, error) {
	var hosts []string
	for written := range strings.SplitSeq(list, ",") {
		host := strings.Trim(written, "[]")
		_, err := netip.ParseAddr(host)
		switch {
		case host == "":
			return nil, errors.New("a host is missing")
		case err != nil && !hostName.MatchString(host):
			return nil, fmt.Errorf("%q is no host name or IP address", written)
		case written != bracketed(host):
			return nil, fmt.Errorf("write %q as %q", written, bracketed(host))
		case slices.Contains(hosts, host):
			return nil, fmt.Errorf("%q is listed twice", written)
		}
		hosts = append(hosts, host)
	}
	return hosts, nil
}

func (s Scheme) known() bool { return s == SCTP || s == TCP || s == CBSP }

// check also covers a URL that did not come from Parse.
func (u URL) check() error {
	switch {
	case !u.Scheme.known():
		return errScheme
	case len(u.Hosts) == 0 || slices.Contains(u.Hosts, ""):
		return errors.New("a host is missing")
	case u.Scheme != SCTP && max(len(u.Hosts), len(u.From)) > 1:
		return errors.New("only sctp:// can have several hosts")
	}
	return nil
}

// String returns the form that [Parse] reads.
func (u URL) String() string {
	text := fmt.Sprintf("%s://%s:%d", cmp.Or(u.Scheme, "?"), joinHosts(u.Hosts), u.Port)
	if len(u.From) > 0 {
		text += "?from=" + joinHosts(u.From)
	}
	return text
}

// MarshalText implements [encoding.TextMarshaler].
func (u URL) MarshalText() ([]byte, error) { return []byte(u.String()), u.check() }

// UnmarshalText implements [encoding.TextUnmarshaler].
func (u *URL) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if err == nil {
		*u = parsed
	}
	return err
}

func joinHosts(hosts []string) string {
	written := make([]string, len(hosts))
	for i, host := range hosts {
		written[i] = bracketed(host)
	}
	return strings.Join(written, ",")
}

func bracketed(host string) string {
	if strings.Contains(host, ":") {
		return "[" + host + "]"
	}
	return host
}
