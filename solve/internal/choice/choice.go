// Package choice solves multiple-choice knapsacks: one option from each group,
// within a capacity. Like package core, it starts from the linear solution and
// brings in the groups that come nearest to changing it, keeping a list of
// undominated states.
package choice

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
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

// A Relaxation is the linear solution, without the part of an option that it has.
type Relaxation struct {
	Groups         [][]Option // the undominated options, by rising weight
	Chosen         []int      // an index into each group
	Weight, Profit int64
	Rate           pareto.Rate // of the step that does not fit
	Feasible       bool
}

// A step is a move between neighbours on the upper hull of a group.
type step struct {
	pareto.Rate
	group, to int32
}

func steeper(a, b pareto.Rate) int {
	return exact.Mul(b.Profit, a.Weight).Cmp(exact.Mul(a.Profit, b.Weight))
}

func between(from, to Option) pareto.Rate {
	return pareto.Rate{Profit: to.Profit - from.Profit, Weight: to.Weight - from.Weight}
}

// Relax solves the linear problem. It reorders the groups' options, none of
// which is empty.
func Relax(groups [][]Option, capacity int64) *Relaxation {
	r := &Relaxation{Groups: make([][]Option, len(groups)), Chosen: make([]int, len(groups)), Rate: pareto.Rate{Weight: 1}}
	var steps []step
	var hull []int
	for g, options := range groups {
		slices.SortStableFunc(options, func(a, b Option) int { return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(b.Profit, a.Profit)) })
		kept := options[:1]
		hull = append(hull[:0], 0)
		for _, o := range options[1:] {
			if o.Profit <= kept[len(kept)-1].Profit {
				continue
			}
			for n := len(hull); n > 1 && steeper(between(kept[hull[n-2]], kept[hull[n-1]]), between(kept[hull[n-1]], o)) >= 0; n-- {
				hull = hull[:n-1]
			}
			hull, kept = append(hull, len(kept)), append(kept, o)
		}
		for k, to := range hull[1:] {
			steps = append(steps, step{between(kept[hull[k]], kept[to]), int32(g), int32(to)})
		}
		r.Groups[g], r.Weight, r.Profit = kept, r.Weight+kept[0].Weight, r.Profit+kept[0].Profit
	}
	r.Feasible = r.Weight <= capacity
	slices.SortFunc(steps, func(a, b step) int { return steeper(a.Rate, b.Rate) })
	for _, s := range steps {
		if r.Weight+s.Weight > capacity {
			r.Rate = s.Rate
			break
		}
		r.Chosen[s.group], r.Weight, r.Profit = int(s.to), r.Weight+s.Weight, r.Profit+s.Profit
	}
	return r
}

// Loss returns what a change of weight and profit takes off the linear bound,
// times the weight of the rate.
func (r *Relaxation) Loss(weight, profit int64) exact.Wide {
	return exact.Mul(weight, r.Rate.Profit).Sub(exact.Mul(profit, r.Rate.Weight))
}

// A stage is a group that was brought in, and the list before it.
type stage struct {
	group  int
	before pareto.List
}

type solver struct {
	search.Run
	*Relaxation
	merger      pareto.Merger
	room, floor int64 // like the states, relative to the linear solution

	stages []stage
	lists  [2]pareto.List // the first is current
	bytes  int64
}

