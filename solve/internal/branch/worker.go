package branch

import (
	"context"
	"sync"

	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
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
	walker      flip.Walker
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
	state := t.root.system.NewStateWithRedundancy()
	w := &worker{
		tree: t, root: t.root, listing: t.run.Findings.Listing(),
		state: state, redundant: state.Redundant, count: anyCount,
		stack: stacks.Get().(*stack), point: make([]float64, t.root.program.Len()),
	}
	w.walker = flip.Walker{Loops: t.root.limits.Loops, Taker: w}
	return w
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

// relax solves a tableau, but only until it is clear that it misses the floor.
func (w *worker) relax(lp *simplex.Tableau, limit int) simplex.Status {
	status, pivots, err := lp.Run(w.ctx, simplex.Cutoff(w.floor), limit, w.root.tuned(&pauseCells))
	w.out.work += uint64(pivots+1) * uint64(pivotWork+lp.Cells()/cellsPerWork)
	if err != nil {
		w.err = err
	}
	return status
}

// resting returns a variable's value in the current node, where it costs nothing.
func (w *worker) resting(j int) bool {
	v := w.state.Value[j]
	return v == 1 || v == propagate.Free && w.certificate.Reduced[j] > 0
}
