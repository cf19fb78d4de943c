package graphic

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Partition solves a partition: a program whose objective is its one row, and whose
// capacity is half of the total.
func Partition(r search.Run, p *program.Program) error {
	r.Findings.Prove(p.Rows[0].Max)
	side, err := bestSide(r, p.Objective)
	if err != nil {
		return err
	}
	if !p.Feasible(side) {
		for j := range side {
			side[j] = !side[j]
		}
	}
	r.Findings.Offer(search.Solution{Value: p.Value(side), X: side})
	return nil
}

// bestSide returns one side of a best partition. The table holds the differences
// that the numbers so far can make, the largest number first.
func bestSide(r search.Run, numbers []int64) ([]bool, error) {
	size := func(j int32) int64 { return max(numbers[j], -numbers[j]) }
	order := make([]int32, len(numbers))
	var toCome int64
	for j := range int32(len(numbers)) {
		order[j] = j
		toCome += size(j)
	}
	slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(size(j), size(i)) })

	m := meter{run: r}
	table := []point{{}}
	for _, j := range order {
		toCome -= size(j)
		table = reduce(spread(table, j, size(j)), toCome)
		if err := m.step(len(table)); err != nil {
			return nil, err
		}
	}
	side := make([]bool, len(numbers))
	for j, b := range numbers {
		side[j] = b < 0
	}
	table[0].flip(side)
	return side, nil
}

// spread returns the differences of a table with a number taken off, and with it added.
func spread(table []point, variable int32, size int64) []point {
	merged := make([]point, 0, 2*len(table))
	for down, up := 0, 0; up < len(table); {
		var next point
		if down < len(table) && table[down].at-size <= table[up].at+size {
			next = point{at: table[down].at - size, last: table[down].last}
			down++
		} else {
			next = point{at: table[up].at + size, last: &choice{variable, table[up].last}}
			up++
		}
		if len(merged) == 0 || merged[len(merged)-1].at != next.at {
			merged = append(merged, next)
		}
	}
	return merged
}

// reduce is interval reduction, of a table that is symmetric about 0. It keeps the
// differences that the numbers to come could cancel, and a nearest one beyond if it matters.
func reduce(table []point, toCome int64) []point {
	end := count(table, toCome)
	if end < len(table) {
		noneWithin := end == len(table)-end
		if noneWithin || table[end].at-toCome < toCome-table[end-1].at {
			end++
		}
	}
	return table[len(table)-end : end]
}
