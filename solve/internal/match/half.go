package match

import (
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
)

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

// largeHalf is the number of items for which the short quarter gets one more.
const largeHalf = 27

func newHalf(ctx context.Context, items []program.Item, limit int64, m mode, t tuning.Setting) (half, error) {
	n := max(shortBits.At(t)+len(items)/largeHalf, len(items)-longBits.At(t))
	n = min(n, len(items)/2) // the short quarter is never the longer one
	short, err := newQuarter(ctx, items[:n], limit, m)
	if err != nil {
		return half{}, err
	}
	long, err := newQuarter(ctx, items[n:], limit, m)
	return half{short, long}, err
}

func (h half) pairs() uint64 { return uint64(h.short.len()) * uint64(h.long.len()) }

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

// setEdge sets an edge by binary search.
func (h half) setEdge(e edge, weight int64) {
	long := h.long.weights
	for k := range e {
		at, _ := slices.BinarySearch(long, weight-h.short.weights[k])
		e[k] = int32(at)
		long = long[:at+1]
	}
}
