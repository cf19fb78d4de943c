package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// anyCount is the Count of a node that does not fix how many variables are 1.
const anyCount = -1

// A plane is the relaxation of the solutions in which so many variables are 1.
type plane struct {
	tableau     *simplex.Tableau // nil if the program is too large for one
	certificate simplex.Certificate
	order       []int32 // see byCost
	block       *block
}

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
		nodes = append(nodes, search.Node{Count: k, Bound: min(roundDown(p.certificate.Bound), r.bound())})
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
	if p == nil || roundDown(p.certificate.Bound) < floor {
		return nil, nil
	}
	return p, nil
}

// cost returns what a flip of a variable takes off the plane's bound.
func (p *plane) cost(j int32) float64 { return math.Abs(p.certificate.Reduced[j]) }

// sets estimates how many sets of flips fit a gap.
func (p *plane) sets(gap float64) (n float64) {
	var within tally
	within.reset(gap)
	for _, d := range p.certificate.Reduced {
		n = within.add(math.Abs(d))
	}
	return n
}

// byCost returns the n variables by rising cost.
func (p *plane) byCost(n int) []int32 {
	if p.order != nil {
		return p.order
	}
	p.order = make([]int32, n)
	for j := range p.order {
		p.order[j] = int32(j)
	}
	if p.tableau != nil {
		slices.SortFunc(p.order, func(a, b int32) int { return cmp.Or(cmp.Compare(p.cost(a), p.cost(b)), cmp.Compare(a, b)) })
	}
	return p.order
}
