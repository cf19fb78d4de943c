package assignment

// An item's row adds up its variables, each times its worth. Where the objective is a profit, the row is an upper bound, and the
// profits are a multiple of it. Otherwise it is a lower bound.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

type item struct {
	vars        []int // by falling worth
	least, most int64 // that its rows let be packed
	profit      int64
	weight      int64 // in the unit of the first bin's row; 0 if it is in no bin's
	choices     int64 // how many of its variables may put it somewhere
}

// isPreload reports whether an item only stands for what a bin holds from the start.
func (it *item) isPreload() bool { return it.vars == nil }

// findItems reports whether any row counts an item.
func (s *Structure) findItems() bool {
	s.seeksProfit = slices.Max(s.program.Objective) > 0
	// A bin's row may be a multiple of the profits too, but has larger coefficients. A row that only keeps two items apart is shorter.
	rows := slices.DeleteFunc(s.candidates(), func(c candidate) bool { return c.costs > 0 })
	slices.SortFunc(rows, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.largest, b.largest), b.length-a.length, a.index-b.index)
	})
	for _, c := range rows {
		if s.seeksProfit && c.isCapped() || !s.seeksProfit && c.isFloored() {
			s.addItem(c.side)
		}
	}
	for _, c := range rows {
		s.limitItem(c)
	}
	if len(s.items) == 0 {
		return false
	}
	// An item that has one bin to go to needs no row.
	for j, profit := range s.program.Objective {
		if profit > 0 && s.vars[j].item == none {
			s.vars[j].item, s.vars[j].worth = len(s.items), 1
			s.items = append(s.items, item{vars: []int{j}, most: 1, profit: profit})
		}
	}
	return true
}

// addItem takes a side for an item's, unless some of its variables are another's or their profits do not follow it.
func (s *Structure) addItem(sd side) {
	it := item{most: exact.Limit}
	for j, worth := range sd.terms() {
		profit := s.program.Objective[j]
		if it.vars == nil {
			it.profit = profit / worth
		}
		if s.vars[j].item != none || profit%worth != 0 || profit/worth != it.profit {
			return
		}
		it.vars = append(it.vars, j)
	}
	for j, worth := range sd.terms() {
		s.vars[j].item, s.vars[j].worth = len(s.items), worth
	}
	s.sortByWorth(it.vars)
	s.items = append(s.items, it)
}

func (s *Structure) worthOf(j int) int64 { return s.vars[j].worth }

func (s *Structure) sortByWorth(vars []int) {
	slices.SortStableFunc(vars, func(x, y int) int { return cmp.Compare(s.worthOf(y), s.worthOf(x)) })
}

// limitItem takes the bounds of a row that counts just one item. An equality may have been written as two of those.
func (s *Structure) limitItem(c candidate) {
	owner := none
	for j, a := range c.terms() {
		v := s.vars[j]
		if v.item == none || a != v.worth || owner != none && v.item != owner {
			return
		}
		owner = v.item
	}
	if it := &s.items[owner]; len(it.vars) == c.length {
		it.least, it.most = max(it.least, c.low), min(it.most, c.high)
		s.stated[c.index] = true
	}
}

// count returns how many of an item the job has.
func (s *Structure) count(it *item) int64 {
	switch {
	case !s.seeksProfit:
		return it.least
	case it.profit < 0:
		return 0
	}
	return it.most
}
