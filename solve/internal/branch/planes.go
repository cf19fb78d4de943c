package branch

import (
	"cmp"
	"context"
	"slices"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/search"
)

func (r *root) countRow() int { return len(r.program.Rows) - 1 }

// makePlanes returns the first nodes of a round, the most promising last. Their blocks
// leave out the variables that cut the shards.
func (r *root) makePlanes(ctx context.Context, floor int64, splits []int32) (nodes []search.Node, err error) {
	r.releaseBlocks()
	if !r.dense {
		return r.undivided(), nil
	}
	counts, err := r.counts(ctx, floor)
	if err != nil {
		return nil, err
	}
	if len(counts) > r.tuned(&maxPlanes) {
		return r.undivided(), nil
	}
	for _, k := range counts {
		p, err := r.planeOf(ctx, k, k, floor)
		if err != nil {
			return nil, err
		}
		if p == nil {
			continue
		}
		r.planes[k] = p
		nodes = append(nodes, search.Node{Count: k, Bound: min(roundDown(p.costs.Bound), r.bound())})
		if r.columns == nil {
			continue
		}
		p.block, err = r.newBlock(ctx, p, floor, splits, r.blockBytes()/int64(len(counts)))
		if err != nil {
			return nil, err
		}
	}
	slices.SortStableFunc(nodes, func(a, b search.Node) int { return cmp.Compare(a.Bound, b.Bound) })
	return nodes, nil
}

// counts returns the counts that may hold a solution worth the floor, or the first of
// them if they are too many. From that of the relaxation, it goes each way for as long as
// all the counts beyond might hold one.
func (r *root) counts(ctx context.Context, floor int64) (counts []int, err error) {
	n, most := r.program.Len(), r.tuned(&maxPlanes)
	sum := 0.0
	for _, x := range r.point() {
		sum += min(max(x, 0), 1)
	}
	middle := min(max(int(sum), 0), n)
	promising := func(low, high int) bool {
		if len(counts) > most || err != nil {
			return false
		}
		var p *plane
		p, err = r.planeOf(ctx, low, high, floor)
		return p != nil
	}
	for k := middle; k >= 0 && promising(0, k); k-- {
		counts = append(counts, k)
	}
	for k := middle + 1; k <= n && promising(k, n); k++ {
		counts = append(counts, k)
	}
	return counts, err
}

// planeOf returns the plane of a range of counts, or nil if it has nothing worth the floor.
func (r *root) planeOf(ctx context.Context, low, high int, floor int64) (*plane, error) {
	p, solved := r.ranges[[2]int{low, high}]
	if !solved {
		p = &plane{tableau: new(simplex.Tableau)}
		p.tableau.CopyFrom(r.top.tableau)
		p.tableau.Narrow(r.countRow(), int64(low), int64(high))
		feasible, err := r.solve(ctx, p)
		if err != nil {
			return nil, err
		}
		if !feasible {
			p = nil
		}
		r.ranges[[2]int{low, high}] = p
	}
	if p == nil || roundDown(p.costs.Bound) < floor {
		return nil, nil
	}
	return p, nil
}
