package presolve

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Reduced program stands for another.
type Reduced struct {
	*program.Program
	Offset int64 // the other's objective is this much greater

	fixed   []bool    // the other's vector where this one's is 0
	members [][]int32 // the other's variables that each of these sets
}

// Lift returns the original vector for one of the reduced program.
func (r *Reduced) Lift(x []bool) []bool {
	lifted := append([]bool{}, r.fixed...)
	for j, set := range x {
		for _, member := range r.members[j] {
			lifted[member] = set
		}
	}
	return lifted
}

// unchanged returns a program that stands for itself.
func unchanged(p *program.Program) *Reduced {
	r := &Reduced{Program: p, fixed: make([]bool, p.Len()), members: make([][]int32, p.Len())}
	own := make([]int32, p.Len())
	for j := range own {
		own[j] = int32(j)
		r.members[j] = own[j : j+1 : j+1]
	}
	return r
}

// restate removes the fixed variables, tidies each row, and drops the rows that
// then always hold. It hands tidy a copy, which tidy may write to.
func (r *Reduced) restate(values []int8, tidy func(program.Row) program.Row) {
	next := new(program.Program)
	place := make([]int32, len(values)) // of each free variable, in next
	members := r.members[:0]
	for j, v := range values {
		switch v {
		case propagate.Free:
			place[j] = int32(len(members))
			members = append(members, r.members[j])
			next.Objective = append(next.Objective, r.Objective[j])
		case 1:
			r.Offset += r.Objective[j]
			for _, member := range r.members[j] {
				r.fixed[member] = true
			}
		}
	}
	for _, row := range r.Rows {
		if rest := tidy(freePart(row, values, place)); !alwaysHolds(rest) {
			next.Rows = append(next.Rows, rest)
		}
	}
	r.Program = next
	r.members = members
}

// freePart returns what a row demands of the free variables, in their new places.
func freePart(row program.Row, values []int8, place []int32) program.Row {
	vars := make([]int32, 0, len(row.Coefs))
	coefs := make([]int64, 0, len(row.Coefs))
	// Bounds within the row's sums can be moved without overflow.
	least, most, _ := exact.Range(row.Coefs)
	low, high := max(row.Min, least), min(row.Max, most)
	for j, a := range row.Terms() {
		if values[j] == propagate.Free && a != 0 {
			vars = append(vars, place[j])
			coefs = append(coefs, a)
		} else if values[j] == 1 {
			low -= a
			high -= a
		}
	}
	return program.NewRow(vars, coefs, low, high)
}
