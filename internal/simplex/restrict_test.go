package simplex_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
)

// redundantAt returns a test of whether a row holds whatever the free variables are.
func redundantAt(p *program.Program, values []int8) func(row int) bool {
	return func(i int) bool {
		var least, most int64
		for j, a := range p.Rows[i].Terms() {
			if values[j] == free {
				least += min(a, 0)
				most += max(a, 0)
			} else {
				least += a * int64(values[j])
				most += a * int64(values[j])
			}
		}
		return p.Rows[i].Min <= least && most <= p.Rows[i].Max
	}
}

// wantAsFresh checks that a restricted tableau ends as a new one of the restricted
// program does, and reports whether they have a solution.
func wantAsFresh(t *testing.T, name string, warm *simplex.Tableau, values []int8, p *program.Program) bool {
	t.Helper()
	fresh := newTableau(p, tuning.Usual)
	if status, _ := fresh.Solve(noCutoff, manyPivots); status == simplex.Optimal {
		wantOptimum(t, name, warm, values, fresh.Objective())
		return true
	}
	status, _ := warm.Solve(noCutoff, manyPivots)
	if status != simplex.Infeasible || !warm.Refutes(new(simplex.Certificate), values) {
		t.Fatalf("%s: status %d, and no proof that there is no solution", name, status)
	}
	return false
}

// Each step copies into the buffers of the step before last, as a search does.
func TestADiveAgreesWithFreshStarts(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		p := wellScaled(src)
		values := allFree(p)
		redundant := redundantAt(p, values)
		parent := newTableau(p, toy.Setting(seed))
		parent.Solve(noCutoff, manyPivots)
		child := new(simplex.Tableau)
		for _, j := range src.Perm(p.Len()) {
			values[j] = int8(src.IntN(2))
			p = p.With(toy.Fix(j, values[j] == 1))
			child.CopyFrom(parent)
			child.Fix(values, redundant)
			if !wantAsFresh(t, fmt.Sprint("seed ", seed, " at ", values), child, values, p) {
				break
			}
			parent, child = child, parent
		}
	}
}

func TestATableauShrinksAsItIsFixed(t *testing.T) {
	p := toy.Of(instance.New(1).ChuBeasley(40, 5, 50))
	lp := newTableau(p, tuning.Usual)
	zeros := make([]int8, p.Len())
	lp.Fix(zeros, redundantAt(p, zeros))
	var small simplex.Tableau
	small.CopyFrom(lp)
	if want := newTableau(new(program.Program), tuning.Usual).Cells(); small.Cells() != want {
		t.Errorf("%d cells are left, want the %d of an empty program", small.Cells(), want)
	}
}

// The second narrowing often finds the row's sum among the columns.
func TestNarrowingAgreesWithAFreshStart(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		p := wellScaled(src)
		lp := newTableau(p, toy.Setting(seed))
		lp.Solve(noCutoff, manyPivots)
		last := len(p.Rows) - 1
		count := &p.Rows[last]
		for range 2 {
			ends := src.Numbers(2, count.Min, count.Max)
			count.Min, count.Max = slices.Min(ends), slices.Max(ends)
			lp.Narrow(last, count.Min, count.Max)
			if !wantAsFresh(t, fmt.Sprint("seed ", seed, " within ", ends), lp, allFree(p), p) {
				break
			}
		}
	}
}

func TestRoundingACopyAgreesWithFixing(t *testing.T) {
	for seed := range toy.Cases(300) {
		p := wellScaled(instance.New(seed))
		lp := newTableau(p, toy.Setting(seed))
		lp.Solve(noCutoff, manyPivots)
		var trial simplex.Tableau
		for k, f := range lp.Fractions(nil) {
			values := allFree(p)
			values[f.Var] = int8(k % 2)
			trial.CopyFrom(lp)
			trial.Round(f, float64(values[f.Var]))
			fixed := p.With(toy.Fix(f.Var, values[f.Var] == 1))
			wantAsFresh(t, fmt.Sprint("seed ", seed, " at ", values), &trial, values, fixed)
		}
	}
}
