package choice

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Problem is a program seen as a multiple-choice knapsack. An option's ID is its
// variable, or none.
type Problem struct {
	program  *program.Program
	groups   [][]Option
	capacity int64
}

const none = -1

// Of returns a linear program as a Problem, or nil unless it has at least one row
// that takes one or at most one of a group, no two groups overlap, and there is
// at most one other row, with one bound.
func Of(p *program.Program) *Problem {
	grouped := make([]bool, p.Len())
	weights := program.Row{Min: program.NoMin}
	var groups []*program.Row
	others := 0
	for i := range p.Rows {
		row := &p.Rows[i]
		isGroup := len(row.Coefs) > 0 && (row.Max == 1 || len(row.Coefs) == 1 && row.Min == 1)
		for j, a := range row.Terms() {
			if isGroup = isGroup && a == 1 && !grouped[j]; !isGroup {
				break
			}
		}
		if !isGroup {
			if weights, others = *row, others+1; others > 1 || row.Tight() {
				return nil
			}
			continue
		}
		groups = append(groups, row)
		for j := range row.Terms() {
			grouped[j] = true
		}
	}
	for _, coefs := range [][]int64{p.Objective, weights.Coefs} {
		if least, most, _ := exact.Range(coefs); most-least > Limit || len(groups) == 0 {
			return nil
		}
	}

	problem, sign := &Problem{program: p, capacity: weights.Max}, int64(1)
	if weights.Max == program.NoMax {
		problem.capacity, sign = -weights.Min, -1
	}
	dense, options := weights.Dense(p.Len()), make([]Option, 0, 2*p.Len())
	add := func(row *program.Row) {
		start := len(options)
		for j := range row.Terms() {
			options = append(options, Option{sign * dense[j], p.Objective[j], int32(j)})
		}
		if row.Min == program.NoMin {
			options = append(options, Option{ID: none})
		}
		problem.groups = append(problem.groups, options[start:])
	}
	for _, row := range groups {
		add(row)
	}
	for j := range p.Len() {
		if !grouped[j] {
			add(&program.Row{Vars: []int32{int32(j)}, Coefs: []int64{1}, Min: program.NoMin})
		}
	}
	return problem
}

// Solve solves the problem.
func (p *Problem) Solve(r search.Run) error {
	ids, err := Solve(r, p.groups, p.capacity)
	if ids != nil {
		x := make([]bool, p.program.Len())
		for _, j := range ids {
			if j != none {
				x[j] = true
			}
		}
		r.Findings.Offer(search.Solution{Value: p.program.Value(x), X: x})
	}
	return err
}
