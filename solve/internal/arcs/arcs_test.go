package arcs

import (
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/search/searchtest"
)

// bestOf returns the optimum by trying every choice.
func bestOf(groups [][]Option, capacity *big.Rat) (best int64, found bool) {
	if len(groups) == 0 {
		return 0, capacity.Sign() >= 0
	}
	for _, o := range groups[0] {
		if rest, fits := bestOf(groups[1:], new(big.Rat).Sub(capacity, o.Weight)); fits && (!found || o.Profit+rest > best) {
			best, found = o.Profit+rest, true
		}
	}
	return best, found
}

// The capacity is the weight of some choice, or less by far too little for any grid to see.
func TestAgainstBruteForce(t *testing.T) {
	tiny := new(big.Rat).SetFloat64(0x1p-100)
	for seed := range toy.Cases(600) {
		src := instance.New(seed)
		options := 2 + int(seed%2)
		groups := make([][]Option, 1+src.IntN(5))
		planted := make([]int32, len(groups))
		for g := range groups {
			for range options {
				groups[g] = append(groups[g], Option{big.NewRat(src.Between(0, 50), src.Between(1, 50)), src.Between(-20, 20)})
			}
			planted[g] = src.Int32N(int32(options))
		}
		capacity, _ := Total(groups, planted)
		if src.IntN(2) == 0 {
			capacity.Sub(capacity, tiny)
		}
		want, feasible := bestOf(groups, capacity)
		if !feasible {
			continue
		}
		r := searchtest.Seeded(t, seed)
		chosen, err := Solve(r, groups, capacity, options == 2 && src.IntN(2) == 0)
		if weight, profit := Total(groups, chosen); err != nil || weight.Cmp(capacity) > 0 || profit != want || r.Findings.Bound() < want {
			t.Fatalf("seed %d: got %d at the weight %v, %v; want %d", seed, profit, weight, err, want)
		}
	}
}

func TestTheLightestAndTheirTotal(t *testing.T) {
	half, third := big.NewRat(1, 2), big.NewRat(1, 3)
	groups := [][]Option{{{half, 9}, {third, 1}, {third, 2}}, {{half, 5}}, {{third, -1}, {half, 0}}}
	chosen := Lightest(groups)
	weight, profit := Total(groups, chosen)
	if !slices.Equal(chosen, []int32{2, 0, 0}) || weight.String() != "7/6" || profit != 6 || third.String() != "1/3" {
		t.Errorf("got %v, of the weight %v and the profit %d", chosen, weight, profit)
	}
}
