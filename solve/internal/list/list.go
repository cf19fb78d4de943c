// Package list goes through the solutions of a model whose optimum is known: all the
// optima, or the best few, or just their number.
//
// It searches the program with its canonical rows, and with products that are exact in
// both directions, so that each solution of the model has one vector and comes once.
package list

import (
	"cmp"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/plan"
	"github.com/zeroone/zeroone/solve/internal/run"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/tally"
)

// A Lister lists the solutions of a job that has been solved.
type Lister struct {
	job     *run.Job
	optimum int64
	program *program.Program
	method  *method.Method
	anyBand bool // the method takes as long for a narrow band of values as for a wide one
}

// New returns the lister of a job, for a user who has named a method or, with nil, none.
func New(job *run.Job, named *method.Method, optimum int64) *Lister {
	way := plan.ForListing(job.Model.Program, named, job.Limits)
	return &Lister{job: job, optimum: optimum, program: way.Program, method: way.Method, anyBand: way.AnyBand}
}

// Method returns the name of the method that lists.
func (l *Lister) Method() string { return l.method.Name }

const (
	// noMore is the least value of interest to a visitor that has had enough.
	noMore = exact.Limit + 1
	// noBudget lets a listing go on to its end.
	noBudget = 0
)

// visit passes a visitor each solution from least up to the ceiling, and perhaps better ones.
func (l *Lister) visit(least, ceiling int64, budget uint64, visitor search.Visitor) error {
	r := l.job.List(l.method.Name, search.NewListing(least, ceiling, visitor))
	r.Limits.Budget = budget
	return l.method.Search(r, l.program)
}

// optima is All with a budget.
func (l *Lister) optima(budget uint64, yield func(search.Solution) bool) error {
	return l.visit(l.optimum, l.optimum, budget, func(s search.Solution) int64 {
		if !yield(s) {
			return noMore
		}
		return l.optimum
	})
}

// All passes yield each optimum as it is found, until it returns false. A vector lasts
// until yield returns.
func (l *Lister) All(yield func(search.Solution) bool) error { return l.optima(noBudget, yield) }

// Best passes yield the k best solutions, from the best down, until it returns false.
// Bands of value, each wider than the last, keep the search near the top.
func (l *Lister) Best(k int, yield func(search.Solution) bool) error {
	bottom, _, _ := exact.Range(l.program.Objective)
	ceiling, width := l.optimum, int64(0)
	for k > 0 && ceiling >= bottom {
		least := ceiling - min(width, ceiling-bottom)
		band, err := l.band(least, ceiling, k)
		if err != nil {
			return err
		}
		for _, s := range band {
			if !yield(s) {
				return nil
			}
		}
		k -= len(band)
		ceiling = least - 1
		width = l.widen(width, len(band) == 0)
	}
	return nil
}

// widen returns the width of the next band: twice the last, or four times an empty one.
func (l *Lister) widen(width int64, wasEmpty bool) int64 {
	if l.anyBand {
		return exact.Limit
	}
	const widest = exact.Limit / 8 // that can be widened without overflow
	width = 2*min(width, widest) + 1
	if wasEmpty {
		width *= 2
	}
	return width
}

const (
	// solutionBytes is the memory of a solution beyond its vector.
	solutionBytes = 64
	// A band is sorted and cut back to the n solutions wanted once it has n/surplusShare more.
	surplusShare = 4
)

// band returns the best solutions whose values lie in a range, up to a number.
func (l *Lister) band(least, ceiling int64, n int) (best []search.Solution, err error) {
	trim := func() {
		slices.SortStableFunc(best, func(a, b search.Solution) int { return cmp.Compare(b.Value, a.Value) })
		best = best[:min(len(best), n)]
	}
	full, trimAt := false, n
	err = l.visit(least, ceiling, noBudget, func(s search.Solution) int64 {
		if s.Value > ceiling {
			return least
		}
		best = append(best, search.Solution{Value: s.Value, X: append([]bool{}, s.X...)})
		full = int64(len(best))*int64(len(s.X)+solutionBytes) > l.job.Limits.Memory/2
		if full {
			return noMore
		}
		if len(best) == trimAt {
			trim()
			least = best[n-1].Value + 1
			trimAt = n + n/surplusShare + 1
		}
		return least
	})
	if full {
		return nil, search.ErrMemory
	}
	trim()
	return best, err
}

// fewListed is the number of optima that a table must cost more than, for a count to list any.
var fewListed = tuning.Knob{Name: "few listed", Usual: 1000, Least: 0}

// Count returns the number of optima, or of those found if it is stopped. It lists
// them. For one row a table can count them instead, however many they are, so listing
// goes on only for as long as that would take.
func (l *Lister) Count() (*big.Int, error) {
	var listed uint64
	limit, budget := l.listingLimits()
	if limit > uint64(fewListed.At(l.job.Limits.Tuning)) {
		err := l.optima(budget, func(search.Solution) bool {
			listed++
			return listed < limit
		})
		if listed < limit && !errors.Is(err, search.ErrBudget) {
			return new(big.Int).SetUint64(listed), err
		}
	}
	count, err := tally.Count(l.job.Begin(l.method.Name), l.job.Model.Program, l.optimum)
	if err != nil {
		return new(big.Int).SetUint64(listed), err
	}
	return count, nil
}

// Listing a solution takes as long as this many steps of the table, and this many more
// for each variable.
const solutionSteps, variableSteps = 100, 10

// listingLimits returns the solutions and the work after which the table is cheaper.
func (l *Lister) listingLimits() (solutions, budget uint64) {
	p := l.job.Model.Program
	if len(p.Rows) > 1 || len(p.Canonical) > 0 || len(p.Products) > 0 {
		return math.MaxUint64, noBudget
	}
	bytes, steps := tally.Cost(p)
	if bytes >= float64(l.job.Limits.Memory) {
		return math.MaxUint64, noBudget
	}
	return uint64(steps / float64(solutionSteps+variableSteps*p.Len())), uint64(steps) + 1
}
