package program

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
)

// gated returns a program with rows of up to three variables, and perhaps one of all, with zeros among its coefficients.
func gated(src instance.Source) *Program {
	n := 3 + src.IntN(6)
	p := &Program{Objective: src.Numbers(n, -3, 3)}
	for range 1 + src.IntN(n) {
		var vars []int32
		for _, j := range src.Perm(n)[:2+src.IntN(2)] {
			vars = append(vars, int32(j))
		}
		p.Rows = append(p.Rows, NewRow(vars, src.Numbers(len(vars), -2, 2), src.Between(-3, 0), src.Between(0, 3)))
	}
	if src.IntN(3) == 0 {
		p.Rows = append(p.Rows, NewRow(nil, src.Numbers(n, 0, 1), NoMin, 2))
	}
	return p
}

func TestAFoldingKeepsTheOptimumAndUnfoldsToSolutions(t *testing.T) {
	foldings := 0
	for seed := range uint64(4 * cases) {
		p := gated(instance.New(seed))
		want, got := int64(math.MinInt64), int64(math.MinInt64)
		for x := range vectors(p.Len()) {
			if p.Feasible(x) {
				want = max(want, dot(p.Objective, x))
			}
		}
		f := p.Fold()
		q := f.Program
		foldings += int(Bit(q != p))
		for factors := range vectors(q.Factors()) {
			x := slices.Concat(factors, make([]bool, len(q.Products)))
			q.Multiply(x)
			if !q.Feasible(x) {
				continue
			}
			value, whole := dot(q.Objective, x), f.Unfold(x)
			if !p.Feasible(whole) || dot(p.Objective, whole) != value {
				t.Fatalf("seed %d: %v is worth %d, and unfolds to %v", seed, x, value, whole)
			}
			got = max(got, value)
		}
		if got != want {
			t.Fatalf("seed %d: got %d, want %d", seed, got, want)
		}
	}
	if foldings < cases {
		t.Errorf("only %d programs were folded", foldings)
	}
}

func TestProductsAndEdgesAreFolded(t *testing.T) {
	all := []int32{0, 1, 2}
	product := &Program{Objective: []int64{1, 2, 7}, Products: [][]Literal{{0, 3}}}
	edge := &Program{Objective: []int64{1, 2, 7}, Rows: []Row{
		NewRow(all, []int64{-1, -1, 1}, NoMin, 0),
		NewRow(all, []int64{1, 1, 1}, NoMin, 2),
	}}
	vast := product.Linear(false)
	vast.Objective = []int64{1, 2, 1 << 60}
	for _, c := range []struct {
		what    string
		program *Program
		want    [][]Literal
	}{
		{"a product", product.Linear(false), product.Products},
		{"the half of it that matters", product.Linear(true), product.Products},
		{"an edge", edge, [][]Literal{{0, 3}, {1, 2}}},
		{"a vast profit", vast, nil},
	} {
		got := c.program.Fold().Program.Products
		slices.SortFunc(got, slices.Compare)
		if !slices.EqualFunc(got, c.want, slices.Equal) {
			t.Errorf("%s: got %v, want %v", c.what, got, c.want)
		}
	}
}
