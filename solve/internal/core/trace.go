package core

import "math/bits"

// trace appends flips that reach a state at least as good as the marked one. It
// goes back from copy to copy. Where there are none, it returns the mark that is
// left for a search.
func (m *module) trace(at mark, flips []flip) ([]flip, mark) {
	inSeed := func(weight, gain int64) bool {
		_, found := m.seed.find(weight, gain)
		return found
	}
	for k := len(m.copies) - 1; at.flips > m.seed.flips; k-- {
		from, reaches := m.seed.flips, inSeed
		if k >= 0 {
			from, reaches = m.copies[k].flips, m.copies[k].list.Reaches
		}
		if from > at.flips {
			continue
		}
		stretch := m.flips[from:at.flips]
		if len(stretch) > m.maxStretch {
			return flips, at
		}
		for subset := fewest(stretch, at, reaches); subset != 0; subset &= subset - 1 {
			f := stretch[bits.TrailingZeros(subset)]
			flips = append(flips, f)
			at.weight -= f.weight
			at.gain -= f.gain
		}
		at.flips = from
	}
	if at.flips > 0 {
		at.made, _ = m.seed.find(at.weight, at.gain)
	}
	for ; at.made != 0; at.made &= at.made - 1 {
		flips = append(flips, m.flips[bits.TrailingZeros64(at.made)])
	}
	return flips, mark{}
}

// fewest returns a smallest subset of flips without which the state is reached.
func fewest(flips []flip, at mark, reaches func(weight, gain int64) bool) uint {
	if reaches(at.weight, at.gain) {
		return 0
	}
	for size := 1; size <= len(flips); size++ {
		for subset := uint(1)<<size - 1; subset < 1<<len(flips); subset = nextOfSize(subset) {
			weight, gain := at.weight, at.gain
			for rest := subset; rest != 0; rest &= rest - 1 {
				f := &flips[bits.TrailingZeros(rest)]
				weight -= f.weight
				gain -= f.gain
			}
			if reaches(weight, gain) {
				return subset
			}
		}
	}
	panic("core: a state does not come from the list before it")
}

// nextOfSize returns the next greater subset of the same size, by Gosper's rule.
func nextOfSize(subset uint) uint {
	carried := subset + subset&-subset
	return carried | (subset^carried)>>(2+bits.TrailingZeros(subset))
}
