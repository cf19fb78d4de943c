package match

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A quarter lists the subsets of some items by rising weight.
type quarter struct {
	items   []program.Item
	weights []int64 // distinct, and then one that is too heavy for any window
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

func newQuarter(ctx context.Context, items []program.Item, limit int64, m mode) (*quarter, error) {
	type state struct {
		weight int64
		subset uint32
	}
	// Each item merges the list with its shifted copy from the back, in place.
	states := make([]state, 1, 1<<min(len(items), 10))
	for k, it := range items {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		i := len(states) - 1
		j, _ := slices.BinarySearchFunc(states, limit-it.Weight+1, func(s state, w int64) int { return cmp.Compare(s.weight, w) })
		if need := len(states) + j; need > cap(states) { // growing by doubling would touch twice the memory
			states = append(make([]state, 0, min(1<<len(items), 32*need)), states...)
		}
		states = states[:len(states)+j]
		for j--; j >= 0 && i >= 0; {
			a, b := states[i], states[j]
			b.weight, b.subset = b.weight+it.Weight, b.subset|1<<k
			first := 0
			if a.weight > b.weight {
				b, first = a, 1
			}
			states[i+j+1] = b
			i, j = i-first, j-1+first
		}
		if m == everyWeight {
			states = slices.CompactFunc(states, func(a, b state) bool { return a.weight == b.weight })
		}
	}

	q := &quarter{items: items, weights: make([]int64, 0, len(states)+1), subsets: make([]uint32, 0, len(states))}
	for _, s := range states {
		last := len(q.weights) - 1
		fresh := last < 0 || q.weights[last] != s.weight
		switch {
		case m == undominated:
			profit := q.profit(s.subset)
			if last >= 0 && profit <= q.profits[last] {
				continue
			} else if !fresh {
				q.subsets[last], q.profits[last] = s.subset, profit
				continue
			}
			q.profits = append(q.profits, profit)
		case !fresh && q.starts == nil:
			for k := range q.weights {
				q.starts = append(q.starts, int32(k))
			}
		case fresh && q.starts != nil:
			q.starts = append(q.starts, int32(len(q.subsets)))
		}
		if q.subsets = append(q.subsets, s.subset); fresh {
			q.weights = append(q.weights, s.weight)
		}
	}
	if q.weights = append(q.weights, math.MaxInt64); q.starts != nil {
		q.starts = append(q.starts, int32(len(q.subsets)))
	}
	return q, nil
}

func (q *quarter) len() int { return len(q.weights) - 1 }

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

// A half is all pairs of a short and a long quarter. It is never stored: the
// pairs in a window of weights are one run of the long quarter for each entry of
// the short one, which is Schroeppel and Shamir's way to a fourth root of memory.
type half struct{ short, long *quarter }

// The short quarter is kept small, so that runs are long, until the long one
// would outgrow the cache.
var (
	shortBits = tuning.Knob{Name: "match short bits", Usual: 9, Least: 0}
	longBits  = tuning.Knob{Name: "match long bits", Usual: 20, Least: 5}
)

func newHalf(r search.Run, items []program.Item, limit int64, m mode) (h half, err error) {
	n := max(shortBits.At(r.Limits.Tuning)+len(items)/27, len(items)-longBits.At(r.Limits.Tuning))
	n = min(n, len(items)/2) // the short quarter is never the longer one
	if h.short, err = newQuarter(r.Ctx, items[:n], limit, m); err == nil {
		h.long, err = newQuarter(r.Ctx, items[n:], limit, m)
	}
	return h, err
}

func (h half) heaviest() int64 {
	return h.short.weights[h.short.len()-1] + h.long.weights[h.long.len()-1]
}

// A pair is a state of a half.
type pair struct {
	weight      int64
	short, long int32
}

func (h half) pair(short, long int32) pair {
	return pair{h.short.weights[short] + h.long.weights[long], short, long}
}

// An edge gives, for each entry of the short quarter, the number of entries of
// the long one with which it weighs less than some weight.
type edge []int32

// seek sets an edge by binary search.
func (h half) seek(e edge, weight int64) {
	long := h.long.weights
	for k := range e {
		at, _ := slices.BinarySearch(long, weight-h.short.weights[k])
		e[k], long = int32(at), long[:at+1]
	}
}
