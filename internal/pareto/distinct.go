package pareto

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
)

// GrowDistinct is Grow for a row that is bounded from below too, where a state
// dominates only those of its own weight. Its lists are unpacked, and their
// profits need not rise, so they serve Len, At, Count and Keep alone.
func GrowDistinct(ctx context.Context, dst, src *List, dw, dp, limit int64) error {
	n := src.Len()
	dst.reserve(2*n, loop.Pairs)
	dst.baseW, dst.baseP = src.baseW, src.baseP
	ws, ps := src.w[:n+1], src.p[:n+1]
	ws[n] = ws[n-1] + dw + 1 // a sentinel, which outweighs the whole shifted copy
	k := 0
	for i, j := 0, 0; j < n; k++ {
		w1, w2 := ws[i], ws[j]+dw
		p1, p2 := ps[i], ps[j]+dp
		// Without a branch, take the lighter state, or the better of two of one
		// weight. A skip is all ones where the other state is the lighter: the
		// skipped state borrows the other's profit, and its cursor stays.
		skip1, skip2 := (w2-w1)>>63, (w1-w2)>>63
		p1, p2 = p1&^skip1|p2&skip1, p2&^skip2|p1&skip2
		dst.w[k], dst.p[k] = min(w1, w2), max(p1, p2)
		i += 1 + int(skip1)
		j += 1 + int(skip2)
		if k%stretch == stretch-1 {
			if err := loop.Pause(ctx); err != nil {
				return err
			}
		}
	}
	dst.Keep(0, k)
	dst.Keep(0, dst.Count(limit))
	return nil
}
