package branch

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Shards of different releases must fit together, so these numbers cannot change.
const (
	// choiceBits is the logarithm of the fewest choices that a shard gets.
	choiceBits = 2
	// A choice is scrambled by these shifts, so that no variable is the same throughout a shard.
	nearShift, farShift = 3, 5
	// splitBase makes one number of the variables that cut the shards.
	splitBase = 1_000_003
)

// chooseSplits returns the variables whose values cut the tree into shards: those
// that the relaxation is least sure of.
func (r *root) chooseSplits(shards int) []int32 {
	order := r.top.sortedCosts(r.program.Len()).Order
	n := bits.Len(uint(shards-1)) + choiceBits
	if r.columns != nil { // the block needs the first of those more
		spared := min(max(len(order)-n, 0), r.tuned(&sparedVariables))
		order = order[spared:]
	}
	return order[:min(n, len(order))]
}

// splitOf returns the number by which shards tell that they were cut alike.
func splitOf(splits []int32) (split uint64) {
	for _, j := range splits {
		split = split*splitBase + uint64(j) + 1
	}
	return split
}

// divide returns this shard's part of some nodes: every Shards-th choice of the
// variables that cut the shards.
func (t *tree) divide(nodes []search.Node) (mine []search.Node) {
	splits, limits := t.place.Splits, &t.run.Limits
	for _, node := range nodes {
		for choice := limits.Shard; choice < 1<<len(splits); choice += limits.Shards {
			scrambled := choice ^ choice>>nearShift ^ choice>>farShift
			part := node
			for k, j := range splits {
				part.Fixed = append(slices.Clip(part.Fixed), propagate.Fix(int(j), scrambled>>k&1 == 1))
			}
			mine = append(mine, part)
		}
	}
	return mine
}
