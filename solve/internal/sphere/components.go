package sphere

// The gaps of independent parts of a program add up, and a walk grows exponentially with the gap. So each part but the
// largest is solved on its own first, and then fixed at its optimum. Checkpoints count those parts, so their order
// cannot change within their version.

import (
	"errors"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

var (
	// leastComponent is the fewest variables of a component that is worth a search of its own.
	leastComponent = tuning.Knob{Name: "sphere least component", Usual: 8, Least: 1}
	// componentWork is the most work of such a search, since a checkpoint keeps only its end.
	componentWork = tuning.Knob{Name: "sphere component work", Usual: 2_000_000_000, Least: 10_000}
)

// settleComponents goes on after some have been tried, from the part that those leave. It returns the spins of the part
// that all leave, or nil if a component has no solution.
func (t *tree) settleComponents(tried int, left []program.Literal) ([]program.Literal, error) {
	r := &t.run
	for k, variables := range smallComponents(t.problem.root, leastComponent.At(r.Limits.Tuning)) {
		if k < tried {
			continue
		}
		best, err := t.solveComponent(variables)
		switch {
		case errors.Is(err, search.ErrBudget): // so it is searched with the rest
		case err != nil || !best.Found():
			return nil, err
		default:
			left = fixIn(left, variables, best.X)
		}
		r.Progress.Reach(search.Place{Frontier: &search.Frontier{Tried: k + 1, Settled: left}})
		if err := r.Pause(); err != nil {
			return nil, err
		}
	}
	return left, nil
}

// solveComponent returns its optimum, if it has a solution.
func (t *tree) solveComponent(variables []int) (search.Solution, error) {
	r, own := &t.run, t.run.Sub()
	own.Limits.Budget = uint64(componentWork.At(r.Limits.Tuning))
	if r.Limits.Budget > 0 {
		own.Limits.Budget = min(own.Limits.Budget, r.Limits.Budget) // after which the pause ends the trial
	}
	err := Solve(own, restrict(t.problem.quadratic, variables))
	r.Progress.Count(own.Progress.States())
	r.Progress.Spend(own.Progress.Spent())
	return own.Findings.Best(), err
}

// smallComponents returns the variables of each component of a root form that has at least so many, other than the largest.
func smallComponents(root *form, least int) [][]int {
	var sets ties
	sets.reset(root.size())
	for spin := 1; spin < root.size() && sets.made < root.size()-2; spin++ {
		others, _ := root.links(spin)
		for _, other := range others {
			if other != 0 {
				sets.tie(spin, program.LiteralOf(int(other), false))
			}
		}
	}
	for _, r := range root.rows {
		for _, spin := range r.spins {
			sets.tie(int(spin), program.LiteralOf(int(r.spins[0]), false))
		}
	}
	into, size := sets.number()
	components := make([][]int, size)
	for j, l := range into[1:] {
		components[l.Var()] = append(components[l.Var()], j)
	}
	components = slices.DeleteFunc(components, func(variables []int) bool { return len(variables) < least })
	slices.SortStableFunc(components, func(a, b []int) int { return len(a) - len(b) })
	return components[:max(len(components)-1, 0)]
}

// restrict returns the program of a component: the terms and the rows that have its variables, with all others at 0,
// and without a constant.
func restrict(q *program.Program, variables []int) *program.Program {
	const outside = program.Absent
	own := new(program.Program)
	place := slices.Repeat([]int32{outside}, q.Len())
	for k, j := range variables {
		place[j] = int32(k)
		own.Objective = append(own.Objective, q.Objective[j])
	}
	moved := func(l program.Literal) program.Literal { return program.LiteralOf(int(place[l.Var()]), l.Negated()) }
	for k, literals := range q.Products {
		profit := q.Objective[q.Factors()+k]
		a, b := literals[0], literals[1]
		if place[a.Var()] == outside {
			a, b = b, a
		}
		switch {
		case place[a.Var()] == outside:
		case place[b.Var()] != outside:
			own.Objective = append(own.Objective, profit)
			own.Products = append(own.Products, []program.Literal{moved(a), moved(b)})
		case b.Negated():
			// Two components may share products that cancel. With b at 1, this one is just a.
			own.Objective[place[a.Var()]] += signed(profit, a)
		}
	}
	for _, row := range q.Rows {
		part := row.Moved(place)
		if len(part.Vars) > 0 {
			own.Rows = append(own.Rows, part)
		}
	}
	return own
}
