package tabu

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// draw returns a polynomial program, a third of the time with products in a row too.
func draw(seed uint64) *program.Program {
	src := instance.New(seed)
	p := toy.Constrained(src, 1+src.IntN(10)).Program
	if src.IntN(3) == 0 {
		p = p.With(program.NewRow(nil, src.Numbers(p.Len(), -2, 2), program.NoMin, src.Between(0, 3)))
	}
	return p
}

func TestAStateKnowsWhatEachFlipWouldDo(t *testing.T) {
	for seed := range toy.Cases(500) {
		p, src := draw(seed), instance.New(seed)
		s, x := newState(Survey(p)), make([]bool, p.Len())
		for range 30 {
			j := src.IntN(p.Factors())
			promised := s.worth + s.change[j]
			s.flip(j)
			x[j] = !x[j]
			toy.Products(p, x)
			value, _ := toy.Evaluate(&program.Program{Objective: p.Objective}, x)
			_, feasible := toy.Evaluate(p, x)
			if s.worth != value || promised != value || feasible != (s.broken == 0) {
				t.Fatalf("seed %d: at %v it has %d and %d broken rows; want %d, %t", seed, x, s.worth, s.broken, value, feasible)
			}
		}
	}
}

func TestSolutionsAreTrueAndNearlyAlwaysOptimal(t *testing.T) {
	solvable, missed := 0, 0
	for seed := range toy.Cases(500) {
		p := draw(seed)
		all := toy.Solutions(p)
		best, err := Solve(searchtest.Seeded(t, seed), program.Folding{Program: p}, 200_000)
		isBest := func(s toy.Solution) bool { return s.Value == best.Value && slices.Equal(s.X, best.X) }
		if err != nil || best.Found() && !slices.ContainsFunc(all, isBest) {
			t.Fatalf("seed %d: %+v, %v is no solution", seed, best, err)
		}
		if len(all) > 0 {
			solvable++
			missed += int(program.Bit(!best.Found() || best.Value < all[0].Value))
		}
	}
	if missed*20 > solvable {
		t.Errorf("it missed %d optima of %d", missed, solvable)
	}
}

func TestItEndsAtTheBound(t *testing.T) {
	p, r := toy.NewPolynomial(instance.New(1), 2), searchtest.Usual(t)
	p.AddEdge(5, 0, 1)
	r.Findings.Prove(5)
	const endless = 1 << 60
	if best, err := Solve(r, p.Fold(), endless); err != nil || best.Value != 5 {
		t.Errorf("got %d, %v; want 5", best.Value, err)
	}
}

// All the edges of a bipartite graph can be cut. This one is large enough to be ranked.
func TestItFindsAPlantedCut(t *testing.T) {
	const vertices, edges = 1500, 9000
	p := toy.NewPolynomial(instance.New(1), vertices)
	for range edges {
		p.AddEdge(1, 2*p.IntN(vertices/2), 2*p.IntN(vertices/2)+1)
	}
	if best, err := Solve(searchtest.Usual(t), p.Fold(), 60_000_000); err != nil || best.Value != edges {
		t.Errorf("got %d, %v; want %d", best.Value, err, edges)
	}
}

func TestAStoppedSearchLeavesItsSolution(t *testing.T) {
	p := toy.Quadratic(instance.New(3), 25).Program
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	r := search.New(ctx, searchtest.Usual(t).Limits)
	best, err := Solve(r, p.Fold(), 1<<60)
	if !errors.Is(err, context.Canceled) || !best.Found() || r.Findings.Spare().Value != best.Value || r.Findings.Best().Found() {
		t.Errorf("got %+v, %v, with %+v", best, err, r.Findings)
	}
}
