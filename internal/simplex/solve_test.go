package simplex_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/fallback"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
)

const (
	free       = -1
	manyPivots = 1000

	// closeEnough covers the noise in the costs, which moves an optimum by less.
	closeEnough = 0.01
)

var noCutoff = math.Inf(-1)

func allFree(p *program.Program) []int8 { return slices.Repeat([]int8{free}, p.Len()) }

func newTableau(p *program.Program, setting tuning.Setting) *simplex.Tableau {
	return simplex.New(p, &fallback.Loops, setting).NewTableau()
}

func atMost(bound int64, coefs ...int64) program.Row {
	return program.NewRow(nil, coefs, program.NoMin, bound)
}

func atLeast(bound int64, coefs ...int64) program.Row {
	return program.NewRow(nil, coefs, bound, program.NoMax)
}

// wellScaled returns a program on which floating point is near the truth: a
// knapsack of a few rows, and last a row that counts the ones.
func wellScaled(src instance.Source) *program.Program {
	n := 2 + src.IntN(30)
	p := toy.Of(src.ChuBeasley(n, 1+src.IntN(6), src.Between(20, 80)))
	return p.With(program.Row{Coefs: slices.Repeat([]int64{1}, n), Max: int64(n)})
}

// wantOptimum checks that a tableau solves to a value, and can prove it.
func wantOptimum(t *testing.T, name string, lp *simplex.Tableau, values []int8, want float64) {
	t.Helper()
	status, _ := lp.Solve(noCutoff, manyPivots)
	var c simplex.Certificate
	lp.Certify(&c, values)
	right := math.Abs(lp.Objective()-want) < closeEnough && math.Abs(c.Bound-want) < closeEnough
	if status != simplex.Optimal || !right {
		t.Fatalf("%s: status %d, objective %v and bound %v, want %v", name, status, lp.Objective(), c.Bound, want)
	}
}

func dot(row program.Row, x []float64) (sum float64) {
	for j, a := range row.Terms() {
		sum += float64(a) * x[j]
	}
	return sum
}

func TestOptimaFoundByHand(t *testing.T) {
	for _, test := range []struct {
		name      string
		objective []int64
		rows      []program.Row
		want      float64
		point     []float64
	}{
		{name: "no variables"},
		{"no rows", []int64{3, -2, 5}, nil, 8, []float64{1, 0, 1}},
		{"a knapsack", []int64{60, 100, 120}, []program.Row{atMost(50, 10, 20, 30)}, 240, []float64{1, 1, 2.0 / 3}},
		{
			"a cover of a triangle", []int64{-1, -1, -1},
			[]program.Row{atLeast(1, 1, 1, 0), atLeast(1, 0, 1, 1), atLeast(1, 1, 0, 1)},
			-1.5, []float64{0.5, 0.5, 0.5},
		},
		{
			"a sparse equality", []int64{1, 7, 2},
			[]program.Row{program.NewRow([]int32{2, 0}, []int64{-4, 2}, -1, -1)},
			9.5, []float64{1, 1, 0.75},
		},
	} {
		p := &program.Program{Objective: test.objective, Rows: test.rows}
		lp := newTableau(p, tuning.Usual)
		wantOptimum(t, test.name, lp, allFree(p), test.want)
		point := make([]float64, p.Len())
		lp.Point(point, allFree(p))
		if !slices.EqualFunc(point, test.point, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("%s: the point is %v, want %v", test.name, point, test.point)
		}
	}
}

// dantzig returns the optimum of a knapsack whose items can be cut.
func dantzig(k instance.Linear) (value float64) {
	type item struct{ profit, weight int64 }
	var items []item
	for j, profit := range k.Profits {
		items = append(items, item{profit, k.Rows[0][j]})
	}
	slices.SortFunc(items, func(a, b item) int { return cmp.Compare(b.profit*a.weight, a.profit*b.weight) })
	room := k.Bounds[0]
	for _, it := range items {
		taken := min(it.weight, room)
		value += float64(it.profit*taken) / float64(it.weight)
		room -= taken
	}
	return value
}

// The ratio test passes over all the items that do not fit, by scans and then by a sort.
func TestAKnapsackTakesOnePivot(t *testing.T) {
	for seed := range toy.Cases(300) {
		src := instance.New(seed)
		k := src.Knapsack(instance.Classes["uncorrelated"], 1+src.IntN(100), 1000, src.Between(5, 95))
		p := toy.Of(k)
		lp := newTableau(p, toy.Setting(seed))
		if status, pivots := lp.Solve(noCutoff, 1); status != simplex.Optimal {
			t.Fatalf("seed %d: status %d after %d pivots", seed, status, pivots)
		}
		wantOptimum(t, fmt.Sprint("seed ", seed), lp, allFree(p), dantzig(k))
	}
}

