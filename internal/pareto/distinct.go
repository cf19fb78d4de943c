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
	dst.reserve(2*n, false)
	dst.baseW, dst.baseP = src.baseW, src.baseP
	ws, ps := src.w[:n+1], src.p[:n+1]
	ws[n] = ws[n-1] + dw + 1
	k := 0
	for i, j := 0, 0; j < n; k++ {
		w1, w2, p1, p2 := ws[i], ws[j]+dw, ps[i], ps[j]+dp
		// All ones where the other state is the lighter.
		skip1, skip2 := (w2-w1)>>63, (w1-w2)>>63
		p1, p2 = p1&^skip1|p2&skip1, p2&^skip2|p1&skip2
		dst.w[k], dst.p[k] = min(w1, w2), max(p1, p2)
		i, j = i+1+int(skip1), j+1+int(skip2)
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

// A Band joins lists of distinct weights under a row with two bounds.
type Band struct {
	queue []int64 // indices into b, whose profits fall from head to tail
}

// Join returns the most profitable pair whose weight lies in [low, high], for
// 0 <= low <= high <= 2^62. The true profit of a state is its listed profit
// less lift times its weight.
func (q *Band) Join(ctx context.Context, a, b *List, low, high, lift int64) (bestI, bestJ int, found bool, err error) {
	profit := func(l *List, k int) int64 {
		w, p := l.At(k)
		return p - lift*w
	}
	q.queue = loop.Resize(q.queue, b.Len())
	var best int64
	head, tail, queued := 0, 0, b.Len()
	aw, bw, top := a.w, b.w, high-a.baseW-b.baseW
	for i, j := 0, len(bw)-1; i < len(aw) && j >= 0; {
		if err := loop.Pause(ctx); err != nil {
			return 0, 0, false, err
		}
		for range stretch {
			if i == len(aw) || j < 0 {
				break
			}
			slack := top - aw[i] - bw[j]
			if uint64(slack) <= uint64(high-low) {
				// As a's states get heavier, their window of partners slides down b.
				for queued = min(queued, j+1); queued > 0 && top-aw[i]-bw[queued-1] <= high-low; tail++ {
					queued--
					for tail > head && profit(b, int(q.queue[tail-1])) <= profit(b, queued) {
						tail--
					}
					q.queue[tail] = int64(queued)
				}
				for q.queue[head] > int64(j) {
					head++
				}
				if p := profit(a, i) + profit(b, int(q.queue[head])); !found || p > best {
					best, bestI, bestJ, found = p, i, int(q.queue[head]), true
				}
			}
			over := int(slack >> 63)
			i, j = i+1+over, j+over
		}
	}
	return bestI, bestJ, found, nil
}
