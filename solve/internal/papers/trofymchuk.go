package papers

import (
	"iter"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// OPT1 visits every vector in Gray order, and updates the sums by the variable that changed.
func OPT1(r search.Run, p *program.Program) error { return opt(r, p, false) }

// OPT2 is OPT1, but adds the sums up again.
func OPT2(r search.Run, p *program.Program) error { return opt(r, p, true) }

// OPTEstimate returns the states and the memory of OPT1 and of OPT2.
func OPTEstimate(p *program.Program) cost.Estimate {
	const headWords = 4 // a column's slice, and its profit
	return cost.Estimate{States: math.Ldexp(1, p.Len()), Bytes: float64(8 * p.Len() * (headWords + len(p.Rows)))}
}

// flips yields the variable that changes at each step of the reflected Gray code,
// by Ehrlich's loopless rule: focus[0] always points at the next one.
func flips(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		focus := make([]int, n+1)
		for j := range focus {
			focus[j] = j
		}
		for j := focus[0]; j < n && yield(j); j = focus[0] {
			focus[0] = 0
			focus[j] = focus[j+1]
			focus[j+1] = j + 1
		}
	}
}

func opt(r search.Run, p *program.Program, recompute bool) error {
	cols := columns(p)
	sums := make([]int64, 1+len(p.Rows))
	floor := r.Findings.Floor()
	var x uint64
	consider := func() {
		if sums[0] < floor {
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
	plans, mask := uint64(1), pauseMask(&r)
	for j := range flips(p.Len()) {
		x ^= 1 << j
		if recompute {
			addUp(sums, cols, x)
		} else {
			sign := 2*int64(x>>j&1) - 1
			for i, a := range cols[j] {
				sums[i] += sign * a
			}
		}
		consider()
		plans++
		if plans&mask == 0 {
			if err := pause(&r); err != nil {
				return err
			}
		}
	}
	r.Progress.Count(plans & mask)
	return nil
}

// addUp sets the sums of a plan.
func addUp(sums []int64, cols [][]int64, x uint64) {
	for i := range sums {
		var sum int64
		rest := x
		for _, col := range cols {
			sum += col[i] * int64(rest&1)
			rest >>= 1
		}
		sums[i] = sum
	}
}

// Greedy is OPT3, for a row with one bound. It takes each item that still fits, the
// most efficient first; or the best single item, if that is worth more, which
// guarantees half of the optimum. It proves nothing but Dantzig's bound.
func Greedy(r search.Run, p *program.Program) error {
	k := p.Knapsack(nil)
	items := slices.DeleteFunc(k.Items, func(it program.Item) bool { return it.Weight > k.High })
	program.ByEfficiency(items)
	taken := items[:0]
	var single program.Item
	var profit, bound int64
	room, allFit := k.High, true
	for _, it := range items {
		if it.Profit > single.Profit {
			single = it
		}
		if it.Weight <= room {
			taken = append(taken, it)
			room -= it.Weight
			profit += it.Profit
		} else if allFit {
			allFit = false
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
