package sphere

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// cut returns the parts of a shard, without bounds, and the mark of the cut. The whole, in which some variables are
// fixed, is cut by the values of the heaviest others into a few parts for each shard.
func cut(root *form, whole []program.Literal, limits search.Limits) (parts []search.Part, split uint64) {
	const spareBits = 2
	var heaviest []int
	for j, l := range whole {
		if !isFixed(l) {
			heaviest = append(heaviest, j)
		}
	}
	slices.SortStableFunc(heaviest, func(i, j int) int { return cmp.Compare(root.totals[j+1], root.totals[i+1]) })
	heaviest = heaviest[:min(bits.Len(uint(limits.Shards-1))+spareBits, len(heaviest))]
	mark := slices.Clone(whole)
	for _, j := range heaviest {
		mark = append(mark, root.spins[j])
	}

	// The parts are dealt in turn, and each deal starts one shard further on, so that none has a variable always alike.
	shard, shards := uint64(limits.Shard), uint64(limits.Shards)
	for deal := uint64(0); ; deal++ {
		values := deal*shards + (shard+deal)%shards
		if values>>len(heaviest) > 0 {
			return parts, fingerprint(mark)
		}
		x := search.Bits(values, len(heaviest))
		parts = append(parts, search.Part{Spins: fixIn(whole, heaviest, x)})
	}
}
