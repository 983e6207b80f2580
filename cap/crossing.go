package cap

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

// A vertex is a point in ten-millionths of a degree, about a centimetre. Whole
// numbers keep the tests below exact, and their products fit in 64 bits.
type vertex struct{ x, y int64 }

const perDegree = 1e7

func (v vertex) compare(w vertex) int { return cmp.Or(cmp.Compare(v.x, w.x), cmp.Compare(v.y, w.y)) }

func (v vertex) point() Point {
	return Point{Lat: float64(v.y) / perDegree, Lon: float64((v.x+900*perDegree)%(360*perDegree)-180*perDegree) / perDegree}
}

// An edge runs from its lesser end to its greater.
type edge struct{ from, to vertex }

// side is positive if v is above the edge's line, negative below and 0 on it.
func (e edge) side(v vertex) int {
	return cmp.Compare((e.to.x-e.from.x)*(v.y-e.from.y), (e.to.y-e.from.y)*(v.x-e.from.x))
}

// crosses reports whether the edges meet at a point that ends neither.
func (e edge) crosses(f edge) bool {
	return e.side(f.from)*e.side(f.to) < 0 && f.side(e.from)*f.side(e.to) < 0
}

// crossing returns a corner near which the ring crosses or touches itself.
//
// It is the sweep of Shamos and Hoey, in O(n log n): a line moves over the
// corners from west to east, and two edges that cross must be neighbours on it
// before they do.
func (p Polygon) crossing() (Point, bool) {
	corners := p.flatten()
	n := len(corners)
	if n < 3 {
		return Point{}, false
	}
	order := make([]int, n)
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(i, j int) int { return corners[i].compare(corners[j]) })
	var line sweepLine
	for k, i := range order {
		v := corners[i]
		if k > 0 && corners[order[k-1]] == v || !line.pass(v, corners[(i+n-1)%n], corners[(i+1)%n]) {
			return v.point(), true
		}
	}
	return Point{}, false
}

// flatten lays the ring on a plane, unbroken at the date line and with no corner
// twice in a row. It returns nil for one that goes round the globe or a pole.
func (p Polygon) flatten() []vertex {
	const turn = 360 * perDegree
	corners := make([]vertex, 0, len(p))
	var west, east int64
	for i := range len(p) + 1 {
		point := p[i%len(p)]
		if !(math.Abs(point.Lon) <= 180) {
			return nil // the caller has changed it since it was read
		}
		v := vertex{x: int64(math.Round(point.Lon * perDegree)), y: int64(math.Round(point.Lat * perDegree))}
		if i == 0 {
			corners, west, east = append(corners, v), v.x, v.x
			continue
		}
		last := corners[len(corners)-1]
		for v.x-last.x > turn/2 {
			v.x -= turn
		}
		for last.x-v.x > turn/2 {
			v.x += turn
		}
		if west, east = min(west, v.x), max(east, v.x); east-west >= turn {
			return nil
		}
		if v != last {
			corners = append(corners, v)
		}
	}
	if west == east { // as for a band drawn from -180 to 180
		return nil
	}
	return corners[:len(corners)-1]
}

// A sweepLine holds the edges that the line cuts, from south to north. They are
// kept in runs, none empty, so that to add or drop one moves few others.
type sweepLine struct{ runs [][]edge }

const maxRun = 512

// pass moves the line past the corner v, whose neighbours on the ring are a and
// b. It reports whether the ring is still simple.
func (l *sweepLine) pass(v, a, b vertex) bool {
	starting := make([]edge, 0, 2)
	for _, w := range [...]vertex{a, b} {
		if v.compare(w) < 0 {
			starting = append(starting, edge{v, w})
		}
	}
	if len(starting) == 2 && starting[0].side(b) < 0 {
		slices.Reverse(starting)
	}
	run, i := l.search(v)
	for above, ok := l.at(run, i); ok && above.side(v) == 0; above, ok = l.at(run, i) {
		if above.to != v {
			return false // the corner lies on another edge
		}
		run, i = l.remove(run, i)
	}
	above, hasAbove := l.at(run, i)
	below, hasBelow := l.before(run, i)
	if len(starting) == 0 {
		return !hasAbove || !hasBelow || !above.crosses(below)
	}
	l.insert(run, i, starting)
	return (!hasBelow || !below.crosses(starting[0])) && (!hasAbove || !above.crosses(starting[len(starting)-1]))
}

// search returns the position of the first edge that is not below v. The
// position after the last edge is (len(l.runs), 0).
func (l *sweepLine) search(v vertex) (run, i int) {
	run = sort.Search(len(l.runs), func(r int) bool { return l.runs[r][len(l.runs[r])-1].side(v) <= 0 })
	if run == len(l.runs) {
		return run, 0
	}
	edges := l.runs[run]
	return run, sort.Search(len(edges), func(i int) bool { return edges[i].side(v) <= 0 })
}

func (l *sweepLine) at(run, i int) (edge, bool) {
	if run == len(l.runs) {
		return edge{}, false
	}
	return l.runs[run][i], true
}

func (l *sweepLine) before(run, i int) (edge, bool) {
	switch {
	case i > 0:
		return l.at(run, i-1)
	case run > 0:
		return l.at(run-1, len(l.runs[run-1])-1)
	}
	return edge{}, false
}

// remove drops an edge and returns the position of the one that followed it.
func (l *sweepLine) remove(run, i int) (int, int) {
	l.runs[run] = slices.Delete(l.runs[run], i, i+1)
	switch len(l.runs[run]) {
	case 0:
		l.runs = slices.Delete(l.runs, run, run+1)
		return run, 0
	case i:
		return run + 1, 0
	}
	return run, i
}

func (l *sweepLine) insert(run, i int, edges []edge) {
	if len(l.runs) == 0 {
		l.runs = append(l.runs, nil)
	} else if run == len(l.runs) {
		run, i = run-1, len(l.runs[run-1])
	}
	grown := slices.Insert(l.runs[run], i, edges...)
	l.runs[run] = grown
	if half := len(grown) / 2; len(grown) > maxRun {
		l.runs[run] = slices.Clone(grown[:half])
		l.runs = slices.Insert(l.runs, run+1, slices.Clone(grown[half:]))
	}
}