// A point that meets the rows and is worth as much as a bound is an optimum.
func TestThePointIsFeasibleAndMeetsTheBound(t *testing.T) {
	const rounding = 1e-6
	for seed := range toy.Cases(500) {
		p := wellScaled(instance.New(seed))
		lp := newTableau(p, toy.Setting(seed))
		lp.Solve(noCutoff, manyPivots)
		x := make([]float64, p.Len())
		lp.Point(x, allFree(p))
		wantOptimum(t, fmt.Sprint("seed ", seed), lp, allFree(p), dot(program.Row{Coefs: p.Objective}, x))

		for i, row := range p.Rows {
			if sum := dot(row, x); sum < float64(row.Min)-rounding || sum > float64(row.Max)+rounding {
				t.Fatalf("seed %d: row %d comes to %v, outside %d to %d", seed, i, sum, row.Min, row.Max)
			}
		}
		for _, f := range lp.Fractions(nil) {
			if f.Value != x[f.Var] || f.Value <= 0 || f.Value >= 1 {
				t.Fatalf("seed %d: fraction %v at the point %v", seed, f, x)
			}
			x[f.Var] = 0
		}
		if slices.ContainsFunc(x, func(v float64) bool { return min(math.Abs(v), math.Abs(1-v)) > rounding }) {
			t.Fatalf("seed %d: without its fractions the point is %v", seed, x)
		}
	}
}

func TestPausesChangeNothing(t *testing.T) {
	for seed := range toy.Cases(300) {
		p := wellScaled(instance.New(seed))
		whole := newTableau(p, tuning.Usual)
		_, pivots := whole.Solve(noCutoff, manyPivots)
		paused := newTableau(p, tuning.Usual)
		for left := pivots - 1; left >= 0; left-- {
			before := paused.Objective()
			status, made := paused.Solve(noCutoff, 1)
			if made != 1 || (status == simplex.Unfinished) != (left > 0) {
				t.Fatalf("seed %d: status %d after %d pivots, with %d left", seed, status, made, left)
			}
			if paused.Objective() > before+closeEnough {
				t.Fatalf("seed %d: the objective rose from %v to %v", seed, before, paused.Objective())
			}
		}
		if paused.Objective() != whole.Objective() {
			t.Fatalf("seed %d: %v with pauses, and %v without", seed, paused.Objective(), whole.Objective())
		}
	}
}

func TestACutoffStopsOnlyWhatFallsBelowIt(t *testing.T) {
	for seed := range toy.Cases(300) {
		p := wellScaled(instance.New(seed))
		lp := newTableau(p, tuning.Usual)
		lp.Solve(noCutoff, manyPivots)
		below, _ := newTableau(p, tuning.Usual).Solve(lp.Objective()-1, manyPivots)
		above, _ := newTableau(p, tuning.Usual).Solve(lp.Objective()+1, manyPivots)
		if below != simplex.Optimal || above != simplex.CutOff {
			t.Fatalf("seed %d: status %d with a cutoff below the optimum, and %d above", seed, below, above)
		}
	}
}

func TestBytesCoverATableau(t *testing.T) {
	for seed := range toy.Cases(100) {
		p := wellScaled(instance.New(seed))
		if cells := newTableau(p, tuning.Usual).Cells(); simplex.Bytes(p) < 8*int64(cells) {
			t.Fatalf("seed %d: %d bytes for %d cells", seed, simplex.Bytes(p), cells)
		}
	}
}

// A processor that fused a product with a sum would end on other last bits, and a search
// would soon take another path. Shards that run on different machines must take the same.
func TestEveryProcessorEndsOnTheSameBits(t *testing.T) {
	p := toy.Of(instance.New(1).ChuBeasley(100, 30, 50))
	lp := newTableau(p, tuning.Usual)
	lp.Solve(math.Inf(-1), 1000)
	point := make([]float64, p.Len())
	lp.Point(point, allFree(p))
	var sum uint64
	for _, x := range point {
		sum += math.Float64bits(x)
	}
	if sum != 0x3b344a0b38c46337 {
		t.Errorf("got %#x", sum)
	}
}
