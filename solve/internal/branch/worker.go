package branch

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// A worker searches below one node at a time, depth first.
type worker struct {
	tree  *tree
	state *propagate.State
	ctx   context.Context
	err   error

	count   int // as in search.Node
	plane   *plane
	floor   int64 // that the search prunes for
	worthy  int64 // the least value that beats the incumbent; at most floor
	budget  uint64
	held    int64  // bytes of open nodes
	roundAt uint64 // the work at which to round a relaxation next
	out     explored

	*stack
	trial       simplex.Tableau
	certificate simplex.Certificate
	fractions   []simplex.Fraction
	point       []float64
	redundant   func(row int) bool
	leaf        leaf
}

// explored is the result of a search below one node.
type explored struct {
	search.Outcome
	Open  []search.Node
	Costs []float32
	Work  uint64
}

// A stack holds a tableau for each depth. Searches pass theirs on, as they do blocks.
type stack struct{ tableaus []*simplex.Tableau }

var stacks = sync.Pool{New: func() any { return new(stack) }}

func newWorker(t *tree) *worker {
	w := &worker{tree: t, state: t.system.NewState(), stack: stacks.Get().(*stack), count: anyCount, point: make([]float64, t.program.Len())}
	w.redundant = w.state.Redundant
	return w
}

// explore searches a node until it is done or the budget of work is spent, and
// returns what is then left open. The result depends on nothing that the worker
// did before.
func (w *worker) explore(ctx context.Context, node search.Node, worthy int64, budget uint64) (explored, error) {
	t, s := w.tree, w.state
	w.ctx, w.err, w.budget, w.out = ctx, nil, budget, explored{Costs: slices.Clone(t.Costs)}
	w.held, w.roundAt = 0, budget/2*uint64(min(t.Round, 1))
	if w.plane = t.top; node.Count != anyCount {
		if w.plane = t.planes[node.Count]; w.plane == nil {
			return w.out, search.ErrPlace
		}
	}
	s.Undo(0)
	w.setCount(node.Count)
	w.floor = t.RoundFloor
	w.raise(worthy)
	s.Wake()
	for _, f := range node.Fixed {
		s.Set(f)
	}
	var lp *simplex.Tableau
	if w.plane.tableau != nil {
		lp = w.tableau(0, w.plane.tableau)
	}
	w.descend(lp, 0, node.Bound, branching{})
	slices.Reverse(w.out.Open)
	return w.out, w.err
}

func (w *worker) setCount(count int) {
	bounds := func(count int) (low, high int64) {
		if count == anyCount {
			return 0, int64(len(w.point))
		}
		return int64(count), int64(count)
	}
	if count != w.count {
		oldLow, oldHigh := bounds(w.count)
		low, high := bounds(count)
		w.state.Shift(w.tree.countRow(), low-oldLow, high-oldHigh)
		w.count = count
	}
}

// raise sets the least value that is of interest.
func (w *worker) raise(worthy int64) {
	w.worthy, w.floor = worthy, max(w.floor, worthy)
	w.state.SetFloor(w.floor)
}

// tableau returns the tableau of a depth, as a copy of another.
func (w *worker) tableau(depth int, from *simplex.Tableau) *simplex.Tableau {
	if depth == len(w.tableaus) {
		w.tableaus = append(w.tableaus, new(simplex.Tableau))
	}
	w.tableaus[depth].CopyFrom(from)
	return w.tableaus[depth]
}

// offer takes a vector if it is a solution that beats the incumbent, even if it
// misses the round's floor: the next round then need look no further.
func (w *worker) offer(x []bool) {
	t := w.tree
	value := t.reduced.Value(x)
	if value < w.worthy || !t.reduced.Feasible(x) {
		return
	}
	solution := search.Solution{Value: value + t.reduced.Offset, X: t.reduced.Lift(x)}
	if !t.Findings.Listing() {
		w.out.Best = solution
		w.raise(value + 1)
		return
	}
	t.Findings.Offer(solution)
	if w.raise(t.floor()); t.Findings.Closed() {
		w.raise(t.most + 1)
	}
}

func nodeBytes(fixings int) int64 { return 48 + 4*int64(fixings) }

