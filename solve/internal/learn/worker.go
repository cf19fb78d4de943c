package learn

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/cuts"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/nogood"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// A worker is at one node of the tree: that of its engine's decisions.
type worker struct {
	*ground
	meter  *effort.Meter
	engine *nogood.Engine
	lp     *relax.Relaxation // nil until it is needed

	floor     int64
	guide     []int64              // the incumbent, or something like it; nil for none
	report    func(solution) int64 // takes a solution that is worth the floor, and returns the new floor
	listing   bool
	exhausted bool // no solution is worth the floor
	nodes     uint64
	closings  closings
	replantAt int // the number of variables fixed at the root that ends its work; 0 for none

	proof        relax.Proof
	rootProof    *relax.Proof // nil until the root is solved
	rootFloor    int64        // at which that was last used
	consequences []relax.Consequence
	fractions    []int32 // the variables that the relaxation's point does not have whole

	candidates []candidate
	trialSteps []propagate.Fixing
	costs      costs
	learning   learning
}

// closings count the nodes and trials that have been closed, by what closed them.
type closings struct{ byRelaxation, byRows int64 }

// newWorker returns a worker at the root, which is yet to be propagated.
func newWorker(g *ground, m *effort.Meter, floor int64, guide []int64, report func(solution) int64) *worker {
	w := &worker{ground: g, meter: m, engine: nogood.New(g.system, m), guide: guide, report: report}
	w.raise(floor)
	m.Add(20 * (g.Len() + len(g.Rows)))
	return w
}

// The factors of a basis may have so many entries, and so many more for each unit of the program's size.
const factorEntries, factorEntriesEach, factorEntryBytes = 4 << 20, 20, 16

// relax gives the worker its relaxation.
func (w *worker) relax() {
	entries := w.room(factorEntries+factorEntriesEach*w.size, factorEntryBytes)
	w.lp = relax.New(w.Integer, w.engine.State, entries+2*int(w.size), w.meter)
}

// takeUp gives a new worker what a stage knows.
func (w *worker) takeUp(st *stage.Stage) {
	w.costs = newCosts(slices.Clone(st.Costs))
	w.implyAll(st.Facts)
}

// raise raises the floor, to at most 1 above the objective's range.
func (w *worker) raise(floor int64) {
	w.floor = floor
	w.exhausted = w.exhausted || floor > w.most
	w.engine.SetFloor(floor)
}

// hasFloor reports whether some solution is known or assumed, so that there is a gap to go by.
func (w *worker) hasFloor() bool { return w.floor > w.least }

// offer takes a vector if it is a solution that is worth the floor, and reports whether it was.
func (w *worker) offer(x []int64) bool {
	w.meter.Add(w.Len())
	if x == nil || w.Value(x) < w.floor {
		return false
	}
	w.meter.Add(int(w.size))
	if !w.Feasible(x) {
		return false
	}
	w.guide = slices.Clone(x)
	w.raise(w.report(solution{w.guide, w.Value(x)}))
	return true
}

// propagate reports whether the node stays open. If not, the engine is at one of its ancestors.
func (w *worker) propagate() bool {
	if w.exhausted {
		return false
	}
	if w.engine.Propagate() {
		return true
	}
	w.closings.byRows++
	w.conflict()
	return false
}

// enter goes to the node of some decisions, and reports whether that is open.
func (w *worker) enter(decisions []propagate.Bound) bool {
	e := w.engine
	shared := 0
	for shared < min(len(decisions), len(e.Decisions)) && decisions[shared] == e.Decisions[shared] {
		shared++
	}
	e.Backtrack(shared)
	if !w.tidyRoot() {
		return false
	}
	for w.propagate() {
		if int(e.Level) == len(decisions) {
			return true
		}
		next := decisions[e.Level]
		if e.Fails(next) {
			break
		}
		e.Decide(next)
	}
	return false
}

// tidyRoot goes to the root if there is something to do there: to fix what a new floor rules out, or to
// forget nogoods. It reports false if no solution is left.
func (w *worker) tidyRoot() bool {
	e := w.engine
	isNewFloor := w.rootProof != nil && w.rootFloor < w.floor
	if w.exhausted || !isNewFloor && !w.isCrowded() {
		return !w.exhausted
	}
	e.Backtrack(0)
	if w.propagate() && isNewFloor {
		w.rootFloor = w.floor
		w.rootProof.Weigh(e.State)
		if w.apply(w.rootProof) {
			w.propagate()
		}
	}
	if !w.exhausted && w.isCrowded() {
		w.exhausted = !e.Forget(w.nogoodLimits())
	}
	return !w.exhausted
}

// premiseBytes is the memory of a premise, of which a path may keep so many for each variable.
const premiseBytes, premisesEach = 32, 200

