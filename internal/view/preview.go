package view

import (
	"cmp"
	"maps"
	"slices"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/cbs"
	"github.com/tocsin-cbs/tocsin/internal/air/android"
	"github.com/tocsin-cbs/tocsin/network"
	"github.com/tocsin-cbs/tocsin/profile"
)

// A Preview is a broadcast that an alert asks for.
type Preview struct {
	ID        cbs.MessageID `json:"messageIdentifier"`
	Level     profile.Level `json:"level"`
	Language  string        `json:"language"`
	DCS       cbs.DCS       `json:"dcs"`
	Alphabet  cbs.Alphabet  `json:"alphabet"`
	Pages     int           `json:"pages"`
	Room      int           `json:"room"`
	ForceUCS2 string        `json:"forceUcs2,omitempty"`
	Text      string        `json:"text"`

	// These are for a checker with an inventory.
	*Reach
	Radios []RadioReach `json:"radios,omitempty"`
	// Hidden says which handsets have a language filter that drops the text.
	Hidden string `json:"languageFilter,omitempty"`

	Warning profile.Warning `json:"-"`
	cells   []network.Rank
}

// A Reach is how much of a network a broadcast takes.
type Reach struct {
	Cells int `json:"cells"`
	Areas int `json:"trackingAreas"` // location areas in GSM
	Nodes int `json:"mmes"`          // every one of a pool; PWS-IWFs and BSCs too
}

// A RadioReach is the part of a Reach that is on one radio.
type RadioReach struct {
	Radio network.Radio `json:"radio"`
	Reach
}

func (c *Checker) preview(w profile.Warning) Preview {
	p := Preview{
		ID: w.ID, Level: w.Level, Language: w.Language.String(), DCS: w.Size.DCS, Alphabet: w.Size.Alphabet,
		Pages: w.Size.Pages, Room: w.Size.Room, ForceUCS2: string(w.Size.Forcing), Text: w.Text, Warning: w,
	}
	if c.config.Inventory == nil {
		return p
	}
	p.cells = c.cellsOf(w)
	audience := p.count(c.config.Inventory)
	if c.config.Channels == cbc.AndroidChannels {
		p.ID = audience.Move(p.ID)
	}
	if text, err := w.Content.Decode(); err == nil {
		p.Hidden = audience.Filtered(p.ID, text.Language)
	}
	return p
}

// cellsOf returns no cells for an area that cannot be looked up, which the centre refuses.
func (c *Checker) cellsOf(w profile.Warning) []network.Rank {
	if !w.Everywhere && !c.config.WholeNetwork {
		location, _ := c.config.Inventory.Locate(w.Areas, c.config.Match)
		return location.Cells
	}
	all := make([]network.Rank, c.config.Inventory.Len())
	for i := range all {
		all[i] = network.Rank(i)
	}
	return all
}

// count works out the reach of p, and returns the networks that it is in.
func (p *Preview) count(inventory *network.Inventory) (audience android.Audience) {
	radios := map[network.Radio]*Reach{}
	areas, nodes := map[network.AreaCode]bool{}, map[network.MME]bool{}
	for _, rank := range p.cells {
		cell := inventory.At(rank)
		reach := radios[cell.Cell.Radio]
		if reach == nil {
			reach = new(Reach)
			radios[cell.Cell.Radio] = reach
		}
		reach.Cells++
		if !areas[cell.Area] {
			areas[cell.Area] = true
			reach.Areas++
			audience.Add(android.Network{MCC: cell.Area.PLMN.MCC(), MNC: cell.Area.PLMN.MNC()})
		}
		for _, node := range cell.Pool {
			if !nodes[node] {
				nodes[node] = true
				reach.Nodes++
			}
		}
	}
	p.Reach = &Reach{len(p.cells), len(areas), len(nodes)}
	for _, radio := range slices.SortedFunc(maps.Keys(radios), cmp.Compare) {
		p.Radios = append(p.Radios, RadioReach{radio, *radios[radio]})
	}
	return audience
}
