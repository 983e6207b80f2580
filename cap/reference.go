package cap

import (
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// String returns the reference as CAP writes it, "sender,identifier,sent", less
// the parts that it lacks.
func (r Reference) String() string {
	switch {
	case !r.Sent.IsZero():
		return r.Sender + "," + r.Identifier + "," + formatTime(r.Sent)
	case r.Sender != "":
		return r.Sender + "," + r.Identifier
	}
	return r.Identifier
}

func (r *reader) holdReferences(_ *Alert, l leaf) {
	if l.text != "" && r.takeItems(l.place, 1) {
		r.references = append(r.references, l)
	}
}

func (r *reader) readReferences(a *Alert) {
	for _, l := range r.references {
		first := len(a.References)
		for ref := range splitReferences(l.text, a.Sender, r.version) {
			if !r.takeItems(l.place, 1) {
				return
			}
			a.References = push(a.References, ref)
		}
		if r.version > cap10 && !areTriplets(l.text, r.version) {
			r.find(FindingRule, l.place, "must be sender,identifier,sent triplets with white space between them; %d read from %s",
				len(a.References)-first, quote(l.text))
		}
	}
}

func areTriplets(text string, v version) bool {
	for word := range strings.FieldsSeq(text) {
		parts := strings.SplitN(word, ",", 3)
		if len(parts) < 3 || parts[0] == "" || parts[1] == "" {
			return false
		}
		if _, err := parseTime(parts[2]); err != nil || !isCAPTime(parts[2], v) {
			return false
		}
	}
	return true
}

func isSeparator(c rune) bool { return c == ',' || c == ';' || unicode.IsSpace(c) }

// splitReferences reads a list of references in an alert from sender.
//
// Blanks and commas cannot be trusted to part the members: senders put them in
// names, after commas and between triplets. Times can, so each triplet is found
// by its time and read backwards from there.
func splitReferences(text, sender string, v version) iter.Seq[Reference] {
	return func(yield func(Reference) bool) {
		for text != "" {
			before, triplet, rest, found := cutTriplet(text, sender)
			for word := range strings.FieldsFuncSeq(before, func(c rune) bool { return c != ',' && isSeparator(c) }) {
				if !looseReferences(strings.Trim(word, ","), sender, v, yield) {
					return
				}
			}
			if found && !yield(triplet) {
				return
			}
			text = rest
		}
	}
}

// cutTriplet finds the first triplet of text. If there is none, all of text is before it.
func cutTriplet(text, sender string) (before string, ref Reference, rest string, found bool) {
	text = strings.TrimLeftFunc(text, isSeparator)
	for second := -1; ; { // first and second are the latest two commas
		next := strings.IndexByte(text[second+1:], ',')
		if next < 0 {
			return text, Reference{}, "", false
		}
		first := second
		second += 1 + next
		sent := strings.TrimLeftFunc(text[second+1:], unicode.IsSpace)
		if first < 0 || len(sent) < 11 || !isDigit(sent[0]) || sent[4] != '-' || sent[7] != '-' {
			continue
		}
		if end := strings.IndexFunc(sent, isSeparator); end >= 0 {
			sent, rest = sent[:end], sent[end:]
		}
		// A time that cannot be read still ends a triplet, and the other two
		// parts are enough to find the message.
		ref.Sent, _ = parseTime(sent)
		ref.Identifier = strings.TrimSpace(text[first+1 : second])
		before, ref.Sender = cutSender(strings.TrimRightFunc(text[:first], unicode.IsSpace), sender)
		return before, ref, rest, ref.Identifier != ""
	}
}

// cutSender takes a sender off the end of text: the alert's own if it is there,
// which may contain blanks, or else the last word.
func cutSender(text, own string) (before, sender string) {
	if before, ok := strings.CutSuffix(text, own); ok && own != "" {
		if last, _ := utf8.DecodeLastRuneInString(before); before == "" || isSeparator(last) {
			return before, own
		}
	}
	before = strings.TrimRightFunc(text, func(c rune) bool { return !isSeparator(c) })
	return before, text[len(before):]
}

// looseReferences yields the references in a word that has no proper time.
func looseReferences(word, sender string, v version, yield func(Reference) bool) bool {
	parts := strings.SplitN(word, ",", 4)
	slash := strings.IndexByte(word, '/')
	switch {
	case v == cap10 && len(parts) == 1 && slash > 0: // identifier/sender
		if head, ok := strings.CutSuffix(word, sender); ok && len(head) > 1 && strings.HasSuffix(head, "/") {
			slash = len(head) - 1
		}
		return yield(Reference{Identifier: word[:slash], Sender: word[slash+1:]})
	case len(parts) == 2, len(parts) == 3 && parts[1] != "" && (parts[0] == sender || strings.Contains(parts[0], "@")):
		return yield(Reference{Sender: parts[0], Identifier: parts[1]})
	}
	for identifier := range strings.SplitSeq(word, ",") {
		if identifier != "" && !yield(Reference{Identifier: identifier}) {
			return false
		}
	}
	return true
}

func (w *writer) references(a *Alert, at *place) {
	if len(a.References) == 0 {
		return
	}
	written := make([]string, len(a.References))
	for i, ref := range a.References {
		w.checkTime(at, ref.Sent)
		written[i] = ref.String()
	}
	text := strings.Join(written, " ")
	back := slices.Collect(splitReferences(text, strings.TrimSpace(a.Sender), cap12))
	if !slices.EqualFunc(back, a.References, func(x, y Reference) bool {
		return x.Sender == y.Sender && x.Identifier == y.Identifier && x.Sent.Unix() == y.Sent.Unix()
	}) {
		w.fail(at, "%s would not read back as the same references; give each a sender and an identifier with no white space or commas", quote(text))
	}
	w.leaf(at, text)
}
