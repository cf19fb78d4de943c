package quadratic

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// draw returns a program of n variables and half of their products, some of complements.
func draw(src instance.Source, n int, size int64) *program.Program {
	p := &program.Program{Objective: src.Numbers(n, -size, size)}
	for j := range n {
		for i := range j {
			if len(p.Products) == 0 || src.IntN(2) == 0 {
				p.Products = append(p.Products, []program.Literal{program.Literal(2*i + src.IntN(2)), program.Literal(2*j + src.IntN(2))})
				p.Objective = append(p.Objective, src.Between(-size, size))
			}
		}
	}
	return p
}

func TestTheFormIsTheNegatedObjective(t *testing.T) {
	for seed := range toy.Cases(50) {
		const n = 6
		p := draw(instance.New(seed), n, 100)
		f := formOf(p)
		for state := range uint64(1 << n) {
			x := search.Bits(state, p.Len())
			p.Multiply(x)
			if got := f.at(state); got+f.constant != -p.Value(x) || max(got, -got) > f.span {
				t.Fatalf("seed %d: %v costs %d, and is worth %d", seed, x, got+f.constant, p.Value(x))
			}
		}
	}
}

// firstOptimum walks the reflected Gray order one flip at a time.
func firstOptimum(f *form) (best uint64) {
	var state uint64
	var cost, least int64
	for step := uint64(1); step < 1<<len(f.linear); step++ {
		i := bits.TrailingZeros64(step)
		change := f.linear[i]
		for j, pair := range f.pairs[i] {
			change += pair * int64(state>>j&1)
		}
		state ^= 1 << i
		cost += change * (2*int64(state>>i&1) - 1)
		if cost < least {
			best, least = state, cost
		}
	}
	return best
}

func TestTheFirstOptimumInGrayOrderAtEveryWidth(t *testing.T) {
	for seed := range toy.Cases(30) {
		n := 10 + int(seed%14)
		p := draw(instance.New(seed), n, []int64{1, 1e4, 1e15}[seed%3])
		r := searchtest.Seeded(t, seed)
		err := Solve(r, p)
		got, want := r.Findings.Best(), search.Bits(firstOptimum(formOf(p)), p.Len())
		p.Multiply(want)
		if err != nil || !slices.Equal(got.X, want) || got.Value != p.Value(want) || float64(r.Progress.States()) != Estimate(p).States {
			t.Fatalf("seed %d: got %v, %v; want %v", seed, got, err, want)
		}
	}
}

func TestWhatIsTaken(t *testing.T) {
	pair := [][]program.Literal{{0, 2}}
	for what, c := range map[string]struct {
		program program.Program
		want    bool
	}{
		"a pair":             {program.Program{Objective: make([]int64, 65), Products: pair}, true},
		"too many variables": {program.Program{Objective: make([]int64, 66), Products: pair}, false},
		"no product":         {program.Program{Objective: make([]int64, 3)}, false},
		"a triple":           {program.Program{Objective: make([]int64, 4), Products: [][]program.Literal{{0, 2, 4}}}, false},
		"a row":              {program.Program{Objective: make([]int64, 3), Products: pair, Rows: []program.Row{toy.Fix(0, true)}}, false},
		"too large a sum":    {program.Program{Objective: []int64{0, 0, 1<<60 + 1}, Products: pair}, false},
	} {
		if Takes(&c.program) != c.want {
			t.Errorf("%s: want %t", what, c.want)
		}
	}
}
