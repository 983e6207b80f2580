package cap

import (
	"regexp"
	"strconv"
	"strings"
)

func checkURI(r *reader, l leaf) {
	if !isAnyURI(l.text) {
		r.find(FindingSchema, l.place, "%s is not a URI", quote(l.text))
	}
}

func checkAbsolute(r *reader, l leaf) {
	if !scheme.MatchString(shorten(l.text, maxURIPart)) {
		r.find(FindingRule, l.place, "%s must be an absolute URI, with a scheme such as https", quote(l.text))
	}
}

// maxURIPart bounds what the patterns are given, as they are slow on long text.
const maxURIPart = 1024

var (
	scheme    = regexp.MustCompile(`^[a-zA-Z][a-zA-Z0-9+.-]*:`)
	authority = regexp.MustCompile(`^(?:[^@\[\]]*@)?(?:\[[0-9a-fA-F:.]+\]|[^@:\[\]]*)(?::[0-9]{1,9})?$`)
)

// isAnyURI reports whether s is an xs:anyURI: a URI reference of RFC 3986, but
// for blanks, letters outside ASCII and the like, which a reader is to escape.
// net/url will not do, as it is both stricter and laxer than that.
func isAnyURI(s string) bool {
	for rest := s; strings.Contains(rest, "%"); {
		_, rest, _ = strings.Cut(rest, "%")
		if _, err := strconv.ParseUint(rest[:min(len(rest), 2)], 16, 8); err != nil || len(rest) < 2 {
			return false
		}
	}
	s, fragment, _ := strings.Cut(s, "#")
	s, query, _ := strings.Cut(s, "?")
	if prefix := scheme.FindString(shorten(s, maxURIPart)); prefix != "" {
		s = s[len(prefix):]
	} else if first, _, _ := strings.Cut(s, "/"); strings.Contains(first, ":") {
		return false
	}
	if rest, ok := strings.CutPrefix(s, "//"); ok {
		var host string
		if host, s, _ = strings.Cut(rest, "/"); len(host) > maxURIPart || !authority.MatchString(host) {
			return false
		}
	}
	return !strings.ContainsAny(s, "[]") && !strings.ContainsAny(query, "[]") && !strings.Contains(fragment, "#")
}
