// Package arcs solves multiple-choice knapsacks whose weights are fractions, such
// as the delays of a network's arcs.
//
// It rounds the weights down to a fine grid, which can only let more choices fit.
// If the best of those fits in truth, it is the optimum. If not, the few options
// that can still matter are settled over their common denominator.
package arcs

import (
	"cmp"
	"math/big"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/enumerate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An Option has a weight that is not negative. The sizes of all profits add up to
// at most choice.Limit.
type Option struct {
	Weight *big.Rat
	Profit int64
}

// Total returns the weight and the profit of one option from each group.
func Total(groups [][]Option, chosen []int32) (weight *big.Rat, profit int64) {
	if len(groups) > 1 { // halving keeps the denominators small for most of the sums
		half := len(groups) / 2
		weight, profit = Total(groups[:half], chosen[:half])
		rest, more := Total(groups[half:], chosen[half:])
		return weight.Add(weight, rest), profit + more
	}
	if weight = new(big.Rat); len(groups) == 1 {
		return weight.Set(groups[0][chosen[0]].Weight), groups[0][chosen[0]].Profit
	}
	return weight, 0
}

// Lightest returns the lightest option of each group.
func Lightest(groups [][]Option) []int32 {
	chosen := make([]int32, len(groups))
	for g, options := range groups {
		for k, o := range options {
			if best := options[chosen[g]]; cmp.Or(o.Weight.Cmp(best.Weight), cmp.Compare(best.Profit, o.Profit)) < 0 {
				chosen[g] = int32(k)
			}
		}
	}
	return chosen
}

// gridBits sets the fineness of the grid: usually all that choice.Limit allows.
var gridBits = tuning.Knob{Name: "arcs grid bits", Usual: bits.Len64(choice.Limit) - 1, Least: 4}

type solver struct {
	search.Run
	groups   [][]Option
	capacity *big.Rat
	grid     int64 // the capacity on the grid
}

// Solve returns the best choice that it finds, of groups whose lightest options
// fit the capacity. With twoLevel set, no group has more than two options, there
// are at most 64, and it uses the Gray-code loop.
func Solve(r search.Run, groups [][]Option, capacity *big.Rat, twoLevel bool) ([]int32, error) {
	s := solver{r, groups, capacity, max(1<<gridBits.At(r.Limits.Tuning)/int64(len(groups)+1), int64(len(groups)))}
	fits := func(chosen []int32) bool {
		if chosen == nil {
			return false
		}
		weight, _ := Total(groups, chosen)
		return weight.Cmp(capacity) <= 0
	}
	onGrid := choice.Solve
	if twoLevel {
		onGrid = enumerateTwoLevel
	}
	chosen, err := onGrid(r, s.rounded(), s.grid)
	if fits(chosen) {
		return chosen, err
	}
	incumbent := Lightest(groups)
	if err != nil {
		return incumbent, err
	}
	// Each weight lost less than 1, so whatever fits this capacity fits in truth.
	safe, err := choice.Solve(r.Sub(), s.rounded(), s.grid-int64(len(groups)))
	if safe != nil {
		incumbent = safe
	}
	if err != nil {
		return incumbent, err
	}
	return s.settle(incumbent)
}

// rounded returns the options that fit, with their weights rounded down.
func (s *solver) rounded() [][]choice.Option {
	out := make([][]choice.Option, len(s.groups))
	var top, bottom big.Int
	for g, options := range s.groups {
		for k, o := range options {
			if o.Weight.Cmp(s.capacity) > 0 {
				continue
			}
			if top.SetInt64(0); o.Weight.Sign() > 0 {
				top.Mul(o.Weight.Num(), s.capacity.Denom()).Mul(&top, big.NewInt(s.grid))
				top.Quo(&top, bottom.Mul(o.Weight.Denom(), s.capacity.Num()))
			}
			out[g] = append(out[g], choice.Option{Weight: top.Int64(), Profit: o.Profit, ID: int32(k)})
		}
	}
	return out
}

// enumerateTwoLevel gives each group a variable, which takes its last option in
// place of its first.
func enumerateTwoLevel(r search.Run, groups [][]choice.Option, capacity int64) ([]int32, error) {
	p, weights := new(program.Program), []int64{}
	var base int64
	for _, options := range groups {
		first, last := options[0], options[len(options)-1]
		p.Objective, weights = append(p.Objective, last.Profit-first.Profit), append(weights, last.Weight-first.Weight)
		base, capacity = base+first.Profit, capacity-first.Weight
	}
	p.Rows = []program.Row{program.NewRow(nil, weights, program.NoMin, capacity)}
	sub := r.Sub()
	err := enumerate.Gray(sub, p)
	if r.Progress.Count(sub.Progress.States()); !sub.Findings.Best().Found() {
		return nil, err
	}
	chosen := make([]int32, len(groups))
	for g, options := range groups {
		chosen[g] = options[int64(len(options)-1)*program.Bit(sub.Findings.Best().X[g])].ID
	}
	return chosen, err
}

// A state is a partial choice, as a change to the linear solution.
type state struct {
	weight *big.Int // over the common denominator
	profit int64
	loss   exact.Wide // of the linear bound on the grid
	last   *change
}

type change struct {
	group, option int32
	before        *change
}

// settle returns the optimum, given a choice that fits.
func (s *solver) settle(incumbent []int32) ([]int32, error) {
	_, floor := Total(s.groups, incumbent)
	relaxed, all := choice.Relax(s.rounded(), s.grid), s.rounded()
	gap := relaxed.Loss(s.grid-relaxed.Weight, floor+1-relaxed.Profit)
	base, denominator := make([]int32, len(all)), big.NewInt(1)
	loss := func(g int, o choice.Option) exact.Wide {
		chosen := relaxed.Groups[g][relaxed.Chosen[g]]
		return relaxed.Loss(o.Weight-chosen.Weight, o.Profit-chosen.Profit)
	}
	for g := range all {
		base[g] = relaxed.Groups[g][relaxed.Chosen[g]].ID
		if all[g] = slices.DeleteFunc(all[g], func(o choice.Option) bool { return gap.Less(loss(g, o)) }); len(all[g]) < 2 {
			continue
		}
		for _, o := range all[g] {
			d := s.groups[g][o.ID].Weight.Denom()
			denominator.Mul(denominator, new(big.Int).Quo(d, new(big.Int).GCD(nil, nil, d, denominator)))
		}
	}
	whole := func(x *big.Rat) *big.Int {
		n := new(big.Int).Mul(x.Num(), denominator)
		return n.Div(n, x.Denom())
	}

	states := []state{{weight: new(big.Int)}}
	for g, options := range all {
		if len(options) < 2 {
			continue
		}
		if int64(len(states)*len(options))*int64(200+denominator.BitLen()/4) > s.Limits.Memory {
			return incumbent, search.ErrMemory
		}
		var next []state
		for _, o := range options {
			from, to := s.groups[g][base[g]], s.groups[g][o.ID]
			step := whole(new(big.Rat).Sub(to.Weight, from.Weight))
			for _, st := range states {
				if total := st.loss.Add(loss(g, o)); !gap.Less(total) {
					next = append(next, state{new(big.Int).Add(st.weight, step), st.profit + to.Profit - from.Profit, total, &change{int32(g), o.ID, st.last}})
				}
			}
		}
		slices.SortFunc(next, func(a, b state) int { return cmp.Or(a.weight.Cmp(b.weight), cmp.Compare(b.profit, a.profit)) })
		states = next[:1]
		for _, st := range next[1:] {
			if st.profit > states[len(states)-1].profit {
				states = append(states, st)
			}
		}
		s.Progress.Count(uint64(len(next)))
		if err := s.Pause(); err != nil {
			return incumbent, err
		}
	}

	weight, profit := Total(s.groups, base)
	room := whole(weight.Sub(s.capacity, weight))
	for _, st := range slices.Backward(states) {
		if st.weight.Cmp(room) <= 0 && profit+st.profit > floor {
			for c := st.last; c != nil; c = c.before {
				base[c.group] = c.option
			}
			return base, nil
		}
	}
	return incumbent, nil
}
