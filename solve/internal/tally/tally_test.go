package tally

import (
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

func TestAgainstBruteForce(t *testing.T) {
	for seed := range toy.Cases(1000) {
		src := instance.New(seed)
		n, low := src.IntN(11), src.Between(-20, 20)
		p := &program.Program{Objective: src.Numbers(n, -1, int64(seed%3)-1)}
		if seed%10 > 0 {
			p.Rows = []program.Row{program.NewRow(nil, src.Numbers(n, -4, 7), low, low+src.Between(0, 30))}
		}
		all := toy.Solutions(p)
		if len(all) == 0 {
			continue
		}
		optimum := all[0].Value
		want := len(slices.DeleteFunc(all, func(s toy.Solution) bool { return s.Value < optimum }))
		if got, err := Count(searchtest.Usual(t), p, optimum); err != nil || got.Int64() != int64(want) {
			t.Fatalf("seed %d: got %v, %v; want %d", seed, got, err, want)
		}
	}
}

func TestCountsCarryFromWordToWord(t *testing.T) {
	for _, n := range []int{31, 32, 63, 64, 65, 128, 200} {
		free := &program.Program{Objective: make([]int64, n)}
		half := free.With(program.NewRow(nil, slices.Repeat([]int64{1}, n), int64(n/2), int64(n/2)))
		for p, want := range map[*program.Program]*big.Int{
			free: new(big.Int).Lsh(big.NewInt(1), uint(n)),
			half: new(big.Int).Binomial(int64(n), int64(n/2)),
		} {
			if got, err := Count(searchtest.Usual(t), p, 0); err != nil || got.Cmp(want) != 0 {
				t.Errorf("%d variables and %d rows: got %v, %v; want %v", n, len(p.Rows), got, err, want)
			}
		}
	}
}

func TestTheTableIsCountedFromTheNearerEnd(t *testing.T) {
	weights := []int64{1e12, 1e12, 5}
	nearlyAll := &program.Program{Objective: make([]int64, 3), Rows: []program.Row{program.NewRow(nil, weights, 2e12, 3e12)}}
	if bytes, _ := Cost(nearlyAll); bytes > 1000 {
		t.Errorf("the table takes %v bytes", bytes)
	}
}
