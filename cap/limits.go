package cap

import (
	"fmt"
	"math"
)

// Limits bound the time and memory that one document can take. A field that is
// not positive stands for its default. A document past a limit is refused
// whole, with an error that wraps [ErrLimit].
type Limits struct {
	// Bytes is the size of the document: 16 MiB.
	Bytes int
	// Depth is how far elements nest, wrappers included: 64.
	Depth int
	// Points is the number of points in all polygons and circles: 1,000,000.
	Points int
	// Items is the number of areas, parameters, references and other members
	// of lists, shapes aside, where an alert or an info counts as five: 500,000.
	Items int
}

const (
	// blockItems is what an alert or an info counts towards Limits.Items. In
	// memory each is about five times the size of an area.
	blockItems = 5
	// maxAttributes bounds one start tag, which encoding/xml holds whole at ten
	// times its size.
	maxAttributes = 1000
	maxFindings   = 100_000
)

var unlimited = Limits{Bytes: math.MaxInt, Depth: math.MaxInt, Points: math.MaxInt, Items: math.MaxInt}

func (l Limits) withDefaults() Limits {
	or := func(n, otherwise int) int {
		if n > 0 {
			return n
		}
		return otherwise
	}
	return Limits{Bytes: or(l.Bytes, 16<<20), Depth: or(l.Depth, 64), Points: or(l.Points, 1_000_000), Items: or(l.Items, 500_000)}
}

// A budget is the limits and what a document has used of them.
type budget struct {
	Limits
	points, items, findings int
}

func overLimit(limit int, what string) error {
	return fmt.Errorf("%w of %d %s", ErrLimit, limit, what)
}

func tooLarge(limit int) error {
	size := "bytes"
	if limit%(1<<20) == 0 {
		size = fmt.Sprintf("bytes (%d MiB)", limit>>20)
	}
	return overLimit(limit, size+" in a document; split it, or leave out embedded files")
}

// takePoints reports whether the document may have n more points, and stops the
// reading if not.
func (r *reader) takePoints(at *place, n int) bool {
	if n > r.budget.Points-r.budget.points {
		r.stop(at.error(overLimit(r.budget.Points, "points in a document; simplify the polygons")))
		return false
	}
	r.budget.points += n
	return true
}

// takeItems is takePoints for members of lists.
func (r *reader) takeItems(at *place, n int) bool {
	if n > r.budget.Items-r.budget.items {
		r.stop(at.error(overLimit(r.budget.Items, "items (alerts, infos, areas, parameters and the like) in a document; split it")))
		return false
	}
	r.budget.items += n
	return true
}
