package core

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A problem is a knapsack with positive profits and weights. The solutions of
// interest have a profit from the floor up, and none of them beats the bound.
type problem struct {
	items        []item
	capacity     int64
	floor, bound int64
}

// noBound is the bound of a problem of which nothing is known yet.
const noBound = exact.Limit

// narrow applies the floor and the bound of a run, whose values are the profits plus an offset.
func (k *problem) narrow(f *search.Findings, offset int64) {
	if floor := f.Floor(); floor > search.NoFloor {
		k.floor = max(k.floor, floor-offset)
	}
	k.bound = min(f.Bound(), noBound+min(offset, 0)) - offset
}

// hopeless reports whether the problem plainly has no solution of interest.
func (k *problem) hopeless() bool { return k.capacity < 0 || k.bound < k.floor }

// fitting returns the items that are within a capacity.
func fitting(items []item, capacity int64) []item {
	for j := len(items) - 1; j >= 0; j-- {
		if items[j].Weight > capacity {
			items[j] = items[len(items)-1]
			items = items[:len(items)-1]
		}
	}
	return items
}

// A target is a profit at which a search may stop. It is not a bound: better
// solutions may exist, and they may be the only ones that reach it. So it is only
// ever compared with a solution, and never rounded, reported or used to prune.
type target int64

// optimum is the target of a search that must end in a proof.
const optimum target = math.MaxInt64

func (t target) metBy(profit int64) bool { return profit >= int64(t) }

// A goal says how the search of a problem fits into the solve.
type goal struct {
	enough    target
	copyBytes int64 // that a module may spend on copies of its list

	public bool  // the run is told of bounds and incumbents
	offset int64 // and for that, a profit plus this is a value
}

// after returns the goal for what is left of a problem, once items of some profit are taken.
func (g goal) after(profit int64) goal {
	g.enough -= target(profit)
	g.offset += profit
	return g
}

// An answer is the best solution of a search, whole or not.
type answer struct {
	found  bool
	profit int64
	// toggled has the Var of each item taken once, and of any other twice or never. It
	// lasts until the next search.
	toggled []int32
}
