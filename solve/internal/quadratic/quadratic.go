// Package quadratic is the Gray-code delta loop for a quadratic objective without
// rows. When a variable flips, the cost of every state of the block changes by a
// stored difference, so a state takes one addition whatever the density.
package quadratic

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/sieve"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Form is a cost to minimize: constant + linear·x + the sum of pairs[i][j] over
// the pairs i < j that are both 1. pairs is symmetric.
type Form struct {
	constant int64
	linear   []int64
	pairs    [][]int64
	span     int64 // the sum of the sizes of linear and of the pairs
}

// Takes reports whether a program is a quadratic objective of up to 64 variables.
func Takes(p *program.Program) bool {
	if len(p.Rows) > 0 || len(p.Products) == 0 || p.Factors() > 64 {
		return false
	}
	// Multiplying a product of complements out makes four terms of one.
	if least, most, _ := exact.Range(p.Objective); most-least > exact.Limit/4 {
		return false
	}
	return !slices.ContainsFunc(p.Products, func(literals []program.Literal) bool { return len(literals) > 2 })
}

// Of returns the Form of a program that is taken.
func Of(p *program.Program) *Form {
	n := p.Factors()
	f := &Form{linear: make([]int64, n), pairs: make([][]int64, n)}
	for j := range n {
		f.linear[j], f.pairs[j] = -p.Objective[j], make([]int64, n)
	}
	for k, literals := range p.Products {
		// Each literal is offset + sign*x.
		c, i, j := -p.Objective[n+k], literals[0].Var(), literals[1].Var()
		offsetI, offsetJ := program.Bit(literals[0].Negated()), program.Bit(literals[1].Negated())
		signI, signJ := 1-2*offsetI, 1-2*offsetJ
		f.constant += c * offsetI * offsetJ
		f.linear[i] += c * signI * offsetJ
		f.linear[j] += c * signJ * offsetI
		f.pairs[i][j] += c * signI * signJ
		f.pairs[j][i] = f.pairs[i][j]
	}
	for j, c := range f.linear {
		least, most, _ := exact.Range(f.pairs[j][:j])
		f.span += max(c, -c) + most - least
	}
	return f
}

// Estimate predicts the work of Solve.
func (f *Form) Estimate() cost.Estimate {
	e := cost.Gray(cost.Shape{Variables: len(f.linear), Rows: 1, Span: f.span})
	e.Bytes, e.Seconds = 80<<10, e.Seconds+50e-6
	return e
}

// at returns the cost of a state, without the constant.
func (f *Form) at(x uint64) (sum int64) {
	for rest := x; rest != 0; {
		j := bits.TrailingZeros64(rest)
		rest &= rest - 1
		sum += f.linear[j] + exact.Dot(f.pairs[j], rest)
	}
	return sum
}

// The variables that one call of the loop walks, and that are free within a unit.
var (
	middleBits = tuning.Knob{Name: "quadratic middle bits", Usual: 12, Least: 0}
	unitBits   = tuning.Knob{Name: "quadratic unit bits", Usual: 28, Least: 6}
)

// Solve finds the first optimum in reflected Gray order.
func (f *Form) Solve(r search.Run, p *program.Program) error {
	switch cost.LaneBits(f.span) {
	case 16:
		return solve(r, p, f, r.Limits.Loops.Gray16.Quadratic)
	case 32:
		return solve(r, p, f, r.Limits.Loops.Gray32.Quadratic)
	}
	return solve(r, p, f, r.Limits.Loops.Gray64.Quadratic)
}

// A walker has three tiers of variables: the low ones are lanes, the loop walks
// the middle ones, and Go walks the rest, with one call for each choice.
type walker[T loop.Lane] struct {
	*Form
	loop.Quadratic[T]
	low, middle int
	base        []T // the cost of each lane's own variables
}

func solve[T loop.Lane](r search.Run, p *program.Program, f *Form, run func(*loop.Quadratic[T])) error {
	n := len(f.linear)
	free := r.Limits.UnitBits(n, unitBits.At(r.Limits.Tuning))
	return r.Units(1<<(n-free), 80<<10, func() search.Worker {
		w := newWalker[T](f, free, middleBits.At(r.Limits.Tuning))
		inner := w.low + w.middle
		return func(ctx context.Context, unit uint64, floor int64) (out search.Outcome, err error) {
			budget, found, best := -floor-f.constant, false, uint64(0)
			for call := unit << (free - inner); out.States < 1<<free && err == nil; call++ {
				if least := w.cheapest(run, loop.Code(call)<<inner); least <= budget {
					budget, found, best = least-1, true, call
				}
				out.States, err = out.States+1<<inner, loop.Pause(ctx)
			}
			if found {
				x := make([]bool, p.Len())
				copy(x, search.Bits(w.find(best<<inner, budget+1), n))
				p.Multiply(x)
				out.Best = search.Solution{Value: -(budget + 1) - f.constant, X: x}
			}
			return out, err
		}
	})
}

func newWalker[T loop.Lane](f *Form, free, maxMiddle int) *walker[T] {
	lanes := loop.Lanes[T](loop.QuadraticBytes)
	w := &walker[T]{Form: f, low: min(free, bits.Len(uint(lanes))-1)}
	w.middle = min(free-w.low, maxMiddle)
	moves := 2 * (w.middle + 1)
	w.Value, w.Least = loop.Resize(w.Value, lanes), loop.Resize(w.Least, loop.Lanes[T](loop.Line))
	w.Delta, w.Slope, w.Own, w.base = loop.Resize(w.Delta, moves*lanes), make([]int64, moves), make([]int64, 1<<w.middle), make([]T, lanes)
	for k := range w.base {
		w.base[k] = T(f.at(uint64(k) & (1<<w.low - 1)))
	}
	for j := range w.middle {
		on, off := w.Delta[2*j*lanes:][:lanes], w.Delta[(2*j+1)*lanes:][:lanes]
		least := T(sieve.Sums(on, f.pairs[w.low+j][:w.low]))
		for k := range on {
			on[k] += least
			off[k] = -on[k]
		}
	}
	for step := range w.Own {
		w.Own[step] = f.at(loop.Code(uint64(step)) << w.low)
	}
	return w
}

// cheapest returns the least cost among the states with the given high variables.
func (w *walker[T]) cheapest(run func(*loop.Quadratic[T]), high uint64) int64 {
	var cross [64]int64
	for j := range w.low + w.middle {
		cross[j] = exact.Dot(w.pairs[j], high)
	}
	least := T(sieve.Sums(w.Value, cross[:w.low]))
	for k, own := range w.base {
		w.Value[k] += least + own
	}
	for j, c := range cross[w.low : w.low+w.middle] {
		w.Slope[2*j], w.Slope[2*j+1] = c, -c
	}
	for k := range w.Least {
		w.Least[k] = w.Value[0]
	}
	run(&w.Quadratic)
	return w.at(high) + int64(slices.Min(w.Least))
}

// find returns the first state from a rank on that has the given cost, which
// must lie within that call's states.
func (w *walker[T]) find(rank uint64, target int64) uint64 {
	lanes := make([]int64, 1<<w.low)
	for ; ; rank += 1 << w.low {
		rest := loop.Code(rank) >> w.low << w.low
		var cross [64]int64
		for j := range w.low {
			cross[j] = exact.Dot(w.pairs[j], rest)
		}
		need := target - w.at(rest) - sieve.Sums(lanes, cross[:w.low])
		for k := range uint64(len(lanes)) {
			if lane := loop.Code(rank+k) - rest; lanes[lane]+int64(w.base[lane]) == need {
				return rest | lane
			}
		}
	}
}
