package restate

// Two kinds of matrix of 0 and ±1 have vertices that are known (Heller and Tompkins, 1956).
// Let each row have two entries at most, or each column. If the lines across them can be given
// signs that make each such pair opposite, the matrix is that of a network, and is totally
// unimodular: each regular square part has a whole inverse. If not, such a part is made of trees and
// of odd cycles, each with a determinant of ±2, and its inverse is in halves. Whole right-hand sides
// then give vertices that are whole, or in halves.
//
// Both properties survive transposing, and adding a line that has one entry, or that repeats another
// but for its sign. So such lines are taken away first.

import (
	"cmp"
	"slices"
)

// An entry is a 1 or a -1 in a line of a matrix. A line lists them by rising place.
type entry struct {
	place    int
	negative bool
}

// mostPrunings ends the search for a long chain of lines that can go one by one.
const mostPrunings = 100

// denominator returns 1 or 2, such that whole right-hand sides give the vertices of a matrix
// no other, or 0 if that cannot be told.
func denominator(lines [][]entry) int {
	unchanged := 0 // prunings in a row, of which two cover both the rows and the columns
	for range mostPrunings {
		before := len(lines)
		lines = pruned(lines)
		if !slices.ContainsFunc(lines, func(line []entry) bool { return len(line) > 2 }) {
			if canBeOpposed(lines) {
				return 1
			}
			return 2
		}
		unchanged++
		if len(lines) < before {
			unchanged = 0
		}
		if unchanged == 2 {
			break
		}
		lines = transposed(lines)
	}
	return 0
}

// pruned returns the lines that have two entries or more, without repeats, and each with a 1 first.
func pruned(lines [][]entry) [][]entry {
	lines = slices.DeleteFunc(lines, func(line []entry) bool { return len(line) < 2 })
	for _, line := range lines {
		flip := line[0].negative
		for k := range line {
			line[k].negative = line[k].negative != flip
		}
	}
	key := func(e entry) int {
		if e.negative {
			return -1 - e.place
		}
		return e.place
	}
	slices.SortFunc(lines, func(a, b []entry) int {
		return slices.CompareFunc(a, b, func(e, f entry) int { return cmp.Compare(key(e), key(f)) })
	})
	return slices.CompactFunc(lines, slices.Equal)
}

func transposed(lines [][]entry) (across [][]entry) {
	index := map[int]int{} // of each place among the lines across
	for i, line := range lines {
		for _, e := range line {
			k, known := index[e.place]
			if !known {
				k = len(across)
				index[e.place] = k
				across = append(across, nil)
			}
			across[k] = append(across[k], entry{i, e.negative})
		}
	}
	return across
}

// canBeOpposed reports whether the places can be given signs that make the two entries of
// each line opposite. It spreads those signs along the lines.
func canBeOpposed(lines [][]entry) bool {
	links := map[int][]entry{} // to the places that must have the same sign, or with negative the other
	for _, line := range lines {
		a, b := line[0], line[1]
		differ := a.negative == b.negative
		links[a.place] = append(links[a.place], entry{b.place, differ})
		links[b.place] = append(links[b.place], entry{a.place, differ})
	}
	flipped := map[int]bool{}
	for _, line := range lines {
		if _, known := flipped[line[0].place]; known {
			continue
		}
		flipped[line[0].place] = false
		for reached := []int{line[0].place}; len(reached) > 0; reached = reached[1:] {
			for _, link := range links[reached[0]] {
				want := flipped[reached[0]] != link.negative
				has, known := flipped[link.place]
				if known && has != want {
					return false
				}
				if !known {
					flipped[link.place] = want
					reached = append(reached, link.place)
				}
			}
		}
	}
	return true
}

// signsOf returns the signs of a sum's terms, as a line of a matrix.
func signsOf(s sum) []entry {
	line := make([]entry, len(s.terms))
	for k, t := range s.terms {
		line[k] = entry{t.variable, t.coef.Sign() < 0}
	}
	return line
}
