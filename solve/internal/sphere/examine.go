package sphere

// A node is examined in stages. Each improves the relaxation and proves a bound; walks the node if that looks cheap; and
// else fixes the spins that the bound decides. The node is branched on once the stages have stopped paying.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// examine works on a node, and reports whether it is left open. After a stop, that means nothing.
func (w *worker) examine(n *node) (open bool) {
	w.out.states++
	if !w.reduce(n) {
		return false
	}
	c := newCourse(&n.style, w.meter.Tuning)
	for {
		w.relax(n)
		if !w.certify(n) {
			return false
		}
		w.guess(n)
		if n.bound < w.floor {
			return false
		}
		w.walker.begin(&w.factor, w.room(n))
		limit := n.style.walkLimit(n.form.size(), w.meter.Tuning)
		walkWork := w.walker.estimate(float64(n.form.length()), c.horizon(limit))
		if walkWork <= limit && w.walk(n, int64(overrun*limit)) {
			return false
		}
		if !w.fix(n) {
			return false
		}
		if w.ties.made*100 > w.meter.Tuned(&fixedPercent)*n.form.size() {
			w.shrink(n)
			if !w.reduce(n) {
				return false
			}
			c.restart()
			continue
		}
		hadTriangles := n.style.hasTriangles()
		if !c.goOn(&n.form, w.room(n), walkWork) || w.meter.Stopped() {
			return true
		}
		if hadTriangles && !n.style.hasTriangles() {
			w.relaxation.dropTriangles()
			n.warm = false
		}
	}
}

// overrun is the multiple of its limit at which a walk gives up, since its estimate was too low.
const overrun = 4

// fixedPercent is the share of the spins that must be fixed, for a smaller node to be worth its making.
var fixedPercent = tuning.Knob{Name: "sphere fixed percent", Usual: 10, Least: 0}

// reduce ties the spins that the rows force or that follow a link, and turns the relaxation to what is left.
// It reports whether that has to be searched.
func (w *worker) reduce(n *node) (open bool) {
	for {
		f := &n.form
		w.tighten(n, f.bound(f.span()))
		w.ties.reset(f.size())
		if n.bound < w.floor || w.meter.Stopped() || !w.ties.force(f) {
			return false
		}
		if f.size() == 1 {
			w.offer(f, []int64{1})
			return false
		}
		var rowsOf []int32 // which stays nil if every solution is wanted
		if w.list == nil {
			rowsOf = f.countRows()
			w.ties.dominate(f, rowsOf)
		}
		w.meter.Add(f.length())
		if w.ties.made == 0 {
			w.relaxation.begin(f, &n.point, rowsOf)
			return true
		}
		w.shrink(n)
	}
}

// shrink replaces a node by the part that the ties leave.
func (w *worker) shrink(n *node) {
	w.contract(w.spare, n)
	*n, *w.spare = *w.spare, *n
}

// tighten takes note of a bound of a node. It need hold only for some optimum of the node, and only if that is worth the floor.
func (w *worker) tighten(n *node, bound int64) {
	n.bound = min(n.bound, bound)
	if w.prove != nil {
		w.prove(max(n.bound, w.floor-1))
	}
}

// roundsPercent scales the rounds of a stage.
var roundsPercent = tuning.Knob{Name: "sphere rounds percent", Usual: 100, Least: 20}

// relax improves the relaxation of a node, for one stage.
func (w *worker) relax(n *node) {
	const (
		coldRounds    = 28 // from random vectors, or where the multipliers of rows have to move
		spinsPerRound = 12 // from random vectors, so many spins add a round, up to twice coldRounds
		warmRounds    = 12 // from a parent's vectors
		// A stage renews the triangles so often, adds up to so many for each spin, and gives them some rounds.
		renewals, perSpin, roundsEach = 2, 4, 10
		// The vectors sink into a few dimensions, and could hardly leave them as new triangles ask. This length lifts them out.
		noise = 0.25
	)
	r, size := &w.relaxation, n.form.size()
	improve := func(rounds int) { r.improve(rounds * w.meter.Tuned(&roundsPercent) / 100) }
	switch {
	case !n.warm:
		improve(coldRounds + min(size/spinsPerRound, coldRounds))
		n.warm = true
	case n.style.hasTriangles():
		for range renewals {
			r.renewTriangles(perSpin * size)
			n.point.shake(size, noise, w.random)
			improve(roundsEach)
		}
	case len(n.form.rows) > 0:
		improve(coldRounds)
	default:
		improve(warmRounds)
	}
	r.settle()
}

// certify factors the relaxation, with about the least shift that will do, and reports whether the node is still open.
func (w *worker) certify(n *node) (open bool) {
	const leastShift, shiftFall = 0.005, 0.7 // a walk soon wins back a small shift, and a failure costs a factor
	w.shift = max(w.shift*shiftFall, leastShift)
	for !w.factor.decompose(&w.relaxation, w.shift) {
		if w.meter.Stopped() {
			return false
		}
		w.shift *= 2
	}
	// The span is at most 2^62, so an excess of about its size fits an int64.
	excess, span := math.Ceil(w.factor.top/w.relaxation.unit()), n.form.span()
	switch {
	case excess < -float64(span)*(1+roundoff):
		w.tighten(n, search.NoFloor) // the links cannot add up to so little, so the rows cannot hold
	case excess < float64(span):
		w.tighten(n, n.form.bound(max(int64(excess), -span)))
	}
	return n.bound >= w.floor
}

// room returns the greatest loss of a solution that is worth the floor. Like certify it rounds in float64 alone,
// by far less than the factor's margin has to spare.
func (w *worker) room(n *node) float64 {
	floor := min(w.floor, n.bound+1) // which cannot overflow
	needed := float64(float64(quarters*floor-n.form.base) * w.relaxation.unit())
	return max(2*(w.factor.top-needed), 0)
}

// fix sets the ties to those that the factor proves, and reports whether the node is still open. To
// turn one spin loses about four times its pull, so with twice that room it does not try.
func (w *worker) fix(n *node) (open bool) {
	const lossPerPull = 8
	w.ties.reset(n.form.size())
	room := w.room(n)
	return room >= lossPerPull*float64(slices.Max(w.relaxation.pulls[1:])) || w.factor.fix(&w.ties, room)
}

// walk offers the spins of a node that are within the room, and reports whether it got through them within some work.
func (w *worker) walk(n *node, work int64) (whole bool) {
	signs := make([]int64, n.form.size())
	visit := func(choices []uint32) {
		w.walker.signs(signs, choices)
		w.offer(&n.form, signs)
		w.walker.allow(w.room(n))
	}
	if w.list == nil {
		return w.walker.walk(work, visit)
	}
	return w.walkToList(n, work, visit)
}

// walkToList keeps the leaves, and visits them only if it gets through: a walk that gives up must not have
// listed anything, since its node is searched again.
func (w *worker) walkToList(n *node, work int64, visit func(choices []uint32)) (whole bool) {
	const mostKept = 1 << 18 // words. Each leaf is charged so much work that the walk gives up before it has more.
	var kept []uint32
	words := wordsAt(w.factor.rows() - 1)
	leafWork := max(int64(n.form.length()), work*int64(words)/mostKept)
	whole = w.walker.walk(work, func(choices []uint32) {
		kept = append(kept, choices...)
		w.meter.Add(int(leafWork))
	})
	for choices := range slices.Chunk(kept, words) {
		if whole && n.bound >= w.floor && !w.meter.Stopped() {
			visit(choices)
		}
	}
	return whole
}
