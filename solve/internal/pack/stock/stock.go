// Package stock is what the parts of the method pack have in common: items, bins, and packings of the
// one into the other. Equal things are counted and not listed, so a demand of millions takes no more room than one item.
//
// The weights of all items add up to at most exact.Limit, as do their profits, and no capacity is above that.
package stock

import (
	"cmp"
	"slices"
	"sort"

	"github.com/zeroone/zeroone/internal/exact"
)

// An Item stands for some equal ones, perhaps none.
type Item struct{ Weight, Profit, Count int64 }

// A Bin stands for some equal ones, perhaps none.
type Bin struct{ Capacity, Count int64 }

// A Problem has its items by falling weight, which is positive, and its bins by rising capacity.
type Problem struct {
	Items []Item
	Bins  []Bin
}

// A Take is so many of an item.
type Take struct {
	Item  int
	Count int64
}

// A Load is what each of some equal bins holds.
type Load struct {
	Bin   int
	Times int64
	Takes []Take // by rising item; loads may share them
}

// A Packing need not hold every item. None of its loads is empty.
type Packing []Load

// Used returns the number of bins that hold something.
func (k Packing) Used() (bins int64) {
	for _, load := range k {
		bins += load.Times
	}
	return bins
}

// Tidy sorts some takes in place, and joins those of one item.
func Tidy(takes []Take) []Take {
	slices.SortFunc(takes, func(a, b Take) int { return cmp.Compare(a.Item, b.Item) })
	joined := takes[:0]
	for _, t := range takes {
		if last := len(joined) - 1; last >= 0 && joined[last].Item == t.Item {
			joined[last].Count += t.Count
		} else if t.Count > 0 {
			joined = append(joined, t)
		}
	}
	return joined
}

// WeightOf returns the weight of some takes.
func (p *Problem) WeightOf(takes []Take) (weight int64) {
	for _, t := range takes {
		weight += t.Count * p.Items[t.Item].Weight
	}
	return weight
}

// Room returns what a load leaves of its bin.
func (p *Problem) Room(load Load) int64 { return p.Bins[load.Bin].Capacity - p.WeightOf(load.Takes) }

// ProfitOf returns the profit of a packing.
func (p *Problem) ProfitOf(k Packing) (profit int64) {
	for _, load := range k {
		for _, t := range load.Takes {
			profit += load.Times * t.Count * p.Items[t.Item].Profit
		}
	}
	return profit
}

// Heaviest returns the weight of a packing's heaviest load.
func (p *Problem) Heaviest(k Packing) (weight int64) {
	for _, load := range k {
		weight = max(weight, p.WeightOf(load.Takes))
	}
	return weight
}

// Total returns the weight, the profit and the number of all items.
func (p *Problem) Total() (all Item) {
	for _, it := range p.Items {
		all.Weight += it.Count * it.Weight
		all.Profit += it.Count * it.Profit
		all.Count += it.Count
	}
	return all
}

// All returns the takes of every item.
func (p *Problem) All() (takes []Take) {
	for i, it := range p.Items {
		if it.Count > 0 {
			takes = append(takes, Take{i, it.Count})
		}
	}
	return takes
}

// BinCount returns the number of bins.
func (p *Problem) BinCount() (bins int64) {
	for _, b := range p.Bins {
		bins += b.Count
	}
	return bins
}

// Widest returns the greatest capacity, or 0 if there is no bin.
func (p *Problem) Widest() int64 {
	for _, b := range slices.Backward(p.Bins) {
		if b.Count > 0 {
			return b.Capacity
		}
	}
	return 0
}

// Spare returns the room that all bins have beyond some weight. That is negative if they have less, and at most exact.Limit.
func (p *Problem) Spare(weight int64) int64 {
	room := exact.Widen(-weight)
	for _, b := range p.Bins {
		room = room.Add(exact.Mul(b.Capacity, b.Count))
	}
	return min(room.Floor(1), exact.Limit)
}

// FirstWithin returns the first item that weighs at most some room, or the number of items.
func (p *Problem) FirstWithin(room int64) int {
	return sort.Search(len(p.Items), func(i int) bool { return p.Items[i].Weight <= room })
}

// After returns the items and the bins that a packing leaves. They keep their numbers.
func (p *Problem) After(k Packing) *Problem {
	rest := &Problem{slices.Clone(p.Items), slices.Clone(p.Bins)}
	for _, load := range k {
		rest.Remove(load)
	}
	return rest
}

// Remove takes the bins and the items of a load out of the problem.
func (p *Problem) Remove(load Load) {
	p.Bins[load.Bin].Count -= load.Times
	for _, t := range load.Takes {
		p.Items[t.Item].Count -= load.Times * t.Count
	}
}

// Claim removes a load for as many of its bins as the problem can fill, which may be none, and returns that.
func (p *Problem) Claim(load Load) Load {
	load.Times = min(load.Times, p.Bins[load.Bin].Count)
	for _, t := range load.Takes {
		load.Times = min(load.Times, p.Items[t.Item].Count/t.Count)
	}
	p.Remove(load)
	return load
}

// Only returns the problem with just some of its items. They keep their numbers.
func (p *Problem) Only(takes []Take) *Problem {
	part := &Problem{slices.Clone(p.Items), p.Bins}
	for i := range part.Items {
		part.Items[i].Count = 0
	}
	for _, t := range takes {
		part.Items[t.Item].Count += t.Count
	}
	return part
}

// In returns the problem with so many bins of one capacity in place of its own.
func (p *Problem) In(bins, capacity int64) *Problem {
	return &Problem{p.Items, []Bin{{capacity, bins}}}
}
