package assignment

// A bin's row adds up the weights of its variables. Each row has a unit of its own, so the first, which is the longest, gives
// the weights, and the others must be multiples of it.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A scale is how a row states weights: each is to its coefficient as these are to each other.
type scale struct{ weight, coef int64 }

func (sc scale) states(weight, coef int64) bool {
	return exact.Mul(weight, sc.coef) == exact.Mul(coef, sc.weight)
}

type bin struct {
	candidate
	cells    map[int][]int // the variables of each item, by falling worth
	scale    scale         // of its row
	costs    []int         // the variables that pay for it, by falling cost
	capacity int64
	preload  int64 // the weight that it holds from the start
}

// findBins reports whether some rows weigh the items.
func (s *Structure) findBins() bool {
	// A row that counts the items of a bin is as long as the one that weighs them, but has smaller coefficients.
	rows := s.candidates()
	slices.SortFunc(rows, func(a, b candidate) int {
		return cmp.Or(b.length-a.length, cmp.Compare(b.largest, a.largest), b.costs-a.costs, a.index-b.index)
	})
	all := s.countVariables(func(item) bool { return true })
	rows = slices.DeleteFunc(rows, func(c candidate) bool { return !c.isCapped() || c.length == all })
	for len(rows) > 0 && s.bins == nil {
		s.addBin(rows[0])
		rows = rows[1:]
	}
	// An item that weighs nothing is in no bin's row. If most are not in the first, the program is about something else.
	weighed := s.countVariables(func(it item) bool { return it.weight > 0 })
	if weighed <= all-weighed {
		return false
	}
	for _, c := range rows {
		s.addBin(c)
	}
	return !slices.ContainsFunc(s.items, s.evadesWeighing)
}

// countVariables returns how many the items of some kind have.
func (s *Structure) countVariables(isOfKind func(item) bool) (count int) {
	for _, it := range s.items {
		if isOfKind(it) {
			count += len(it.vars)
		}
	}
	return count
}

// evadesWeighing reports whether an item has a weight, and also a variable that is of no bin.
func (s *Structure) evadesWeighing(it item) bool {
	return it.weight > 0 && slices.ContainsFunc(it.vars, func(j int) bool { return s.vars[j].bin == none })
}

// addBin takes a candidate for a bin's, unless some of its variables are another's or of no item, or its weights are not those of the first.
// The first gives the items their weights.
func (s *Structure) addBin(c candidate) {
	isFirst := s.bins == nil
	b := bin{candidate: c, cells: map[int][]int{}}
	coefs := map[int]int64{} // of one of each item
	for j, a := range c.terms() {
		if s.isCost(j) {
			b.costs = append(b.costs, j)
			continue
		}
		v := s.vars[j]
		if v.item == none || v.bin != none || a%v.worth != 0 {
			return
		}
		coef := a / v.worth
		weight := s.items[v.item].weight
		if isFirst {
			weight = coef
		}
		if b.scale.coef == 0 {
			b.scale = scale{weight, coef}
		}
		isInProportion := weight > 0 && b.scale.states(weight, coef)
		earlier, hasEarlier := coefs[v.item]
		if !isInProportion || hasEarlier && earlier != coef {
			return
		}
		coefs[v.item] = coef
		b.cells[v.item] = append(b.cells[v.item], j)
	}
	for i, cell := range b.cells {
		s.sortByWorth(cell)
		for _, j := range cell {
			s.vars[j].bin = len(s.bins)
		}
		if isFirst {
			s.items[i].weight = coefs[i]
		}
	}
	slices.SortStableFunc(b.costs, func(x, y int) int { return cmp.Compare(s.program.Objective[x], s.program.Objective[y]) })
	s.bins = append(s.bins, b)
}

// holds returns the weight that fits some room of the bin's row.
func (b *bin) holds(room int64) int64 {
	return min(exact.Mul(room, b.scale.weight).Floor(b.scale.coef), exact.Limit)
}

// coefOf returns the coefficient of a variable in the bin's row.
func (b *bin) coefOf(variable int) int64 {
	for j, a := range b.terms() {
		if j == variable {
			return a
		}
	}
	return 0
}
