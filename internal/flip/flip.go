// Package flip enumerates the vectors that a bound leaves possible. It is the bottom of
// the method branch, and most of the leaf solver's kernel Prune.
//
// A [simplex.Certificate] gives each variable a value at which it rests, and a cost of
// flipping it. No solution is worth more than the certificate's bound less the costs of
// its flips. So a solution that reaches a floor is a set of flips whose costs fit the gap
// between the two; a variable that costs more than the gap is fixed.
//
// The cheapest variables take part in most of those sets. A [Block] tabulates them for
// the bit-sliced test. A [Walker] makes each set of flips of the others, and asks the
// block for the states that complete it. Costs only decide what is tried; whether a state
// fits is settled in integers.
package flip

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/simplex"
)

// Costs is a certificate, with its variables in order.
type Costs struct {
	simplex.Certificate
	Order []int32 // by rising cost, once Sort has been called
}

// Of returns what the flip of a variable takes off the bound.
func (c *Costs) Of(j int32) float64 { return math.Abs(c.Reduced[j]) }

// Gap returns the most that the flips of a solution may cost, if it is to reach a floor.
func (c *Costs) Gap(floor int64) float64 { return c.Bound - float64(floor) }

// Sort sets the order of n variables. Without reduced costs, it is their own.
func (c *Costs) Sort(n int) {
	c.Order = slices.Grow(c.Order[:0], n)[:n]
	for j := range c.Order {
		c.Order[j] = int32(j)
	}
	if c.Reduced != nil {
		slices.SortFunc(c.Order, func(a, b int32) int { return cmp.Or(cmp.Compare(c.Of(a), c.Of(b)), cmp.Compare(a, b)) })
	}
}

// Sets estimates how many sets of flips of some variables fit a gap.
func (c *Costs) Sets(vars []int32, gap float64) float64 {
	var within tally
	within.reset(gap)
	sets := 1.0
	for _, j := range vars {
		sets = within.add(c.Of(j))
	}
	return sets
}