// Solve returns the ID of each group's option in the best solution that is worth
// r.Findings.Floor(), or nil; and lowers r.Findings.Bound(). It reorders the groups' options.
func Solve(r search.Run, groups [][]Option, capacity int64) ([]int32, error) {
	s := solver{Run: r, Relaxation: Relax(groups, capacity), merger: pareto.Merger{Loops: r.Limits.Loops, Tuning: r.Limits.Tuning}}
	if !s.Feasible {
		return nil, nil
	}
	s.room, s.floor = capacity-s.Weight, max(r.Findings.Floor()-s.Profit, 0)
	ceiling := exact.Mul(s.room, s.Rate.Profit).Floor(s.Rate.Weight)
	r.Findings.Prove(s.Profit + ceiling)
	s.lists[0].Reset(0, 0, false)

	queues, done := s.queues(), make([]bool, len(groups))
	var best struct {
		stages         int
		weight, profit int64
		found          bool
	}
	var err error
	for turn := 0; err == nil && s.lists[0].Len() > 0; turn ^= 1 {
		if n := s.lists[0].Count(s.room); n > 0 {
			if w, p := s.lists[0].At(n - 1); p >= s.floor {
				best.stages, best.weight, best.profit, best.found, s.floor = len(s.stages), w, p, true, p+1
				r.Findings.Glimpse(s.Profit + p)
			}
		}
		rates := [2]pareto.Rate{up: {Weight: 1}}
		for side, q := range queues {
			for len(q) > 0 && done[q[0].group] {
				q = q[1:]
			}
			if queues[side] = q; len(q) > 0 {
				rates[side] = q[0].Rate
			}
		}
		if len(queues[turn]) == 0 {
			turn ^= 1
		}
		if len(queues[turn]) == 0 || s.floor > ceiling {
			break
		}
		g := int(queues[turn][0].group)
		done[g] = true
		err = s.bringIn(g, rates)
	}
	if !best.found {
		return nil, err
	}
	return s.trace(best.stages, best.weight, best.profit), err
}

const (
	up = iota
	down
)

// queues returns the groups by their best rate for gaining profit, and by their
// least rate for shedding weight.
func (s *solver) queues() (queues [2][]step) {
	for g, options := range s.Groups {
		at := s.Chosen[g]
		for side, others := range [2][]Option{up: options[at+1:], down: options[:at]} {
			var best pareto.Rate
			for k, o := range others {
				rate := between(options[at], o)
				if side == down {
					rate = between(o, options[at])
				}
				if k == 0 || steeper(rate, best) < 0 == (side == up) {
					best = rate
				}
			}
			if len(others) > 0 {
				queues[side] = append(queues[side], step{Rate: best, group: int32(g)})
			}
		}
	}
	slices.SortFunc(queues[up], func(a, b step) int { return steeper(a.Rate, b.Rate) })
	slices.SortFunc(queues[down], func(a, b step) int { return steeper(b.Rate, a.Rate) })
	return queues
}

// bringIn prunes the list by the rates of the groups to come, and merges in each
// option of one of them that its reduced cost does not rule out.
func (s *solver) bringIn(g int, rates [2]pareto.Rate) error {
	gap, chosen := s.Loss(s.room, s.floor), s.Groups[g][s.Chosen[g]]
	var before *pareto.List
	for _, o := range s.Groups[g] {
		change := between(chosen, o)
		if change.Weight == 0 || gap.Less(s.Loss(change.Weight, change.Profit)) {
			continue
		}
		list, spare := &s.lists[0], &s.lists[1]
		if before == nil {
			if err := s.merger.Prune(s.Ctx, list, s.room, s.floor, rates); err != nil || list.Len() == 0 {
				return err
			}
			s.stages = append(s.stages, stage{group: g})
			before = &s.stages[len(s.stages)-1].before
			list.CopyTo(before)
			s.bytes += before.Bytes()
		}
		merged := list.Len() + before.Len()
		if s.Progress.Count(uint64(merged)); s.bytes+list.Bytes()+spare.Bytes()+48*int64(merged) > s.Limits.AtLeastFree(s.Limits.Memory) {
			return search.ErrMemory
		}
		if err := s.merger.Union(s.Ctx, spare, list, before, change.Weight, change.Profit, exact.Limit); err != nil {
			return err
		}
		*list, *spare = *spare, *list
	}
	if before == nil {
		return nil
	}
	return s.Pause()
}

// trace returns the options behind a state that the list had after some stages.
func (s *solver) trace(stages int, weight, profit int64) []int32 {
	ids := make([]int32, len(s.Groups))
	for g, options := range s.Groups {
		ids[g] = options[s.Chosen[g]].ID
	}
	for _, st := range slices.Backward(s.stages[:stages]) {
		for _, o := range s.Groups[st.group] {
			if change := between(s.Groups[st.group][s.Chosen[st.group]], o); st.before.Reaches(weight-change.Weight, profit-change.Profit) {
				ids[st.group], weight, profit = o.ID, weight-change.Weight, profit-change.Profit
				break
			}
		}
	}
	return ids
}
