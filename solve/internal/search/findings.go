package search

import "math"

// A Solution is a vector of a program, with its objective. X is nil for none.
type Solution struct {
	Value int64
	X     []bool
}

// Found reports whether there is a solution.
func (s Solution) Found() bool { return s.X != nil }

// Better reports whether s strictly beats another.
func (s Solution) Better(than Solution) bool {
	return s.Found() && (!than.Found() || s.Value > than.Value)
}

// Bits returns the first n bits of a word, as a vector.
func Bits(word uint64, n int) []bool {
	x := make([]bool, n)
	for j := range x {
		x[j] = word>>j&1 == 1
	}
	return x
}

const (
	// NoFloor is the floor of a search for which any solution will do. It is far
	// enough from the limit of an int64 to have values taken from it.
	NoFloor = math.MinInt64/2 - 1
	// NoBound is the bound of a search that has proved nothing.
	NoBound = math.MaxInt64
)

// Findings are the solutions and the bound that a search has reported, in the values
// of its program. The floor only rises, and the bound only falls.
type Findings struct {
	best  Solution
	spare Solution
	least int64 // solutions worth less are of no interest
	bound int64
	visit Visitor // nil unless solutions are listed

	glimpse  int64 // see Glimpse
	glimpsed bool
}

// NewFindings returns the findings of a search for the best solution that is worth
// least or more, of which none beats the bound.
func NewFindings(least, bound int64) Findings { return Findings{least: least, bound: bound} }

// A Visitor takes a solution, whose vector lasts until it returns. It returns the
// least value that is of interest from then on.
type Visitor func(Solution) (least int64)

// NewListing returns the findings of a search for every solution from least up to
// the bound. It may come across better ones too.
func NewListing(least, bound int64, visit Visitor) Findings {
	return Findings{least: least, bound: bound, visit: visit}
}

// Listing reports whether the method must offer each solution that is worth the floor,
// once, on one goroutine. There is then no Best.
func (f *Findings) Listing() bool { return f.visit != nil }

// Best returns the incumbent.
func (f *Findings) Best() Solution { return f.best }

// Floor returns the least value that is of interest.
func (f *Findings) Floor() int64 {
	if f.best.Found() {
		return max(f.least, f.best.Value+1)
	}
	return f.least
}

// Offer takes a solution if it is worth the floor. It keeps the vector.
func (f *Findings) Offer(s Solution) {
	switch {
	case !s.Found() || s.Value < f.Floor():
	case f.Listing():
		f.least = max(f.least, f.visit(s))
	default:
		f.best = s
	}
}

// Bound returns a value that no solution of interest beats, unless it is Best.
func (f *Findings) Bound() int64 { return f.bound }

// Prove takes a bound if it is tighter. It must be proved, and never a mere target.
func (f *Findings) Prove(bound int64) { f.bound = min(f.bound, bound) }

// Closed reports whether the bound leaves nothing to look for.
func (f *Findings) Closed() bool { return f.Floor() > f.bound }

// Salvage keeps a solution from beyond the place: from work that was cut short, in
// this run or an earlier one. It stays out of Best, where it could change which of
// several optima a resumed search returns.
func (f *Findings) Salvage(s Solution) {
	if s.Better(f.spare) {
		f.spare = s
	}
}

// Spare returns the best solution that was salvaged.
func (f *Findings) Spare() Solution { return f.spare }

// Known returns the better of Best and Spare, and Best if they are equal.
func (f *Findings) Known() Solution {
	if f.spare.Better(f.best) {
		return f.spare
	}
	return f.best
}

// Glimpse notes the value of a solution that the method has no vector for yet. It
// serves the reports of progress alone.
func (f *Findings) Glimpse(value int64) {
	if !f.glimpsed || value > f.glimpse {
		f.glimpse, f.glimpsed = value, true
	}
}

// Seen returns the greatest value of a solution, with a vector or without.
func (f *Findings) Seen() (value int64, found bool) {
	known := f.Known()
	if known.Found() && (!f.glimpsed || known.Value > f.glimpse) {
		return known.Value, true
	}
	return f.glimpse, f.glimpsed
}
