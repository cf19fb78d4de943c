package match

import (
	"context"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// seek searches a span of left weights for its best solution that is worth the floor.
func (s *sweep) seek(ctx context.Context, weights span, floor int64) (out search.Outcome, err error) {
	s.states = 0
	switch s.meeting.mode {
	case everyWeight:
		out.Best, err = s.heaviest(ctx, weights, floor)
	case undominated:
		out.Best, err = s.richest(ctx, weights, floor)
	case everySubset:
		out.Best, err = s.every(ctx, weights, floor)
	}
	out.States = s.states
	return out, err
}

// heaviest seeks the heaviest pair, or any pair if the objective is 0.
func (s *sweep) heaviest(ctx context.Context, weights span, floor int64) (best search.Solution, err error) {
	m, k := s.meeting, &s.meeting.knapsack
	anyWill := m.program.Indifferent()
	least := k.Low
	if !anyWill && floor > search.NoFloor {
		least = max(least, floor-k.Base)
	}
	if least > k.High {
		return best, nil
	}
	try := func(left, right pair) (more bool) {
		if weight := left.weight + right.weight; weight >= least {
			best, least = m.first(left, right), weight+1
		}
		return least <= k.High && !(anyWill && best.Found())
	}
	use := func() (more bool, _ error) {
		if !s.pairUp(weightOf, try) {
			return false, nil
		}
		// The filter knows nothing of the right pairs below the window. The best of
		// them is best with the heaviest left pair.
		right, found := s.below(weightOf)
		if !found || least >= k.High {
			return true, nil
		}
		left, found := s.heaviestLeft()
		return !found || try(left, right), nil
	}
	err = s.run(ctx, weights, pairing{gap: func() int64 { return k.High - least }, use: use})
	return best, err
}

// richest seeks the most profitable pair that fits.
func (s *sweep) richest(ctx context.Context, weights span, floor int64) (best search.Solution, err error) {
	m, base := s.meeting, s.meeting.knapsack.Base
	least := max(floor, base) - base
	try := func(left, right pair) (more bool) {
		if profit := profitOf(m.left, left) + profitOf(m.right, right); profit >= least {
			best, least = m.first(left, right), profit+1
		}
		return true
	}
	err = s.run(ctx, weights, pairing{
		gap: func() int64 { return exact.Limit }, // a pair of any weight may be the richest
		use: func() (bool, error) { return s.pairUp(profitOf, try), nil },
	})
	return best, err
}

// A measure is what makes a pair better. It rises along each quarter.
type measure func(half, pair) int64

func weightOf(_ half, p pair) int64 { return p.weight }
func profitOf(h half, p pair) int64 { return h.short.profits[p.short] + h.long.profits[p.long] }

// pairUp passes try each left pair of the window, with the best right one that
// fits with it, and stops when try returns false.
func (s *sweep) pairUp(value measure, try func(left, right pair) bool) (more bool) {
	right, high := s.meeting.right, s.meeting.knapsack.High
	lighter, hasLighter := s.below(value)
	// Only right pairs that beat all lighter ones matter.
	records := s.rights[:0]
	record, hasRecord := lighter, hasLighter
	for _, p := range s.rights {
		if !hasRecord || value(right, p) > value(right, record) {
			records = append(records, p)
			record, hasRecord = p, true
		}
	}
	for _, left := range s.lefts {
		for len(records) > 0 && left.weight+records[len(records)-1].weight > high {
			records = records[:len(records)-1]
		}
		partner := lighter
		if len(records) > 0 {
			partner = records[len(records)-1]
		} else if !hasLighter {
			continue
		}
		if !try(left, partner) {
			return false
		}
	}
	return true
}

// below returns the best right pair that is lighter than the window. It fits with
// every left pair of the window.
func (s *sweep) below(value measure) (best pair, found bool) {
	right := s.meeting.right
	for k, n := range s.rightFrom {
		if n == 0 {
			break
		}
		if p := right.pair(int32(k), n-1); !found || value(right, p) > value(right, best) {
			best, found = p, true
		}
	}
	return best, found
}

// heaviestLeft returns the heaviest left pair of the window, whether or not it passed the filter.
func (s *sweep) heaviestLeft() (top pair, found bool) {
	left := s.meeting.left
	for k, n := range s.leftTo {
		if n <= s.leftFrom[k] {
			continue
		}
		if p := left.pair(int32(k), n-1); !found || p.weight > top.weight {
			top, found = p, true
		}
	}
	return top, found
}
