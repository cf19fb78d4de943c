// Package assignment finds a job for package pack in a program whose variables each put an item into a bin.
//
// It goes by the rows alone. Some of them say how many there are of each item (items.go), and others what each bin
// holds (bins.go). The objective then says which question is asked (question.go). Those rows are true of every solution,
// so the job is a relaxation of the program, whatever else that has, and its bound holds.
//
// The job is also exact if each of its packings is a solution, once the bins are sorted (exact.go). Only then does the
// method take the program. A packing becomes a vector in lift.go, and is offered only if that meets every row.
package assignment

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Structure is the job in a program, with the way back.
type Structure struct {
	// Exact says that the job has the optimum of the program.
	Exact bool

	program *program.Program
	job     pack.Job
	vars    []variable
	items   []item
	bins    []bin
	stated  []bool // by row: whether the items and the bins say all that it does

	seeksProfit bool  // and otherwise the objective is of costs
	sureProfit  int64 // of the items that weigh nothing
	tariff      tariff
	order       []int // of the bins, from the one that gets the heaviest load
}

// A variable puts so many of an item into a bin. A quantity has several, one for each of its bits.
// A cost is of no item, and of a bin only if it pays for that alone.
type variable struct {
	item, bin int
	worth     int64
}

// none is the item or the bin of a variable that has none.
const none = -1

// Find returns the structure of a program, or nil if it has none.
func Find(p *program.Program) *Structure {
	if len(p.Products) > 0 || len(p.Rows) < leastRows || p.Indifferent() || p.Empty() {
		return nil
	}
	s := &Structure{program: p, vars: make([]variable, p.Len()), stated: make([]bool, len(p.Rows))}
	for j := range s.vars {
		s.vars[j] = variable{item: none, bin: none}
	}
	if !s.findItems() || !s.findBins() || !s.findQuestion() {
		return nil
	}
	s.countChoices()
	later, isPlain := s.readFurtherRows()
	isSorted := s.sortBins(later)
	s.Exact = isPlain && isSorted && s.statesEveryPacking()
	return s
}

// leastRows is the fewest rows of a structure. With one, a program is a knapsack.
const leastRows = 2

// Takes reports whether a program has an exact structure.
func Takes(p *program.Program) bool {
	s := Find(p)
	return s != nil && s.Exact
}

// Solve solves a program that it takes.
func Solve(r search.Run, p *program.Program) error {
	if err := Find(p).Relax(r); err != nil {
		return err
	}
	if !r.Findings.Closed() {
		return fmt.Errorf("%w: the best packing is no solution of the model", search.ErrInternal)
	}
	return nil
}

// Relax solves the job. It proves the bounds of that, and offers those of its packings that are solutions.
func (s *Structure) Relax(r search.Run) error {
	lifted := int64(search.NoFloor)
	_, err := pack.Solve(r, &s.job, func(standing *pack.Standing) {
		r.Findings.Prove(s.value(standing.Bound))
		value := s.value(standing.Value)
		if value > lifted && value >= r.Findings.Floor() {
			lifted = value
			r.Findings.Offer(s.lift(standing))
		}
	})
	return err
}
