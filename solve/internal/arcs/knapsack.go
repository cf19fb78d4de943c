package arcs

import (
	"cmp"
	"math/big"

	"github.com/zeroone/zeroone/solve/internal/choice"
)

// An Option has a weight that is not negative. The sizes of all profits add up to
// at most choice.Limit.
type Option struct {
	Weight *big.Rat
	Profit int64
}

// Total returns the weight and the profit of one option from each group.
func Total(groups [][]Option, chosen []int32) (weight *big.Rat, profit int64) {
	switch len(groups) {
	case 0:
		return new(big.Rat), 0
	case 1:
		o := groups[0][chosen[0]]
		return new(big.Rat).Set(o.Weight), o.Profit
	}
	half := len(groups) / 2 // halving keeps the denominators small for most of the sums
	weight, profit = Total(groups[:half], chosen[:half])
	restWeight, restProfit := Total(groups[half:], chosen[half:])
	return weight.Add(weight, restWeight), profit + restProfit
}

// Lightest returns the lightest option of each group, and the most profitable of equal ones.
func Lightest(groups [][]Option) []int32 {
	chosen := make([]int32, len(groups))
	for g, options := range groups {
		for k, o := range options {
			best := options[chosen[g]]
			if cmp.Or(o.Weight.Cmp(best.Weight), cmp.Compare(best.Profit, o.Profit)) < 0 {
				chosen[g] = int32(k)
			}
		}
	}
	return chosen
}

// A knapsack is a problem, with the grid that it is rounded to.
type knapsack struct {
	groups   [][]Option
	capacity *big.Rat
	grid     int64 // the capacity on the grid
}

func (k *knapsack) fits(chosen []int32) bool {
	weight, _ := Total(k.groups, chosen)
	return weight.Cmp(k.capacity) <= 0
}

// rounded returns the options that fit, with their weights rounded down to the grid.
// The ID of each is its index in its group.
func (k *knapsack) rounded() [][]choice.Option {
	out := make([][]choice.Option, len(k.groups))
	var top, bottom big.Int
	for g, options := range k.groups {
		for id, o := range options {
			if o.Weight.Cmp(k.capacity) > 0 {
				continue
			}
			var weight int64
			if o.Weight.Sign() > 0 {
				top.Mul(o.Weight.Num(), k.capacity.Denom())
				top.Mul(&top, big.NewInt(k.grid))
				bottom.Mul(o.Weight.Denom(), k.capacity.Num())
				weight = top.Quo(&top, &bottom).Int64()
			}
			out[g] = append(out[g], choice.Option{Weight: weight, Profit: o.Profit, ID: int32(id)})
		}
	}
	return out
}
