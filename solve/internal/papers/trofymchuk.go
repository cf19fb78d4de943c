// Package papers holds the algorithms of Trofymchuk et al. and of Groppen as they
// were published, in plain Go. They are the baselines for the kernels.
package papers

import (
	"iter"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// maxVariables is the most variables that the enumerations take.
const maxVariables = 62

// Takes reports whether the enumerations can take a linear program.
func Takes(p *program.Program) bool { return p.Len() <= maxVariables }

// OPTEstimate returns the states and the memory of OPT1 and of OPT2.
func OPTEstimate(p *program.Program) cost.Estimate {
	return cost.Estimate{States: math.Ldexp(1, p.Len()), Bytes: float64(8 * p.Len() * (len(p.Rows) + 4))}
}

// OPT1 updates the sums by the variable that changed.
func OPT1(r search.Run, p *program.Program) error { return opt(r, p, false) }

// OPT2 adds the sums up again.
func OPT2(r search.Run, p *program.Program) error { return opt(r, p, true) }

// pauseBits is the logarithm of the number of plans between two looks at the limits.
var pauseBits = tuning.Knob{Name: "papers pause bits", Usual: 14, Least: 3}

// pauseMask returns the bits that are 0 in the number of a plan at which to pause.
func pauseMask(r search.Run) uint64 { return 1<<pauseBits.At(r.Limits.Tuning) - 1 }

// columns returns each variable's profit, followed by its coefficient in each row.
func columns(p *program.Program) [][]int64 {
	all := make([][]int64, p.Len())
	for j, c := range p.Objective {
		all[j] = append([]int64{c}, make([]int64, len(p.Rows))...)
	}
	for i, row := range p.Rows {
		for j, a := range row.Terms() {
			all[j][1+i] = a
		}
	}
	return all
}

// Flips yields the variable that changes at each step of the reflected Gray code,
// by Ehrlich's loopless rule: focus[0] always points at the next one.
func Flips(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		focus := make([]int, n+1)
		for j := range focus {
			focus[j] = j
		}
		for j := focus[0]; j < n && yield(j); j = focus[0] {
			focus[0] = 0
			focus[j], focus[j+1] = focus[j+1], j+1
		}
	}
}

// opt visits every vector in Gray order. OPT1 updates the sums by the variable that
// changed; OPT2, with recompute set, adds them up again.
func opt(r search.Run, p *program.Program, recompute bool) error {
	cols, sums, floor := columns(p), make([]int64, 1+len(p.Rows)), r.Findings.Floor()
	var x uint64
	consider := func() {
		if r.Progress.Count(1); sums[0] < floor {
			return
		}
		for i := range p.Rows {
			if sums[1+i] < p.Rows[i].Min || sums[1+i] > p.Rows[i].Max {
				return
			}
		}
		r.Findings.Offer(search.Solution{Value: sums[0], X: search.Bits(x, p.Len())})
		floor = r.Findings.Floor()
	}
	consider()
	mask := pauseMask(r)
	for j := range Flips(p.Len()) {
		if x ^= 1 << j; recompute {
			for i := range sums {
				var sum int64
				for k, col := range cols {
					sum += col[i] * int64(x>>k&1)
				}
				sums[i] = sum
			}
		} else {
			sign := 2*int64(x>>j&1) - 1
			for i, a := range cols[j] {
				sums[i] += sign * a
			}
		}
		if consider(); r.Progress.States()&mask == 0 {
			if err := r.Pause(); err != nil {
				return err
			}
		}
	}
	return nil
}

// Greedy is OPT3, for a row with one bound. It takes each item that still fits, the
// most efficient first; or the best single item, if that is worth more, which
// guarantees half of the optimum. It proves nothing but Dantzig's bound.
func Greedy(r search.Run, p *program.Program) error {
	k := p.Knapsack(nil)
	items := slices.DeleteFunc(k.Items, func(it program.Item) bool { return it.Weight > k.High })
	program.ByEfficiency(items)
	var taken []program.Item
	var single program.Item
	room, profit, bound := k.High, int64(0), int64(-1)
	for _, it := range items {
		if it.Profit > single.Profit {
			single = it
		}
		if it.Weight <= room {
			taken, room, profit = append(taken, it), room-it.Weight, profit+it.Profit
		} else if bound < 0 {
			bound = profit + exact.Mul(room, it.Profit).Floor(it.Weight)
		}
	}
	r.Findings.Prove(k.Base + max(bound, profit))
	r.Progress.Count(uint64(len(items)))
	if single.Profit > profit {
		taken, profit = []program.Item{single}, single.Profit
	}
	for _, it := range taken {
		k.Corner[it.Var] = !k.Corner[it.Var]
	}
	r.Findings.Offer(search.Solution{Value: k.Base + profit, X: k.Corner})
	return nil
}
