// Package pack puts items into bins. It answers three questions: the fewest bins of one capacity (bins.go), the most
// that some bins hold (knapsacks.go), and the least heaviest load of so many parts (parts.go).
//
// Each comes down to whether some items fit some bins, and no one way answers that well for all of them:
//
//	greedy.go    fills one bin after another, at once and at any size
//	bound.go     counts weights and items, and so refutes most of what does not fit
//	refill.go    fills a few bins at a time by subset sums (sums.go); best with many items in a bin
//	narrow.go    decides the narrowest bins, and bounds the rest by one knapsack; best with unequal bins
//	cover        lists the subsets that nearly fill a bin; best with few items of many digits
//	price        branches on a relaxation in patterns; best with few items in a bin, and ends if its path fits the memory
//
// They take turns by counted work, each round with more than the last, on one goroutine. Packings and bounds
// carry over, and every bound is in integers.
package pack

import (
	"cmp"
	"errors"
	"math/rand/v2"

	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Question says what is asked of some items.
type Question int

// The questions.
const (
	FewestBins Question = iota // of one capacity, that hold every item
	MostProfit                 // that some bins hold
	LeastLoad                  // of the heaviest of some parts, which hold every item
)

// A Job is a question about some items, in any order. Their weights add up to at most exact.Limit, as do their
// counts and the sizes of their profits. Only a profit may be negative.
type Job struct {
	Question   Question
	Items      []stock.Item
	Capacities []int64 // for MostProfit, of each bin; for FewestBins, just one, which every item fits
	Parts      int64   // for LeastLoad; at least 1
}

// A Standing is what is known of a job. It always has a packing.
type Standing struct {
	Value int64 // the bins, the profit or the load
	Bound int64 // no packing is better

	packing stock.Packing
	sorting *sorting
}

// Packing returns the packing, by the job's own items. For MostProfit each load is of one bin, by its place among the capacities.
func (s *Standing) Packing() stock.Packing { return s.sorting.restore(s.packing) }

// Solve answers a job, and passes on its standing whenever that improves. The answer is proved if there is no error,
// unless that report has closed the run's findings.
func Solve(r search.Run, j *Job, report func(*Standing)) (*Standing, error) {
	s := newSolver(r, j, report)
	var round func(budget int64)
	switch j.Question {
	case FewestBins:
		round = s.beginBins().round
	case MostProfit:
		round = s.beginKnapsacks().round
	case LeastLoad:
		round = s.beginParts().round
	}
	s.tell()
	for budget := int64(s.meter.Tuned(&firstBudget)); !s.ended(); budget = min(growth*budget, lastBudget) {
		s.cramped = false
		round(budget)
		if s.cramped && budget >= int64(s.meter.Tuned(&crampedBudget)) {
			s.meter.Stop(search.ErrMemory)
		}
		s.meter.Poll()
	}
	standing := s.standing()
	if s.best == s.bound || errors.Is(s.meter.Err(), search.ErrClosed) {
		return standing, nil
	}
	return standing, cmp.Or(s.meter.Err(), search.ErrInternal)
}

var (
	// firstBudget is about the work of each way in the first round.
	firstBudget = tuning.Knob{Name: "pack first budget", Usual: 1_000_000, Least: 1}
	// crampedBudget is that of the round after which a search gives up, if the tree has no room.
	crampedBudget = tuning.Knob{Name: "pack cramped budget", Usual: 1 << 30, Least: 1 << 20}
)

const (
	growth     = 3       // of the budget, from one round to the next
	lastBudget = 1 << 54 // which is months
)

// A solver is the search of one job.
type solver struct {
	run     search.Run
	meter   *effort.Meter
	memory  int64
	random  *rand.Rand
	report  func(*Standing)
	problem *stock.Problem
	sorting *sorting

	packing     stock.Packing
	best, bound int64
	cramped     bool // the memory has kept the tree out of this round, or cut it short
}

func newSolver(r search.Run, j *Job, report func(*Standing)) *solver {
	s := &solver{run: r, report: report, random: rand.New(rand.NewPCG(1, 1))}
	s.meter = effort.NewMeter(r.Ctx, r.Limits.Tuning)
	s.meter.Ask(func(work int64) error {
		r.Progress.Spend(uint64(work))
		if r.Findings.Closed() {
			return search.ErrClosed
		}
		return r.Pause()
	})
	s.memory = r.Limits.AtLeastFree(r.Limits.Memory)
	s.problem, s.sorting = sortJob(j)
	return s
}

func (s *solver) ended() bool { return s.best == s.bound || s.meter.Stopped() }

// after returns the mark at which some work from now is spent.
func (s *solver) after(work int64) int64 { return s.meter.Work() + work }

func (s *solver) standing() *Standing {
	return &Standing{s.sorting.value(s.best), s.sorting.value(s.bound), s.packing, s.sorting}
}

func (s *solver) tell() {
	s.report(s.standing())
	s.meter.Poll()
}

// offer takes a packing if it is better. Every question is here one of the least cost: bins, load, or profit left out.
func (s *solver) offer(k stock.Packing, cost int64) {
	if cost < s.best {
		s.packing, s.best = k, cost
		s.tell()
	}
}

// prove takes a cost that no packing is below, unless it is the best one.
func (s *solver) prove(cost int64) {
	cost = min(cost, s.best)
	if cost > s.bound {
		s.bound = cost
		s.tell()
	}
}
