package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/match"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// fillExactly takes subset sums of at least fillVariables, and frees between
// leastFree and mostFree of them.
var (
	fillVariables = tuning.Knob{Name: "auto fill variables", Usual: 33, Least: 1}
	leastFree     = tuning.Knob{Name: "auto least free", Usual: 16, Least: 1}
	mostFree      = tuning.Knob{Name: "auto most free", Usual: 56, Least: 8}
)

// spareBits are the logarithms of the subsets that fillExactly wants for each sum, in
// its first probe and in its second.
var spareBits = [...]float64{2, 10}

// fillExactly returns the probes for a perfect solution to a subset sum that has many,
// and the value of one. Each frees just enough of the lightest items for their sums to
// lie close together. For any other linear program of one row, there are none.
func fillExactly(p *program.Program, t tuning.Setting) (bound int64, probes []Probe) {
	if p.Len() < fillVariables.At(t) || !p.IsSubsetSum() || hasSmallWeights(p, t) {
		return search.NoBound, nil
	}
	k := p.SubsetSum()
	k.Items = program.ByWeight(k.Items, nil)
	for _, spare := range spareBits {
		free, weight := program.Lightest(k.Items, leastFree.At(t), spare)
		wholeSearch := free >= len(k.Items) && p.Len() <= match.MaxVariables
		if wholeSearch || free > mostFree.At(t) {
			break
		}
		probes = append(probes, Probe{Method: matchMethod, Program: p, Fixed: fixHeavy(k, free, weight)})
	}
	return p.Ceiling(k), probes
}

// fixHeavy fixes all but the first few of a knapsack's sorted items.
func fixHeavy(k program.Knapsack, free int, freeWeight int64) []int8 {
	values := make([]int8, len(k.Corner))
	for j, one := range k.Corner {
		values[j] = int8(program.Bit(one))
	}
	for _, it := range k.Items[:free] {
		values[it.Var] = propagate.Free
	}
	for _, it := range k.Heavy(free, freeWeight) {
		values[it.Var] = 1 - values[it.Var]
	}
	return values
}
