package branch

import (
	"context"
	"slices"
	"sync"

	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// A worker searches below one node at a time, depth first. That is its task.
type worker struct {
	tree    *tree
	root    *root
	listing bool
	state   *propagate.State

	// The task that is under way.
	ctx     context.Context
	err     error
	count   int // as in search.Node
	plane   *plane
	floor   int64 // that the search prunes for
	worthy  int64 // the least value that beats the incumbent; at most floor
	budget  uint64
	held    int64  // bytes of open nodes
	roundAt uint64 // the work at which to round a relaxation next
	out     explored

	stack       *stack
	trial       simplex.Tableau
	certificate simplex.Certificate // of the current node
	fractions   []simplex.Fraction
	point       []float64
	redundant   func(row int) bool
	leaf        leaf
}

// explored is the result of a task.
type explored struct {
	best         search.Solution
	states, work uint64
	open         []search.Node
	costs        []float32 // as in search.Tree
}

// Finding returns the task's best solution.
func (e explored) Finding() search.Solution { return e.best }

// A stack holds a tableau for each depth. Searches pass theirs on, as they do blocks.
type stack struct{ tableaus []*simplex.Tableau }

var stacks = sync.Pool{New: func() any { return new(stack) }}

// at returns the tableau of a depth, as a copy of another.
func (s *stack) at(depth int, from *simplex.Tableau) *simplex.Tableau {
	if depth == len(s.tableaus) {
		s.tableaus = append(s.tableaus, new(simplex.Tableau))
	}
	s.tableaus[depth].CopyFrom(from)
	return s.tableaus[depth]
}

func newWorker(t *tree) *worker {
	state := t.root.system.NewState()
	return &worker{
		tree: t, root: t.root, listing: t.run.Findings.Listing(),
		state: state, redundant: state.Redundant, count: anyCount,
		stack: stacks.Get().(*stack), point: make([]float64, t.root.program.Len()),
	}
}

// explore searches a node until it is done or the budget of work is spent, and
// returns what is then left open. The result depends on nothing that the worker
// did before.
func (w *worker) explore(ctx context.Context, node search.Node, worthy int64, budget uint64) (explored, error) {
	place, s := w.tree.place, w.state
	w.ctx, w.err = ctx, nil
	w.budget, w.held = budget, 0
	w.out = explored{costs: slices.Clone(place.Costs)}
	w.roundAt = budget / 2
	if place.Round == 0 { // the dive is for a first solution
		w.roundAt = 0
	}
	w.plane = w.root.top
	if node.Count != anyCount {
		w.plane = w.root.planes[node.Count]
	}
	if w.plane == nil {
		return w.out, search.ErrPlace
	}

	s.Undo(0)
	w.setCount(node.Count)
	w.floor = place.RoundFloor
	w.raise(worthy)
	s.Wake()
	for _, f := range node.Fixed {
		s.Set(f)
	}
	var lp *simplex.Tableau
	if w.plane.tableau != nil {
		lp = w.stack.at(0, w.plane.tableau)
	}
	w.descend(lp, 0, node.Bound, branching{})
	slices.Reverse(w.out.open)
	return w.out, w.err
}

// roundings is how often a task rounds a relaxation, once it has begun to.
const roundings = 3

// descend searches the current node, whose tableau it uses up. Of two children,
// the first gets a copy, and the second is the next turn of the loop.
func (w *worker) descend(lp *simplex.Tableau, depth int, bound int64, made branching) {
	s := w.state
	for bound >= w.floor && w.err == nil {
		if w.out.work > w.budget {
			w.postpone(bound)
			return
		}
		w.out.states++
		w.out.work += nodeWork + uint64(variableWork*len(s.Value))
		next, open := w.examine(lp, &bound, made)
		if !open {
			return
		}
		if lp != nil && w.out.work >= w.roundAt && !w.listing {
			w.roundAt = w.out.work + w.budget/roundings
			w.round(lp)
		}
		mark := len(s.Trail)
		switch {
		case lp == nil:
			s.Set(next.fixing)
			w.descend(nil, depth+1, bound, branching{})
		case (depth+2)*cellBytes*lp.Cells() > w.root.tuned(&stackBytes):
			// There is no room for a copy, so the first child gets this tableau.
			w.postpone(bound, next.fixing.Opposite())
			s.Set(next.fixing)
			made = next
			continue
		default:
			s.Set(next.fixing)
			w.descend(w.stack.at(depth+1, lp), depth+1, bound, next)
		}
		s.Undo(mark)
		made = next.other()
		s.Set(made.fixing)
	}
}

// postpone leaves the current node open, with more fixings.
func (w *worker) postpone(bound int64, more ...propagate.Fixing) {
	w.held += nodeBytes(len(w.state.Trail))
	if w.err == nil && w.held > w.tree.openBytes() {
		w.err = search.ErrMemory
	}
	if w.err == nil {
		w.out.open = append(w.out.open, search.Node{Count: w.count, Fixed: slices.Concat(w.state.Trail, more), Bound: bound})
	}
}

// setCount sets how many variables propagation must make 1.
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
		w.state.Shift(w.root.countRow(), low-oldLow, high-oldHigh)
		w.count = count
	}
}

// raise sets the least value that is of interest.
func (w *worker) raise(worthy int64) {
	w.worthy = worthy
	w.floor = max(w.floor, worthy)
	w.state.SetFloor(w.floor)
}

// offer takes a vector if it is a solution that beats the incumbent, even if it
// misses the round's floor: the next round then need look no further.
func (w *worker) offer(x []bool) {
	t := w.tree
	value := t.reduced.Value(x)
	if value < w.worthy || !t.reduced.Feasible(x) {
		return
	}
	if !w.listing {
		w.out.best = t.solution(x, value)
		w.raise(value + 1)
		return
	}
	t.run.Findings.Offer(t.solution(x, value))
	if t.run.Findings.Closed() {
		w.raise(t.most + 1)
	} else {
		w.raise(t.worthy())
	}
}
