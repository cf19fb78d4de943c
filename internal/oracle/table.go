package oracle

import (
	"encoding/binary"
	"slices"
)

// A cell of the table is the vectors so far that have the same sums.
type cell struct {
	sums []int64 // of each row, or 0 once it has ended
	best podium
}

// byTable answers a linear problem of any size whose rows have few sums between
// them: they have small coefficients, or few of them span any one variable.
func (p *Problem) byTable() []Level {
	firsts := make([]int, len(p.Rows))
	lasts := make([]int, len(p.Rows))
	for i, row := range p.Rows {
		firsts[i], lasts[i] = row.extent()
		if lasts[i] < 0 && !row.holds(0) {
			return nil
		}
	}
	start := &cell{sums: make([]int64, len(p.Rows))}
	start.best.add(Level{0, 1})
	// A cell's key is its sums in the rows that have begun and not yet ended.
	table := map[string]*cell{"": start}
	var sums []int64
	var key []byte
	for j, c := range p.Objective {
		next := make(map[string]*cell, len(table))
		for _, from := range table {
		values:
			for x := range int64(2) {
				sums = append(sums[:0], from.sums...)
				key = key[:0]
				for i, row := range p.Rows {
					sums[i] += x * row.Coefs[j]
					switch {
					case j == lasts[i] && !row.holds(sums[i]):
						continue values
					case j == lasts[i]:
						sums[i] = 0
					case firsts[i] <= j && j < lasts[i]:
						key = binary.AppendVarint(key, sums[i])
					}
				}
				to := next[string(key)]
				if to == nil {
					to = &cell{sums: slices.Clone(sums)}
					next[string(key)] = to
				}
				to.best.addAll(&from.best, p.sign()*x*c)
			}
		}
		table = next
	}
	// Every row has ended, so one cell is left at most.
	if end := table[""]; end != nil {
		return p.answer(end.best)
	}
	return nil
}
