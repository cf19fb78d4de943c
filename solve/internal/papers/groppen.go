package papers

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A part is a vector of one module's variables, with its profit and its row sums.
type part struct {
	x    uint64
	sums []int64
}

// PairsEstimate returns the most states of either algorithm, and the memory of the two modules.
func PairsEstimate(p *program.Program) cost.Estimate {
	return cost.Estimate{States: math.Ldexp(1, p.Len()), Bytes: math.Ldexp(2, (p.Len()+1)/2) * float64(32+8*(1+len(p.Rows)))}
}

// Pairs is Algorithm 1.
func Pairs(r search.Run, p *program.Program) error { return pairs(r, p, false) }

// SortedPairs is Algorithm 2.
func SortedPairs(r search.Run, p *program.Program) error { return pairs(r, p, true) }

// module lists every vector of the variables from first up to end.
func module(r search.Run, cols [][]int64, first, end, width int) ([]part, error) {
	parts, cells := make([]part, 1, 1<<(end-first)), make([]int64, width<<(end-first))
	parts[0].sums = cells[:width]
	mask := pauseMask(r)
	for j := first; j < end; j++ {
		for k, old := range parts {
			if uint64(k)&mask == 0 && r.Ctx.Err() != nil {
				return nil, r.Ctx.Err()
			}
			sums := cells[len(parts)*width:][:width]
			for i, a := range cols[j] {
				sums[i] = old.sums[i] + a
			}
			parts = append(parts, part{old.x | 1<<j, sums})
		}
	}
	return parts, nil
}

// pairs is Groppen's modular enumeration; it counts whole plans as states.
// Algorithm 1 tries every pair of the two modules' vectors. Algorithm 2, with
// sorted set, takes both best first, and leaves a vector of the first module at
// its first plan that is feasible or does not beat the record.
func pairs(r search.Run, p *program.Program, sorted bool) error {
	if PairsEstimate(p).Bytes > float64(r.Limits.Memory) {
		return search.ErrMemory
	}
	cols, floor := columns(p), r.Findings.Floor()
	var modules [2][]part
	for k, span := range [2][2]int{{0, p.Len() / 2}, {p.Len() / 2, p.Len()}} {
		var err error
		if modules[k], err = module(r, cols, span[0], span[1], 1+len(p.Rows)); err != nil {
			return err
		}
		if sorted {
			slices.SortFunc(modules[k], func(a, b part) int { return cmp.Or(cmp.Compare(b.sums[0], a.sums[0]), cmp.Compare(a.x, b.x)) })
		}
	}
	mask := pauseMask(r)
	for _, a := range modules[0] {
		for _, b := range modules[1] {
			if r.Progress.Count(1); r.Progress.States()&mask == 0 {
				if err := r.Pause(); err != nil {
					return err
				}
			}
			profit := a.sums[0] + b.sums[0]
			if profit >= floor && fits(p, a, b) {
				r.Findings.Offer(search.Solution{Value: profit, X: search.Bits(a.x|b.x, p.Len())})
				floor = r.Findings.Floor()
			}
			if sorted && profit < floor {
				break
			}
		}
	}
	return nil
}

func fits(p *program.Program, a, b part) bool {
	for i := range p.Rows {
		if sum := a.sums[1+i] + b.sums[1+i]; sum < p.Rows[i].Min || sum > p.Rows[i].Max {
			return false
		}
	}
	return true
}
