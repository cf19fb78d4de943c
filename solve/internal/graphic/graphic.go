// Package graphic holds A. A. Lazarev's graphic algorithms (2007), which keep a
// function as the table of its break points. Both count the points that they
// visit as states.
package graphic

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A point is a break point, with the choices that lead to it.
type point struct {
	at, value int64
	last      *choice
}

type choice struct {
	variable int32
	before   *choice
}

// pointBytes is the memory of a point in two tables, and of its choice.
const pointBytes = 112

// step counts the points of a step, and returns the reason to stop, if any. Each
// point ever made may hold a choice, though most are soon dropped.
func step(r search.Run, visited int, held *int64) error {
	r.Progress.Count(uint64(visited))
	if *held += 4 * int64(visited); *held+pointBytes*int64(visited) > r.Limits.Memory {
		return search.ErrMemory
	}
	return r.Pause()
}

// Knapsack solves a program of one row with one bound. The table gives the best
// profit at each capacity; an item merges it with its copy, moved up and right.
func Knapsack(r search.Run, p *program.Program) error {
	k := p.Knapsack(nil)
	program.ByEfficiency(k.Items)
	table, rest := []point{{}}, k.Total
	var merged []point
	var run, held int64
	var err error
	for j, it := range k.Items {
		// An item is worth taking only with all the earlier ones of its weight. The
		// table below their total stays as it is, so that equal weights cost a
		// search each, not a pass.
		if j == 0 || k.Items[j-1].Weight != it.Weight {
			run = 0
		}
		from, to := count(table, run-1), count(table, k.High-it.Weight)
		start := max(count(table, run+it.Weight-1)-1, 0)
		if err = step(r, len(table)-start+max(to-from, 0), &held); err != nil {
			break
		}
		merged = append(merged[:0], table[start])
		for a, b := start+1, from; a < len(table) || b < to; {
			var next point
			if b >= to || a < len(table) && table[a].at <= table[b].at+it.Weight {
				next, a = table[a], a+1
			} else {
				next, b = point{table[b].at + it.Weight, table[b].value + it.Profit, &choice{it.Var, table[b].last}}, b+1
			}
			if last := &merged[len(merged)-1]; next.value > last.value && next.at == last.at {
				*last = next
			} else if next.value > last.value {
				merged = append(merged, next)
			}
		}
		table, run, rest = append(table[:start], merged...), run+it.Weight, rest-it.Weight
		// Interval reduction: the items to come reach only this far below the capacity.
		table = table[max(count(table, k.High-rest)-1, 0):]
	}
	best := table[len(table)-1]
	for c := best.last; c != nil; c = c.before {
		k.Corner[c.variable] = !k.Corner[c.variable]
	}
	r.Findings.Offer(search.Solution{Value: k.Base + best.value, X: k.Corner})
	return err
}

// count returns the number of points at or below a limit.
func count(table []point, limit int64) int {
	n, _ := slices.BinarySearchFunc(table, limit+1, func(p point, at int64) int { return cmp.Compare(p.at, at) })
	return n
}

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
// that the numbers so far can make, the largest number first. Interval reduction
// keeps those that the rest could cancel, and a nearest one beyond if it matters.
func bestSide(r search.Run, numbers []int64) ([]bool, error) {
	order := make([]int32, len(numbers))
	var rest, held int64
	for j, b := range numbers {
		order[j], rest = int32(j), rest+max(b, -b)
	}
	slices.SortStableFunc(order, func(i, j int32) int { return cmp.Compare(max(numbers[j], -numbers[j]), max(numbers[i], -numbers[i])) })
	table := []point{{}}
	for _, j := range order {
		b := max(numbers[j], -numbers[j])
		merged := make([]point, 0, 2*len(table))
		for down, up := 0, 0; up < len(table); {
			next := point{at: table[up].at + b}
			if down < len(table) && table[down].at-b <= next.at {
				next, down = point{at: table[down].at - b, last: table[down].last}, down+1
			} else {
				next.last, up = &choice{j, table[up].last}, up+1
			}
			if len(merged) == 0 || merged[len(merged)-1].at != next.at {
				merged = append(merged, next)
			}
		}
		// The table is symmetric about 0.
		rest -= b
		end := count(merged, rest)
		if end < len(merged) && (end == len(merged)-end || merged[end].at-rest < rest-merged[end-1].at) {
			end++
		}
		table = merged[len(merged)-end : end]
		if err := step(r, len(table), &held); err != nil {
			return nil, err
		}
	}
	side := make([]bool, len(numbers))
	for c := table[0].last; c != nil; c = c.before {
		side[c.variable] = true
	}
	for j, b := range numbers {
		side[j] = side[j] != (b < 0)
	}
	return side, nil
}
