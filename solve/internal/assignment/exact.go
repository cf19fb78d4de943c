package assignment

// A job is exact if the variables can state each of its packings, and every further row then holds. That is so of a row which is
// true of one bin whatever it holds. It is also so of rows that put the bins in an order (order.go), by their loads or by whether they are used,
// if no bin comes before a wider one: the loads of a packing, dealt out from the heaviest in that order, still fit.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack"
)

// readFurtherRows returns, for each bin, those that some rows put after it. It reports whether every further
// row holds once the loads are in that order. It first marks the bins' own rows as stated.
func (s *Structure) readFurtherRows() (later [][]int, isPlain bool) {
	for _, b := range s.bins {
		// A packing leaves some bins unused and unpaid, which the row must allow.
		mustBeUsed := s.job.Question == pack.FewestBins && b.high < 0
		s.stated[b.index] = !b.isFloored() && !mustBeUsed
	}
	later, isPlain = make([][]int, len(s.bins)), true
	for index := range s.program.Rows {
		if s.stated[index] {
			continue
		}
		for _, sign := range []int64{1, -1} {
			sd := s.side(index, sign)
			if !sd.isCapped() || s.holdsInOneBin(sd) {
				continue
			}
			before, after, compares := s.comparedBins(sd)
			if compares {
				later[before] = append(later[before], after)
			}
			isPlain = isPlain && compares && s.isByUseOrLoad(sd, before, after)
		}
	}
	return later, isPlain
}

// statesEveryPacking reports whether the variables can say all that the job may.
func (s *Structure) statesEveryPacking() bool {
	for i := range s.items {
		it := &s.items[i]
		if it.isPreload() || it.least > it.most || s.seeksProfit && it.least > 0 {
			return false
		}
		if !s.statesEveryCount(i) {
			return false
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

// statesEveryCount reports whether the variables of an item can put as many into each bin as fit.
func (s *Structure) statesEveryCount(item int) bool {
	it := &s.items[item]
	if it.weight == 0 {
		return reach(it.vars, s.worthOf) >= s.count(it)
	}
	for k := range s.bins {
		b := &s.bins[k]
		if reach(b.cells[item], s.worthOf) < min(s.count(it), b.capacity/it.weight) {
			return false
		}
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
func (s *Structure) holdsInOneBin(sd side) bool {
	owner := none
	var most int64
	perItem := map[int]int64{} // the most that one of an item adds
	for j, a := range sd.terms() {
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
	sum := exact.Widen(most)
	for i, a := range perItem {
		it := &s.items[i]
		sum = sum.Add(exact.Mul(a, min(s.count(it), s.bins[owner].capacity/it.weight)))
	}
	return sd.high >= 0 && sum.Floor(1) <= sd.high
}
