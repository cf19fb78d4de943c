package program

import (
	"cmp"
	"iter"
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
)

const cases = 500

// vectors yields every vector of n variables, in one buffer.
func vectors(n int) iter.Seq[[]bool] {
	return func(yield func([]bool) bool) {
		x := make([]bool, n)
		for set := range 1 << n {
			for j := range x {
				x[j] = set>>j&1 == 1
			}
			if !yield(x) {
				return
			}
		}
	}
}

func dot(coefs []int64, x []bool) (sum int64) {
	for j, a := range coefs {
		if x[j] {
			sum += a
		}
	}
	return sum
}

// drawRow returns a dense row with one bound or two, and those as they were drawn.
func drawRow(src instance.Source, n int) (row Row, low, high int64) {
	low = src.Between(-12, 12)
	high = low + src.Between(-1, 12)
	switch src.IntN(3) {
	case 0:
		low = NoMin
	case 1:
		high = NoMax
	}
	return NewRow(nil, src.Numbers(n, -6, 6), low, high), low, high
}

// optimum returns the best value of a program whose products are what their factors give.
func optimum(p *Program) (best int64, found bool) {
	for x := range vectors(p.Len()) {
		given := slices.Clone(x)
		p.Multiply(x)
		if slices.Equal(x, given) && p.Feasible(x) && (!found || p.Value(x) > best) {
			best, found = p.Value(x), true
		}
	}
	return best, found
}

func TestANormalRowHasTheSameSolutions(t *testing.T) {
	for seed := range uint64(cases) {
		src := instance.New(seed)
		n := src.IntN(6)
		row, low, high := drawRow(src, n)
		p := &Program{Objective: make([]int64, n), Rows: []Row{row}}
		belowLow, aboveHigh := false, false
		for x := range vectors(n) {
			sum := dot(row.Coefs, x)
			belowLow, aboveHigh = belowLow || sum < low, aboveHigh || sum > high
			if holds := low <= sum && sum <= high; p.Feasible(x) != holds || holds && p.Empty() {
				t.Fatalf("seed %d: %+v at %v", seed, row, x)
			}
		}
		if !p.Empty() && (belowLow != (row.Min != NoMin) || aboveHigh != (row.Max != NoMax)) {
			t.Fatalf("seed %d: %+v keeps a bound that always holds", seed, row)
		}
	}
}

func TestASparseRow(t *testing.T) {
	row := NewRow([]int32{3, 1}, []int64{5, -2}, 0, 4)
	if !slices.Equal(row.Dense(5), []int64{0, -2, 0, 5, 0}) || row.Sum([]bool{true, true, true, true, false}) != 3 {
		t.Errorf("got %v", row.Dense(5))
	}
}

func TestWithLeavesTheProgramAlone(t *testing.T) {
	p := &Program{Rows: make([]Row, 1, 2)}
	first, second := p.With(Row{Min: 1}), p.With(Row{Min: 2})
	if len(p.Rows) != 1 || first.Rows[1].Min != 1 || second.Rows[1].Min != 2 {
		t.Errorf("got %+v and %+v", first, second)
	}
}

func TestLinearRowsStandForProducts(t *testing.T) {
	const factors, products = 4, 3
	for seed := range uint64(cases) {
		src := instance.New(seed)
		row, _, _ := drawRow(src, factors+products)
		p := &Program{Objective: src.Numbers(factors+products, -5, 5), Rows: []Row{row}}
		for range products {
			var literals []Literal
			for _, j := range src.Perm(factors)[:2+src.IntN(2)] {
				literals = append(literals, Literal(2*j+src.IntN(2)))
			}
			p.Products = append(p.Products, literals)
		}
		strict, relaxed := p.Linear(false), p.Linear(true)
		for x := range vectors(p.Len()) {
			mended := slices.Clone(x)
			p.Multiply(mended)
			if strict.Feasible(x) != (slices.Equal(x, mended) && p.Feasible(x)) {
				t.Fatalf("seed %d: the strict rows are wrong at %v", seed, x)
			}
			if relaxed.Feasible(x) && (!p.Feasible(mended) || p.Value(mended) < p.Value(x)) || strict.Feasible(x) && !relaxed.Feasible(x) {
				t.Fatalf("seed %d: the relaxed rows are wrong at %v", seed, x)
			}
		}
	}
}

// bestChoice returns the best value of a knapsack's choices, and demands that each is a solution.
func bestChoice(t *testing.T, p *Program, k Knapsack) (best int64, found bool) {
	t.Helper()
	for taken := range vectors(len(k.Items)) {
		x := slices.Clone(k.Corner)
		weight, value := int64(0), k.Base
		for at, it := range k.Items {
			if taken[at] {
				x[it.Var] = !x[it.Var]
				weight += it.Weight
				value += it.Profit
			}
		}
		if weight < k.Low || weight > k.High {
			continue
		}
		if !p.Feasible(x) || p.Value(x) != value {
			t.Fatalf("%+v as %+v: %v is no solution worth %d", p, k, x, value)
		}
		if !found || value > best {
			best, found = value, true
		}
	}
	return best, found
}

func TestAKnapsackHasTheOptimumOfItsRow(t *testing.T) {
	for seed := range uint64(cases) {
		src := instance.New(seed)
		n := 1 + src.IntN(7)
		row, _, _ := drawRow(src, n)
		p := &Program{Objective: src.Numbers(n, -5, 5), Rows: []Row{row}}
		if p.Empty() {
			continue
		}
		k := p.Knapsack(nil)
		if seed%2 == 0 {
			factor := src.Between(-1, 1)
			for j, a := range row.Coefs {
				p.Objective[j] = factor * a
			}
			k = p.SubsetSum()
		}
		got, gotAny := bestChoice(t, p, k)
		want, wantAny := optimum(p)
		if got != want || gotAny != wantAny || slices.ContainsFunc(k.Items, func(it Item) bool { return it.Weight <= 0 }) {
			t.Fatalf("seed %d: %+v gives %d, want %d", seed, k, got, want)
		}
		if seed%2 == 0 && (!p.IsSubsetSum() || wantAny && p.Ceiling(k) < want) {
			t.Fatalf("seed %d: the ceiling is %d, and the optimum %d", seed, p.Ceiling(k), want)
		}
	}
}

func TestSorts(t *testing.T) {
	for seed := range uint64(cases / 10) {
		src := instance.New(seed)
		items := make([]Item, src.IntN(4*leastRadixItems))
		size := int64(1) << src.IntN(62)
		for j := range items {
			items[j] = Item{Profit: size + src.Between(0, 3), Weight: size + src.Between(0, size>>(seed%2*60)), Var: int32(j)}
		}
		efficiency := func(it Item) *big.Rat { return big.NewRat(it.Profit, it.Weight) }
		byWeight := slices.SortedStableFunc(slices.Values(items), func(a, b Item) int { return cmp.Compare(a.Weight, b.Weight) })
		byEfficiency := slices.SortedStableFunc(slices.Values(items), func(a, b Item) int { return efficiency(b).Cmp(efficiency(a)) })
		if got := ByWeight(items, nil); !slices.Equal(got, byWeight) {
			t.Fatalf("seed %d: by weight, got %v", seed, got)
		}
		ByEfficiency(items)
		if !slices.Equal(items, byEfficiency) {
			t.Fatalf("seed %d: by efficiency, got %v", seed, items)
		}
	}
}
