package model

import "slices"

// A Goal is one of several objectives.
type Goal struct {
	Name     string
	Expr     Expr
	Minimize bool

	// Later goals may make this one worse than its optimum by AbsTol, or by RelTol
	// times the size of that optimum, whichever is more. Neither is negative.
	AbsTol, RelTol Number
}

// Maximize sets the objective. A model without one asks for any solution.
func (m *Model) Maximize(e Expr) { m.Optimize(Goal{Expr: e}) }

// Minimize sets the objective.
func (m *Model) Minimize(e Expr) { m.Optimize(Goal{Expr: e, Minimize: true}) }

// Optimize sets several objectives, in order of priority. Each later one chooses among
// the solutions that are best by those before it.
func (m *Model) Optimize(first Goal, later ...Goal) { m.goal, m.later = first, slices.Clone(later) }

// Objective returns the first objective and its sense.
func (m *Model) Objective() (e Expr, minimize bool) { return m.goal.Expr, m.goal.Minimize }

// Goals returns the objectives, in order of priority. There is at least one.
func (m *Model) Goals() []Goal { return append([]Goal{m.goal}, m.later...) }

// Tolerated returns the worst value of the goal that its tolerances allow, given its optimum.
func (g Goal) Tolerated(optimum Number) Number {
	loss := g.RelTol.Mul(optimum.Abs())
	if g.AbsTol.Cmp(loss) > 0 {
		loss = g.AbsTol
	}
	if g.Minimize {
		return optimum.Add(loss)
	}
	return optimum.Sub(loss)
}
