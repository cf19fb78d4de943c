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
	weights, low, high := keyRow(p)
	k := program.Knapsack{Corner: make([]bool, p.Len())}
	for j, w := range weights {
		it := program.Item{Profit: p.Objective[j], Weight: w, Var: int32(j)}
		if w < 0 {
			k.Corner[j] = true
			k.Base += it.Profit
			low -= w
			high -= w
			it.Profit, it.Weight = -it.Profit, -w
		}
		k.Items = append(k.Items, it)
		k.Total += it.Weight
	}
	k.Low, k.High = max(low, 0), min(high, k.Total)
	return k
}

// keyRow returns the row on which the halves are matched.
func keyRow(p *program.Program) (weights []int64, low, high int64) {
	equalities := slices.DeleteFunc(slices.Clone(p.Rows), func(r program.Row) bool { return !r.Equality() })
	if len(equalities) > 0 {
		weights, target := mix(equalities, p.Len())
		return weights, target, target
	}
	row := slices.MinFunc(p.Rows, func(a, b program.Row) int { return cmp.Compare(share(a), share(b)) })
	least, most, _ := exact.Range(row.Coefs)
	return row.Dense(p.Len()), max(row.Min, least), min(row.Max, most)
}

// mix adds up equalities, each times a factor of its own. The factors are as large
// as the sum allows and far from related, so that few subsets meet the sum
// without meeting each of them.
func mix(equalities []program.Row, n int) (weights []int64, target int64) {
	weights = make([]int64, n)
	room, random := int64(exact.Limit), uint64(0)
	for i, row := range equalities {
		least, most, _ := exact.Range(row.Coefs)
		span := max(most-least, 1)
		fairShare := room / int64(len(equalities)-i)
		factor := min(max(fairShare/span, 1), room/span)
		random = (random + firstMix) * secondMix
		factor -= int64(random>>1) % (factor/2 + 1)
		room -= factor * span
		target += factor * row.Min
		for j, a := range row.Terms() {
			weights[j] += factor * a
		}
	}
	return weights, target
}

const (
	// A variable that is 0 or 1 by the toss of a coin has this variance.
	coinVariance = 0.25
	// widestShare keeps any row with two bounds ahead of one that has just one.
	widestShare = 0.9
)

// share estimates the part of all vectors that meet a row, from the height of the
// bell curve that its sums make.
func share(row program.Row) float64 {
	if !row.Tight() {
		return 1
	}
	return min(float64(row.Max-row.Min+1)/math.Sqrt(2*math.Pi*variance(row)+1), widestShare)
}

// variance returns that of a row's sum over all vectors.
func variance(row program.Row) (sum float64) {
	for _, a := range row.Coefs {
		sum += float64(float64(a) * float64(a) * coinVariance)
	}
	return sum
}

// Two odd numbers whose multiples scatter well. The folded row, and so the meaning of a
// checkpoint, depends on them.
const firstMix, secondMix = 0x9e3779b97f4a7c15, 0xd1342543de82ef95
