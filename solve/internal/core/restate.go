package core

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A restated program is a knapsack with positive profits, in which a floor on the
// profit stands for the row's lower bound.
type restated struct {
	program.Knapsack
	floor  int64 // a choice of items meets the lower bound if, and only if, it has this profit
	offset int64 // the profit of such a choice plus this is its value, unless anyWill is set

	// anyWill says that the program has no objective. The profits then serve the
	// floor alone, and a choice that has more is no better.
	anyWill bool
}

// maxSlack is the widest range that is worth filling with items.
const maxSlack = 1 << 12

// takesRow reports whether a program of at most one row can be restated.
func takesRow(p *program.Program) bool {
	if p.IsKnapsack() {
		return true
	}
	_, ok := restate(p, nil)
	return ok
}

// restate returns a program as a knapsack, if it can. It reuses the buffer.
func restate(p *program.Program, buffer []item) (_ restated, ok bool) {
	switch {
	case p.IsKnapsack():
		k := p.Knapsack(buffer)
		return restated{Knapsack: k, offset: k.Base}, true
	case p.IsSubsetSum():
		return restateSubsetSum(p), true
	}
	return restateRange(p.Knapsack(buffer))
}

// restateSubsetSum makes each item's weight its profit.
func restateSubsetSum(p *program.Program) restated {
	k := p.SubsetSum()
	for j := range k.Items {
		k.Items[j].Profit = k.Items[j].Weight
	}
	return restated{Knapsack: k, floor: k.Low, offset: k.Base, anyWill: p.Indifferent()}
}

// restateRange serves any other row with two bounds. Items of no profit fill the
// slack, and each unit of weight earns a premium of more than any two choices
// differ by, so that a choice that fills the capacity beats all that do not.
func restateRange(k program.Knapsack) (_ restated, ok bool) {
	if k.High-k.Low > maxSlack {
		return restated{}, false
	}
	addSlack(&k)
	var least, most int64
	for _, it := range k.Items {
		least += min(it.Profit, 0)
		most += max(it.Profit, 0)
	}
	// The new profits add up to less than twice the premium for each unit of weight.
	premium := most - least + 1
	if !exact.Fits(2*min(premium, exact.Limit/2+1)+2, k.Total) {
		return restated{}, false
	}
	for j := range k.Items {
		k.Items[j].Profit += premium * k.Items[j].Weight
	}
	earned := premium * k.High
	return restated{Knapsack: k, floor: earned + least, offset: k.Base - earned}, true
}

// addSlack adds items that weigh 1, 2, 4, ... and the rest of the range, and so can make
// up any part of it. Their variables follow the program's.
func addSlack(k *program.Knapsack) {
	next := int32(len(k.Corner))
	for slack, size := k.High-k.Low, int64(1); slack > 0; size *= 2 {
		weight := min(size, slack)
		k.Items = append(k.Items, item{Weight: weight, Var: next})
		k.Total += weight
		k.Heaviest = max(k.Heaviest, weight)
		slack -= weight
		next++
	}
}