// apply makes the bounds that a proof of the node's bound forces. It reports false if that closes the node.
func (w *worker) apply(p *relax.Proof) bool {
	e := w.engine
	if p.Bound() < w.floor {
		w.contradict(p)
		return false
	}
	w.consequences = p.Consequences(w.consequences[:0], e.State, w.floor)
	w.meter.Add(3 * w.Len())
	if len(w.consequences) > 0 {
		w.argue(p)
	}
	for _, c := range w.consequences {
		if e.Worthwhile(c.Bound) {
			e.Infer(c.Bound, c.Spare)
		}
	}
	return true
}

func (w *worker) argue(p *relax.Proof) {
	w.engine.Argue(w.room(premisesEach*int64(w.Len()), premiseBytes), func(list []propagate.Premise) []propagate.Premise {
		return p.Premises(list, w.engine.State)
	})
}

// contradict closes the node by a proof that leaves nothing worth the floor.
func (w *worker) contradict(p *relax.Proof) {
	w.closings.byRelaxation++
	w.argue(p)
	w.engine.Contradict(p.Spare(w.floor))
	w.conflict()
}

// A verdict is what the relaxation says of a node.
type verdict int

const (
	closed   verdict = iota // the engine is at the node or an ancestor, and any conflict is undone
	solved                  // it stays open, and the point is the relaxation's optimum
	unsolved                // it stays open, and the point is an old one
)

// bound solves the node's relaxation within some pivots, and applies its proof. That is then w.proof.
func (w *worker) bound(pivots int) verdict {
	status := w.lp.Solve(w.floor, pivots)
	if status == dual.CutOff {
		w.lp.Prove(&w.proof)
		if w.proof.Bound() < w.floor {
			w.contradict(&w.proof)
			return closed
		}
		status = w.lp.Solve(relax.NoFloor, pivots)
	}
	if status == dual.Infeasible && w.lp.Refute(&w.proof) {
		w.contradict(&w.proof)
		return closed
	}
	w.lp.Prove(&w.proof)
	switch {
	case !w.apply(&w.proof):
		return closed
	case status == dual.Optimal:
		return solved
	}
	return unsolved
}

// boundExactly is bound with the true costs, for a node that may be open only because they are perturbed.
func (w *worker) boundExactly(pivots int) verdict {
	w.lp.Perturb(false)
	defer w.lp.Perturb(true)
	return w.bound(pivots)
}

const nearWhole = cuts.NearWhole

// listFractions lists the free variables whose value at the point lies between two of theirs.
func (w *worker) listFractions() {
	w.fractions = w.fractions[:0]
	for j, x := range w.lp.Point {
		if x > nearWhole && cuts.Fraction(x) > 0 && x > float64(w.engine.Lower(j)) && x < float64(w.engine.Upper(j)) {
			w.fractions = append(w.fractions, int32(j))
		}
	}
	w.meter.Add(w.Len())
}

// keepRootProof keeps the last proof, which is of the root.
func (w *worker) keepRootProof() {
	if w.rootProof == nil {
		w.rootProof = new(relax.Proof)
	}
	*w.rootProof, w.proof = w.proof, *w.rootProof
	w.rootFloor = w.floor
}

// nearest returns the value within a variable's bounds that is nearest to a number.
func (w *worker) nearest(j int, x float64) int64 {
	low, high := w.engine.Lower(j), w.engine.Upper(j)
	switch {
	case x >= float64(high):
		return high
	case x > float64(low):
		return min(max(int64(math.RoundToEven(x)), low), high)
	}
	return low
}

// rounded returns the vector within the bounds that is nearest to the point.
func (w *worker) rounded() []int64 {
	x := make([]int64, w.Len())
	for j := range x {
		x[j] = w.nearest(j, w.lp.Point[j])
	}
	return x
}

// keepsPoint reports whether the point meets the steps of the trail from one on.
func (w *worker) keepsPoint(from int) bool {
	e := w.engine
	for _, way := range e.Trail[from:] {
		x := w.lp.Point[way.Var()]
		if x < float64(e.Lower(way.Var()))-nearWhole || x > float64(e.Upper(way.Var()))+nearWhole {
			return false
		}
	}
	return true
}

// facts returns the bounds that hold at the root, and are tighter than the spans.
func (w *worker) facts() (facts []propagate.Bound) {
	for j, span := range w.Spans {
		for _, b := range []propagate.Bound{propagate.AtLeast(j, 0), propagate.AtMost(j, span)} {
			if least := w.engine.Base(b.Way); least > b.Least {
				facts = append(facts, propagate.Bound{Way: b.Way, Least: least})
			}
		}
	}
	return facts
}
