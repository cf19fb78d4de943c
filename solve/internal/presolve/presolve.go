// Package presolve makes a linear program smaller and its rows tighter, in exact
// integers. Its probing, fixing and tightening are those of Savelsbergh (1994).
//
// Every solution of a reduced program lifts to a solution of the original, whose
// objective is greater by the offset, and some optimum of the original is among
// them. The original is never written to.
package presolve

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// maxRounds ends a long chain of fixings, since each round restates the whole program.
var maxRounds = tuning.Knob{Name: "presolve rounds", Usual: 8, Least: 0}

// Restrict returns a linear program with some variables fixed: values holds 0, 1
// or propagate.Free for each. It keeps the coefficients of the rest.
func Restrict(p *program.Program, values []int8) *Reduced {
	r := unchanged(p)
	r.restate(values, func(row program.Row) program.Row { return row })
	return r
}

// Reduce returns a program with the same optimum, or nil if it finds that there
// is no solution. If keepAll is set, it keeps every solution.
func Reduce(ctx context.Context, p *program.Program, keepAll bool, t tuning.Setting) (*Reduced, error) {
	r := unchanged(p)
	values := slices.Repeat([]int8{propagate.Free}, p.Len())
	for round := 0; ; round++ {
		r.restate(values, tidy)
		if r.Empty() {
			return nil, nil
		}
		if err := ctx.Err(); err != nil || round == maxRounds.At(t) {
			return r, err
		}
		system, err := propagate.NewSystem(ctx, r.Integer())
		if err != nil {
			return nil, err
		}
		state := system.NewState()
		if !state.Propagate() || !probe(state, probeWork.At(t)) {
			return nil, nil
		}
		values = state.Value
		if !keepAll {
			r.fixUnopposed(values)
		}
		if !slices.ContainsFunc(values, isFixed) {
			break
		}
	}
	if !keepAll && r.bundleEqualColumns(ctx) {
		allFree := values[:r.Len()]
		r.restate(allFree, tidy)
	}
	return r, ctx.Err()
}
