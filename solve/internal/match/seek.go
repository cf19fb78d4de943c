package match

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// solution returns the vector of one subset from each quarter, in x if it is set.
func (s *sweep) solution(x []bool, subsets [4]uint32) []bool {
	x = append(x[:0], s.knapsack.Corner...)
	for k, q := range s.quarters() {
		q.flip(x, subsets[k])
	}
	if x == nil {
		return []bool{}
	}
	return x
}

func (s *sweep) quarters() [4]*quarter {
	return [4]*quarter{s.left.short, s.left.long, s.right.short, s.right.long}
}

// first returns the solution of the first subsets of two pairs.
func (s *sweep) first(left, right pair) search.Solution {
	var subsets [4]uint32
	for k, at := range [4]int32{left.short, left.long, right.short, right.long} {
		subsets[k] = s.quarters()[k].all(at)[0]
	}
	x := s.solution(nil, subsets)
	return search.Solution{Value: s.program.Value(x), X: x}
}

// below returns the best right pair that is lighter than the window, by a value
// that rises along each quarter. It fits with every left pair of the window.
func (s *sweep) below(value func(half, pair) int64) (best pair, found bool) {
	for k, n := range s.rightFrom {
		if n == 0 {
			break
		}
		if p := s.right.pair(int32(k), n-1); !found || value(s.right, p) > value(s.right, best) {
			best, found = p, true
		}
	}
	return best, found
}

func weightOf(_ half, p pair) int64 { return p.weight }
func profitOf(h half, p pair) int64 { return h.short.profits[p.short] + h.long.profits[p.long] }

// pairUp passes try each left pair of the window, with the best right one that
// fits with it, and stops when try returns false.
func (s *sweep) pairUp(value func(half, pair) int64, try func(left, right pair) bool) bool {
	best, found := s.below(value)
	// Only right pairs that beat all lighter ones matter.
	records := s.rights[:0]
	for top, seen := best, found; len(s.rights) > 0; s.rights = s.rights[1:] {
		if p := s.rights[0]; !seen || value(s.right, p) > value(s.right, top) {
			records, top, seen = append(records, p), p, true
		}
	}
	s.rights = records
	for _, left := range s.lefts {
		for len(records) > 0 && left.weight+records[len(records)-1].weight > s.high {
			records = records[:len(records)-1]
		}
		if n := len(records); n > 0 && !try(left, records[n-1]) || n == 0 && found && !try(left, best) {
			return false
		}
	}
	return true
}

// heaviest seeks the heaviest pair, or any pair if the objective is 0.
func (s *sweep) heaviest(ctx context.Context, _ search.Run, from, to, floor int64) (best search.Solution, err error) {
	k, least := &s.knapsack, s.low
	anyWill := s.program.Indifferent()
	if !anyWill && floor > search.NoFloor {
		least = max(least, floor-k.Base)
	}
	try := func(left, right pair) bool {
		if w := left.weight + right.weight; w >= least {
			best, least = s.first(left, right), w+1
		}
		return least <= s.high && !(anyWill && best.Found())
	}
	if least > s.high {
		return best, nil
	}
	err = s.run(ctx, from, to, 0, func() int64 { return s.high - least }, func() (bool, error) {
		if !s.pairUp(weightOf, try) {
			return false, nil
		}
		// The filter knows nothing of the right pairs below the window. The best of
		// them is best with the heaviest left pair.
		if right, found := s.below(weightOf); found && least < s.high {
			top := pair{weight: -1}
			for k, n := range s.leftTo {
				if n > s.leftFrom[k] && s.left.pair(int32(k), n-1).weight > top.weight {
					top = s.left.pair(int32(k), n-1)
				}
			}
			return top.weight < 0 || try(top, right), nil
		}
		return true, nil
	})
	return best, err
}

// richest seeks the most profitable pair that fits.
func (s *sweep) richest(ctx context.Context, _ search.Run, from, to, floor int64) (best search.Solution, err error) {
	least := max(floor, s.knapsack.Base) - s.knapsack.Base
	err = s.run(ctx, from, to, 0, func() int64 { return exact.Limit }, func() (bool, error) {
		return s.pairUp(profitOf, func(left, right pair) bool {
			if p := profitOf(s.left, left) + profitOf(s.right, right); p >= least {
				best, least = s.first(left, right), p+1
			}
			return true
		}), nil
	})
	return best, err
}

// every checks each solution of the folded row against the program.
func (s *sweep) every(ctx context.Context, r search.Run, from, to, floor int64) (best search.Solution, err error) {
	var x []bool
	var subsets [4]uint32
	var at [4]int32
	quarters, ceiling := s.quarters(), s.ceiling
	var expand func(k int, value int64) bool
	expand = func(k int, value int64) bool {
		if k < len(quarters) {
			for _, subsets[k] = range quarters[k].all(at[k]) {
				if !expand(k+1, value+quarters[k].profit(subsets[k])) {
					return false
				}
			}
			return true
		}
		if s.states++; value >= floor {
			if x = s.solution(x, subsets); s.program.Feasible(x) && r.Findings.Listing() {
				r.Findings.Offer(search.Solution{Value: value, X: x})
				floor = r.Findings.Floor()
			} else if s.program.Feasible(x) {
				best, floor, x = search.Solution{Value: value, X: x}, value+1, nil
			}
		}
		return floor <= ceiling && (s.states&s.pauseMask != 0 || ctx.Err() == nil)
	}
	check := func(left, right pair) bool {
		at = [4]int32{left.short, left.long, right.short, right.long}
		return expand(0, s.knapsack.Base)
	}
	reach := s.high - s.low
	err = s.run(ctx, from, to, reach, func() int64 { return reach }, func() (bool, error) {
		if !s.eachMatch(ctx, check) {
			return false, ctx.Err()
		}
		return true, nil
	})
	return best, err
}

// eachMatch passes check each left pair of the window with each right one that
// brings its weight within the bounds, and stops when check returns false.
func (s *sweep) eachMatch(ctx context.Context, check func(left, right pair) bool) bool {
	if s.crowded {
		return s.eachCrowdedMatch(ctx, check)
	}
	rights := s.rights
	for _, left := range s.lefts {
		for len(rights) > 0 && left.weight+rights[len(rights)-1].weight > s.high {
			rights = rights[:len(rights)-1]
		}
		for _, right := range slices.Backward(rights) {
			if left.weight+right.weight < s.low {
				break
			}
			if !check(left, right) {
				return false
			}
		}
	}
	return true
}

// eachCrowdedMatch needs no list of right pairs, so that match never runs out of
// memory: the partners of a left pair are one run of the long quarter for each
// entry of the short one. It borrows the right edges, which run sets afresh for each
// window that overlaps.
func (s *sweep) eachCrowdedMatch(ctx context.Context, check func(left, right pair) bool) bool {
	for _, left := range s.lefts {
		if ctx.Err() != nil {
			return false
		}
		s.right.seek(s.rightFrom, s.low-left.weight)
		s.right.seek(s.rightTo, s.high-left.weight+1)
		for short, from := range s.rightFrom {
			for long := from; long < s.rightTo[short]; long++ {
				if !check(left, s.right.pair(int32(short), long)) {
					return false
				}
			}
		}
	}
	return true
}
