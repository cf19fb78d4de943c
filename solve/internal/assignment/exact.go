package assignment

// A job is exact if the variables can state each of its packings, and every further row then holds. That is so of a row which is
// true of one bin whatever it holds. It is also so of rows that put the bins in an order, by their loads or by whether they are used,
// if no bin comes before a wider one: the loads of a packing, dealt out from the heaviest in that order, still fit.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack"
)

// isExact also puts the bins in their order, as far as the rows have one.
func (s *Structure) isExact() bool {
	if s.job.Question == pack.FewestBins {
		for k, b := range s.bins {
			s.vars[b.costs[0]].bin = k
		}
	}
	harmless := true
	for _, b := range s.bins {
		s.used[b.index] = !b.isFloored()
	}
	later := make([][]int, len(s.bins))
	for index := range s.program.Rows {
		for _, sign := range []int64{1, -1} {
			d := s.side(index, sign)
			if s.used[index] || !d.isCapped() || s.holdsInOneBin(d) {
				continue
			}
			if before, after, orders := s.ordering(d); orders {
				later[before] = append(later[before], after)
			} else {
				harmless = false
			}
		}
	}
	return s.sortBins(later) && harmless && s.statesEveryPacking()
}

// statesEveryPacking reports whether the variables can say all that the job may.
func (s *Structure) statesEveryPacking() bool {
	for i := range s.items {
		it := &s.items[i]
		if it.least > it.most || s.seeksProfit && it.least > 0 {
			return false
		}
		for _, b := range s.bins {
			needed := min(s.count(it), b.capacity/it.weight)
			if it.profit >= 0 && reach(b.cells[i], func(j int) int64 { return s.vars[j].worth }) < needed {
				return false
			}
		}
	}
	switch s.job.Question {
	case pack.FewestBins:
		return !slices.ContainsFunc(s.bins, func(b bin) bool { return b.capacity != s.bins[0].capacity })
	case pack.LeastLoad:
		return reach(s.bins[0].costs, func(j int) int64 { return s.stepsOf(j, s.tariff.price) }) == s.tariff.steps
	}
	return true
}

// reach returns the number up to which some variables, by falling worth, can make every one. It is 0 if they leave a gap.
func reach(vars []int, worth func(int) int64) (sum int64) {
	for _, j := range slices.Backward(vars) {
		if worth(j) > sum+1 {
			return 0
		}
		sum += worth(j)
	}
	return sum
}

// holdsInOneBin reports whether a side has the variables of just one bin, and is within its cap both when that is
// unused and whatever it holds.
func (s *Structure) holdsInOneBin(d side) bool {
	owner := none
	var most int64
	perItem := map[int]int64{} // the most that one of an item adds
	for j, a := range d.terms() {
		v := s.vars[j]
		if v.bin == none || owner != none && v.bin != owner {
			return false
		}
		owner = v.bin
		if s.isCost(j) {
			most += a
		} else if a > 0 {
			perItem[v.item] = max(perItem[v.item], exact.CeilDiv(a, v.worth))
		}
	}
	sum := exact.Mul(1, most)
	for i, a := range perItem {
		it := &s.items[i]
		sum = sum.Add(exact.Mul(a, min(s.count(it), s.bins[owner].capacity/it.weight)))
	}
	return d.high >= 0 && sum.Floor(1) <= d.high
}

// ordering reports whether a side holds whenever one bin has at least the load of another, and is used if the other is.
func (s *Structure) ordering(d side) (before, after int, orders bool) {
	before, after = none, none
	var weight, coef int64 // which are to each other as in every term
	var costs, length int
	for j, a := range d.terms() {
		v := s.vars[j]
		own, size := &after, a
		if a < 0 {
			own, size = &before, -a
		}
		if v.bin == none || *own != none && *own != v.bin {
			return none, none, false
		}
		*own = v.bin
		load := int64(1)
		if s.isCost(j) {
			costs++
		} else {
			load = v.worth * s.items[v.item].weight
		}
		if length == 0 {
			weight, coef = load, size
		}
		if exact.Mul(load, coef) != exact.Mul(size, weight) {
			return none, none, false
		}
		length++
	}
	if before == none || after == none || before == after || d.high < 0 {
		return none, none, false
	}
	return before, after, costs == length || costs == 0 && length == s.bins[before].length+s.bins[after].length
}

// sortBins orders the bins from the widest, each before those that are to be later. It reports whether that can be done.
func (s *Structure) sortBins(later [][]int) (possible bool) {
	waits := make([]int, len(s.bins))
	for _, others := range later {
		for _, k := range others {
			waits[k]++
		}
	}
	// Where nothing else decides, a bin that takes more of the items comes first.
	left := make([]int, len(s.bins))
	for k := range left {
		left[k] = k
	}
	slices.SortStableFunc(left, func(a, b int) int {
		x, y := &s.bins[a], &s.bins[b]
		return cmp.Or(cmp.Compare(y.capacity, x.capacity), cmp.Compare(y.length, x.length))
	})
	possible = true
	for len(left) > 0 {
		at := slices.IndexFunc(left, func(k int) bool { return waits[k] == 0 })
		if at < 0 || s.bins[left[at]].capacity < s.bins[left[0]].capacity {
			at, possible = 0, false
		}
		for _, k := range later[left[at]] {
			waits[k]--
		}
		s.order = append(s.order, left[at])
		left = slices.Delete(left, at, at+1)
	}
	return possible
}
