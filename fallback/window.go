package fallback

import "github.com/zeroone/zeroone/internal/loop"

func listRuns(r *loop.Runs) {
	out, n := r.Out[:r.Limit+1], r.N
	for ; r.K < len(r.Short); r.K++ {
		a := r.Short[r.K]
		start, stop := n, r.Stop-a
		for _, b := range r.Long[r.Cursors[r.K]:] {
			if b >= stop || n >= len(out) {
				break
			}
			out[n] = a + b
			n++
		}
		r.Cursors[r.K] += int64(n - start)
		if n > r.Limit {
			break
		}
	}
	r.N = n
}

// The masks of the shifts below spare the test for one of 64 or more.

// place returns the word of a cell, and its bits.
func place(f *loop.Filter, cell uint64) (word *uint64, set uint64) {
	hash := (uint32(cell) + uint32(cell>>loop.HashBits)*uint32(f.Mix[0])) * uint32(f.Mix[1])
	return &f.Words[uint64(hash)>>(f.WordAt&63)], 1<<(hash>>loop.FirstBitAt&63) | 1<<(hash>>loop.SecondBitAt&63)
}

func filterAdd(f *loop.Filter) {
	shift, gap := f.Shift&63, f.Gap
	for _, value := range f.Values {
		cell := uint64(value) >> shift
		word, set := place(f, cell)
		*word |= set
		if gap == 0 {
			continue
		}
		if top := uint64(value+gap) >> shift; top != cell {
			word, set = place(f, top)
			*word |= set
		}
	}
}

func filterFind(f *loop.Filter) {
	shift := f.Shift & 63
	f.N = 0
	for k, value := range f.Values {
		if word, set := place(f, uint64(value)>>shift); *word&set == set {
			f.Hits[f.N] = int64(k)
			f.N++
		}
	}
}
