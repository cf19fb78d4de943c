package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// round looks for a solution near the current node's relaxation, for the sake of a
// search that may be stopped early.
// It gives each variable in turn its more
// profitable value if propagation allows, those first that the relaxation favours.
func (w *worker) round(lp *simplex.Tableau) {
	s, t := w.state, w.tree
	lp.Point(w.point, s.Value)
	type wish struct {
		fixing      propagate.Fixing
		favour, tie float64
	}
	var wishes []wish
	for j, x := range w.point {
		if s.Value[j] != propagate.Free {
			continue
		}
		c := t.program.Objective[j]
		one := c > 0 || c == 0 && x > 0.5
		if d := w.certificate.Reduced[j]; one {
			wishes = append(wishes, wish{propagate.Fix(j, one), math.Round(x * 1e6), d})
		} else {
			wishes = append(wishes, wish{propagate.Fix(j, one), math.Round((1 - x) * 1e6), -d})
		}
	}
	slices.SortStableFunc(wishes, func(a, b wish) int { return cmp.Or(cmp.Compare(b.favour, a.favour), cmp.Compare(b.tie, a.tie)) })

	start, count := len(s.Trail), w.count
	w.setCount(anyCount)
	s.SetFloor(t.least)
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

// grant makes a fixing, or else its opposite, and reports whether either holds.
func grant(s *propagate.State, f propagate.Fixing) bool {
	mark := len(s.Trail)
	if s.Value[f/2] != propagate.Free || s.Set(f) && s.Propagate() {
		return true
	}
	s.Undo(mark)
	return s.Set(f^1) && s.Propagate()
}

// guess is round without a relaxation: it takes the variables as they come.
func (t *tree) guess() {
	system, err := propagate.NewSystem(t.Ctx, t.reduced.Program)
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
		t.Findings.Offer(search.Solution{Value: t.reduced.Value(x) + t.reduced.Offset, X: t.reduced.Lift(x)})
	}
}
