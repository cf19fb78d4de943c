package assignment

// Equal bins can swap their loads, so many models have rows that put them in an order.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// comparedBins reports whether a side takes something of one bin from something of another.
func (s *Structure) comparedBins(sd side) (before, after int, compares bool) {
	before, after = none, none
	for j, a := range sd.terms() {
		own := &after
		if a < 0 {
			own = &before
		}
		bin := s.vars[j].bin
		if bin == none || *own != none && *own != bin {
			return none, none, false
		}
		*own = bin
	}
	return before, after, before != none && after != none && before != after
}

// isByUseOrLoad reports whether a side that compares two bins holds whenever the first has at least the load of the
// second, and is used if that is.
func (s *Structure) isByUseOrLoad(sd side, before, after int) bool {
	var common scale // of every term
	var switches, length int
	for j, a := range sd.terms() {
		weight, coef := int64(1), int64(exact.Abs(a)) // all switches weigh alike
		if s.isCost(j) {
			switches++
		} else {
			weight = exact.Mul(s.worthOf(j), s.items[s.vars[j].item].weight).Floor(1)
		}
		if length == 0 {
			common = scale{weight, coef}
		}
		if weight > exact.Limit || !common.states(weight, coef) {
			return false
		}
		length++
	}
	isByUse := switches == length
	isByLoad := switches == 0 && length == s.bins[before].length+s.bins[after].length
	return sd.high >= 0 && (isByUse || isByLoad)
}

// sortBins sets the order of the bins: from the widest, and each before those that are to be later.
// It reports whether that can be done.
func (s *Structure) sortBins(later [][]int) (possible bool) {
	waits := make([]int, len(s.bins))
	for _, others := range later {
		for _, k := range others {
			waits[k]++
		}
	}
	for k := range s.bins {
		if waits[k] == 0 {
			s.order = append(s.order, k)
		}
	}
	// Where nothing else decides, a bin comes first that is sure to hold more, or else that takes more of the items.
	slices.SortStableFunc(s.order, func(a, b int) int {
		return cmp.Or(cmp.Compare(s.bins[b].preload, s.bins[a].preload), s.bins[b].length-s.bins[a].length)
	})
	possible = true
	for at := 0; at < len(s.order); at++ {
		before := s.order[at]
		for _, k := range later[before] {
			possible = possible && s.bins[before].capacity >= s.bins[k].capacity
			waits[k]--
			if waits[k] == 0 {
				s.order = append(s.order, k)
			}
		}
	}
	for k := range s.bins {
		if waits[k] > 0 { // it is on a circle, or after one
			s.order = append(s.order, k)
			possible = false
		}
	}
	slices.SortStableFunc(s.order, func(a, b int) int { return cmp.Compare(s.bins[b].capacity, s.bins[a].capacity) })
	return possible
}
