package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A wish is a variable's more profitable value, and how much the relaxation agrees.
type wish struct {
	fixing      propagate.Fixing
	favour, tie float64
}

// favourSteps rounds a favour, so that noise does not decide in place of the reduced cost.
const favourSteps = 1e6

// round looks for a solution near the current node's relaxation, for the sake of a
// search that may be stopped early. It grants each wish in turn if propagation allows.
func (w *worker) round(lp *simplex.Tableau) {
	s := w.state
	wishes := w.wishes(lp)
	start, count := len(s.Trail), w.count
	w.setCount(anyCount)
	s.SetFloor(w.tree.least)
	for _, wish := range wishes {
		if !grant(s, wish.fixing) {
			break
		}
	}
	w.offer(s.Vector())
	s.Undo(start)
	w.setCount(count)
	s.SetFloor(w.floor)
}

// wishes returns one for each free variable, those first that the relaxation favours.
func (w *worker) wishes(lp *simplex.Tableau) (wishes []wish) {
	lp.Point(w.point, w.state.Value)
	for j, x := range w.point {
		if w.state.Value[j] != propagate.Free {
			continue
		}
		c, d := w.root.program.Objective[j], w.certificate.Reduced[j]
		one := c > 0 || c == 0 && x > 0.5
		if !one {
			x, d = 1-x, -d
		}
		wishes = append(wishes, wish{propagate.Fix(j, one), math.Round(x * favourSteps), d})
	}
	slices.SortStableFunc(wishes, func(a, b wish) int { return cmp.Or(cmp.Compare(b.favour, a.favour), cmp.Compare(b.tie, a.tie)) })
	return wishes
}

// grant makes a fixing, or else its opposite, and reports whether either holds.
func grant(s *propagate.State, f propagate.Fixing) bool {
	if s.Value[f.Var()] != propagate.Free {
		return true
	}
	mark := len(s.Trail)
	if s.Set(f) && s.Propagate() {
		return true
	}
	s.Undo(mark)
	return s.Set(f.Opposite()) && s.Propagate()
}

// guess is round without a relaxation: it takes the variables as they come.
func (t *tree) guess() {
	system, err := propagate.NewSystem(t.run.Ctx, t.reduced.Integer())
	if err != nil {
		return // the next step meets the same error
	}
	s := system.NewState()
	for j, c := range t.reduced.Objective {
		if !grant(s, propagate.Fix(j, c > 0)) {
			return
		}
	}
	if x := s.Vector(); t.reduced.Feasible(x) {
		t.run.Findings.Offer(t.solution(x, t.reduced.Value(x)))
	}
}
