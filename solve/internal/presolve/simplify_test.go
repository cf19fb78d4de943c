package presolve_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
)

// liftedPoints demands that the solutions of a reduction lift to different ones of the case, of the stated
// values, and project back. It returns their number and the best value.
func liftedPoints(t *testing.T, what string, c *propagatetest.Case, r *presolve.Reduction) (count int, best int64) {
	t.Helper()
	values := map[string]int64{}
	for _, p := range c.Points {
		values[fmt.Sprint(p.X)] = p.Value
	}
	points := toy.Points(r.Integer)
	for _, p := range points {
		x := r.Lift(p.X)
		value, isNew := values[fmt.Sprint(x)]
		if !isNew || value != r.LiftValue(p.Value) || !slices.Equal(r.Project(x), p.X) {
			t.Fatalf("%s: %v lifts to %v, worth %d, and back to %v", what, p, x, r.LiftValue(p.Value), r.Project(x))
		}
		delete(values, fmt.Sprint(x))
	}
	if len(points) == 0 {
		return 0, 0
	}
	return len(points), r.LiftValue(points[0].Value)
}

func TestEachPassKeepsAnOptimumOrEverySolution(t *testing.T) {
	changed := map[int]int{}
	for seed := range toy.Cases(2500) {
		c := propagatetest.Draw(t, seed, 10)
		before, keepAll := fmt.Sprint(c.Integer), seed%3 == 0
		r := presolve.Begin(c.Integer, c.Meter, keepAll)
		for k, pass := range presolve.Passes() {
			if r.Empty() {
				break
			}
			was := fmt.Sprint(r.Integer)
			pass(r, c.Meter, keepAll)
			if fmt.Sprint(r.Integer) == was && k > 0 {
				continue
			}
			changed[k]++
			what := fmt.Sprintf("seed %d, pass %d", seed, k)
			count, best := liftedPoints(t, what, c, r)
			if keepAll && count != len(c.Points) || len(c.Points) > 0 && (count == 0 || best != c.Points[0].Value) {
				t.Fatalf("%s: %d solutions are left of %d, the best worth %d", what, count, len(c.Points), best)
			}
		}
		if fmt.Sprint(c.Integer) != before {
			t.Fatalf("seed %d: the original was written to", seed)
		}
	}
	if len(changed) != len(presolve.Passes()) {
		t.Errorf("the passes made so many changes: %v", changed)
	}
}

func TestASecondReductionLeavesTheFirstAsItIs(t *testing.T) {
	for seed := range toy.Cases(1000) {
		c := propagatetest.Draw(t, seed, 10)
		first := presolve.Begin(c.Integer, c.Meter, false)
		if !first.Simplify(c.Meter, false) || first.Len() == 0 {
			continue
		}
		before := fmt.Sprint(first.Integer, first.Lifting)
		box := presolve.Whole(first.Integer)
		box.Low[c.Random.IntN(first.Len())] = 1
		if second := first.Within(box); second.Simplify(c.Meter, false) {
			liftedPoints(t, fmt.Sprint("seed ", seed), c, second)
		}
		if fmt.Sprint(first.Integer, first.Lifting) != before {
			t.Fatalf("seed %d: the first was written to", seed)
		}
	}
}

func TestComponentsAddUp(t *testing.T) {
	split := 0
	for seed := range toy.Cases(500) {
		c := propagatetest.Draw(t, seed, 10)
		parts := presolve.Components(c.Integer)
		split += len(parts) - 1
		count := 1
		for _, part := range parts {
			count *= len(toy.Points(part.Integer))
		}
		if count != len(c.Points) {
			t.Fatalf("seed %d: the parts have %d solutions together, want %d", seed, count, len(c.Points))
		}
	}
	if split == 0 {
		t.Error("nothing was split")
	}
}

// Doing nothing would pass the tests above. Each of these needs one pass.
func TestEachPassOnIntegersIsMade(t *testing.T) {
	type rows = []program.Row
	for _, test := range []struct {
		name      string
		objective []int64
		rows      rows
		want      string // the spans, and the lengths of the rows
	}{
		{
			"bits that become integers", []int64{5, 10, 15, 7, 14},
			rows{atMost(13, 2, 4, 6, 3, 6)}, "[6 3] [2]",
		},
		{
			"pairs that become a clique", []int64{5, 6, 7, 9},
			rows{atMost(1, 1, 1, 0, 0), atMost(1, 1, 0, 1, 0), atMost(1, 0, 1, 1, 0), atMost(9, 2, 3, 4, 6)}, "[1 1 1 1] [3 4]",
		},
		{
			"opposite rows", []int64{1, 2, 4, -8},
			rows{atMost(8, 2, 3, 4, 5), atMost(-10, -4, -6, -8, -10)}, "[1 1 1 1] [4]",
		},
		{
			"a definition", []int64{9, 2, 3, 5, 8},
			rows{equal(0, 1, -1, 0, 0, 0), atMost(11, 3, 4, 3, 4, 5)}, "[1 1 1 1] [4]",
		},
		{
			"a dominated choice", []int64{5, 4, 9, 3, 2},
			rows{atMost(1, 1, 1, 1, 0, 0), atMost(8, 3, 4, 6, 2, 1)}, "[1 1 1 1] [2 4]",
		},
	} {
		m := effort.NewMeter(t.Context(), tuning.Usual)
		r := presolve.Begin((&program.Program{Objective: test.objective, Rows: test.rows}).Integer(), m, false)
		r.Simplify(m, false)
		var lengths []int
		for _, row := range r.Rows {
			lengths = append(lengths, len(row.Vars))
		}
		if got := fmt.Sprint(r.Spans, lengths); got != test.want {
			t.Errorf("%s: got %s, want %s", test.name, got, test.want)
		}
	}
}

func TestItemsThatMustBeApartGetAColumnEach(t *testing.T) {
	const items, columns = 5, 6
	p := &program.Integer{Objective: make([]int64, (items+1)*columns), Spans: slices.Repeat([]int64{1}, (items+1)*columns)}
	at := func(item, column int) int32 { return int32(item*columns + column) }
	for i := range items {
		var choice []int32
		for c := range columns {
			choice = append(choice, at(i, c))
			p.Objective[at(items, c)] = -1
			for other := range i {
				p.Rows = append(p.Rows, p.NewRow([]int32{at(i, c), at(other, c), at(items, c)}, []int64{1, 1, -1}, program.NoMin, 0))
			}
		}
		p.Rows = append(p.Rows, p.NewRow(choice, slices.Repeat([]int64{1}, columns), 1, 1))
	}
	m := effort.NewMeter(t.Context(), tuning.Usual)
	r := presolve.Begin(p, m, false)
	if !r.Simplify(m, false) || r.Len() != 0 || r.Offset != -items {
		t.Errorf("%d variables are left, with the offset %d", r.Len(), r.Offset)
	}
}

func TestAnEqualityOfTwoWideIntegersIsSolved(t *testing.T) {
	const a, b, x, y = 30_000_001, 29_999_993, 12_345_678, 23_456_789
	p := &program.Integer{Objective: []int64{1, 1}, Spans: []int64{1 << 25, 1 << 25}}
	p.Rows = append(p.Rows, p.NewRow([]int32{0, 1}, []int64{a, b}, a*x+b*y, a*x+b*y))
	m := effort.NewMeter(t.Context(), tuning.Usual)
	r := presolve.Begin(p, m, true)
	if !r.Simplify(m, true) || r.Len() != 0 || !slices.Equal(r.Lift(nil), []int64{x, y}) {
		t.Errorf("%+v is left", r.Integer)
	}
}