// postpone leaves the current node open, with more fixings.
func (w *worker) postpone(bound int64, more ...propagate.Fixing) {
	if w.held += nodeBytes(len(w.state.Trail)); w.held > w.tree.Limits.AtLeastFree(w.tree.Limits.Memory/4) && w.err == nil {
		w.err = search.ErrMemory
	}
	if w.err != nil {
		return
	}
	w.out.Open = append(w.out.Open, search.Node{Count: w.count, Fixed: slices.Concat(w.state.Trail, more), Bound: bound})
}

// descend searches the current node, whose tableau it uses up. Of two children,
// the first gets a copy, and the second is the next turn of the loop.
func (w *worker) descend(lp *simplex.Tableau, depth int, bound int64, made branching) {
	s := w.state
	for bound >= w.floor && w.err == nil {
		if w.out.Work > w.budget {
			w.postpone(bound)
			return
		}
		w.out.States++
		w.out.Work += 300 + uint64(2*len(s.Value))
		next, open := w.examine(lp, &bound, made)
		if !open {
			return
		}
		if lp != nil && w.out.Work >= w.roundAt && !w.tree.Findings.Listing() {
			w.roundAt = w.out.Work + w.budget/3
			w.round(lp)
		}
		mark := len(s.Trail)
		switch {
		case lp == nil:
			s.Set(next.fixing)
			w.descend(nil, depth+1, bound, branching{})
		case (depth+2)*8*lp.Cells() > w.tree.tuned(&stackBytes):
			w.postpone(bound, next.fixing^1)
			s.Set(next.fixing)
			made = next
			continue
		default:
			s.Set(next.fixing)
			w.descend(w.tableau(depth+1, lp), depth+1, bound, next)
		}
		s.Undo(mark)
		made = next.other()
		s.Set(made.fixing)
	}
}

// examine bounds the current node, and returns how to branch if it stays open.
func (w *worker) examine(lp *simplex.Tableau, bound *int64, made branching) (next branching, open bool) {
	s, c := w.state, &w.certificate
	for {
		if w.err = w.ctx.Err(); w.err != nil || !s.Propagate() {
			return next, false
		}
		if s.Complete() {
			w.offer(s.Vector())
			return next, false
		}
		if *bound = min(*bound, s.Ceiling()); lp == nil {
			return branching{fixing: s.Dearest()}, true
		}
		lp.Fix(s.Value, w.redundant)
		status := w.relax(lp, w.tree.pivots(50+2*len(s.Value)))
		w.learn(made, lp, status)
		if made = (branching{}); status == simplex.Infeasible && lp.Refutes(c, s.Value) {
			return next, false
		}
		lp.Certify(c, s.Value)
		if *bound = min(*bound, whole(c.Bound)); *bound < w.floor || w.err != nil {
			return next, false
		}
		if w.fractions = lp.Fractions(w.fractions[:0]); len(w.fractions) == 0 && status == simplex.Optimal && !w.tree.Findings.Listing() {
			if w.offer(w.rounded(lp)); *bound < w.floor {
				return next, false
			}
		}
		settled := w.fixByCost()
		if !s.Propagate() {
			return next, false
		}
		if w.plane.block != nil && w.enumerate() {
			return next, false
		}
		if len(s.Trail) == settled && !s.Complete() {
			return w.choose(lp), true
		}
	}
}

// relax solves a tableau, but only until it is clear that it misses the floor.
func (w *worker) relax(lp *simplex.Tableau, limit int) simplex.Status {
	cutoff := float64(w.floor) - 0.02 - math.Abs(float64(w.floor))*1e-9
	status, pivots, err := w.tree.relax(w.ctx, lp, cutoff, limit)
	w.out.Work += uint64(pivots+1) * uint64(150+lp.Cells()/6)
	if err != nil {
		w.err = err
	}
	return status
}

func (w *worker) rounded(lp *simplex.Tableau) []bool {
	lp.Point(w.point, w.state.Value)
	x := make([]bool, len(w.point))
	for j, v := range w.point {
		x[j] = v > 0.5
	}
	return x
}

// fixByCost fixes the variables whose flip would cost more than the gap, and
// returns the length of the trail.
func (w *worker) fixByCost() int {
	s, gap := w.state, w.certificate.Bound-float64(w.floor)
	for j, d := range w.certificate.Reduced {
		// One test for two: the cost is above the gap, and the variable is free.
		if int64(math.Float64bits(gap-math.Abs(d)))&int64(s.Value[j]) < 0 {
			s.Set(propagate.Fix(j, d > 0))
		}
	}
	return len(s.Trail)
}
