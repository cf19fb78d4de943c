package branch

import (
	"math"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// examine bounds the current node, and returns how to branch if it stays open. It
// starts again whenever the reduced costs have led to more fixings.
func (w *worker) examine(lp *simplex.Tableau, bound *int64, made branching) (next branching, open bool) {
	s := w.state
	for {
		w.err = w.ctx.Err()
		if w.err != nil || !s.Propagate() {
			return next, false
		}
		if s.Complete() {
			w.offer(s.Vector())
			return next, false
		}
		*bound = min(*bound, s.Ceiling())
		if lp == nil {
			return branching{fixing: s.Dearest()}, true
		}
		if !w.boundByRelaxation(lp, bound, made) {
			return next, false
		}
		made = branching{} // its effect is learnt
		w.fixByCost()
		settled := len(s.Trail)
		if !s.Propagate() || w.plane.block != nil && w.enumerate() {
			return next, false
		}
		if len(s.Trail) == settled && !s.Complete() {
			return w.choose(lp), true
		}
	}
}

// boundByRelaxation solves the node's relaxation, and reports whether the node stays open.
// Only the certificate decides that, never the status of the floating-point solve.
func (w *worker) boundByRelaxation(lp *simplex.Tableau, bound *int64, made branching) (open bool) {
	values, c := w.state.Value, &w.certificate
	lp.Fix(values, w.redundant)
	status := w.relax(lp, w.root.pivots(nodePivots, nodePivotsEach))
	w.learn(made, lp, status)
	if status == simplex.Infeasible && lp.Refutes(c, values) {
		return false
	}
	lp.Certify(c, values)
	*bound = min(*bound, roundDown(c.Bound))
	if *bound < w.floor || w.err != nil {
		return false
	}
	w.fractions = lp.Fractions(w.fractions[:0])
	if len(w.fractions) == 0 && status == simplex.Optimal && !w.listing {
		w.offer(w.rounded(lp))
	}
	return *bound >= w.floor
}

func (w *worker) rounded(lp *simplex.Tableau) []bool {
	lp.Point(w.point, w.state.Value)
	x := make([]bool, len(w.point))
	for j, v := range w.point {
		x[j] = v > 0.5
	}
	return x
}

// fixByCost fixes the variables whose flip would cost more than the gap.
func (w *worker) fixByCost() {
	s, gap := w.state, w.certificate.Bound-float64(w.floor)
	for j, d := range w.certificate.Reduced {
		// One test of the signs for two: the cost is above the gap, and the variable is free.
		if int64(math.Float64bits(gap-math.Abs(d)))&int64(s.Value[j]) < 0 {
			s.Set(propagate.Fix(j, d > 0))
		}
	}
}
