// Package arcs solves multiple-choice knapsacks whose weights are fractions, such
// as the delays of a network's arcs.
//
// It rounds the weights down to a fine grid, which can only let more choices fit.
// If the best of those fits in truth, it is the optimum. If not, the few options
// that can still matter are settled over their common denominator (settle.go).
package arcs

import (
	"math/big"
	"math/bits"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/choice"
	"github.com/zeroone/zeroone/solve/internal/enumerate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// gridBits sets the fineness of the grid: usually all that choice.Limit allows.
var gridBits = tuning.Knob{Name: "arcs grid bits", Usual: bits.Len64(choice.Limit) - 1, Least: 4}

// Solve returns the best choice that it finds, of groups whose lightest options
// fit the capacity. With twoLevel set, no group has more than two options, there
// are at most 64, and it uses the Gray-code loop.
func Solve(r search.Run, groups [][]Option, capacity *big.Rat, twoLevel bool) ([]int32, error) {
	n := int64(len(groups))
	k := knapsack{groups: groups, capacity: capacity, grid: max(1<<gridBits.At(r.Limits.Tuning)/(n+1), n)}
	onGrid := choice.Solve
	if twoLevel {
		onGrid = enumerateTwoLevel
	}
	chosen, err := onGrid(r, k.rounded(), k.grid)
	if chosen != nil && k.fits(chosen) {
		return chosen, err
	}
	incumbent := Lightest(groups)
	if err != nil {
		return incumbent, err
	}
	// Each weight lost less than 1, so whatever fits this capacity fits in truth.
	safe, err := choice.Solve(r.Sub(), k.rounded(), k.grid-n)
	if safe != nil {
		incumbent = safe
	}
	if err != nil {
		return incumbent, err
	}
	return settle(r, &k, incumbent)
}

// enumerateTwoLevel gives each group a variable, which takes its last option in
// place of its first.
func enumerateTwoLevel(r search.Run, groups [][]choice.Option, capacity int64) ([]int32, error) {
	profits, weights := make([]int64, len(groups)), make([]int64, len(groups))
	for g, options := range groups {
		first, last := options[0], options[len(options)-1]
		profits[g] = last.Profit - first.Profit
		weights[g] = last.Weight - first.Weight
		capacity -= first.Weight
	}
	row := program.NewRow(nil, weights, program.NoMin, capacity)
	sub := r.Sub()
	err := enumerate.Gray(sub, &program.Program{Objective: profits, Rows: []program.Row{row}})
	r.Progress.Count(sub.Progress.States())
	best := sub.Findings.Best()
	if !best.Found() {
		return nil, err
	}
	chosen := make([]int32, len(groups))
	for g, options := range groups {
		chosen[g] = options[0].ID
		if best.X[g] {
			chosen[g] = options[len(options)-1].ID
		}
	}
	return chosen, err
}
