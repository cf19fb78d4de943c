// Package quadratic is the Gray-code delta loop for a quadratic objective without
// rows. When a variable flips, the cost of every state of the block changes by a
// stored difference, so a state takes one addition whatever the density.
package quadratic

import (
	"context"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

const (
	// maxVariables is the number of bits of a state.
	maxVariables = 64
	// termsPerProduct is the most terms that a product of two literals has, multiplied out.
	termsPerProduct = 4

	// What a walker needs, and the time to set one up.
	walkerBytes, walkerSeconds = 80 << 10, 50e-6
)

// Takes reports whether a program has products of two literals, no others, and no rows.
func Takes(p *program.Program) bool {
	if len(p.Rows) > 0 || len(p.Products) == 0 || p.Factors() > maxVariables {
		return false
	}
	least, most, _ := exact.Range(p.Objective)
	return most-least <= exact.Limit/termsPerProduct && !p.HasLongProducts()
}

// Estimate predicts the work of Solve.
func Estimate(p *program.Program) cost.Estimate {
	e := cost.Gray(cost.Shape{Variables: p.Factors(), Rows: 1, Span: formOf(p).span})
	e.Bytes = walkerBytes
	e.Seconds += walkerSeconds
	return e
}

// The variables that one call of the loop walks, and that are free within a unit.
var (
	middleBits = tuning.Knob{Name: "quadratic middle bits", Usual: 12, Least: 0}
	unitBits   = tuning.Knob{Name: "quadratic unit bits", Usual: 28, Least: 6}
)

// Solve finds the first optimum in reflected Gray order, of a program that is taken.
func Solve(r search.Run, p *program.Program) error {
	f, loops := formOf(p), r.Limits.Loops
	switch cost.LaneBits(f.span) {
	case 16:
		return solve(r, p, f, loops.Gray16.Quadratic)
	case 32:
		return solve(r, p, f, loops.Gray32.Quadratic)
	}
	return solve(r, p, f, loops.Gray64.Quadratic)
}

func solve[T loop.Lane](r search.Run, p *program.Program, f *form, walk func(*loop.Quadratic[T])) error {
	n := p.Factors()
	free := r.Limits.UnitBits(n, unitBits.At(r.Limits.Tuning))
	middle := middleBits.At(r.Limits.Tuning)
	return r.Units(1<<(n-free), walkerBytes, func() search.Worker {
		w := newWalker(f, walk, free, middle)
		return func(ctx context.Context, unit uint64, floor int64) (search.Outcome, error) {
			best, states, err := w.searchUnit(ctx, unit, -floor-f.constant)
			out := search.Outcome{States: states}
			if best.found {
				x := make([]bool, p.Len())
				copy(x, search.Bits(best.state, n))
				p.Multiply(x)
				out.Best = search.Solution{Value: -best.cost - f.constant, X: x}
			}
			return out, err
		}
	})
}
