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
	cost, rootCost float64 // in the node's certificate, and in the plane's
	column         []int64
	sign           int64 // 1 if the flip sets the variable
	variable       int
}

// enumerate finishes the current node if that is little work, and reports whether it did.
func (w *worker) enumerate() bool {
	l, s, b, c := &w.leaf, w.state, w.plane.block, w.tree.columns
	reduced, gap := w.certificate.Reduced, w.certificate.Bound-float64(w.floor)
	var within tally
	within.reset(gap)
	l.flips = l.flips[:0]
	maxNodes := float64(w.tree.tuned(&leafNodes))
	for j, v := range s.Value {
		if v == propagate.Free && !b.holds[j] {
			if within.add(math.Abs(reduced[j])) > maxNodes {
				return false
			}
			l.flips = append(l.flips, flip{cost: math.Abs(reduced[j]), variable: j})
		}
	}

	l.rooms = loop.Resize(l.rooms, (len(l.flips)+1)*c.width)
	clear(l.rooms)
	rooms, count, rootGap := l.rooms[:c.rows], w.count, w.plane.Bound-float64(w.floor)
	for r := range rooms {
		rooms[r] = c.bounds[r] - c.means[r]*int64(count) - b.table.Least[r]
	}
	rooms[0] -= w.worthy
	for j, root := range w.plane.Reduced {
		if b.holds[j] {
			continue
		}
		one := w.resting(j)
		if one != (root > 0) {
			rootGap -= math.Abs(root)
		}
		if one {
			count--
			for r, a := range c.of(j) {
				rooms[r] -= a
			}
		}
	}
	for k := range l.flips {
		f := l.flips[k]
		if f.column, f.sign = c.of(f.variable), 1; w.resting(f.variable) {
			f.sign = -1
		}
		f.rootCost = -float64(f.sign) * w.plane.Reduced[f.variable]
		for ; k > 0 && l.flips[k-1].cost > f.cost; k-- {
			l.flips[k] = l.flips[k-1]
		}
		l.flips[k] = f
	}

	chosen := loop.Resize(l.sieve.Chosen, 2*c.width)
	l.sieve = b.table.Sieve
	l.sieve.Chosen, l.worthy, l.path, l.queries = chosen, w.worthy, l.path[:0], 0
	w.visit(len(l.flips), gap, rootGap, count)
	w.out.States += l.queries
	w.out.Work += 40 * l.queries
	return true
}

// resting returns a variable's value in the current node, where it costs nothing.
func (w *worker) resting(j int) bool {
	v := w.state.Value[j]
	return v == 1 || v == propagate.Free && w.certificate.Reduced[j] > 0
}

// visit queries the block, which must supply count ones, and then tries each of
// the first n flips on top of those made.
func (w *worker) visit(n int, gap, rootGap float64, count int) {
	l, b, width := &w.leaf, w.plane.block, w.tree.columns.width
	rooms := l.rooms[len(l.path)*width:][:width]
	if l.queries++; l.queries%1024 == 0 && w.err == nil {
		w.err = w.ctx.Err()
	}
	var short int64
	for _, room := range rooms {
		short |= room
	}
	if short >= 0 && uint(count) < uint(len(b.classes)) {
		class, lines := &b.classes[count], 0
		for lines < len(class.costs) && class.costs[lines] <= rootGap {
			lines++
		}
		if lines > 0 {
			l.sieve.Room, l.sieve.From, l.sieve.To = rooms, class.from, class.from+lines*loop.LineWords
			if w.tree.Limits.Loops.SieveFind(&l.sieve); l.sieve.Hit >= 0 {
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
		w.visit(k, gap-f.cost, rootGap-f.rootCost, count-int(f.sign))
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
			if state != sieve.Absent && s.Fits(state) && w.place(x, state) {
				w.offer(x)
				for depth := range len(l.path) + 1 {
					l.rooms[depth*len(s.Room)] -= w.worthy - l.worthy
				}
				l.worthy = w.worthy
			}
		}
		if s.From = lineEnd / 64; s.From == s.To {
			return
		}
		w.tree.Limits.Loops.SieveFind(s)
	}
}

// place writes a state of the block into x. A state that differs from the node in
// a fixed variable belongs to another node; it is refused where each solution
// must be seen only once.
func (w *worker) place(x []bool, state uint32) bool {
	for k, j := range w.plane.block.vars {
		x[j] = state>>k&1 == 1
		if v := w.state.Value[j]; w.tree.Findings.Listing() && v != propagate.Free && x[j] != (v == 1) {
			return false
		}
	}
	return true
}
