// Package curve finds the optimum of a knapsack at every capacity up to its own. That
// is the list of all its undominated states (Nemhauser and Ullmann, 1969), which
// Lazarev calls the table of break points.
package curve

import (
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// pointBytes is what the caller needs for each state, in a list twice as long as the last.
const pointBytes = 2 * 48

// Of returns the states of a linear program with one row, which has no lower bound. A
// state's weight is the row's sum, and its profit is the objective.
func Of(r search.Run, p *program.Program) (*pareto.List, error) {
	k := p.Knapsack(nil)
	program.ByEfficiency(k.Items) // which keeps the lists short for longest
	merger := pareto.Merger{Loops: r.Limits.Loops, Tuning: r.Limits.Tuning}
	list, spare := new(pareto.List), new(pareto.List)
	list.Reset(0, 0, loop.Packed)
	for done, it := range k.Items {
		held := list.Bytes() + spare.Bytes()
		needed := list.GrowBytes(spare, it.Weight, it.Profit) + pointBytes*int64(list.Len())
		if held+needed > r.Limits.Memory {
			return nil, search.ErrMemory
		}
		r.Progress.Count(2 * uint64(list.Len()))
		r.Progress.SetDone(float64(done) / float64(len(k.Items)))
		if err := r.Pause(); err != nil {
			return nil, err
		}
		if err := merger.Grow(r.Ctx, spare, list, it.Weight, it.Profit, k.High); err != nil {
			return nil, err
		}
		list, spare = spare, list
	}
	list.Shift(p.Rows[0].Sum(k.Corner), k.Base)
	return list, nil
}
