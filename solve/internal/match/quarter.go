package match

import (
	"cmp"
	"context"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A quarter lists the subsets of some items by rising weight.
type quarter struct {
	items   []program.Item
	weights []int64 // distinct, and then the sentinels
	subsets []uint32
	starts  []int32 // if set, weight k has the subsets from starts[k] to starts[k+1]
	profits []int64 // if set, only undominated subsets are listed
}

// A mode says which subsets of a quarter matter.
type mode int

const (
	everySubset mode = iota
	everyWeight
	undominated
)

// An entry is a subset with its weight.
type entry struct {
	weight int64
	subset uint32
}

// newQuarter returns the subsets that matter, up to a weight.
func newQuarter(ctx context.Context, items []program.Item, limit int64, m mode) (*quarter, error) {
	entries, err := listSubsets(ctx, items, limit, m)
	if err != nil {
		return nil, err
	}
	q := &quarter{items: items, weights: make([]int64, 0, len(entries)+len(sentinels)), subsets: make([]uint32, 0, len(entries))}
	if m == undominated {
		q.keepUndominated(entries)
	} else {
		q.keepAll(entries)
	}
	q.weights = append(q.weights, sentinels...)
	return q, nil
}

// A list starts with room for 2^firstBits entries. It then grows in few large steps, of
// up to growth times its need, since doubling would touch twice the memory.
const firstBits, growth = 10, 32

// listSubsets returns subsets by rising weight. Each item merges the list with its
// shifted copy.
func listSubsets(ctx context.Context, items []program.Item, limit int64, m mode) ([]entry, error) {
	list := make([]entry, 1, 1<<min(len(items), firstBits))
	for k, it := range items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		fitting, _ := slices.BinarySearchFunc(list, limit-it.Weight+1, func(e entry, w int64) int { return cmp.Compare(e.weight, w) })
		if need := len(list) + fitting; need > cap(list) {
			list = append(make([]entry, 0, min(1<<len(items), growth*need)), list...)
		}
		list = mergeShifted(list, fitting, entry{it.Weight, 1 << k})
		if m == everyWeight {
			list = slices.CompactFunc(list, func(a, b entry) bool { return a.weight == b.weight })
		}
	}
	return list, nil
}

// mergeShifted merges a list with its first n entries plus one more item. It works from
// the back, in place and without a branch.
func mergeShifted(list []entry, n int, more entry) []entry {
	i, j := len(list)-1, n-1
	list = list[:len(list)+n]
	for j >= 0 && i >= 0 {
		old := list[i]
		next := entry{list[j].weight + more.weight, list[j].subset | more.subset}
		tookOld := 0
		if old.weight > next.weight {
			next, tookOld = old, 1
		}
		list[i+j+1] = next
		i -= tookOld
		j -= 1 - tookOld
	}
	return list
}

// keepAll takes every entry. It sets starts once two have the same weight.
func (q *quarter) keepAll(entries []entry) {
	for k, e := range entries {
		fresh := k == 0 || entries[k-1].weight != e.weight
		switch {
		case !fresh && q.starts == nil:
			for earlier := range int32(k) {
				q.starts = append(q.starts, earlier)
			}
		case fresh && q.starts != nil:
			q.starts = append(q.starts, int32(k))
		}
		if fresh {
			q.weights = append(q.weights, e.weight)
		}
		q.subsets = append(q.subsets, e.subset)
	}
	if q.starts != nil {
		q.starts = append(q.starts, int32(len(entries)))
	}
}

// keepUndominated takes the entries that are worth more than all others which are no heavier.
func (q *quarter) keepUndominated(entries []entry) {
	for _, e := range entries {
		profit, last := q.profit(e.subset), len(q.weights)-1
		switch {
		case last >= 0 && profit <= q.profits[last]:
		case last >= 0 && e.weight == q.weights[last]:
			q.subsets[last], q.profits[last] = e.subset, profit
		default:
			q.weights = append(q.weights, e.weight)
			q.subsets = append(q.subsets, e.subset)
			q.profits = append(q.profits, profit)
		}
	}
}

func (q *quarter) len() int { return len(q.weights) - len(sentinels) }

func (q *quarter) profit(subset uint32) (sum int64) {
	for ; subset != 0; subset &= subset - 1 {
		sum += q.items[bits.TrailingZeros32(subset)].Profit
	}
	return sum
}

// all returns the subsets of the k-th weight.
func (q *quarter) all(k int32) []uint32 {
	if q.starts == nil {
		return q.subsets[k : k+1]
	}
	return q.subsets[q.starts[k]:q.starts[k+1]]
}

// flip flips the variables of a subset.
func (q *quarter) flip(x []bool, subset uint32) {
	for ; subset != 0; subset &= subset - 1 {
		j := q.items[bits.TrailingZeros32(subset)].Var
		x[j] = !x[j]
	}
}
