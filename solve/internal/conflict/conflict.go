// Package conflict says why a model has no solution: it finds rows that cannot hold together
// within the variables' bounds, and of which none can be dropped.
//
// It is a deletion filter (Chinneck and Dravnieks, 1991). Rows go if the others still have no
// solution, so the rows that are left are a conflict at every moment. A row that is needed once
// stays needed as others go. They are tried in halves, so that a small conflict among many rows
// takes few searches; and at first briefly, so that one hard search does not hold up the easy ones.
package conflict

import (
	"context"
	"errors"
	"slices"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/restate"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// briefWork is the budget of a search in the first pass, in rough nanoseconds.
var briefWork = tuning.Knob{Name: "conflict brief work", Usual: 100e6, Least: 1}

// A filter holds the rows that are left of a model.
type filter struct {
	ctx       context.Context
	limits    search.Limits
	variables model.Model // without rows or an objective
	rows      []model.Row
	dropped   []bool
	doubtful  []int // rows that may not be needed
}

// Find returns the indices of a conflict in a model that has no solution, and whether it is
// proved irreducible. If it is stopped, it returns the smallest so far with that error.
func Find(ctx context.Context, m *model.Model, limits search.Limits) (rows []int, irreducible bool, err error) {
	f := &filter{ctx: ctx, limits: limits, rows: m.Rows()}
	for j := range m.Len() {
		f.variables.Declare(m.Variable(m.Var(j)))
	}
	f.dropped = make([]bool, len(f.rows))
	f.doubtful = f.left()
	for _, budget := range []int{briefWork.At(limits.Tuning), 0} {
		candidates := f.doubtful
		f.doubtful, f.limits.Budget = nil, uint64(budget)
		if _, err := f.drop(candidates, false); err != nil {
			return f.left(), false, err
		}
	}
	return f.left(), f.doubtful == nil, nil
}

func (f *filter) left() []int {
	rows := []int{}
	for i, dropped := range f.dropped {
		if !dropped {
			rows = append(rows, i)
		}
	}
	return rows
}

// A verdict is on whether some rows have a solution.
type verdict int

const (
	undecided verdict = iota
	feasible
	infeasible
)

// drop drops as many of some rows as it can, and reports whether that is all. It may be known
// already that the others have a solution.
func (f *filter) drop(rows []int, othersFeasible bool) (all bool, err error) {
	if len(rows) == 0 {
		return true, nil
	}
	v := feasible
	if !othersFeasible {
		v, err = f.tryWithout(rows)
	}
	switch {
	case err != nil || v == infeasible:
		return v == infeasible, err
	case len(rows) == 1 && v == undecided:
		f.doubtful = append(f.doubtful, rows[0])
		return false, nil
	case len(rows) == 1:
		return false, nil
	}
	half := len(rows) / 2
	firstGone, err := f.drop(rows[:half], false)
	if err != nil {
		return false, err
	}
	// With the first half gone, to drop the second is the trial that has just been made.
	secondGone, err := f.drop(rows[half:], firstGone && v == feasible)
	return firstGone && secondGone, err
}

// tryWithout drops some rows if the others have no solution.
func (f *filter) tryWithout(rows []int) (verdict, error) {
	dropped := slices.Clone(f.dropped)
	for _, i := range rows {
		dropped[i] = true
	}
	others := f.variables
	for i, row := range f.rows {
		if !dropped[i] {
			others.AddRow(row)
		}
	}
	found, err := f.hasSolution(&others)
	switch {
	case found:
		return feasible, f.ctx.Err()
	case err == nil:
		f.dropped = dropped
		return infeasible, f.ctx.Err()
	case search.IsStop(err) || errors.Is(err, search.ErrInternal):
		return undecided, err
	}
	return undecided, f.ctx.Err() // the budget is spent, or a variable is refused without the rows that bounded it
}

// hasSolution solves a model without an objective. If it finds none and has no error, there is none.
func (f *filter) hasSolution(m *model.Model) (bool, error) {
	j, err := run.New(f.ctx, m, f.limits, run.Options{})
	if lowered.NeedsRestating(err) {
		restated, _ := restate.New(f.ctx, m, f.limits, restate.Options{}) // which fails only for a start
		end, err := restated.Solve()
		return end.Values != nil, err
	}
	if err != nil {
		return false, err
	}
	end, err := j.Solve(method.ForBudget(f.limits))
	return end.Answer.Values != nil, err
}
