package match

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// every checks each solution of the folded row against the program.
func (s *sweep) every(ctx context.Context, weights span, floor int64) (search.Solution, error) {
	c := checker{ctx: ctx, meeting: s.meeting, quarters: s.meeting.quarters(), floor: floor, states: &s.states}
	slack := s.meeting.knapsack.High - s.meeting.knapsack.Low
	err := s.run(ctx, weights, pairing{
		overlap: slack,
		gap:     func() int64 { return slack },
		use: func() (bool, error) {
			if !s.checkWindow(&c) {
				return false, ctx.Err()
			}
			return true, nil
		},
	})
	return c.best, err
}

// checkWindow checks each left pair of the window with each right one that brings its
// weight within the bounds.
func (s *sweep) checkWindow(c *checker) (more bool) {
	if s.crowded {
		return s.checkCrowded(c)
	}
	low, high := s.meeting.knapsack.Low, s.meeting.knapsack.High
	rights := s.rights
	for _, left := range s.lefts {
		for len(rights) > 0 && left.weight+rights[len(rights)-1].weight > high {
			rights = rights[:len(rights)-1]
		}
		for _, right := range slices.Backward(rights) {
			if left.weight+right.weight < low {
				break
			}
			if !c.check(left, right) {
				return false
			}
		}
	}
	return true
}

// checkCrowded needs no list of right pairs, so that match never runs out of
// memory: the partners of a left pair are one run of the long quarter for each
// entry of the short one. It borrows the right edges, which run sets afresh for each
// window that overlaps.
func (s *sweep) checkCrowded(c *checker) (more bool) {
	right, k := s.meeting.right, &s.meeting.knapsack
	for _, left := range s.lefts {
		if c.ctx.Err() != nil {
			return false
		}
		right.setEdge(s.rightFrom, k.Low-left.weight)
		right.setEdge(s.rightTo, k.High-left.weight+1)
		for short, from := range s.rightFrom {
			for long := from; long < s.rightTo[short]; long++ {
				if !c.check(left, right.pair(int32(short), long)) {
					return false
				}
			}
		}
	}
	return true
}

// A checker goes through the vectors behind two pairs that match: every choice of a
// subset of the right weight from each quarter.
type checker struct {
	ctx      context.Context
	meeting  *meeting
	quarters [quarters]*quarter
	states   *uint64 // the sweep's

	floor int64
	best  search.Solution

	at      [quarters]int32 // the weight of each quarter
	subsets [quarters]uint32
	x       []bool // a buffer
}

// check returns false if the search is to stop.
func (c *checker) check(left, right pair) (more bool) {
	c.at = places(left, right)
	return c.expand(0, c.meeting.knapsack.Base)
}

// expand tries each subset of the k-th quarter, on top of those of the earlier ones.
func (c *checker) expand(k int, value int64) (more bool) {
	if k < quarters {
		q := c.quarters[k]
		for _, subset := range q.all(c.at[k]) {
			c.subsets[k] = subset
			if !c.expand(k+1, value+q.profit(subset)) {
				return false
			}
		}
		return true
	}
	*c.states++
	if value >= c.floor {
		c.offer(value)
	}
	if *c.states&c.meeting.pauseMask == 0 && c.ctx.Err() != nil {
		return false
	}
	return c.floor <= c.meeting.ceiling
}

// offer takes the vector of the subsets, if it meets every row.
func (c *checker) offer(value int64) {
	m := c.meeting
	c.x = m.vector(c.x, c.subsets)
	if !m.program.Feasible(c.x) {
		return
	}
	solution := search.Solution{Value: value, X: c.x}
	if m.listing != nil {
		m.listing.Offer(solution)
		c.floor = m.listing.Floor()
		return
	}
	c.best, c.floor = solution, value+1
	c.x = nil // the solution keeps it
}
