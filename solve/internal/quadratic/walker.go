package quadratic

import (
	"context"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/sieve"
)

// A walker searches units, in which the first free variables take every value. It has
// three tiers of those: the low ones are lanes, the loop walks the middle ones, and Go
// walks the rest, with one call for each choice.
type walker[T loop.Lane] struct {
	form              *form
	walk              func(*loop.Quadratic[T])
	block             loop.Quadratic[T]
	low, middle, free int
	base              []T // the cost of each lane's own variables
}

func newWalker[T loop.Lane](f *form, walk func(*loop.Quadratic[T]), free, maxMiddle int) *walker[T] {
	lanes := loop.Lanes[T](loop.QuadraticBytes)
	w := &walker[T]{form: f, walk: walk, free: free, base: make([]T, lanes)}
	w.low = min(free, bits.Len(uint(lanes))-1)
	w.middle = min(free-w.low, maxMiddle)
	for k := range w.base {
		w.base[k] = T(f.at(uint64(k) & (1<<w.low - 1)))
	}

	b, moves := &w.block, 2*(w.middle+1)
	b.Value = loop.Resize(b.Value, lanes)
	b.Least = loop.Resize(b.Least, loop.Lanes[T](loop.Line))
	b.Delta = loop.Resize(b.Delta, moves*lanes)
	b.Slope = make([]int64, moves)
	b.Own = make([]int64, 1<<w.middle)
	for j := range w.middle {
		on, off := b.Delta[2*j*lanes:][:lanes], b.Delta[(2*j+1)*lanes:][:lanes]
		least := T(sieve.Sums(on, f.pairs[w.low+j][:w.low]))
		for k := range on {
			on[k] += least
			off[k] = -on[k]
		}
	}
	for step := range b.Own {
		b.Own[step] = f.at(loop.Code(uint64(step)) << w.low)
	}
	return w
}

// A finding is a state with its cost.
type finding struct {
	found bool
	state uint64
	cost  int64
}

// searchUnit returns the first of a unit's cheapest states, if that costs at most a limit.
func (w *walker[T]) searchUnit(ctx context.Context, unit uint64, limit int64) (best finding, states uint64, err error) {
	inner := w.low + w.middle
	var bestCall uint64
	for call := unit << (w.free - inner); states < 1<<w.free && err == nil; call++ {
		if least := w.cheapest(loop.Code(call) << inner); least <= limit {
			best = finding{found: true, cost: least}
			bestCall = call
			limit = least - 1
		}
		states += 1 << inner
		err = loop.Pause(ctx)
	}
	if best.found {
		best.state = w.find(bestCall<<inner, best.cost)
	}
	return best, states, err
}

// cheapest returns the least cost among the states with the given high variables.
func (w *walker[T]) cheapest(high uint64) int64 {
	b := &w.block
	var cross [maxVariables]int64
	w.form.cross(cross[:w.low+w.middle], high)
	least := T(sieve.Sums(b.Value, cross[:w.low]))
	for k, own := range w.base {
		b.Value[k] += least + own
	}
	for j, c := range cross[w.low : w.low+w.middle] {
		b.Slope[2*j], b.Slope[2*j+1] = c, -c
	}
	for k := range b.Least {
		b.Least[k] = b.Value[0]
	}
	w.walk(b)
	return w.form.at(high) + int64(slices.Min(b.Least))
}

// find returns the first state from a rank on that has the given cost, which
// must lie within that call's states.
func (w *walker[T]) find(rank uint64, target int64) uint64 {
	lanes := make([]int64, 1<<w.low)
	for ; ; rank += 1 << w.low {
		rest := loop.Code(rank) >> w.low << w.low
		var cross [maxVariables]int64
		w.form.cross(cross[:w.low], rest)
		need := target - w.form.at(rest) - sieve.Sums(lanes, cross[:w.low])
		for lane, own := range w.base[:len(lanes)] {
			lanes[lane] += int64(own)
		}
		if !slices.Contains(lanes, need) { // which is quicker than going through them in Gray order
			continue
		}
		for k := range uint64(len(lanes)) {
			if lane := loop.Code(rank+k) - rest; lanes[lane] == need {
				return rest | lane
			}
		}
	}
}
