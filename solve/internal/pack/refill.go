package pack

// A local search. One of the widest bins stays open, and holds whatever the others do not, however much that is. A move empties
// a few of the others into it, and fills them again by subset sums. It stands unless it leaves the open bin heavier.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

const (
	// mostEmptied is the most bins of a move.
	mostEmptied = 3
	// amplePool is so many different items that one bin is enough.
	amplePool = 40
	// One subset sum gets at most one part in so many of the work.
	fillParts = 16
	// mostListed is the most bins that the search takes, since it lists them one by one.
	mostListed = 1 << 20
)

// A refiller is the state of the search.
type refiller struct {
	*solver
	given  *stock.Problem
	closed stock.Packing // of one bin each, which may be empty
	open   stock.Load
	budget int64   // of a subset sum
	spare  float64 // of a subset sum; negative where the bins need not be full
}

// refill tries to pack all of a problem's items, until the meter is past a mark. Otherwise it returns a packing of most of them.
func (s *solver) refill(p *stock.Problem, until int64) (k stock.Packing, fits bool) {
	k, rest := s.greedy(p, s.meter.Tuned(&fillSteps))
	left := rest.All()
	if len(left) == 0 || p.BinCount() == 0 || p.BinCount() > mostListed {
		return k, len(left) == 0
	}
	r := refiller{solver: s, given: p, closed: everyBin(p, k)}
	r.budget = max((until-s.meter.Work())/min(p.BinCount(), fillParts), 1)
	slack := max(p.Spare(p.Total().Weight), 0) / p.BinCount()
	r.spare = -math.Log2(float64(slack + 1))
	last := len(r.closed) - 1
	r.open, r.closed = r.closed[last], r.closed[:last]
	r.open.Takes = stock.Tidy(slices.Concat(r.open.Takes, left))
	for r.given.Room(r.open) < 0 && len(r.closed) > 0 && !s.meter.Past(until) {
		r.move()
	}
	fits = r.given.Room(r.open) >= 0
	if !fits {
		r.open.Takes = r.subsetSum(r.open.Takes, p.Widest(), 0, r.budget)
	}
	return slices.DeleteFunc(append(r.closed, r.open), isEmpty), fits
}

func isEmpty(load stock.Load) bool { return len(load.Takes) == 0 }

// everyBin returns a load for each of a problem's bins, from the narrowest. Those that a packing does not use are empty.
func everyBin(p *stock.Problem, k stock.Packing) stock.Packing {
	k = slices.Clone(k)
	for bin, b := range p.After(k).Bins {
		k = append(k, stock.Load{Bin: bin, Times: b.Count})
	}
	slices.SortStableFunc(k, func(a, b stock.Load) int { return a.Bin - b.Bin })
	return oneByOne(k)
}

func (r *refiller) move() {
	emptied := r.pick()
	pool := slices.Clone(r.open.Takes)
	for _, at := range emptied {
		pool = append(pool, r.closed[at].Takes...)
	}
	pool = stock.Tidy(pool)
	const moveWork = 500
	r.meter.Add(moveWork)
	fills := make([][]stock.Take, len(emptied))
	for k, at := range emptied {
		fills[k] = r.fill(pool, r.given.Bins[r.closed[at].Bin].Capacity)
		pool = without(pool, fills[k])
	}
	if r.problem.WeightOf(pool) > r.problem.WeightOf(r.open.Takes) {
		return
	}
	r.open.Takes = pool
	for k, at := range emptied {
		r.closed[at].Takes = fills[k]
	}
}

// pick returns the places of some closed bins. The first is the roomiest of a few.
func (r *refiller) pick() []int {
	const rivals = 8
	first := r.random.IntN(len(r.closed))
	for range r.random.IntN(rivals) {
		if other := r.random.IntN(len(r.closed)); r.given.Room(r.closed[other]) > r.given.Room(r.closed[first]) {
			first = other
		}
	}
	places := []int{first}
	for range r.random.IntN(mostEmptied) {
		if len(r.open.Takes)+len(r.closed[first].Takes) >= amplePool {
			break
		}
		if other := r.random.IntN(len(r.closed)); !slices.Contains(places, other) {
			places = append(places, other)
		}
	}
	return places
}

// fill returns a full load from a pool. One item goes in by lot, a heavy one more often, so that moves differ and
// the light items stay in the pool.
func (r *refiller) fill(pool []stock.Take, capacity int64) []stock.Take {
	pool = slices.DeleteFunc(slices.Clone(pool), func(t stock.Take) bool { return r.problem.Items[t.Item].Weight > capacity })
	if len(pool) == 0 {
		return nil
	}
	lot := min(r.random.IntN(len(pool)), r.random.IntN(len(pool)))
	first := stock.Take{Item: pool[lot].Item, Count: 1}
	pool[lot].Count--
	r.random.Shuffle(len(pool), func(a, b int) { pool[a], pool[b] = pool[b], pool[a] })
	rest := r.subsetSum(pool, capacity-r.problem.Items[first.Item].Weight, r.spare, r.budget)
	return stock.Tidy(append(rest, first))
}

// byRefill is refill as a way to tell whether all items fit. It does not begin what it has no time for.
func (s *solver) byRefill(p *stock.Problem, until int64) (stock.Packing, verdict) {
	const binWork = 2000
	if p.BinCount() > (until-s.meter.Work())/binWork {
		return nil, unknown
	}
	if k, fits := s.refill(p, until); fits {
		return k, fitted
	}
	return nil, unknown
}
