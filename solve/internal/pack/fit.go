package pack

// The exact ways to tell whether all items fit.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/pack/cover"
	"github.com/zeroone/zeroone/solve/internal/pack/price"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A verdict is what a search has found out about whether all items fit.
type verdict int

const (
	unknown verdict = iota
	fitted
	refuted
)

// A way tells whether all items of a problem fit its bins, until the meter is past a mark.
type way func(p *stock.Problem, until int64) (stock.Packing, verdict)

// byCover asks package cover about a problem with some items, if that takes it.
func (s *solver) byCover(p *stock.Problem, until int64) (stock.Packing, verdict) {
	if p.Total().Count > cover.MostItems {
		return nil, unknown
	}
	halves, err := cover.NewHalves(p, s.meter, until, s.memory)
	if err != nil {
		return nil, unknown
	}
	list, err := halves.List(p, until)
	if err != nil {
		return nil, unknown
	}
	return s.byList(list, p, until)
}

func (s *solver) byList(list *cover.List, p *stock.Problem, until int64) (stock.Packing, verdict) {
	s.run.Progress.Count(1)
	k, err := list.Fit(p, until)
	switch {
	case err != nil:
		return nil, unknown
	case k == nil:
		return nil, refuted
	}
	return k, fitted
}

// newTree returns the tree of a problem, or nil if there is no room for it.
func (s *solver) newTree(p *stock.Problem, all bool, start stock.Packing, finish price.Finisher) *price.Tree {
	if !price.Fits(p, s.memory) {
		s.cramped = true
		return nil
	}
	return price.New(p, all, start, finish, s.run, s.meter)
}

// A fitter is the tree that packs all items into bins of one capacity. It may be asked about any number of them.
type fitter struct {
	*price.Tree
	solver  *solver
	problem *stock.Problem // with a bin for each item
	packing stock.Packing  // in the fewest bins so far
	wanted  int64
}

// newFitter returns nil if there is no room for the tree.
func (s *solver) newFitter(p *stock.Problem) *fitter {
	f := &fitter{solver: s, problem: p.In(p.Total().Count, p.Widest())}
	f.packing = s.packGreedily(f.problem)
	f.Tree = s.newTree(f.problem, true, f.packing, f.finish)
	if f.Tree == nil {
		return nil
	}
	return f
}

// finish packs what the tree has left.
func (f *fitter) finish(part stock.Packing) (allowed int64) {
	rest := f.problem.After(part)
	mayGain := part.Used()+exact.CeilDiv(rest.Total().Weight, f.problem.Widest()) < f.packing.Used()
	if mayGain {
		if k := slices.Concat(part, f.solver.packGreedily(rest)); k.Used() < f.packing.Used() {
			f.packing = k
		}
	}
	if f.packing.Used() <= f.wanted {
		return price.Done
	}
	return price.NoLoss
}

// A treeSearch is one of those of a price.Tree.
type treeSearch func(t *price.Tree, allowed, until int64) (settled bool)

// treeSearches are those to be made in turn: the one that finds packings, and the one that also refutes.
var treeSearches = []treeSearch{(*price.Tree).Dive, (*price.Tree).Branch}

// fit asks one of the tree's searches about so many bins.
func (f *fitter) fit(bins int64, search treeSearch, until int64) verdict {
	f.wanted = bins
	f.Limit(bins)
	settled := f.packing.Used() > bins && search(f.Tree, price.NoLoss, until)
	f.solver.cramped = f.solver.cramped || f.TooDeep
	switch {
	case f.packing.Used() <= bins:
		return fitted
	case settled:
		return refuted
	}
	return unknown
}

// relaxedBound returns the bins that the relaxation needs, or one more than some limit.
func (f *fitter) relaxedBound(limit, until int64) int64 {
	f.Limit(limit)
	f.Relax(price.NoLoss, until)
	return f.Bound
}

// firstGroups is the number of sizes to which very many are rounded at first. It doubles with each round.
var firstGroups = tuning.Knob{Name: "pack first groups", Usual: 100, Least: 1}

// isManySized reports whether a problem has too many sizes for its tree, while so many groups are still to be tried.
func (s *solver) isManySized(groups int) bool {
	return groups*s.meter.Tuned(&manyPerGroup) <= len(s.problem.Items)
}

var manyPerGroup = tuning.Knob{Name: "pack many per group", Usual: 8, Least: 2}

// roundedWork returns about the most that the relaxation of so many sizes takes.
func roundedWork(groups int) int64 {
	const cubeWork = 150
	return int64(min(cubeWork*math.Pow(float64(groups), 3), lastBudget))
}

// packRounded rounds the sizes of a problem up, and looks for a packing in its bins. The one that it returns, if any, may use more.
func (s *solver) packRounded(p *stock.Problem, groups int) stock.Packing {
	up, _, members := p.Rounded(groups)
	if up == nil {
		return nil
	}
	f := s.newFitter(up)
	if f == nil {
		return nil
	}
	f.fit(p.BinCount(), (*price.Tree).Dive, s.after(roundedWork(groups)))
	return members.Deal(f.packing)
}

// boundRounded rounds them down, and returns a bound on the bins. That is at most one more than the problem has.
func (s *solver) boundRounded(p *stock.Problem, groups int) int64 {
	_, down, _ := p.Rounded(groups)
	f := s.newFitter(down)
	if f == nil {
		return 0
	}
	return f.relaxedBound(p.BinCount(), s.after(roundedWork(groups)))
}
