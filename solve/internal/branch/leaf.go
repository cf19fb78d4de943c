package branch

import (
	"math"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A leaf finishes a node without the simplex method. It tries each set of flips,
// of the free variables outside the block, whose reduced costs fit the node's
// gap, and asks the block to complete it.
type leaf struct {
	sieve   loop.Sieve
	flips   []flip  // by rising cost
	rooms   []int64 // for each depth
	path    []int   // the flips made
	worthy  int64   // that the rooms were made for
	queries uint64
}

type flip struct {
	cost, planeCost float64 // in the node's certificate, and in the plane's
	column          []int64
	sign            int64 // 1 if the flip sets the variable
	variable        int
}

// enumerate finishes the current node if that is little work, and reports whether it did.
func (w *worker) enumerate() bool {
	l, gap := &w.leaf, w.certificate.Bound-float64(w.floor)
	if !w.collectFlips(gap) {
		return false
	}
	w.sortFlips()
	planeGap, count := w.restRooms()

	chosen := loop.Resize(l.sieve.Chosen, 2*w.root.columns.width)
	l.sieve = w.plane.block.table.Sieve
	l.sieve.Chosen = chosen
	l.path, l.queries = l.path[:0], 0
	w.visit(len(l.flips), gap, planeGap, count)
	w.out.states += l.queries
	w.out.work += queryWork * l.queries
	return true
}

// collectFlips lists the free variables outside the block, unless too many sets of them fit the gap.
func (w *worker) collectFlips(gap float64) (few bool) {
	l, holds := &w.leaf, w.plane.block.holds
	reduced, most := w.certificate.Reduced, float64(w.root.tuned(&leafNodes))
	var within tally
	within.reset(gap)
	l.flips = l.flips[:0]
	for j, v := range w.state.Value {
		if v != propagate.Free || holds[j] {
			continue
		}
		cost := math.Abs(reduced[j])
		if within.add(cost) > most {
			return false
		}
		l.flips = append(l.flips, flip{cost: cost, variable: j})
	}
	return true
}

// sortFlips fills in the flips, and sorts them by insertion.
func (w *worker) sortFlips() {
	flips := w.leaf.flips
	for k, f := range flips {
		f.column = w.root.columns.of(f.variable)
		f.sign = 1
		if w.resting(f.variable) {
			f.sign = -1
		}
		f.planeCost = -float64(f.sign) * w.plane.certificate.Reduced[f.variable]
		for ; k > 0 && flips[k-1].cost > f.cost; k-- {
			flips[k] = flips[k-1]
		}
		flips[k] = f
	}
}

// restRooms sets the rooms of depth 0, with every variable outside the block at rest. It
// returns what that leaves to the block of the plane's gap, and of the count.
func (w *worker) restRooms() (planeGap float64, count int) {
	l, b := &w.leaf, w.plane.block
	c := w.root.columns
	l.rooms = loop.Resize(l.rooms, (len(l.flips)+1)*c.width)
	clear(l.rooms)
	rooms := l.rooms[:c.rows]
	for r := range rooms {
		rooms[r] = c.bounds[r] - c.means[r]*int64(w.count) - b.table.Least[r]
	}
	rooms[0] -= w.worthy
	l.worthy = w.worthy

	planeGap, count = w.plane.certificate.Bound-float64(w.floor), w.count
	for j, d := range w.plane.certificate.Reduced {
		if b.holds[j] {
			continue
		}
		one := w.resting(j)
		if one != (d > 0) {
			planeGap -= math.Abs(d)
		}
		if one {
			count--
			for r, a := range c.of(j) {
				rooms[r] -= a
			}
		}
	}
	return planeGap, count
}

// pauseQueries is the number of queries between two looks at the context.
const pauseQueries = 1 << 10

// visit queries the block, which must supply count ones, and then tries each of
// the first n flips on top of those made.
func (w *worker) visit(n int, gap, planeGap float64, count int) {
	l, classes := &w.leaf, w.plane.block.classes
	width := w.root.columns.width
	rooms := l.rooms[len(l.path)*width:][:width]
	l.queries++
	if l.queries%pauseQueries == 0 && w.err == nil {
		w.err = w.ctx.Err()
	}
	var signs int64 // negative if any room is
	for _, room := range rooms {
		signs |= room
	}
	if signs >= 0 && uint(count) < uint(len(classes)) {
		class, lines := &classes[count], 0
		for lines < len(class.costs) && class.costs[lines] <= planeGap {
			lines++
		}
		if lines > 0 {
			l.sieve.Room = rooms
			l.sieve.From, l.sieve.To = class.from, class.from+lines*loop.LineWords
			w.root.limits.Loops.SieveFind(&l.sieve)
			if l.sieve.Hit >= 0 {
				w.harvest()
			}
		}
	}
	for k := range l.flips[:n] {
		f := &l.flips[k]
		if f.cost > gap || w.err != nil {
			break
		}
		l.path = append(l.path, k)
		next := l.rooms[len(l.path)*width:][:len(f.column)]
		for r, a := range f.column {
			next[r] = rooms[r] - f.sign*a
		}
		w.visit(k, gap-f.cost, planeGap-f.planeCost, count-int(f.sign))
		l.path = l.path[:len(l.path)-1]
	}
}

// harvest offers every state that fits, from the one that the block has found.
// Each better solution tightens the first room at every depth.
func (w *worker) harvest() {
	l := &w.leaf
	s := &l.sieve
	x := make([]bool, len(w.point))
	for j := range x {
		x[j] = w.resting(j)
	}
	for _, k := range l.path {
		x[l.flips[k].variable] = l.flips[k].sign > 0
	}
	for s.Hit >= 0 {
		lineEnd := loop.RoundUp(s.Hit+1, sieve.LineBits)
		for _, state := range s.State[s.Hit:lineEnd] {
			if state == sieve.Absent || !s.Fits(state) || !w.place(x, state) {
				continue
			}
			w.offer(x)
			for depth := range len(l.path) + 1 {
				l.rooms[depth*len(s.Room)] -= w.worthy - l.worthy
			}
			l.worthy = w.worthy
		}
		s.From = lineEnd / 64
		if s.From == s.To {
			return
		}
		w.root.limits.Loops.SieveFind(s)
	}
}

// place writes a state of the block into x. A state that differs from the node in
// a fixed variable belongs to another node; it is refused where each solution
// must be seen only once.
func (w *worker) place(x []bool, state uint32) bool {
	for k, j := range w.plane.block.vars {
		x[j] = state>>k&1 == 1
		if v := w.state.Value[j]; w.listing && v != propagate.Free && x[j] != (v == 1) {
			return false
		}
	}
	return true
}
