package program

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// follows reports whether the objective is the one row times a factor.
func (p *Program) follows(factor int64) bool {
	row := p.Rows[0].Dense(p.Len())
	for j, c := range p.Objective[:len(row)] {
		if c != factor*row[j] {
			return false
		}
	}
	return true
}

// IsSubsetSum reports whether the objective of a program of one row is that row,
// its negation, or 0.
func (p *Program) IsSubsetSum() bool { return p.follows(1) || p.follows(-1) || p.follows(0) }

// SubsetSum returns such a program as a knapsack in which a solution is the better
// the heavier it is, or in which all are equally good.
func (p *Program) SubsetSum() Knapsack {
	row := p.Rows[0]
	sign := int64(1)
	if p.follows(-1) {
		sign = -1
	}
	least, most, _ := exact.Range(row.Coefs)
	low, high := sign*max(row.Min, least), sign*min(row.Max, most)
	turned := Row{Coefs: make([]int64, p.Len()), Min: min(low, high), Max: max(low, high)}
	for j, a := range row.Terms() {
		turned.Coefs[j] = sign * a
	}
	return (&Program{Objective: p.Objective, Rows: []Row{turned}}).Knapsack(nil)
}

// Ceiling returns the value of a perfect solution to a subset sum.
func (p *Program) Ceiling(k Knapsack) int64 {
	if p.Indifferent() {
		return 0
	}
	return k.Base + k.High
}

// Indifferent reports whether the objective is 0.
func (p *Program) Indifferent() bool {
	return !slices.ContainsFunc(p.Objective, func(c int64) bool { return c != 0 })
}

// mostLightest is more items than any search of all their subsets could take.
const mostLightest = 64

// Lightest returns how many of some items by rising weight, no fewer than least, have 2^spare
// times more subsets than their total weight; and that weight.
func Lightest(items []Item, least int, spare float64) (n int, total int64) {
	for _, it := range items[:min(len(items), mostLightest)] {
		enough := float64(n) >= math.Log2(float64(total))+spare
		if enough && n >= least {
			break
		}
		n++
		total += it.Weight
	}
	return n, total
}

// Heavy chooses among all but the first few of a knapsack's items by rising weight. The room
// that it leaves for those falls in the middle of their sums, where the most are.
func (k *Knapsack) Heavy(few int, theirWeight int64) (taken []Item) {
	room := k.High - theirWeight/2
	for _, it := range slices.Backward(k.Items[few:]) {
		if it.Weight <= room {
			taken = append(taken, it)
			room -= it.Weight
		}
	}
	return taken
}
