package network

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/tocsin-cbs/tocsin/internal/text/brief"
)

// A poolTable numbers pools as they come. Each is for one radio.
type poolTable struct {
	list    []radioPool
	numbers map[string]int32
	serves  map[MME][radioCount]bool
	key     []byte
	last    int32                     // the number last given
	lte     struct{ any, named bool } // what the LTE cells so far have
}

type radioPool struct {
	radio Radio
	pool  Pool
	first place // of its first cell
}

// lacksNode reports whether a cell has nowhere to be sent: only LTE may go to
// every MME, and the MME that an export gives for an NR cell is its LTE anchor's.
func (t *poolTable) lacksNode(radio Radio, pool Pool) bool {
	return radio != LTE && (len(pool) == 0 || slices.ContainsFunc(pool, func(mme MME) bool { return t.serves[mme][LTE] }))
}

func (t *poolTable) addPool(radio Radio, pool Pool, at place) (int32, error) {
	if t.list != nil && t.list[t.last].radio == radio && slices.Equal(t.list[t.last].pool, pool) {
		return t.last, nil
	}
	t.key = append(t.key[:0], byte(radio))
	for _, mme := range pool {
		t.key = append(append(t.key, mme...), '|')
	}
	if i, ok := t.numbers[string(t.key)]; ok && slices.Equal(t.list[i].pool, pool) {
		t.last = i
		return i, nil
	}
	if err := t.check(radio, pool); err != nil {
		return 0, err
	}
	own := make(Pool, len(pool))
	for i, mme := range pool {
		own[i] = MME(strings.Clone(string(mme)))
		serves := t.serves[own[i]]
		serves[radio] = true
		t.serves[own[i]] = serves
	}
	if radio == LTE {
		t.lte.any, t.lte.named = true, len(pool) > 0
	}
	t.numbers[string(t.key)] = int32(len(t.list))
	t.list = append(t.list, radioPool{radio, own, at})
	return int32(len(t.list) - 1), nil
}

func (t *poolTable) check(radio Radio, pool Pool) error {
	switch follows := radio == LTE && t.lte.any; {
	case follows && t.lte.named && len(pool) == 0:
		return errors.New("no MME, though the cells before have one: name an MME for every cell or for none")
	case follows && !t.lte.named && len(pool) > 0:
		return errors.New("an MME, though the cells before have none: name an MME for every cell or for none")
	case len(pool) > maxPool:
		return fmt.Errorf("a pool of %d MMEs: the limit is %d", len(pool), maxPool)
	}
	for i, mme := range pool {
		if err := checkName(string(mme), '|'); err != nil {
			return fmt.Errorf("the name of MME %d %w", i+1, err)
		}
		if slices.Contains(pool[:i], mme) {
			return fmt.Errorf("%s is in the pool twice: name it once", brief.Quote(string(mme)))
		}
	}
	return nil
}

// order returns the numbers of the pools that are kept, in the order of their names.
func (t *poolTable) order() ([]int32, error) {
	var kept []int32
	radioOf := make(map[MME]Radio)
	for i, p := range t.list {
		if t.lacksNode(p.radio, p.pool) {
			continue
		}
		for _, mme := range p.pool {
			if other, ok := radioOf[mme]; ok && other != p.radio {
				return nil, p.first.errorf("%s serves %v cells, and this one is %v: a node serves one radio, so give each a name of its own",
					brief.Quote(string(mme)), other, p.radio)
			}
			radioOf[mme] = p.radio
		}
		kept = append(kept, int32(i))
	}
	slices.SortFunc(kept, func(a, b int32) int { return slices.Compare(t.list[a].pool, t.list[b].pool) })
	return kept, nil
}
