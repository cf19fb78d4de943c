package pack

// The least heaviest load is the least capacity at which the items fit the parts. A way that only finds packings tries the bound,
// which many items mostly meet, and then halves the range. Package cover comes up from the bound, since its lists grow with the capacity.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/core"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/pack/cover"
	"github.com/zeroone/zeroone/solve/internal/pack/price"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

type partSearch struct {
	*solver
	parts  int64
	groups int     // of the next rounding
	spare  float64 // of the next subset sum for two parts
	listed bool    // package cover has had the time for a list
}

// beginParts finds a packing and a bound at once.
func (s *solver) beginParts() *partSearch {
	p := &partSearch{solver: s, parts: s.problem.BinCount(), groups: s.meter.Tuned(&firstGroups)}
	if p.parts == 0 {
		return p
	}
	all, heaviest := s.problem.Total(), s.problem.Items[0].Weight
	mean := exact.CeilDiv(all.Weight, p.parts)
	repeats := all.Count - int64(len(s.problem.Items))
	if repeats <= int64(s.meter.Tuned(&mostDealt)) {
		s.packing = p.deal()
	} else {
		// A part that has no room for an item is above the mean, which not all can be.
		s.packing, _ = s.greedy(p.within(mean+min(heaviest, all.Weight-mean)), firstFit)
	}
	s.best = s.problem.Heaviest(s.packing)
	s.bound = p.countedBound(max(mean, heaviest))
	return p
}

func (p *partSearch) within(capacity int64) *stock.Problem { return p.problem.In(p.parts, capacity) }

func (p *partSearch) take(k stock.Packing) { p.offer(k, p.problem.Heaviest(k)) }

// countedBound returns a capacity, from some least one up, below which the counts of bound.go refute all.
func (p *partSearch) countedBound(low int64) int64 {
	t := newTally(p.problem)
	if t.fewestBins(low) <= p.parts {
		return low
	}
	for high := p.best; low < high; {
		if middle := low + (high-low)/2; t.fewestBins(middle) > p.parts {
			low = middle + 1
		} else {
			high = middle
		}
	}
	return low
}

// mostDealt is the most items that are dealt out one by one, beyond the first of each size.
var mostDealt = tuning.Knob{Name: "pack most dealt", Usual: 1 << 14, Least: 0}

// deal gives each item in turn to the lightest part (Graham, 1969).
func (p *partSearch) deal() stock.Packing {
	loads := slices.Repeat(stock.Packing{{Times: 1}}, int(p.parts))
	left := newRooms(slices.Repeat([]int64{p.problem.Widest()}, int(p.parts)))
	for i, it := range p.problem.Items {
		for range it.Count {
			lightest := left.first(left.most())
			left.use(lightest, it.Weight)
			loads[lightest].Takes = append(loads[lightest].Takes, stock.Take{Item: i, Count: 1})
		}
	}
	for at := range loads {
		loads[at].Takes = stock.Tidy(loads[at].Takes)
	}
	return loads
}

// The patience of each way with the capacities between the bound and the best load.
const refillTries, roundingTries, treeTries = 4, 6, 3

// A mix is the work of each way in a round, in sixteenths of its budget.
type mix struct{ refill, cover, tree int64 }

const sixteenths = 16

// The tree is quick with up to fewEach items in a part, and subset sums are likely to fill one of more than manyEach.
const fewEach, manyEach = 3, 6

// Each mix favours the way that ends most searches of its kind, and leaves the others enough to end those that are easy for them.
var (
	fewItemsMix  = mix{refill: 4, cover: 32, tree: 64}
	someItemsMix = mix{refill: 16, cover: 256, tree: 16}
	manyItemsMix = mix{refill: 64, cover: 256, tree: 1}
	listedMix    = mix{refill: 2, cover: 256, tree: 2}
)

// mix changes once package cover has made a list, which may be within a round.
func (p *partSearch) mix() mix {
	switch each := p.problem.Total().Count / p.parts; {
	case each <= fewEach:
		return fewItemsMix
	case p.listed:
		return listedMix
	case each <= manyEach:
		return someItemsMix
	}
	return manyItemsMix
}

// Rounding starts once the tree has one part in so many of the most that it may take, since it mostly takes far less.
const roundingLead = 32

// leastTreeWork is what a tree needs for each item, to get anywhere.
var leastTreeWork = tuning.Knob{Name: "pack least tree work", Usual: 20_000, Least: 0}

func (p *partSearch) round(budget int64) {
	if p.parts == 2 {
		p.halve(budget)
		return
	}
	share := budget/sixteenths + 1
	p.bisect(p.with(p.byRefill, p.mix().refill*share), 1)
	p.climb(p.after(p.mix().cover * share))
	p.bisect(p.greedily, math.MaxInt)
	p.bisect(p.with(p.byRefill, p.mix().refill*share/refillTries), refillTries)
	treeWork := p.mix().tree * share
	if p.isManySized(p.groups) {
		if treeWork >= roundedWork(p.groups)/roundingLead {
			p.bisect(p.byRounding, roundingTries)
			p.groups *= 2
		}
	} else if treeWork >= int64(p.meter.Tuned(&leastTreeWork))*int64(len(p.problem.Items)) {
		p.bisect(p.with(p.byTree, treeWork), treeTries)
	}
}

