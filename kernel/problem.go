package kernel

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
)

// MaxVariables is the most variables that a Problem can have.
const MaxVariables = 64

// A Problem is a 0-1 linear program. The absolute values of the objective, and
// of each row, add up to at most 2^62.
type Problem struct {
	Objective []int64 // one coefficient for each variable
	Minimize  bool    // or else maximize
	Rows      []Row
}

// A Row demands that Min <= sum of Coefs[j]*x[j] <= Max. Make one with AtMost,
// AtLeast, Exactly or Between; in a literal, a Min that is left out is 0.
type Row struct {
	Coefs    []int64
	Min, Max int64
}

// AtMost returns the row coefs·x <= bound.
func AtMost(coefs []int64, bound int64) Row { return Row{coefs, math.MinInt64, bound} }

// AtLeast returns the row coefs·x >= bound.
func AtLeast(coefs []int64, bound int64) Row { return Row{coefs, bound, math.MaxInt64} }

// Exactly returns the row coefs·x = value.
func Exactly(coefs []int64, value int64) Row { return Row{coefs, value, value} }

// Between returns the row low <= coefs·x <= high.
func Between(coefs []int64, low, high int64) Row { return Row{coefs, low, high} }

// A Node is the part of a problem to search. The zero value is all of it. Fixed and
// Ones are bit masks.
type Node struct {
	Fixed     uint64 // bit j is set if variable j is fixed
	Ones      uint64 // of the fixed variables, those that are 1; its other bits are ignored
	Incumbent Incumbent
}

// An Incumbent is an objective value that a solution must strictly beat. The
// zero value is none: any solution will do.
type Incumbent struct {
	value int64
	set   bool
}

// Beat returns the incumbent of the given value.
func Beat(value int64) Incumbent { return Incumbent{value, true} }

// budget returns the greatest cost that beats the incumbent, where cost is the
// objective times sign.
func (in Incumbent) budget(sign int64) int64 {
	const far = exact.Limit + 1 // beyond every value of an objective
	if !in.set {
		return far
	}
	return sign*min(max(in.value, -far), far) - 1
}

// A Result is the answer to a search.
type Result struct {
	Found  bool   // false if nothing is feasible, or nothing beats the incumbent
	Value  int64  // of the objective
	X      uint64 // bit j is variable j, fixed or not
	Method Method // the kernel that ran; Auto if none had to
	States uint64 // how many it examined
}

// sign turns the objective into a cost to minimize.
func (p *Problem) sign() int64 {
	if p.Minimize {
		return 1
	}
	return -1
}

// checkObjective checks the objective, and that it has at most limit variables.
func (p *Problem) checkObjective(limit int) error {
	if len(p.Objective) > limit {
		return &LengthError{"the objective", len(p.Objective), limit}
	}
	if _, _, ok := exact.Range(p.Objective); !ok {
		return &OverflowError{ObjectiveRow}
	}
	return nil
}

// checkRow checks a row, and returns the least and the greatest of its sums.
func (p *Problem) checkRow(r int) (least, most int64, err error) {
	coefs := p.Rows[r].Coefs
	if len(coefs) != len(p.Objective) {
		return 0, 0, &LengthError{rowName(r), len(coefs), len(p.Objective)}
	}
	least, most, ok := exact.Range(coefs)
	if !ok {
		return 0, 0, &OverflowError{r}
	}
	return least, most, nil
}
