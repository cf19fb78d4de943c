package flip_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/asm"
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
)

// A lister keeps every solution, and never raises its goal.
type lister struct {
	goal flip.Goal
	seen []string
}

func (l *lister) Take(x []bool) flip.Goal {
	l.seen = append(l.seen, fmt.Sprint(x))
	return l.goal
}

// certify returns the certificate of the root's relaxation after a few pivots, for a node.
func certify(t *testing.T, p *program.Program, values []int8, pivots int) (c simplex.Certificate) {
	var problem simplex.Problem
	var tableau simplex.Tableau
	problem.Set(p, asm.Loops("go"), tuning.Usual)
	tableau.Reset(&problem)
	if _, _, err := tableau.Run(t.Context(), math.Inf(-1), pivots, 1<<20); err != nil {
		t.Fatal(err)
	}
	tableau.Certify(&c, values)
	return c
}

func matches(x []bool, values []int8) bool {
	for j, v := range values {
		if v >= 0 && x[j] != (v == 1) {
			return false
		}
	}
	return true
}

// One walker and one builder serve every case, so stale buffers would show. The node's
// certificate is not the block's.
func TestStrictWalkListsEachSolutionOfTheNodeOnce(t *testing.T) {
	var columns flip.Columns
	var builder flip.Builder
	var block flip.Block
	walker := flip.Walker{Loops: asm.Loops("go")}
	for seed := range toy.Cases(600) {
		src := instance.New(seed)
		p := toy.Draw(src, 1+src.IntN(11))
		all := toy.Solutions(p)
		if len(all) == 0 {
			continue
		}
		floor := all[src.IntN(len(all))].Value
		free := slices.Repeat([]int8{-1}, p.Len())
		values := slices.Clone(free)
		for range src.IntN(3) {
			values[src.IntN(p.Len())] = int8(src.IntN(2))
		}
		var want []string
		for _, s := range all {
			if s.Value >= floor && matches(s.X, values) {
				want = append(want, fmt.Sprint(s.X))
			}
		}

		costs := flip.Costs{Certificate: certify(t, p, free, src.IntN(20))}
		costs.Sort(p.Len())
		columns.Set(p)
		builder.Style = flip.Style{Variables: src.IntN(12), States: 1 << src.IntN(12), Levels: 2 + src.IntN(sieve.MaxLevels-1), Small: 1 << 11}
		if err := builder.Build(t.Context(), &block, &columns, &costs, floor); err != nil {
			t.Fatal(err)
		}
		got := &lister{goal: flip.Goal{Floor: floor, Worthy: floor}}
		certificate := certify(t, p, values, src.IntN(20))
		walker.Taker = got
		walker.Start(&block, flip.Node{Values: values, Certificate: &certificate, Goal: got.goal, Strict: true}, math.Inf(1))
		middle := 1 + src.IntN(walker.Stages())
		if walker.Walk(t.Context(), 0, middle) != nil || walker.Walk(t.Context(), middle, walker.Stages()) != nil {
			t.Fatal("cancelled")
		}
		slices.Sort(want)
		slices.Sort(got.seen)
		if !slices.Equal(got.seen, want) {
			t.Fatalf("seed %d: got %v, want %v", seed, got.seen, want)
		}
	}
}