// with returns what asks about a capacity in some way, with a budget for each.
func (p *partSearch) with(ask way, budget int64) func(capacity int64) (stock.Packing, verdict) {
	return func(capacity int64) (stock.Packing, verdict) { return ask(p.within(capacity), p.after(budget)) }
}

// bisect asks about the bound, and then about capacities between that and the best load, until it has had so many unknown verdicts.
// After a packing it asks for any better one, which ends the search if that was the optimum.
func (p *partSearch) bisect(ask func(capacity int64) (stock.Packing, verdict), patience int) {
	capacity := p.bound
	for low := capacity; low < p.best && patience > 0 && !p.ended(); {
		k, v := ask(capacity)
		wasAnyBetter, wasLowest := capacity == p.best-1, capacity == low
		switch v {
		case fitted:
			p.take(k)
		case refuted:
			p.prove(capacity + 1)
			low = max(low, capacity+1)
		case unknown:
			patience--
			// A way may miss a packing just below the best, and still find a better one.
			if !wasAnyBetter || wasLowest {
				low = capacity + 1
			}
		}
		if v == fitted && !wasAnyBetter {
			capacity = p.best - 1
		} else {
			capacity = low + (p.best-1-low)/2
		}
	}
}

func (p *partSearch) greedily(capacity int64) (stock.Packing, verdict) {
	if k := p.packGreedily(p.problem.In(p.problem.Total().Count, capacity)); k.Used() <= p.parts {
		return k, fitted
	}
	return nil, unknown
}

func (p *partSearch) byRounding(capacity int64) (stock.Packing, verdict) {
	if k := p.packRounded(p.within(capacity), p.groups); k != nil && k.Used() <= p.parts {
		return k, fitted
	}
	if p.boundRounded(p.within(capacity), p.groups) > p.parts {
		return nil, refuted
	}
	return nil, unknown
}

func (p *partSearch) byTree(problem *stock.Problem, until int64) (stock.Packing, verdict) {
	f := p.newFitter(problem)
	if f == nil {
		return nil, unknown
	}
	v := f.fit(p.parts, (*price.Tree).Dive, until)
	if v == unknown {
		v = f.fit(p.parts, (*price.Tree).Branch, until)
	}
	return f.packing, v
}

const (
	// The window of a list grows by one part in so many, since the search grows much faster than the list.
	windowParts = 3
	// After a short list, it grows so many times as much.
	shortList, leap = 200, 16
)

// climb has package cover refute ever greater capacities, until the meter is past a mark. The list of the first
// that it cannot refute holds the optimum.
func (p *partSearch) climb(until int64) {
	all := p.problem.Total()
	if p.ended() || all.Count > cover.MostItems {
		return
	}
	halves, err := cover.NewHalves(p.within(p.best-1), p.meter, until, p.memory)
	if err != nil {
		return
	}
	mean := all.Weight / p.parts
	for capacity := p.bound; !p.ended(); {
		list, err := halves.List(p.within(capacity), until)
		if err != nil {
			return
		}
		p.listed = true
		k, v := p.byList(list, p.within(capacity), until)
		for v == fitted {
			p.take(k)
			capacity = p.best - 1
			k, v = p.byList(list, p.within(capacity), until)
		}
		if v == unknown {
			return
		}
		p.prove(capacity + 1)
		step := (capacity-mean)/windowParts + 1
		if list.Len < shortList {
			step = min(step, exact.Limit/leap) * leap
		}
		capacity += min(step, p.best-1-capacity)
	}
}

// Of a round's budget, a fill of the lighter part gets so many times, and a whole search by match so many.
const sumTimes, matchTimes = 4, 200

// spareStep is the bits of subsets that each round adds to that fill. The bundles of a few items have far fewer sums than subsets.
const spareStep = 3

// halve solves two parts as one subset sum. Where its sums are too many for core, match goes to the end at once.
func (p *partSearch) halve(budget int64) {
	pool, total := p.problem.All(), p.problem.Total().Weight
	takeHalves := func(lighter []stock.Take) {
		if len(lighter) > 0 {
			p.take(stock.Packing{{Times: 1, Takes: without(pool, lighter)}, {Times: 1, Takes: lighter}})
		}
	}
	takeHalves(p.subsetSum(pool, total/2, p.spare, sumTimes*budget))
	p.spare += spareStep
	if p.ended() {
		return
	}
	sack := p.newSack(pool, total/2, byWeight)
	lighter := p.choose(sack, core.Solve, budget)
	isInReach := match.Takes(sack.Program) && match.LikelySeconds(sack.Program, p.run.Limits)*effort.WorkPerSecond/matchTimes < float64(budget)
	if !lighter.proved() && isInReach {
		lighter = p.choose(sack, match.Solve, 0)
	}
	takeHalves(lighter.takes)
	p.prove(total - lighter.bound)
}
