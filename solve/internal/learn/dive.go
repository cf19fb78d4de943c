package learn

// A dive rounds a variable, solves the relaxation again, and so on down, in the hope of a solution.

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A rule returns the place of the bound that is to round a candidate, and how good a choice that is.
type rule func(w *worker, c *candidate) (side int, merit float64)

// The rules, which take turns.
var rules = []rule{riseHighest, followGuide, takeCheapest, takeNearest}

// riseHighest suits models in which a variable at 1 settles much.
func riseHighest(w *worker, c *candidate) (int, float64) {
	return 1, w.distance(c.bounds[0]) + w.binaryBonus(c)
}

func takeNearest(w *worker, c *candidate) (int, float64) {
	down, up := w.distance(c.bounds[0]), w.distance(c.bounds[1])
	if down < up {
		return 0, w.binaryBonus(c) - down
	}
	return 1, w.binaryBonus(c) - up
}

func followGuide(w *worker, c *candidate) (int, float64) {
	if w.guide == nil {
		return avoidLocks(w, c)
	}
	side := 0
	if c.bounds[1].HoldsAt(w.guide) {
		side = 1
	}
	return side, w.binaryBonus(c) - w.distance(c.bounds[side])
}

// avoidLocks goes the way that can break fewer rows.
func avoidLocks(w *worker, c *candidate) (int, float64) {
	side := 1
	if w.system.Locks(c.bounds[0].Way) < w.system.Locks(c.bounds[1].Way) {
		side = 0
	}
	return side, w.binaryBonus(c) - w.distance(c.bounds[side])
}

// takeCheapest takes the way whose opposite is likely to cost most in comparison.
func takeCheapest(w *worker, c *candidate) (int, float64) {
	side := 1
	if c.losses[0] < c.losses[1] {
		side = 0
	}
	least := float64(leastLossShare * w.costs.mean())
	return side, (c.losses[1-side] + least) / (c.losses[side] + least)
}

// binaryBonus puts 0-1 variables first, since they are usually the decisions that the integers follow.
func (w *worker) binaryBonus(c *candidate) float64 {
	if w.Spans[c.bounds[0].Way.Var()] == 1 {
		return 1
	}
	return 0
}

const (
	// A dive turns back at most so many times.
	maxTurns = 10
	// It rounds one more variable at a time for each so many fractions.
	fractionsEach = 100
)

// dive dives from the present node, starting at the relaxation's point, until the work passes a mark. It then comes back,
// but leaves the relaxation where it ended.
func (w *worker) dive(choose rule, until int64) {
	e := w.engine
	base := int(e.Level)
	defer e.Backtrack(base)
	turns := 0
	for !w.meter.Past(until) && !w.exhausted {
		w.listFractions()
		if len(w.fractions) == 0 {
			w.offer(w.rounded())
			return
		}
		level := int(e.Level)
		bounds := w.roundings(choose)
		if w.descend(bounds) {
			continue
		}
		e.Backtrack(level)
		turns++
		if len(bounds) > 1 && w.descend(bounds[:1]) {
			continue
		}
		e.Backtrack(level)
		if turns > maxTurns || !w.descend([]propagate.Bound{bounds[0].Not()}) {
			return
		}
	}
}

// roundings returns the next bounds of a dive, the best first.
func (w *worker) roundings(choose rule) []propagate.Bound {
	type rounding struct {
		bound propagate.Bound
		merit float64
	}
	all := make([]rounding, len(w.fractions))
	for k, j := range w.fractions {
		c := w.candidateOf(int(j))
		side, merit := choose(w, &c)
		all[k] = rounding{c.bounds[side], merit}
	}
	slices.SortStableFunc(all, func(a, b rounding) int { return cmp.Compare(b.merit, a.merit) })
	w.meter.Add(120 * len(all))
	bounds := make([]propagate.Bound, 1+len(all)/fractionsEach)
	for k := range bounds {
		bounds[k] = all[k].bound
	}
	return bounds
}

// descend decides on those of some bounds that do not fail, and reports whether the relaxation then seems to
// be worth the floor. It proves nothing.
func (w *worker) descend(bounds []propagate.Bound) bool {
	e := w.engine
	for _, b := range bounds {
		if e.Fails(b) {
			continue
		}
		e.Decide(b)
		if !e.Propagate() {
			return false
		}
	}
	return w.lp.Solve(w.floor, w.pivots(nodePivots)) == dual.Optimal
}

// roundInOrder fixes the variables one by one near the point, the surest first, and propagates. It then comes back.
func (w *worker) roundInOrder() {
	e := w.engine
	base := int(e.Level)
	defer e.Backtrack(base)
	point := w.lp.Point
	var order []int32
	for j := range int32(len(point)) {
		if e.Value[j] == propagate.Free {
			order = append(order, j)
		}
	}
	// A variable at 0 settles little, so those come last.
	sureness := func(j int32) float64 { return min(point[j], 1) - math.Abs(point[j]-math.RoundToEven(point[j])) }
	slices.SortStableFunc(order, func(a, b int32) int {
		if point[a] <= nearWhole && point[b] <= nearWhole {
			return cmp.Compare(w.lp.Loss(int(b)), w.lp.Loss(int(a)))
		}
		return cmp.Or(cmp.Compare(sureness(b), sureness(a)), cmp.Compare(point[b], point[a]))
	})
	w.meter.Add(150 * len(order))
	for _, j := range order {
		if w.meter.Stopped() || !w.fixNear(int(j), point[j]) {
			return
		}
	}
	w.offer(e.Lowest())
}

// fixNear fixes a variable at the value nearest to a number, or failing that at the next, and reports whether it could.
func (w *worker) fixNear(j int, x float64) bool {
	e := w.engine
	const tries = 4
	for try := 0; try < tries && e.Value[j] == propagate.Free; try++ {
		value := w.nearest(j, x)
		b := propagate.AtMost(j, value)
		if value > e.Lower(j) {
			b = propagate.AtLeast(j, value)
		}
		e.Decide(b)
		if e.Propagate() {
			continue
		}
		e.Backtrack(int(e.Level) - 1)
		e.Decide(b.Not())
		if !e.Propagate() {
			return false
		}
	}
	return e.Value[j] != propagate.Free
}

// A diver makes dives in the tree, with a share of its work.
type diver struct {
	began, spent int64
	dives        int
}

// Dives get one part in so many of the work, and begin after as many nodes.
var diveParts = tuning.Knob{Name: "learn dive parts", Usual: 20, Least: 2}

// Without an incumbent they get about so many times more.
const eagerMultiple = 6

// consider may dive from a node that has just been split, in a task that ends at some work.
func (d *diver) consider(w *worker, until int64) {
	parts := int64(w.meter.Tuned(&diveParts))
	if !w.hasFloor() {
		parts = 1 + parts/eagerMultiple
	}
	now := w.meter.Work()
	allowed := (now - d.began) / parts
	if d.spent >= allowed || w.nodes < uint64(w.meter.Tuned(&diveParts)) {
		return
	}
	d.dives++
	w.dive(rules[(d.dives+int(w.nodes))%len(rules)], min(now+(now-d.began), until+allowed))
	d.spent += w.meter.Work() - now
}
