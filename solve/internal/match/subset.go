package match

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// follows reports whether the objective is the one row times a factor.
func follows(p *program.Program, factor int64) bool {
	return slices.EqualFunc(p.Objective, p.Rows[0].Dense(p.Len()), func(c, a int64) bool { return c == factor*a })
}

// IsSubsetSum reports whether the objective of a program of one row is that row,
// its negation, or 0.
func IsSubsetSum(p *program.Program) bool { return follows(p, 1) || follows(p, -1) || follows(p, 0) }

// SubsetSum returns such a program as a knapsack in which a solution is the better
// the heavier it is, or in which all are equally good.
func SubsetSum(p *program.Program) program.Knapsack {
	row, sign := p.Rows[0], int64(1)
	if follows(p, -1) {
		sign = -1
	}
	least, most, _ := exact.Range(row.Coefs)
	low, high := sign*max(row.Min, least), sign*min(row.Max, most)
	turned := program.Row{Coefs: make([]int64, p.Len()), Min: min(low, high), Max: max(low, high)}
	for j, a := range row.Terms() {
		turned.Coefs[j] = sign * a
	}
	return (&program.Program{Objective: p.Objective, Rows: []program.Row{turned}}).Knapsack(nil)
}

// Ceiling returns the value of a perfect solution to a subset sum.
func Ceiling(p *program.Program, k program.Knapsack) int64 {
	if slices.ContainsFunc(p.Objective, isNonZero) {
		return k.Base + k.High
	}
	return 0
}
