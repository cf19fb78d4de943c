// Package choice solves multiple-choice knapsacks: one option from each group,
// within a capacity. Like package core, it starts from the linear solution and
// brings in the groups that come nearest to changing it, keeping a list of
// undominated states (Pisinger, 1995).
package choice

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Limit bounds the sum over the groups of the greatest size of a weight, and
// likewise of a profit, and the size of the capacity.
const Limit = exact.Limit / 16

// An Option is one choice of a group.
type Option struct {
	Weight, Profit int64
	ID             int32 // the caller's
}

// A solver's states are changes to the linear solution, and so are its weights and gains.
type solver struct {
	run    search.Run
	linear *Relaxation
	merger pareto.Merger

	room      int64
	leastGain int64 // that is of interest
	best      incumbent

	list, spare pareto.List
	stages      []stage
	stageBytes  int64
}

// A stage is a group that was brought in, and the list before it.
type stage struct {
	group  int
	before pareto.List
}

// An incumbent is a state that the list had after some stages.
type incumbent struct {
	found        bool
	stages       int
	weight, gain int64
}

// The two ways in which a group can change.
const (
	up = iota
	down
)

// Solve returns the ID of each group's option in the best solution that is worth the
// run's floor, or nil; and proves a bound. It reorders the groups' options.
func Solve(r search.Run, groups [][]Option, capacity int64) ([]int32, error) {
	linear := Relax(groups, capacity)
	if !linear.Feasible {
		return nil, nil
	}
	s := solver{
		run:       r,
		linear:    linear,
		merger:    pareto.Merger{Loops: r.Limits.Loops, Tuning: r.Limits.Tuning},
		room:      capacity - linear.Weight,
		leastGain: max(r.Findings.Floor()-linear.Profit, 0),
	}
	err := s.search()
	if !s.best.found {
		return nil, err
	}
	return s.trace(), err
}

// search brings in a group from each queue in turn, until no state can gain enough.
func (s *solver) search() error {
	mostGain := exact.Mul(s.room, s.linear.Rate.Profit).Floor(s.linear.Rate.Weight)
	s.run.Findings.Prove(s.linear.Profit + mostGain)
	s.list.Reset(0, 0, loop.Pairs)
	queues := s.queues()
	done := make([]bool, len(s.linear.Groups))
	for turn := up; s.list.Len() > 0; turn ^= 1 {
		s.improve()
		rates := advance(&queues, done)
		if len(queues[turn]) == 0 {
			turn ^= 1
		}
		if len(queues[turn]) == 0 || s.leastGain > mostGain {
			break
		}
		g := int(queues[turn][0].group)
		done[g] = true
		if err := s.bringIn(g, rates); err != nil {
			return err
		}
	}
	return nil
}

// improve makes the best state that fits the incumbent, if it gains enough.
func (s *solver) improve() {
	fitting := s.list.Count(s.room)
	if fitting == 0 {
		return
	}
	if weight, gain := s.list.At(fitting - 1); gain >= s.leastGain {
		s.best = incumbent{found: true, stages: len(s.stages), weight: weight, gain: gain}
		s.leastGain = gain + 1
		s.run.Findings.Glimpse(s.linear.Profit + gain)
	}
}

// queues returns the groups by their best rate for gaining profit, and by their
// least rate for shedding weight.
func (s *solver) queues() (queues [2][]step) {
	for g, options := range s.linear.Groups {
		at := s.linear.Chosen[g]
		if heavier := options[at+1:]; len(heavier) > 0 {
			best := between(options[at], heavier[0])
			for _, o := range heavier[1:] {
				if rate := between(options[at], o); steeper(rate, best) < 0 {
					best = rate
				}
			}
			queues[up] = append(queues[up], step{rate: best, group: int32(g)})
		}
		if lighter := options[:at]; len(lighter) > 0 {
			least := between(lighter[0], options[at])
			for _, o := range lighter[1:] {
				if rate := between(o, options[at]); steeper(rate, least) >= 0 {
					least = rate
				}
			}
			queues[down] = append(queues[down], step{rate: least, group: int32(g)})
		}
	}
	slices.SortFunc(queues[up], func(a, b step) int { return steeper(a.rate, b.rate) })
	slices.SortFunc(queues[down], func(a, b step) int { return steeper(b.rate, a.rate) })
	return queues
}

// advance passes over the groups that are done, and returns the rates of the next ones.
func advance(queues *[2][]step, done []bool) [2]pareto.Rate {
	rates := [2]pareto.Rate{up: {Weight: 1}}
	for way, q := range queues {
		for len(q) > 0 && done[q[0].group] {
			q = q[1:]
		}
		if len(q) > 0 {
			rates[way] = q[0].rate
		}
		queues[way] = q
	}
	return rates
}

// mergeBytes is the memory that a merge may ask for, for each state of its two lists.
const mergeBytes = 48

// bringIn prunes the list by the rates of the groups to come, and merges in each
// option of one of them that its reduced cost does not rule out.
func (s *solver) bringIn(g int, rates [2]pareto.Rate) error {
	ctx, limits := s.run.Ctx, &s.run.Limits
	gap, chosen := s.linear.Loss(s.room, s.leastGain), s.linear.Option(g)
	var before *pareto.List
	for _, o := range s.linear.Groups[g] {
		change := between(chosen, o)
		if change.Weight == 0 || gap.Less(s.linear.Loss(change.Weight, change.Profit)) {
			continue
		}
		if before == nil {
			if err := s.merger.Prune(ctx, &s.list, s.room, s.leastGain, rates); err != nil || s.list.Len() == 0 {
				return err
			}
			before = s.newStage(g)
		}
		merged := s.list.Len() + before.Len()
		s.run.Progress.Count(uint64(merged))
		if s.stageBytes+s.list.Bytes()+s.spare.Bytes()+mergeBytes*int64(merged) > limits.AtLeastFree(limits.Memory) {
			return search.ErrMemory
		}
		if err := s.merger.Union(ctx, &s.spare, &s.list, before, change.Weight, change.Profit, exact.Limit); err != nil {
			return err
		}
		s.list, s.spare = s.spare, s.list
	}
	if before == nil {
		return nil
	}
	return s.run.Pause()
}

// newStage begins the stage of a group, and returns its copy of the list.
func (s *solver) newStage(g int) *pareto.List {
	s.stages = append(s.stages, stage{group: g})
	before := &s.stages[len(s.stages)-1].before
	s.list.CopyTo(before)
	s.stageBytes += before.Bytes()
	return before
}

// trace returns the options behind the incumbent.
func (s *solver) trace() []int32 {
	ids := make([]int32, len(s.linear.Groups))
	for g := range ids {
		ids[g] = s.linear.Option(g).ID
	}
	weight, gain := s.best.weight, s.best.gain
	for _, st := range slices.Backward(s.stages[:s.best.stages]) {
		for _, o := range s.linear.Groups[st.group] {
			change := between(s.linear.Option(st.group), o)
			if st.before.Reaches(weight-change.Weight, gain-change.Profit) {
				ids[st.group] = o.ID
				weight -= change.Weight
				gain -= change.Profit
				break
			}
		}
	}
	return ids
}
