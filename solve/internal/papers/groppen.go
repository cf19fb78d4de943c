package papers

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Pairs is Algorithm 1 of Groppen's modular enumeration. It tries every pair of the
// two modules' vectors.
func Pairs(r search.Run, p *program.Program) error { return pairs(r, p, false) }

// SortedPairs is Algorithm 2. It takes both modules best first, and leaves a vector of
// the first at its first plan that is feasible or does not beat the record.
func SortedPairs(r search.Run, p *program.Program) error { return pairs(r, p, true) }

// A part is a vector of one module's variables, with its profit and its row sums.
type part struct {
	x    uint64
	sums []int64
}

// partBytes is the memory of a part, without its sums.
const partBytes = 32

// PairsEstimate returns the most states of either algorithm, and the memory of the two modules.
func PairsEstimate(p *program.Program) cost.Estimate {
	parts := math.Ldexp(2, (p.Len()+1)/2)
	return cost.Estimate{States: math.Ldexp(1, p.Len()), Bytes: parts * float64(partBytes+8*(1+len(p.Rows)))}
}

// module lists every vector of some columns, which are those from a first variable on.
// It looks at the context as often as a pause mask says.
func module(ctx context.Context, cols [][]int64, first, width int, mask uint64) ([]part, error) {
	cells := make([]int64, width<<len(cols))
	parts := make([]part, 1, 1<<len(cols))
	parts[0].sums = cells[:width]
	for j, col := range cols {
		for k, old := range parts {
			if uint64(k)&mask == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			sums := cells[len(parts)*width:][:width]
			for i, a := range col {
				sums[i] = old.sums[i] + a
			}
			parts = append(parts, part{old.x | 1<<(first+j), sums})
		}
	}
	return parts, nil
}

func bestFirst(a, b part) int {
	return cmp.Or(cmp.Compare(b.sums[0], a.sums[0]), cmp.Compare(a.x, b.x))
}

func pairs(r search.Run, p *program.Program, sorted bool) error {
	if PairsEstimate(p).Bytes > float64(r.Limits.Memory) {
		return search.ErrMemory
	}
	mask := pauseMask(&r)
	cols, half := columns(p), p.Len()/2
	firsts, err := module(r.Ctx, cols[:half], 0, 1+len(p.Rows), mask)
	if err != nil {
		return err
	}
	seconds, err := module(r.Ctx, cols[half:], half, 1+len(p.Rows), mask)
	if err != nil {
		return err
	}
	if sorted {
		slices.SortFunc(firsts, bestFirst)
		slices.SortFunc(seconds, bestFirst)
	}

	floor := r.Findings.Floor()
	var plans uint64
	for _, a := range firsts {
		for _, b := range seconds {
			plans++
			if plans&mask == 0 {
				if err := pause(&r); err != nil {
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
	r.Progress.Count(plans & mask)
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
