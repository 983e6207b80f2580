package service

import (
	"errors"
	"fmt"
	"time"

	"github.com/tocsin-cbs/tocsin/cbc"
	"github.com/tocsin-cbs/tocsin/network"
)

// Reload has running broadcasts, and all that follow, use the inventory that read
// returns. If that or anything else fails, the old one stays in force, with an alarm.
func (s *Service) Reload(read func() (*network.Inventory, error)) error {
	s.reloading.Lock()
	defer s.reloading.Unlock()
	inventory, err := read()
	if err == nil {
		err = s.reload(inventory)
	}
	if err != nil {
		s.alarm(eventReloadRefused, fmt.Errorf("the old inventory stays in force: %w", err))
	}
	return err
}

func (s *Service) reload(inventory *network.Inventory) error {
	old := s.layout.Load()
	next, err := old.with(inventory)
	if err != nil {
		return err
	}
	dropped := next
	closed := s.await(func() {
		var out cbc.Output
		if out, err = s.save(follow(inventory)); err != nil {
			return
		}
		dropped = old
		s.store.Reloaded(inventory)
		s.layout.Store(next)
		if next.simulated() {
			s.startLinks(next)
		}
		s.act(out, nil)
		s.record(cbc.Event{Time: s.config.Now().UTC(), Kind: eventReloaded, Detail: fmt.Sprintf("the inventory has %d cells", inventory.Len())})
	})
	if dropped.simulated() { // real nodes are shared
		dropped.close()
	}
	return errors.Join(err, closed)
}

// follow is the step that puts an inventory in force.
func follow(inventory *network.Inventory) step {
	return func(centre *cbc.Centre, now time.Time) (cbc.Output, error) {
		out, err := centre.Reload(inventory, now)
		for _, note := range inventory.Notes() {
			out.Events = append(out.Events, cbc.Event{Time: now.UTC(), Kind: cbc.EventNote, Detail: "the inventory: " + note.Text})
		}
		return out, err
	}
}
