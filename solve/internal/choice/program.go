package choice

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Takes reports whether a linear program is a multiple-choice knapsack. It has at least
// one row that takes one or at most one of a group, no two groups overlap, and there
// is at most one other row, with one bound.
func Takes(p *program.Program) bool {
	_, ok := sortRows(p)
	return ok
}

// SolveProgram solves a program that is taken.
func SolveProgram(r search.Run, p *program.Program) error {
	rows, _ := sortRows(p)
	groups, capacity := rows.knapsack(p)
	ids, err := Solve(r, groups, capacity)
	if ids == nil {
		return err
	}
	x := make([]bool, p.Len())
	for _, j := range ids {
		if j != none {
			x[j] = true
		}
	}
	r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
	return err
}

// none is the ID of the option that takes nothing. Any other option's is its variable.
const none = -1

// sortedRows are the rows of a program, by the part that they play.
type sortedRows struct {
	weights program.Row
	groups  []*program.Row
	grouped []bool // for each variable
}

func sortRows(p *program.Program) (rows sortedRows, ok bool) {
	rows = sortedRows{weights: program.Row{Min: program.NoMin}, grouped: make([]bool, p.Len())}
	hasWeights := false
	for i := range p.Rows {
		switch row := &p.Rows[i]; {
		case rows.isNewGroup(row):
			rows.groups = append(rows.groups, row)
			for j := range row.Terms() {
				rows.grouped[j] = true
			}
		case hasWeights || row.Tight():
			return rows, false
		default:
			rows.weights, hasWeights = *row, true
		}
	}
	return rows, len(rows.groups) > 0 && withinLimit(p.Objective) && withinLimit(rows.weights.Coefs)
}

func (rows *sortedRows) isNewGroup(row *program.Row) bool {
	fixesOne := len(row.Coefs) == 1 && row.Min == 1
	if len(row.Coefs) == 0 || row.Max != 1 && !fixesOne {
		return false
	}
	for j, a := range row.Terms() {
		if a != 1 || rows.grouped[j] {
			return false
		}
	}
	return true
}

func withinLimit(coefs []int64) bool {
	least, most, _ := exact.Range(coefs)
	return most-least <= Limit
}

// knapsack returns the options of each group. A variable of no group is one of its own.
func (rows *sortedRows) knapsack(p *program.Program) (groups [][]Option, capacity int64) {
	capacity, sign := rows.weights.Max, int64(1)
	if capacity == program.NoMax {
		capacity, sign = -rows.weights.Min, -1
	}
	weights := rows.weights.Dense(p.Len())
	options := make([]Option, 0, 2*p.Len())
	add := func(row *program.Row) {
		start := len(options)
		for j := range row.Terms() {
			options = append(options, Option{Weight: sign * weights[j], Profit: p.Objective[j], ID: int32(j)})
		}
		if row.Min == program.NoMin {
			options = append(options, Option{ID: none})
		}
		groups = append(groups, options[start:])
	}
	for _, row := range rows.groups {
		add(row)
	}
	for j, grouped := range rows.grouped {
		if !grouped {
			add(&program.Row{Vars: []int32{int32(j)}, Coefs: []int64{1}, Min: program.NoMin})
		}
	}
	return groups, capacity
}
