package profile

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/tocsin-cbs/tocsin/cbs"
)

// encode makes the pages of d.
func (p *planner) encode(d draft) (Warning, error) {
	w := d.Warning
	element := ""
	if len(w.Infos) > 1 {
		element = fmt.Sprintf("joined with info %d", w.Infos[1]+1)
	}
	folded, changes := p.usefulFold(&d)
	if changes != "" && p.Fold {
		w.Text = folded
		p.note(d.Infos[0], NoteFolded, "to fit GSM7, %s", changes)
	}
	foldable := changes != "" && !p.Fold
	count, limit := utf8.RuneCountInString(w.Text), p.settings.MaxCharacters
	if limit > 0 && count > limit {
		return w, refuse(element, tooManyCharacters(count, limit), "shorten it")
	}
	paging := cbs.Options{OmitPrefix: p.settings.OmitPrefix}
	var err error
	if w.Size, err = paging.Measure(w.Text, d.coding); err != nil {
		remedy := ""
		if _, err := paging.Measure(folded, d.coding); foldable && err == nil {
			remedy = "it would fit with its punctuation folded to GSM7"
		}
		return w, refuse(element, err, remedy)
	}
	if foldable {
		p.note(d.Infos[0], NoteFoldable, "only %q forces UCS2; with folding the text would be GSM7", string(w.Size.Forcing))
	}
	if w.Size.PrefixDropped {
		p.note(d.Infos[0], NoteNoPrefix, "the text fits %d pages only without its language prefix, so no handset's language filter holds it back", cbs.MaxPages)
	}
	if limit > 0 {
		w.Size.Room = min(w.Size.Room, limit-count)
		w.Size.PageRoom = min(w.Size.PageRoom, w.Size.Room)
	}
	w.Content, err = paging.Encode(w.Text, d.coding)
	return w, err
}

// usefulFold is [fold], if that makes the text of d GSM7. Where a letter needs UCS2
// anyway, or "..." for "…" would break the profile's limit, folding gains nothing
// and the text stays as its author wrote it.
func (p *planner) usefulFold(d *draft) (folded, changes string) {
	folded, changes = fold(d.Text)
	if limit := p.settings.MaxCharacters; changes == "" || limit > 0 && utf8.RuneCountInString(folded) > limit {
		return d.Text, ""
	}
	_, err := cbs.Options{Alphabet: cbs.GSM7}.Measure(folded, d.coding)
	if _, tooLong := errors.AsType[*cbs.TooLongError](err); err != nil && !tooLong {
		return d.Text, ""
	}
	return folded, changes
}
