package choice

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/pareto"
)

// A Relaxation is the linear solution, without the part of an option that it has.
type Relaxation struct {
	Groups         [][]Option // the undominated options, by rising weight
	Chosen         []int      // an index into each group
	Weight, Profit int64
	Rate           pareto.Rate // of the step that does not fit
	Feasible       bool
}

// A step is a move from one option of a group to a heavier one.
type step struct {
	rate      pareto.Rate
	group, to int32
}

// steeper is negative if a gains more for its weight than b.
func steeper(a, b pareto.Rate) int {
	return exact.Mul(b.Profit, a.Weight).Cmp(exact.Mul(a.Profit, b.Weight))
}

func between(from, to Option) pareto.Rate {
	return pareto.Rate{Profit: to.Profit - from.Profit, Weight: to.Weight - from.Weight}
}

// Relax solves the linear problem: from the lightest options, it takes the steps along
// the groups' upper hulls, the steepest first. It reorders the groups' options, none
// of which is empty.
func Relax(groups [][]Option, capacity int64) *Relaxation {
	r := &Relaxation{Groups: make([][]Option, len(groups)), Chosen: make([]int, len(groups)), Rate: pareto.Rate{Weight: 1}}
	var steps []step
	var corners []int
	for g := range groups {
		options := undominated(groups[g])
		corners = hull(corners[:0], options)
		for k, to := range corners[1:] {
			steps = append(steps, step{between(options[corners[k]], options[to]), int32(g), int32(to)})
		}
		r.Groups[g] = options
		r.Weight += options[0].Weight
		r.Profit += options[0].Profit
	}
	r.Feasible = r.Weight <= capacity
	slices.SortFunc(steps, func(a, b step) int { return steeper(a.rate, b.rate) })
	for _, s := range steps {
		if r.Weight+s.rate.Weight > capacity {
			r.Rate = s.rate
			break
		}
		r.Chosen[s.group] = int(s.to)
		r.Weight += s.rate.Weight
		r.Profit += s.rate.Profit
	}
	return r
}

// undominated sorts options by weight, and keeps those that are worth more than all lighter ones.
func undominated(options []Option) []Option {
	slices.SortStableFunc(options, func(a, b Option) int {
		return cmp.Or(cmp.Compare(a.Weight, b.Weight), cmp.Compare(b.Profit, a.Profit))
	})
	kept := options[:1]
	for _, o := range options[1:] {
		if o.Profit > kept[len(kept)-1].Profit {
			kept = append(kept, o)
		}
	}
	return kept
}

// hull appends the indices of the corners of the upper hull of undominated options.
func hull(corners []int, options []Option) []int {
	for k, o := range options {
		for n := len(corners); n > 1; n-- {
			before, last := options[corners[n-2]], options[corners[n-1]]
			if steeper(between(before, last), between(last, o)) < 0 {
				break
			}
			corners = corners[:n-1]
		}
		corners = append(corners, k)
	}
	return corners
}

// Option returns the option that the relaxation has chosen from a group.
func (r *Relaxation) Option(group int) Option { return r.Groups[group][r.Chosen[group]] }

// Loss returns what a change of weight and profit takes off the linear bound,
// times the weight of the rate.
func (r *Relaxation) Loss(weight, profit int64) exact.Wide {
	return exact.Mul(weight, r.Rate.Profit).Sub(exact.Mul(profit, r.Rate.Weight))
}
