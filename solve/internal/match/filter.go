package match

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/loop"
)

// A filter is a set of cells that may answer yes for a few others too.
type filter struct {
	set   loop.Filter
	loops *loop.Set
}

// The numbers for two independent filters.
var leftMix, rightMix = [2]int64{0x7f4a7c15, 0x9e3779b9}, [2]int64{0xde82ef95, 0xd1342543}

// newFilter returns one of so many words, which is a power of two or 0.
func newFilter(loops *loop.Set, words int, mix [2]int64) filter {
	words = max(words, 1)
	wordAt := loop.HashBits - bits.TrailingZeros(uint(words))
	return filter{loop.Filter{Words: make([]uint64, words), WordAt: int64(wordAt), Mix: mix}, loops}
}

// reset empties the filter, for the cells and the gap of a window.
func (f *filter) reset(w window) {
	clear(f.set.Words)
	f.set.Shift, f.set.Gap = int64(w.shift), w.gap
}

// add enters the range from each value to the gap above it.
func (f *filter) add(values []int64) {
	f.set.Values = values
	f.loops.FilterAdd(&f.set)
}

// find returns, in a buffer as long as the values, the places of those that may lie in a range.
func (f *filter) find(buffer, values []int64) (places []int64) {
	f.set.Values, f.set.Hits = values, buffer[:len(values)]
	f.loops.FilterFind(&f.set)
	return buffer[:f.set.N]
}
