package presolve

// The reductions that keep a program 0-1. The checkpoints of method branch name the
// variables that Reduce leaves, so what it returns cannot change within their version.

import (
	"context"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Reduced program is a 0-1 program that stands for another.
type Reduced struct {
	*program.Program
	Offset int64 // the other's objective is this much greater

	lifting Lifting
}

// Lift returns the original vector for one of the reduced program.
func (r *Reduced) Lift(x []bool) []bool { return program.Bits(r.lifting.Lift(program.Numbers(x))) }

func (r *Reduction) binary() *Reduced {
	return &Reduced{&program.Program{Objective: r.Objective, Rows: r.Rows}, r.Offset, r.Lifting}
}

// Restrict returns a linear program with some variables fixed: values holds 0, 1
// or propagate.Free for each. It keeps the coefficients of the rest.
func Restrict(p *program.Program, values []int8) *Reduced {
	r := Of(p.Integer())
	box := Whole(r.Integer)
	for j, v := range values {
		if v != propagate.Free {
			box.Fix(j, int64(v))
		}
	}
	r.restate(box, asItIs)
	return r.binary()
}

// maxRounds ends a long chain of fixings, since each round restates the whole program.
var maxRounds = tuning.Knob{Name: "presolve rounds", Usual: 8, Least: 0}

// Reduce returns a program with the same optimum, or nil if it finds that there
// is no solution. If keepAll is set, it keeps every solution.
func Reduce(ctx context.Context, p *program.Program, keepAll bool, t tuning.Setting) (*Reduced, error) {
	m := effort.NewMeter(ctx, t)
	r := Of(p.Integer())
	box := Whole(r.Integer)
	for round := 0; ; round++ {
		r.restate(box, Tidy)
		if r.Empty() {
			return nil, nil
		}
		if err := ctx.Err(); err != nil || round == maxRounds.At(t) {
			return r.binary(), err
		}
		state := r.propagated(m)
		if state == nil || !probe(state, &fixingCounter{left: probeWork.At(t)}) {
			return nil, m.Err()
		}
		box = BoxOf(state)
		if !keepAll {
			r.fixUnopposed(box)
		}
		if !box.narrows(r.Integer) {
			break
		}
	}
	if !keepAll && r.bundleEqualColumns(ctx) {
		r.restate(Whole(r.Integer), Tidy)
	}
	return r.binary(), ctx.Err()
}

// probeWork limits a round's probing, which could take the square of the program's
// size. It counts fixings.
var probeWork = tuning.Knob{Name: "presolve probe work", Usual: 100_000, Least: 0}

// workPerProbe is charged besides its fixings, so that a probe that forces nothing counts too.
const workPerProbe = 20

// A fixingCounter watches probes only to end them.
type fixingCounter struct{ left int }

func (c *fixingCounter) done() bool { return c.left <= 0 }

func (c *fixingCounter) saw(_ propagate.Fixing, implied []propagate.Fixing, _ bool) {
	c.left -= len(implied) + workPerProbe
}
