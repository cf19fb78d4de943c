// Package cover packs up to 64 items into bins that leave little room to spare, whatever the size of the numbers.
// Each bin must then be nearly full. So it lists the subsets whose weight is in that window, by meeting in the
// middle, and covers the items with some of them (Schreiber and Korf, 2014).
//
// [Halves] are the sorted subsets of each half of the items. They give a [List] for any window, and that answers
// for any bins whose window lies within it.
package cover

import (
	"errors"

	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// MostItems is the number of bits in a set.
const MostItems = 64

// ErrTooLong reports that a step has passed its work or its memory, or that the meter has stopped.
var ErrTooLong = errors.New("the subsets are too many")

// A subset has a bit for each item, of which the lowest is the heaviest.
type subset struct {
	weight int64
	set    uint64
}

const (
	subsetBytes = 64 // with its copy while a half grows, or its nodes in a list
	mergeWork   = 12
)

// Halves are those of some items.
type Halves struct {
	problem *stock.Problem
	itemOf  []int // by bit
	sides   [2][]subset

	meter       *effort.Meter
	mostSubsets int64
}

// NewHalves lists the subsets that fit a problem's widest bin, until the meter is past a mark. The problem has up to MostItems items.
func NewHalves(p *stock.Problem, m *effort.Meter, until, memory int64) (*Halves, error) {
	h := &Halves{problem: p, sides: [2][]subset{{{}}, {{}}}, meter: m, mostSubsets: memory / subsetBytes / 2}
	for _, t := range p.All() {
		for range t.Count {
			h.itemOf = append(h.itemOf, t.Item)
		}
	}
	for bit := range h.itemOf {
		side := &h.sides[0]
		if len(h.sides[1]) < len(h.sides[0]) {
			side = &h.sides[1]
		}
		m.Add(mergeWork * len(*side))
		if m.Past(until) || 2*int64(len(*side)) > h.mostSubsets {
			return nil, ErrTooLong
		}
		*side = grow(*side, subset{h.weightOf(bit), 1 << bit}, p.Widest())
	}
	return h, nil
}

func (h *Halves) weightOf(bit int) int64 { return h.problem.Items[h.itemOf[bit]].Weight }

// grow merges some sorted subsets with those that also have an item, up to a weight.
func grow(old []subset, item subset, most int64) []subset {
	with := old[:countUpTo(old, most-item.weight)]
	grown := make([]subset, 0, len(old)+len(with))
	for _, s := range with {
		s = subset{s.weight + item.weight, s.set | item.set}
		for len(old) > 0 && old[0].weight <= s.weight {
			grown = append(grown, old[0])
			old = old[1:]
		}
		grown = append(grown, s)
	}
	return append(grown, old...)
}

// A window is a range of weights.
type window struct{ low, high int64 }

// windowsOf returns the weights that a bin may hold if all items are to be packed, rising and disjoint.
func windowsOf(p *stock.Problem) (windows []window) {
	spare := p.Spare(p.Total().Weight)
	covered := int64(0)
	for _, b := range p.Bins {
		if w := (window{max(b.Capacity-spare, covered+1), b.Capacity}); b.Count > 0 && w.low <= w.high {
			windows = append(windows, w)
			covered = w.high
		}
	}
	return windows
}

// pair passes on each subset of the one half, with those of the other that bring it into a window.
func (h *Halves) pair(windows []window, visit func(subset, []subset)) {
	left, right := h.sides[0], h.sides[1]
	for _, w := range windows {
		from, to := len(right), len(right)
		for _, s := range left {
			for from > 0 && s.weight+right[from-1].weight >= w.low {
				from--
			}
			for to > 0 && s.weight+right[to-1].weight > w.high {
				to--
			}
			if from < to {
				visit(s, right[from:to])
			}
		}
		const scanWork = 6
		h.meter.Add(scanWork * (len(left) + len(right)))
	}
}
