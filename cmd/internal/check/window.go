package check

import (
	"fmt"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
)

var windowSuites = []suite{{"window-runs", 40, 10, runsTrial}, {"window-filter", 40, 10, filterTrial}}

// runsTrial lists a window in batches, which may end anywhere.
func runsTrial(src instance.Source, n int) trial {
	size := oneOf[int64](src, 20, 1<<61)
	long := slices.Sorted(slices.Values(src.Numbers(n, -size, size)))
	short := src.Numbers(src.IntN(6), 0, size)
	cursors := src.Numbers(len(short), 0, int64(n))
	stop, limit := src.Between(-size, 2*size), src.IntN(2*n+1)
	var want []int64
	ends := slices.Clone(cursors)
	for k, a := range short {
		for ; ends[k] < int64(n) && a+long[ends[k]] < stop; ends[k]++ {
			want = append(want, a+long[ends[k]])
		}
	}
	long = append(long, slices.Repeat([]int64{math.MaxInt64}, loop.LineWords)...)
	input := func() string {
		return fmt.Sprint("lists ", short, long, " cursors ", cursors, " stop ", stop, " limit ", limit)
	}
	return trial{input, fmt.Sprint(want, ends), func(s subject) string {
		r := loop.Runs{Short: pen(s.fence, short), Long: pen(s.fence, long), Cursors: pen(s.fence, cursors), Stop: stop, Limit: limit}
		r.Out = pen(s.fence, make([]int64, limit+loop.LineWords))
		var got []int64
		for more := true; more; more = r.N > limit {
			r.N = 0
			s.loops.ListRuns(&r)
			got = append(got, r.Out[:r.N]...)
		}
		return fmt.Sprint(got, r.Cursors)
	}}
}

// filterTrial fills so small a filter that other cells pass it too.
func filterTrial(src instance.Source, n int) trial {
	wordBits := src.Int64N(4)
	f := loop.Filter{WordAt: loop.HashBits - wordBits, Shift: oneOf(src, 0, 2, src.Int64N(60))}
	f.Mix = [2]int64{src.Int64N(1<<loop.HashBits) | 1, src.Int64N(1<<loop.HashBits) | 1}
	f.Gap = src.Int64N(1 << f.Shift)
	size := oneOf[int64](src, 50, 1<<62-1)
	added := src.Numbers(n, -size, size)
	sought := append(src.Numbers(n, -size, size), added...)
	bitsOf := func(value int64) (word uint64, set uint64) {
		cell := uint64(value) >> f.Shift
		hash := (cell + cell>>loop.HashBits*uint64(f.Mix[0])) * uint64(f.Mix[1]) % (1 << loop.HashBits)
		return hash >> f.WordAt, 1<<(hash>>loop.FirstBitAt%64) | 1<<(hash>>loop.SecondBitAt%64)
	}
	words := make([]uint64, 1<<wordBits)
	for _, value := range added {
		for _, end := range []int64{value, value + f.Gap} {
			word, set := bitsOf(end)
			words[word] |= set
		}
	}
	var hits []int
	for k, value := range sought {
		if word, set := bitsOf(value); words[word]&set == set {
			hits = append(hits, k)
		}
	}
	input := func() string { return fmt.Sprintf("%+v, added %v, sought %v", f, added, sought) }
	return trial{input, fmt.Sprint(words, hits), func(s subject) string {
		f := f
		f.Words, f.Values = pen(s.fence, make([]uint64, len(words))), pen(s.fence, added)
		s.loops.FilterAdd(&f)
		f.Values, f.Hits = pen(s.fence, sought), pen(s.fence, sought)
		s.loops.FilterFind(&f)
		return fmt.Sprint(f.Words, f.Hits[:f.N])
	}}
}
