package service

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	_ "embed"
	"encoding/base64"
	"fmt"
	"html/template"
	"net/http"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/language"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/internal/text/brief"
	"github.com/tocsin-cbs/tocsin/network"
)

// How much the page shows, the newest first.
const (
	shownBroadcasts = 500
	shownMaps       = 6 // the others are a click away
	shownAlarms     = 20
	alarmAge        = 24 * time.Hour
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageStyle template.CSS
	//go:embed page.js
	pageScript template.JS

	pageTemplate = template.Must(template.New("page").Parse(pageHTML))
	// Should an alert's text ever get past the template, the browser still runs and loads none of it.
	pagePolicy = fmt.Sprintf("default-src 'none'; script-src 'sha256-%s'; style-src 'sha256-%s'; connect-src 'self'; "+
		"img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'", digest([]byte(pageScript)), digest([]byte(pageStyle)))
)

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return base64.StdEncoding.EncodeToString(sum[:])
}

// A page is what page.html shows.
type page struct {
	Style  template.CSS
	Script template.JS

	now time.Time

	Simulated  bool
	Headline   string
	Troubles   []string // what is wrong now; alarms are what has been
	Broadcasts []*card
	Unlisted   int
	Links      []linkRow
	Alarms     []alarmRow
	AlarmCount int
}

// Clock returns a time in UTC, with its date unless that is today.
func (p *page) Clock(t time.Time) string {
	if t = t.UTC(); t.Format(time.DateOnly) == p.now.UTC().Format(time.DateOnly) {
		return t.Format(time.TimeOnly)
	}
	return t.Format("2 Jan " + time.TimeOnly)
}

// A card is one broadcast.
type card struct {
	cbc.Broadcast
	Key, Title, Text string
	Counts           []count
	Map              template.HTML
}

type count struct {
	State string
	Cells int
}

type linkRow struct {
	Name                 network.MME
	Radio, State, Detail string
	Since                time.Time
}

type alarmRow struct {
	Time            time.Time
	Kind            cbc.EventKind
	Subject, Detail string
}

func newAlarmRow(e cbc.Event) alarmRow {
	var subject []string
	if e.Alert.Identifier != "" {
		subject = append(subject, fmt.Sprintf("%.80s", e.Alert.Identifier))
	} else if ref := e.Broadcast.Value; e.Broadcast.Present {
		subject = append(subject, fmt.Sprintf("%d/%d", ref.ID, ref.Serial))
	}
	if e.MME != "" {
		subject = append(subject, string(e.MME))
	}
	if cells := len(e.Cells) + len(e.Others); cells > 0 {
		subject = append(subject, plural(cells, "cell"))
	}
	row := alarmRow{e.Time, e.Kind, strings.Join(subject, ", "), fmt.Sprintf("%.400s", e.Detail)}
	if areas := cmp.Or(brief.List(e.TAIs), brief.List(e.OtherAreas)); areas != "" { // a node has one radio
		row.Detail += "; areas " + areas
	}
	return row
}

func (s *Service) getPage(w http.ResponseWriter, r *http.Request) {
	l := s.layout.Load()
	p := page{Style: pageStyle, Script: pageScript, now: s.config.Now(), Simulated: l.simulated()}
	if s.unsaved.Load() {
		p.Troubles = append(p.Troubles, "The state cannot be saved, so no alert is taken and nothing is sent.")
	}
	p.addLinks(l)
	s.addBroadcasts(&p, l, r.URL.Query().Get("map"))
	var alarms []entry
	alarms, p.AlarmCount = s.journal.alarmsSince(p.now.Add(-alarmAge), shownAlarms)
	for _, e := range alarms {
		p.Alarms = append(p.Alarms, newAlarmRow(e.Event))
	}

	var body bytes.Buffer
	if err := pageTemplate.Execute(&body, &p); err != nil {
		refuse(w, http.StatusInternalServerError, err)
		return
	}
	w.Header().Set("Content-Type", "text/html; charset=utf-8")
	w.Header().Set("Content-Security-Policy", pagePolicy)
	version := `"` + digest(body.Bytes()) + `"`
	if w.Header().Set("ETag", version); r.Header.Get("If-None-Match") == version {
		w.WriteHeader(http.StatusNotModified)
		return
	}
	_, _ = body.WriteTo(w)
}

// addLinks lists those that are down first.
func (p *page) addLinks(l *layout) {
	radios := map[*node]string{}
	for _, pool := range l.pools {
		for _, name := range pool.names {
			radios[l.byMME[name]] = pool.radio.String()
		}
	}
	var up []linkRow
	for _, n := range l.nodes {
		state := n.state.Load()
		row := linkRow{Name: n.name, Radio: cmp.Or(radios[n], "no cells"), State: "down", Since: state.since}
		if !l.simulated() {
			row.Detail = n.url.String()
		}
		if state.up {
			row.State = "up"
			up = append(up, row)
			continue
		}
		if fault := n.fault.Load(); fault != nil {
			row.Detail = (*fault).Error()
		}
		p.Links = append(p.Links, row)
	}
	for _, pool := range l.unreached() {
		p.Troubles = append(p.Troubles, fmt.Sprintf("%s cannot be reached: no link is up to %s.", plural(pool.cells, pool.radio.String()+" cell"), l.name(pool)))
	}
	if down := len(p.Links); down > 0 {
		p.Troubles = append(p.Troubles, fmt.Sprintf("Links down: %d of %d.", down, len(l.nodes)))
	}
	p.Links = append(p.Links, up...)
}

// addBroadcasts draws the maps of the newest, and of the one whose key is asked for.
func (s *Service) addBroadcasts(p *page, l *layout, asked string) {
	var all tally
	var mapped []*card
	phases := map[cbc.Phase]int{}
	for _, b := range slices.Backward(s.summary()) {
		phases[b.Phase]++
		all.add(tallyOf(b.Cells))
		if len(p.Broadcasts) == shownBroadcasts {
			p.Unlisted++
			continue
		}
		c := newCard(b)
		if c.Key == asked {
			mapped = slices.Insert(mapped, 0, c)
		} else if len(p.Broadcasts) < shownMaps {
			mapped = append(mapped, c)
		}
		p.Broadcasts = append(p.Broadcasts, c)
	}
	s.addMaps(l, mapped)
	p.Headline = plural(phases[cbc.PhaseRunning]+phases[cbc.PhaseReplaced], "broadcast") + " running"
	for _, phase := range []cbc.Phase{cbc.PhaseHeld, cbc.PhaseStopping} {
		if phases[phase] > 0 {
			p.Headline += fmt.Sprintf(", %d %s", phases[phase], phase)
		}
	}
	if all[failed]+all[uncertain] > 0 {
		p.Troubles = append(p.Troubles, fmt.Sprintf("Not every cell broadcasts what it should: %d failed, %d uncertain.", all[failed], all[uncertain]))
	}
}

func newCard(b cbc.Broadcast) *card {
	c := &card{Broadcast: b, Key: fmt.Sprintf("%d-%d", b.ID, b.Serial), Title: cmp.Or(string(b.Level), b.ID.String())}
	if b.Language != language.Und {
		c.Title += ", " + b.Language.String()
	}
	if text, err := b.Content.Decode(); err == nil {
		c.Text = text.Body
	}
	for state, cells := range tallyOf(b.Cells) {
		if cells > 0 {
			c.Counts = append(c.Counts, count{cellStates[state].Name, cells})
		}
	}
	return c
}

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
