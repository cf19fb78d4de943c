package cover

import (
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A search gives the heaviest item that is left a subset, and that the narrowest bin that holds it. Any packing can be
// made so, by exchanging the loads of two bins.
type search struct {
	*List
	bins   []stock.Bin // that are left
	until  int64
	cut    bool
	chosen stock.Packing
	copies uint64 // the items that equal the one before them
}

// A rest is the items that are left, and the room that their bins can spare.
type rest struct {
	set   uint64
	spare int64
}

// Fit packs all items into the bins of a problem, until the meter is past a mark. The packing is nil if there is none.
// The problem has some items, and its window lies within the list's.
func (l *List) Fit(p *stock.Problem, until int64) (stock.Packing, error) {
	s := search{List: l, bins: slices.Clone(p.Bins), until: until}
	for bit := 1; bit < len(l.itemOf); bit++ {
		if l.itemOf[bit] == l.itemOf[bit-1] {
			s.copies |= 1 << bit
		}
	}
	all := rest{1<<len(l.itemOf) - 1, p.Spare(p.Total().Weight)}
	if !s.cover(all) && s.cut {
		return nil, ErrTooLong
	}
	return s.chosen, nil
}

// cover reports whether it has packed what is left.
func (s *search) cover(left rest) bool {
	if left.set == 0 {
		return true
	}
	s.cut = s.cut || s.meter.Past(s.until)
	narrowest := slices.IndexFunc(s.bins, func(b stock.Bin) bool { return b.Count > 0 })
	root := s.roots[bits.TrailingZeros64(left.set)]
	if s.cut || narrowest < 0 || root == noRoot {
		return false
	}
	return s.walk(root, s.branches[root].end, subset{}, left, s.bins[narrowest].Capacity-left.spare)
}

// walk tries the branches in a range that lie just below some subset. One that is lighter than least wastes too much.
func (s *search) walk(from, to int32, above subset, left rest, least int64) bool {
	const branchWork = 5
	// Of equal items, a bin takes the first that are left.
	unused := left.set &^ above.set
	afterUnusedCopy := unused << 1 & s.copies
	usable := unused &^ afterUnusedCopy
	for at := from; at < to && !s.cut; at = s.branches[at].end {
		b := &s.branches[at]
		s.meter.Add(branchWork)
		if usable>>b.bit&1 == 0 || b.most < least {
			continue
		}
		here := subset{above.weight + s.weightOf(int(b.bit)), above.set | 1<<b.bit}
		if s.walk(at+1, b.end, here, left, least) {
			return true
		}
		isLoad := b.ends && here.weight >= least
		if isLoad && s.try(here, left) {
			return true
		}
	}
	return false
}

// try puts a subset into a bin, and covers the rest.
func (s *search) try(load subset, left rest) bool {
	bin := slices.IndexFunc(s.bins, func(b stock.Bin) bool { return b.Count > 0 && b.Capacity >= load.weight })
	if bin < 0 || s.bins[bin].Capacity-load.weight > left.spare {
		return false
	}
	s.bins[bin].Count--
	packed := s.cover(rest{left.set &^ load.set, left.spare - (s.bins[bin].Capacity - load.weight)})
	s.bins[bin].Count++
	if packed {
		var takes []stock.Take
		for set := load.set; set != 0; set &= set - 1 {
			takes = append(takes, stock.Take{Item: s.itemOf[bits.TrailingZeros64(set)], Count: 1})
		}
		s.chosen = append(s.chosen, stock.Load{Bin: bin, Times: 1, Takes: stock.Tidy(takes)})
	}
	return packed
}
