package match

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A meeting is the two halves of a program, and what to look for in their pairs. The
// sweeps share it, and only read it.
type meeting struct {
	program     *program.Program
	knapsack    program.Knapsack // its bounds are those on the weight of a pair
	mode        mode
	left, right half
	mirror      course           // of the right half
	ceiling     int64            // no solution is worth more
	listing     *search.Findings // that take every solution; nil if only the best is wanted

	window     int // the most left pairs at a time; a power of two
	batch      int // the pairs that a filter tests at a time
	fullBucket int32
	pauseMask  uint64
}

// A span is the left weights from one up to, but without, another.
type span struct{ from, to int64 }

// quarters is the number of quarters: short and long on the left, then on the right.
const quarters = 4

func (m *meeting) quarters() [quarters]*quarter {
	return [...]*quarter{m.left.short, m.left.long, m.right.short, m.right.long}
}

// places returns the place of two pairs in each quarter.
func places(left, right pair) [quarters]int32 {
	return [...]int32{left.short, left.long, right.short, right.long}
}

// vector returns the vector of one subset from each quarter, in a buffer if that is set.
func (m *meeting) vector(buffer []bool, subsets [quarters]uint32) []bool {
	if buffer == nil {
		buffer = make([]bool, m.program.Len())
	}
	copy(buffer, m.knapsack.Corner)
	for k, q := range m.quarters() {
		q.flip(buffer, subsets[k])
	}
	return buffer
}

// first returns the solution of the first subsets of two pairs.
func (m *meeting) first(left, right pair) search.Solution {
	var subsets [quarters]uint32
	at := places(left, right)
	for k, q := range m.quarters() {
		subsets[k] = q.all(at[k])[0]
	}
	x := m.vector(nil, subsets)
	return search.Solution{Value: m.program.Value(x), X: x}
}
