// Package tally counts the optima of a program of one row without listing them,
// by Bellman's table with a count in each cell.
package tally

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// limbs returns the words of a count of subsets of n variables.
func limbs(n int) int { return n/bits.UintSize + 1 }

// reach returns the greatest weight that matters, counted from the least, and the
// sign that makes that small.
func reach(row program.Row) (top, sign int64) {
	least, most, _ := exact.Range(row.Coefs)
	up, down := min(row.Max, most)-least, most-max(row.Min, least)
	if down < up {
		return down, -1
	}
	return up, 1
}

func onlyRow(p *program.Program) program.Row {
	if len(p.Rows) == 0 {
		return program.Row{Min: program.NoMin, Max: program.NoMax}
	}
	return p.Rows[0]
}

// Cost returns the memory of Count for a program of at most one row, and its steps.
func Cost(p *program.Program) (bytes, steps float64) {
	top, _ := reach(onlyRow(p))
	cells := (float64(top) + 1) * float64(limbs(p.Len())+1)
	return 8 * cells, cells * float64(p.Len())
}

// Count returns the number of solutions that are worth the optimum.
func Count(r search.Run, p *program.Program, optimum int64) (*big.Int, error) {
	const unreached = math.MinInt64
	row, width := onlyRow(p), limbs(p.Len())
	top, sign := reach(row)
	best, counts := make([]int64, top+1), make([]big.Word, int(top+1)*width)
	for w := range best {
		best[w] = unreached
	}
	cell := func(w int64) []big.Word { return counts[int(w)*width:][:width] }
	var least int64 // of sign*row
	best[0], counts[0] = 0, 1
	for j, weight := range row.Dense(p.Len()) {
		profit := p.Objective[j]
		if weight *= sign; weight < 0 {
			least, optimum, weight, profit = least+weight, optimum-profit, -weight, -profit
		}
		for w := top; w >= weight; w-- {
			if w%(1<<16) == 0 && r.Ctx.Err() != nil {
				return nil, r.Ctx.Err()
			}
			switch from := best[w-weight]; {
			case from == unreached || from+profit < best[w]:
			case from+profit > best[w]:
				best[w] = from + profit
				copy(cell(w), cell(w-weight))
			default:
				var carry uint
				to := cell(w)
				for k, word := range cell(w - weight)[:limbs(j+1)] {
					var sum uint
					sum, carry = bits.Add(uint(to[k]), uint(word), carry)
					to[k] = big.Word(sum)
				}
			}
		}
		r.Progress.Count(uint64(top + 1))
		if err := r.Pause(); err != nil {
			return nil, err
		}
	}
	total := new(big.Int)
	for w := range top + 1 {
		if sum := sign * (least + w); best[w] == optimum && sum >= row.Min && sum <= row.Max {
			total.Add(total, new(big.Int).SetBits(cell(w)))
		}
	}
	return total, nil
}
