package learn

import (
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// A root is the work on a reduced program before its tree.
type root struct {
	*worker
	solver     *solver
	began      int64
	isLate     bool // an earlier root has looked for first solutions
	isThorough bool // a tree has got nowhere, so it cuts longer
	node       stage.Node
	shape      *shape // nil unless the program is one for a packer
	solveWork  int64  // that it took to solve the relaxation
	helpers
}

func (s *solver) newRoot(g *ground) *root {
	r := &root{solver: s, began: s.meter.Work(), node: stage.Node{Bound: g.most}}
	r.farAway.Size = firstSize
	r.worker = newWorker(g, s.meter, g.floorOf(s.floor), g.guideOf(s.best), s.reporter(g))
	r.listing = s.list != nil
	r.costs = newCosts(make([]stage.Cost, 2*g.Len()))
	return r
}

// work does the root's work, or as much as comes before it is worth replanting. It reports whether anything is left.
func (r *root) work() bool {
	steps := []func(){
		r.delegate, r.guess,
		r.solveRelaxation, r.learnIfFlat, r.roundAndDive, r.packWithPrices, r.searchNearPoint,
		r.cut, r.searchAround, r.diveAgain,
	}
	if r.listing {
		steps = []func(){r.solveRelaxation, r.cut}
	}
	for _, step := range steps {
		if !r.isOpen() {
			return false
		}
		if r.isWorthReplanting() || r.meter.Past(r.solver.until) {
			break
		}
		step()
		if r.guide == nil && r.depth == 0 {
			r.catchUp()
		}
	}
	return r.isOpen()
}

// isOpen draws what follows from the floor, and reports whether anything is left.
func (r *root) isOpen() bool {
	if !r.enter(nil) {
		return false
	}
	if r.engine.Complete() {
		r.offer(r.engine.Lowest())
		r.exhausted = true
		return false
	}
	r.node.Bound = min(r.node.Bound, r.engine.Ceiling())
	r.solver.prove(r.ground, r.node.Bound)
	return r.node.Bound >= r.floor
}

// A root's relaxation may take so many times the pivots of a node's.
const rootMultiple = 50

// pivotsAtOnce is the number after which it stops to be helped.
var pivotsAtOnce = tuning.Knob{Name: "learn pivots at once", Usual: 100, Least: 1}

// solveRelaxation solves it for the first time, which may take long.
func (r *root) solveRelaxation() {
	r.relax()
	began, helpedBefore := r.meter.Work(), r.helped
	for last := rootMultiple * r.pivots(nodePivots+r.Len()); r.lp.Pivots() < last; {
		before := r.lp.Pivots()
		if r.lp.Solve(r.floor, r.meter.Tuned(&pivotsAtOnce)) != dual.Unfinished || r.lp.Pivots() == before || r.meter.Past(r.solver.until) {
			break
		}
		if r.catchUp() {
			r.lp.Prove(&r.proof)
			r.node.Bound = min(r.node.Bound, r.proof.Bound())
			if !r.isOpen() {
				return
			}
		}
	}
	r.solveWork = r.meter.Work() - began - (r.helped - helpedBefore)
	r.resolve()
}

// resolve solves the relaxation again, keeps its proof for later floors, and reports whether its point can be used.
func (r *root) resolve() bool {
	if !r.isOpen() {
		return false
	}
	v := r.settle(&r.node)
	if v == closed {
		r.exhausted = true
		return false
	}
	r.keepRootProof()
	r.node.Estimate = r.lp.Estimate()
	return r.isOpen() && v == solved && r.lp.Solve(relax.NoFloor, r.pivots(nodePivots)) == dual.Optimal
}

// reduced returns the program within the root's bounds. Its cuts become rows.
func (r *root) reduced() *presolve.Reduction {
	box := presolve.BoxOf(r.engine.State)
	if r.lp == nil {
		return r.Within(box)
	}
	return r.Within(box, r.lp.Cuts()...)
}

// stage returns the stage that starts from the root.
func (r *root) stage() *stage.Stage {
	st := &stage.Stage{
		Reduction: r.Reduction, Open: []stage.Node{r.node}, Facts: r.facts(),
		RootBound: r.node.Bound, Flat: r.isFlat(), Packs: r.prefersPacking(),
		Costs: r.costs.ofWay, Accounts: slices.Repeat([]stage.Account{{Size: firstSize}}, int(kinds)),
	}
	if r.lp != nil {
		st.Cuts, st.Basis = r.lp.Cuts(), r.lp.Basis()
	}
	if r.learner != nil {
		st.Memory = r.learner.Memory()
	} else {
		st.Memory = r.firstMemory()
	}
	return st
}
