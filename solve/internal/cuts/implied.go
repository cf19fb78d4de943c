package cuts

// Cuts from what propagation draws from one fixing.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// level returns how far the point makes a fixing of a 0-1 variable.
func (s *Separator) level(f propagate.Fixing) float64 {
	if f.Value() == 1 {
		return s.point[f.Var()]
	}
	return 1 - s.point[f.Var()]
}

// halfMade returns the fixings that the point makes in part, the most first.
func (s *Separator) halfMade() (fixings []propagate.Fixing) {
	for j, x := range s.point {
		if s.box.Low[j] == 0 && s.box.High[j] == 1 && Fraction(x) > 0 {
			fixings = append(fixings, propagate.Fix(j, true), propagate.Fix(j, false))
		}
	}
	slices.SortStableFunc(fixings, s.higherFirst)
	s.meter.Add(3*len(s.point) + 100*len(fixings))
	return fixings
}

func (s *Separator) higherFirst(a, b propagate.Fixing) int {
	return cmp.Compare(s.level(b), s.level(a))
}

// FromCliques grows a clique from each fixing that the point makes in part, until the work passes a mark.
func (s *Separator) FromCliques(g *clash.Graph, until int64) {
	inCut := map[propagate.Fixing]bool{}
	var joiners []propagate.Fixing
	for _, first := range s.halfMade() {
		if s.meter.Past(until) {
			return
		}
		if inCut[first] {
			continue
		}
		joiners = joiners[:0]
		for _, f := range g.Of(first) {
			if s.level(f) > NearWhole {
				joiners = append(joiners, f)
			}
		}
		slices.SortStableFunc(joiners, s.higherFirst)
		s.meter.Add(3*len(g.Of(first)) + 60*len(joiners))
		clique, sum := []propagate.Fixing{first}, s.level(first)
		for left := joiners; len(left) > 0 && !s.meter.Past(until); {
			next := left[0]
			clique = append(clique, next)
			sum += s.level(next)
			left = g.Among(left[1:], next)
		}
		if sum <= 1+leastBreach {
			continue
		}
		for _, f := range clique {
			inCut[f] = true
		}
		clique = g.Extend(clique, until, func([]propagate.Fixing) int { return 0 })
		if cut := clash.Row(s.program, clique); s.program.Fits(cut) {
			s.add(cut.Vars, cut.Coefs, cut.Max)
		}
	}
}

// FromImplications tries each fixing that the point makes in part, on a state whose bounds are the box, until the
// work passes a mark. If that raises an integer's height from h to H, it is at least h + (H-h)*(the fixing).
func (s *Separator) FromImplications(state *propagate.State, until int64) {
	if !slices.ContainsFunc(s.program.Spans, func(span int64) bool { return span > 1 }) {
		return
	}
	for _, f := range s.halfMade() {
		if s.meter.Past(until) {
			return
		}
		mark := len(state.Trail)
		state.Set(f)
		if state.Propagate() {
			for at, way := range state.Trail[mark:] {
				if s.program.Spans[way.Var()] > 1 && way != f && state.Steps[mark+at].Least == state.Height(way) {
					s.implication(f, propagate.Bound{Way: way, Least: state.Height(way)})
				}
			}
		}
		state.Undo(mark)
		s.meter.Add(state.TakeWork())
	}
}

func (s *Separator) implication(f propagate.Fixing, b propagate.Bound) {
	j := b.Way.Var()
	sign, least := int64(1), s.box.Low[j]
	if b.Way.Value() == 0 {
		sign, least = -1, -s.box.High[j]
	}
	rise := b.Least - least
	if float64(float64(sign)*s.point[j]) >= float64(least)+float64(float64(rise)*s.level(f))-leastBreach {
		return
	}
	cut := program.Row{Vars: []int32{int32(j), int32(f.Var())}, Coefs: []int64{-sign, rise}, Max: -least}
	if f.Value() == 0 {
		cut.Coefs[1], cut.Max = -rise, -b.Least
	}
	if s.program.Fits(cut) {
		s.add(cut.Vars, cut.Coefs, cut.Max)
	}
}
