package oracle

import (
	"cmp"
	"encoding/binary"
	"slices"
)

// A choice is a vector of one half of the variables.
type choice struct{ weight, gain int64 }

// A half is some of the variables, and the rows that have no others.
type half struct {
	from, to int
	local    []Row
	// part gives an equality's part of a choice's key, from the choice's sum in it.
	part func(equality Row, sum int64) int64
}

// byHalves answers a linear problem in time 2^(n/2). Of the rows that have variables
// in both halves, all but one must be equalities.
func (p *Problem) byHalves() []Level {
	n := len(p.Objective)
	middle := n / 2
	// The left half is filed under what it adds to the equalities, and the right
	// half under what it needs.
	left := half{from: 0, to: middle, part: func(_ Row, sum int64) int64 { return sum }}
	right := half{from: middle, to: n, part: func(row Row, sum int64) int64 { return row.Max - sum }}
	var equalities []Row
	weight := Row{Coefs: make([]int64, n)} // the one inequality in both halves, or else 0 = 0
	for _, row := range p.Rows {
		first, last := row.extent()
		switch {
		case last < middle:
			left.local = append(left.local, row)
		case first >= middle:
			right.local = append(right.local, row)
		case row.Min == row.Max:
			equalities = append(equalities, row)
		case weight.Min == weight.Max: // there is none yet
			weight = row
		default:
			panic("oracle: two inequalities join the halves")
		}
	}
	lefts := p.choices(left, equalities, weight)
	rights := p.choices(right, equalities, weight)
	var best podium
	for key := range lefts {
		join(&best, lefts[key], rights[key], weight)
	}
	return p.answer(best)
}

// choices lists those of a half that meet its local rows, under a key with one part
// for each equality.
func (p *Problem) choices(h half, equalities []Row, weight Row) map[string][]choice {
	sumsOf := func(rows []Row) (sums [][]int64) {
		for _, row := range rows {
			sums = append(sums, subsetSums(row.Coefs[h.from:h.to]))
		}
		return sums
	}
	localSums := sumsOf(h.local)
	equalitySums := sumsOf(equalities)
	weights := subsetSums(weight.Coefs[h.from:h.to])
	values := subsetSums(p.Objective[h.from:h.to])
	choices := map[string][]choice{}
	var key []byte
subsets:
	for subset, value := range values {
		for i, row := range h.local {
			if !row.holds(localSums[i][subset]) {
				continue subsets
			}
		}
		key = key[:0]
		for i, row := range equalities {
			key = binary.AppendVarint(key, h.part(row, equalitySums[i][subset]))
		}
		choices[string(key)] = append(choices[string(key)], choice{weights[subset], p.sign() * value})
	}
	return choices
}

// subsetSums returns the sum of each subset, at the index that has its bits.
func subsetSums(coefs []int64) []int64 {
	sums := make([]int64, 1, 1<<len(coefs))
	for _, a := range coefs {
		for _, sum := range sums {
			sums = append(sums, sum+a)
		}
	}
	return sums
}

// join adds the pairs whose weights meet a row. As the left weight falls, the
// right ones that suit it are a window that slides up.
func join(best *podium, lefts, rights []choice, row Row) {
	byWeight := func(a, b choice) int { return cmp.Compare(a.weight, b.weight) }
	slices.SortFunc(lefts, byWeight)
	slices.SortFunc(rights, byWeight)

	// The window is rights[from:to], in two parts. Each choice of the older part, up
	// to split, has the podium of itself and the rest of that part.
	from, split, to := 0, 0, 0
	older := make([]podium, len(rights))
	var newer podium
	for _, left := range slices.Backward(lefts) {
		for to < len(rights) && left.weight+rights[to].weight <= row.Max {
			newer.add(Level{rights[to].gain, 1})
			to++
		}
		for from < to && left.weight+rights[from].weight < row.Min {
			from++
		}
		if from > split { // the newer part has lost a choice, so what is left of it becomes the older
			var rest podium
			for k := to - 1; k >= from; k-- {
				rest.add(Level{rights[k].gain, 1})
				older[k] = rest
			}
			split = to
			newer = podium{}
		}
		if from < split {
			best.addAll(&older[from], left.gain)
		}
		best.addAll(&newer, left.gain)
	}
}
