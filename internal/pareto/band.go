package pareto

import (
	"context"

	"github.com/zeroone/zeroone/internal/loop"
)

// A Band joins lists of distinct weights under a row with two bounds. The partners
// of a state of one list are a window of the other, whose best a queue keeps at
// its head.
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
	head, tail := 0, 0
	queued := b.Len() // the states of b from here on have had their turn in the queue
	aw, bw := a.w, b.w
	top := high - a.baseW - b.baseW // high, in stored weights
	for i, j := 0, len(bw)-1; i < len(aw) && j >= 0; {
		if err := loop.Pause(ctx); err != nil {
			return 0, 0, false, err
		}
		for range stretch {
			if i == len(aw) || j < 0 {
				break
			}
			slack := top - aw[i] - bw[j]
			if uint64(slack) <= uint64(high-low) { // the pair lies in [low, high]
				// As a's states get heavier, their window of partners slides down b.
				// Lighter states enter it, and displace those that are no better.
				queued = min(queued, j+1)
				for queued > 0 && top-aw[i]-bw[queued-1] <= high-low {
					queued--
					for tail > head && profit(b, int(q.queue[tail-1])) <= profit(b, queued) {
						tail--
					}
					q.queue[tail] = int64(queued)
					tail++
				}
				// Those that have become too heavy leave it.
				for q.queue[head] > int64(j) {
					head++
				}
				partner := int(q.queue[head])
				if p := profit(a, i) + profit(b, partner); !found || p > best {
					best, found = p, true
					bestI, bestJ = i, partner
				}
			}
			// Go down b if the pair is too heavy, and else up a.
			over := int(slack >> 63) // -1 or 0
			i += 1 + over
			j += over
		}
	}
	return bestI, bestJ, found, nil
}
