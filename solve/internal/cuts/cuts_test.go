package cuts

import (
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// separators returns a way to look for each kind of cut.
func separators(c *propagatetest.Case, s *Separator, state *propagate.State, lp *relax.Relaxation) map[string]func() {
	return map[string]func(){
		"rows": func() {
			for _, row := range lp.Active() {
				s.FromRow(row)
			}
		},
		"cliques":      func() { s.FromCliques(clash.New(state, c.Meter), math.MaxInt64) },
		"implications": func() { s.FromImplications(state, math.MaxInt64) },
		"halves":       func() { s.FromHalves(lp.Active(), 100, c.Len()) },
		"tableau": func() {
			for j := range c.Len() {
				s.FromTableau(lp.Active(), lp.TableauRow(j), c.Len())
			}
		},
		"any multiples": func() {
			var shares []dual.Multiple
			for i := range lp.Active() {
				shares = append(shares, dual.Multiple{Row: int32(i), Times: math.Ldexp(c.Random.NormFloat64(), -c.Random.IntN(12))})
			}
			s.FromTableau(lp.Active(), shares, c.Len())
		},
	}
}

// Every cut that is found is tested, and the best are added, so that later ones come from cuts too.
func TestNoCutLosesASolution(t *testing.T) {
	kinds := []string{"rows", "cliques", "implications", "halves", "tableau", "any multiples"}
	made := map[string]int{}
	for seed := range toy.Cases(4000) {
		c := propagatetest.Draw(t, seed, 12)
		state := c.System.NewState()
		if seed%2 == 0 {
			decision := c.Decision(state)
			state.Raise(decision, propagate.Assumed)
			c.Points = c.Meeting(decision)
		}
		if !state.Propagate() {
			continue
		}
		s, lp := New(c.Integer, c.Meter), relax.New(c.Integer, state, math.MaxInt, c.Meter)
		for _, k := range c.Random.Perm(len(kinds)) {
			if lp.Solve(relax.NoFloor, 1000) != dual.Optimal {
				break
			}
			s.Aim(lp.Point, presolve.BoxOf(state))
			separators(c, s, state, lp)[kinds[k]]()
			for _, cut := range s.found {
				made[kinds[k]]++
				if !c.Fits(cut.Row) || cut.At(lp.Point) <= float64(cut.Max) {
					t.Fatalf("seed %d, %s: %+v is too large, or does not cut", seed, kinds[k], cut)
				}
				for _, p := range c.Points {
					if !toy.Meets(cut.Row, p.X) {
						t.Fatalf("seed %d, %s: %+v loses %v", seed, kinds[k], cut, p)
					}
				}
			}
			lp.AddCuts(s.Best(3, 100))
		}
	}
	if len(made) != len(kinds) {
		t.Errorf("the cuts were %v", made)
	}
}
