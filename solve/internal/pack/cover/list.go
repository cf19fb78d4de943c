package cover

import (
	"math/bits"
	"slices"
	"sort"

	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A List holds its subsets in a tree, in which those that have the same heaviest items share a branch. So a walk for the
// subsets of what is left passes over all that have some missing item at once.
type List struct {
	*Halves
	Len      int      // the number of subsets
	branches []branch // each is followed by those below it
	roots    [MostItems]int32
}

// A branch is an item, below those of the heavier ones.
type branch struct {
	most int64 // the weight of the heaviest subset that ends here or below
	end  int32 // the first branch that is not below it
	bit  uint8
	ends bool // whether a subset does
}

const noRoot = -1

func countUpTo(sorted []subset, weight int64) int {
	return sort.Search(len(sorted), func(k int) bool { return sorted[k].weight > weight })
}

// List lists the subsets that the bins of a problem may hold, until the meter is past a mark. It has the same items, and no wider bin.
func (h *Halves) List(p *stock.Problem, until int64) (*List, error) {
	const subsetWork = 250
	most := min(h.mostSubsets, (until-h.meter.Work())/subsetWork)
	var sets []uint64 // reversed, so that sorting puts the heaviest item first
	var count int64
	h.pair(windowsOf(p), func(left subset, rights []subset) {
		count += int64(len(rights))
		if count > most {
			return
		}
		for _, right := range rights {
			sets = append(sets, bits.Reverse64(left.set|right.set))
		}
	})
	h.meter.Add(subsetWork * len(sets))
	if count > most || h.meter.Stopped() {
		return nil, ErrTooLong
	}
	slices.Sort(sets)
	l := &List{Halves: h, Len: len(sets)}
	for bit := range l.roots {
		l.roots[bit] = noRoot
	}
	l.plant(sets, 0, 0)
	for at := int32(0); int(at) < len(l.branches); at = l.branches[at].end {
		l.roots[l.branches[at].bit] = at
	}
	return l, nil
}

// plant makes the branches of some sorted sets, which share a prefix of some weight and each have more.
// It returns the weight of the heaviest.
func (l *List) plant(sets []uint64, prefix uint64, weight int64) (most int64) {
	for len(sets) > 0 {
		bit := bits.LeadingZeros64(sets[0] ^ prefix)
		longer := prefix | 1<<(MostItems-1-bit)
		size := 1
		for size < len(sets) && bits.LeadingZeros64(sets[size]^prefix) == bit {
			size++
		}
		b := branch{bit: uint8(bit), ends: sets[0] == longer}
		below := sets[:size]
		if b.ends {
			below = below[1:]
		}
		at := len(l.branches)
		l.branches = append(l.branches, b)
		b.most = weight + l.weightOf(bit)
		b.most = max(b.most, l.plant(below, longer, b.most))
		b.end = int32(len(l.branches))
		l.branches[at] = b
		most = max(most, b.most)
		sets = sets[size:]
	}
	return most
}
