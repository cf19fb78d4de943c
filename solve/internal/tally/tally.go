// Package tally counts the optima of a program of one row without listing them,
// by Bellman's table with a count in each cell.
package tally

import (
	"context"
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

// Cost returns the memory of Count for a program of at most one row, and its steps.
func Cost(p *program.Program) (bytes, steps float64) {
	top, _ := reach(p.OnlyRow())
	words := (float64(top) + 1) * float64(limbs(p.Len())+1)
	return 8 * words, words * float64(p.Len())
}

// Count returns the number of solutions that are worth the optimum.
func Count(r search.Run, p *program.Program, optimum int64) (*big.Int, error) {
	row := p.OnlyRow()
	top, sign := reach(row)
	t := newTable(top, limbs(p.Len()))
	var baseWeight, baseProfit int64 // of the variables that the table counts from 1 down
	for j, a := range row.Dense(p.Len()) {
		weight, profit := sign*a, p.Objective[j]
		if weight < 0 {
			baseWeight += weight
			baseProfit += profit
			weight, profit = -weight, -profit
		}
		if err := t.add(r.Ctx, weight, profit, limbs(j+1)); err != nil {
			return nil, err
		}
		r.Progress.Count(uint64(top + 1))
		if err := r.Pause(); err != nil {
			return nil, err
		}
	}
	total := new(big.Int)
	for w := range top + 1 {
		sum := sign * (baseWeight + w)
		if t.best[w] == optimum-baseProfit && sum >= row.Min && sum <= row.Max {
			total.Add(total, new(big.Int).SetBits(t.count(w)))
		}
	}
	return total, nil
}

// A table has the best profit of the subsets of each weight, and how many have it.
type table struct {
	best   []int64
	counts []big.Word // width for each weight
	width  int
}

const (
	unreached = math.MinInt64
	// pauseCells is the number of cells between two looks at the context.
	pauseCells = 1 << 16
)

// newTable returns the table of no items, for the weights up to top.
func newTable(top int64, width int) table {
	t := table{best: make([]int64, top+1), counts: make([]big.Word, int(top+1)*width), width: width}
	for w := range t.best {
		t.best[w] = unreached
	}
	t.best[0], t.counts[0] = 0, 1
	return t
}

func (t table) count(w int64) []big.Word { return t.counts[int(w)*t.width:][:t.width] }

// add brings in an item, after which a count has at most so many words.
func (t table) add(ctx context.Context, weight, profit int64, words int) error {
	for w := int64(len(t.best)) - 1; w >= weight; w-- {
		if w%pauseCells == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		switch without := t.best[w-weight]; {
		case without == unreached || without+profit < t.best[w]:
		case without+profit > t.best[w]:
			t.best[w] = without + profit
			copy(t.count(w), t.count(w-weight))
		default:
			addTo(t.count(w), t.count(w - weight)[:words])
		}
	}
	return nil
}

// addTo adds a count to a sum. The result has no more words than that count.
func addTo(sum, count []big.Word) {
	var carry uint
	for k, word := range count {
		var limb uint
		limb, carry = bits.Add(uint(sum[k]), uint(word), carry)
		sum[k] = big.Word(limb)
	}
}
