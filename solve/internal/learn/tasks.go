package learn

import (
	"slices"

	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/jump"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/nogood"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// A kind of task has an account in the stage, by its number. A stage may have been stored with fewer, so a new one goes last.
type kind int

const (
	treeKind kind = iota
	learningKind
	jumpingKind
	nearPointKind
	inAgreementKind
	farAwayKind
	kinds // their number
)

func (k kind) needsIncumbent() bool { return k == inAgreementKind || k == farAwayKind }

// A task is some work on a stage. It writes to nothing that it shares, unless it lists solutions; then it is alone.
type task struct {
	*briefing
	kind   kind
	budget int64
	seed   uint64

	nodes     []stage.Node // of the tree, which are its own
	maxBounds int          // as for searchTree
}

// A briefing is what all tasks of a round start from.
type briefing struct {
	ground    *ground
	stage     *stage.Stage
	floor     int64
	guide     []int64
	replantAt int
	list      func(solution) int64 // as the report of a worker; nil unless solutions are listed
}

// An outcome is what a task has found.
type outcome struct {
	best      solution // as the solver takes it
	exhausted bool     // nothing better is left in the whole program
	facts     []propagate.Bound
	work      int64
	nodes     uint64

	open     []stage.Node // of the task's nodes
	costs    []stage.Cost
	closings closings
	memory   *nogood.Memory
	ended    bool // a neighbourhood was searched to its end
}

func (t *task) do(m *effort.Meter) outcome {
	began := m.Work()
	var best solution
	report := func(found solution) int64 {
		best = found
		return found.value + 1
	}
	w := newWorker(t.ground, m, t.floor, t.guide, report)
	if t.list != nil {
		w.report, w.listing = t.list, true
	}
	w.replantAt = t.replantAt
	w.takeUp(t.stage)
	var o outcome
	if !w.exhausted {
		t.dispatch(w, began+t.budget, &o)
	}
	w.enter(nil)
	o.best, o.exhausted, o.facts = t.ground.lift(best), w.exhausted, w.facts()
	o.work, o.nodes = m.Work()-began, w.nodes
	return o
}

func (t *task) dispatch(w *worker, until int64, o *outcome) {
	switch t.kind {
	case treeKind:
		t.searchNodes(w, until, o)
	case learningKind:
		t.learn(w, until, o)
	case jumpingKind:
		t.jump(w, until)
	case nearPointKind:
		o.ended = !t.solveSomeNode(w) || t.searchAround(w, nearPoint)
	case inAgreementKind:
		o.ended = !t.solveSomeNode(w) || t.searchAround(w, inAgreement)
	case farAwayKind:
		o.ended = t.searchAround(w, farAway)
	}
}

// solveRoot gives a worker the stage's relaxation, solves it, and reports whether anything is left.
func (t *task) solveRoot(w *worker) bool {
	w.relax()
	w.lp.AddCuts(t.stage.Cuts)
	w.lp.SetBasis(t.stage.Basis)
	if w.bound(w.pivots(nodePivots)) != closed {
		w.keepRootProof()
	}
	return w.propagate()
}

func (t *task) searchNodes(w *worker, until int64, o *outcome) {
	var shape *shape
	if t.stage.Packs {
		shape = shapeOf(w.Integer)
	}
	if shape != nil {
		if len(shape.others) == 0 || t.solveRoot(w) {
			o.open = w.newPacker(shape).search(t.nodes, until)
		}
		return
	}
	w.exhausted = !w.engine.Recall(shortest(t.stage.Memory.Nogoods))
	if !w.exhausted && t.solveRoot(w) {
		o.open = w.searchTree(t.nodes, until, t.maxBounds)
		o.costs, o.closings = w.costs.ofWay, w.closings
	}
}

// The tree takes so many of the nogoods that the search by learning has found, of at most so many bounds.
const lentNogoods, lentBounds = 500, 8

func shortest(nogoods []nogood.Nogood) (short []nogood.Nogood) {
	for _, n := range nogoods {
		if len(n.Bounds) <= lentBounds && len(short) < lentNogoods {
			short = append(short, n)
		}
	}
	return short
}

func (t *task) learn(w *worker, until int64, o *outcome) {
	memory := t.stage.Memory
	if w.guide != nil && t.seed%2 == 0 {
		memory.Values = w.guide
	}
	if s := w.newLearner(w.engine, memory); s != nil {
		w.searchByLearning(s, until)
		memory = s.Memory()
		o.memory = &memory
	}
}

func (t *task) jump(w *worker, until int64) {
	start := w.startingPoint()
	if w.guide == nil {
		start = w.clamp(slices.Clone(t.stage.Memory.Values))
	}
	w.jump(jump.New(w.Integer, start, t.seed, w.meter), until)
}

// solveSomeNode leaves the relaxation at the point of one of the best open nodes, and reports whether anything is left.
func (t *task) solveSomeNode(w *worker) bool {
	if !t.solveRoot(w) {
		return false
	}
	const among = 16
	node := t.stage.Open[t.seed%uint64(min(len(t.stage.Open), among))]
	if w.enter(node.Decisions) {
		w.lp.Solve(relax.NoFloor, w.pivots(nodePivots))
	}
	return true
}

// searchAround searches a neighbourhood of the size that its account has come to, and reports whether it got to the end.
func (t *task) searchAround(w *worker, around neighbourhood) bool {
	size := min(max(t.stage.Accounts[t.kind].Size, 0), 1)
	return w.searchNeighbourhood(around, size, t.seed, w.meter.Work()+t.budget)
}
