package match

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// fold returns a knapsack that every solution of the program solves, with an item
// for every variable. Its weights are the equalities as digits of one number, as
// far as 62 bits hold them; without equalities, it is the narrowest row.
func fold(p *program.Program) program.Knapsack {
	var equalities []program.Row
	for _, row := range p.Rows {
		if row.Min == row.Max {
			equalities = append(equalities, row)
		}
	}
	key := slices.MinFunc(p.Rows, func(a, b program.Row) int { return cmp.Compare(share(a), share(b)) })
	least, most, _ := exact.Range(key.Coefs)
	weights, low, high := key.Dense(p.Len()), max(key.Min, least), min(key.Max, most)
	if len(equalities) > 0 {
		weights, low = mix(equalities, p.Len())
		high = low
	}
	k := program.Knapsack{Corner: make([]bool, p.Len())}
	for j, w := range weights {
		it := program.Item{Profit: p.Objective[j], Weight: w, Var: int32(j)}
		if k.Corner[j] = w < 0; w < 0 {
			k.Base, low, high = k.Base+it.Profit, low-w, high-w
			it.Profit, it.Weight = -it.Profit, -w
		}
		k.Items, k.Total = append(k.Items, it), k.Total+it.Weight
	}
	k.Low, k.High = max(low, 0), min(high, k.Total)
	return k
}

// mix adds up equalities, each times a factor of its own. The factors are as large
// as the sum allows and far from related, so that few subsets meet the sum
// without meeting each of them.
func mix(equalities []program.Row, n int) (weights []int64, target int64) {
	weights = make([]int64, n)
	left, random := int64(exact.Limit), uint64(0)
	for i, row := range equalities {
		least, most, _ := exact.Range(row.Coefs)
		span := max(most-least, 1)
		factor := min(max(left/int64(len(equalities)-i)/span, 1), left/span)
		random = (random + firstMix) * secondMix
		factor -= int64(random>>1) % (factor/2 + 1)
		left, target = left-factor*span, target+factor*row.Min
		for j, a := range row.Terms() {
			weights[j] += factor * a
		}
	}
	return weights, target
}

// share estimates the part of all vectors that meet a row, from the height of the
// bell curve that its sums make.
func share(row program.Row) float64 {
	if !row.Tight() {
		return 1
	}
	variance := 0.0
	for _, a := range row.Coefs {
		variance += float64(float64(a) * float64(a) / 4)
	}
	return min(float64(row.Max-row.Min+1)/math.Sqrt(2*math.Pi*variance+1), 0.9)
}

// matches estimates how many pairs match in a program with a row of two bounds.
func matches(p *program.Program) float64 {
	all, narrowest := 1.0, 1.0
	for _, row := range p.Rows {
		if narrowest = min(narrowest, share(row)); row.Min == row.Max {
			all *= share(row)
		}
	}
	return math.Ldexp(min(all, narrowest), p.Len())
}
