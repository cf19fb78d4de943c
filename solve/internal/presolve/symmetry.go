package presolve

// A symmetry is a permutation of the variables that leaves the program as it is. To find one
// that moves a few variables in a given way, those are given colours before and after the move,
// and each colouring is refined: a variable's next colour says which colours it meets in its rows.
// Variables of equal colour in the two are paired. That is only a guess, so it is then checked.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A permutation gives the variable to which each one goes.
type permutation []int32

// A colouring gives each variable a hash.
type colouring []uint64

// A refiner colours the variables of a program.
type refiner struct {
	*program.Integer
	meter *effort.Meter
}

// plain returns the colours that tell only profits and spans apart.
func (r refiner) plain() colouring {
	colours := make(colouring, r.Len())
	for j := range colours {
		colours[j] = scramble(uint64(r.Objective[j]), uint64(r.Spans[j]))
	}
	return colours
}

// hashRow returns a hash of a row with colours for its variables.
func hashRow(row *program.Row, colours colouring) uint64 {
	hash := scramble(uint64(row.Min), uint64(row.Max))
	for k, j := range row.Vars {
		hash += scramble(uint64(row.Coefs[k]), colours[j])
	}
	return hash
}

// refineWork is that of a round, for each coefficient.
const refineWork = 6

// refine returns the colours after some rounds.
func (r refiner) refine(colours colouring, rounds int) colouring {
	for round := 0; round < rounds && !r.meter.Stopped(); round++ {
		next := make(colouring, len(colours))
		for i := range r.Rows {
			row := &r.Rows[i]
			hash := hashRow(row, colours)
			for k, j := range row.Vars {
				next[j] += scramble(uint64(row.Coefs[k]), hash)
			}
		}
		for j := range next {
			next[j] = scramble(colours[j], next[j])
		}
		colours = next
		r.meter.Add(refineWork * r.Stored())
	}
	return colours
}

// markedRounds is how far the marks of a few variables are spread, in rows.
const markedRounds = 8

// ranking returns the variables by colour, once some have been marked in turn.
func (r refiner) ranking(colours colouring, marked []int32) []int32 {
	colours = slices.Clone(colours)
	for k, j := range marked {
		colours[j] = scramble(colours[j], uint64(k))
	}
	colours = r.refine(colours, markedRounds)
	vars := Of(r.Integer).Slots
	slices.SortFunc(vars, func(a, b int32) int { return cmp.Or(cmp.Compare(colours[a], colours[b]), cmp.Compare(a, b)) })
	return vars
}

// symmetry returns the permutation from one ranking to another, or nil if that is no symmetry.
func (r refiner) symmetry(from, to []int32) permutation {
	moved := make(permutation, len(from))
	for k, j := range from {
		moved[j] = to[k]
		if r.Objective[j] != r.Objective[to[k]] || r.Spans[j] != r.Spans[to[k]] {
			return nil
		}
	}
	if !r.keepsRows(moved) {
		return nil
	}
	return moved
}

// keepsRows reports whether a permutation takes each row to some row. Its powers then do too,
// and one of those is its inverse.
func (r refiner) keepsRows(moved permutation) bool {
	own, image := make(colouring, r.Len()), make(colouring, r.Len())
	for j := range own {
		own[j], image[j] = uint64(j), uint64(moved[j])
	}
	byHash := make(map[uint64]*program.Row, len(r.Rows))
	for i := range r.Rows {
		byHash[hashRow(&r.Rows[i], own)] = &r.Rows[i]
	}
	dense := make([]int64, r.Len())
	for i := range r.Rows {
		row := &r.Rows[i]
		target := byHash[hashRow(row, image)]
		if target == nil || target.Min != row.Min || target.Max != row.Max || len(target.Vars) != len(row.Vars) {
			return false
		}
		for j, a := range row.Terms() {
			dense[moved[j]] = a
		}
		if !isPartOf(target, dense, 1) {
			return false
		}
		for _, j := range row.Vars {
			dense[moved[j]] = 0
		}
	}
	return true
}
