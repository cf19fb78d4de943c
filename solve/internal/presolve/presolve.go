// Package presolve makes a linear program smaller and its rows tighter, in exact
// integers.
package presolve

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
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

func unchanged(p *program.Program) *Reduced {
	r := &Reduced{Program: p, fixed: make([]bool, p.Len()), members: make([][]int32, p.Len())}
	own := make([]int32, p.Len())
	for j := range own {
		own[j] = int32(j)
		r.members[j] = own[j : j+1 : j+1]
	}
	return r
}

// Restrict returns a linear program with some variables fixed: values holds 0, 1
// or propagate.Free for each. It keeps the coefficients of the rest.
func Restrict(p *program.Program, values []int8) *Reduced {
	r := unchanged(p)
	r.restate(values, func(row program.Row) program.Row { return row })
	return r
}

// Reduce returns a program with the same optimum, or nil if it finds that there
// is no solution. If keepAll is set, it keeps every solution.
func Reduce(ctx context.Context, p *program.Program, keepAll bool, t tuning.Setting) (*Reduced, error) {
	r := unchanged(p)
	values := slices.Repeat([]int8{propagate.Free}, p.Len())
	for round := 0; ; round++ {
		if r.restate(values, tidy); r.Empty() {
			return nil, nil
		}
		if err := ctx.Err(); err != nil || round == maxRounds.At(t) {
			return r, err
		}
		system, err := propagate.NewSystem(ctx, r.Program)
		if err != nil {
			return nil, err
		}
		s := system.NewState()
		if !s.Propagate() || !probe(s, probeWork.At(t)) {
			return nil, nil
		}
		if values = s.Value; !keepAll {
			r.fixUnopposed(values)
		}
		if !slices.ContainsFunc(values, func(v int8) bool { return v != propagate.Free }) {
			if !keepAll && r.bundleEqualColumns(ctx) {
				r.restate(values[:r.Len()], tidy)
			}
			return r, ctx.Err()
		}
	}
}

var (
	maxRounds = tuning.Knob{Name: "presolve rounds", Usual: 8, Least: 0}
	probeWork = tuning.Knob{Name: "presolve probe work", Usual: 100_000, Least: 0} // fixings
)

// probe tries both values of each variable, and keeps the other if one fails.
func probe(s *propagate.State, budget int) bool {
	for f, work := propagate.Fixing(0), 0; int(f) < 2*len(s.Value) && work < budget; f++ {
		mark := len(s.Trail)
		if s.Value[f.Var()] != propagate.Free {
			continue
		}
		s.Set(f)
		holds := s.Propagate()
		work += len(s.Trail) - mark + 20
		if s.Undo(mark); !holds && !(s.Set(f.Opposite()) && s.Propagate()) {
			return false
		}
	}
	return true
}

// fixUnopposed fixes each variable at a value that is no worse for the objective
// or for any row.
func (r *Reduced) fixUnopposed(values []int8) {
	opposed := make([]bool, 2*r.Len())
	for _, row := range r.Rows {
		for j, a := range row.Terms() {
			up, down := propagate.Fix(j, a > 0), propagate.Fix(j, a < 0)
			opposed[up] = opposed[up] || row.Max != program.NoMax
			opposed[down] = opposed[down] || row.Min != program.NoMin
		}
	}
	for j, c := range r.Objective {
		if values[j] == propagate.Free && c <= 0 && !opposed[2*j] {
			values[j] = 0
		} else if values[j] == propagate.Free && c >= 0 && !opposed[2*j+1] {
			values[j] = 1
		}
	}
}

// restate removes the fixed variables, and tidies each row.
func (r *Reduced) restate(values []int8, tidy func(program.Row) program.Row) {
	next, place := new(program.Program), make([]int32, len(values))
	members := r.members[:0]
	for j, v := range values {
		if place[j] = int32(len(members)); v == propagate.Free {
			next.Objective, members = append(next.Objective, r.Objective[j]), append(members, r.members[j])
		} else if v == 1 {
			r.Offset += r.Objective[j]
			for _, member := range r.members[j] {
				r.fixed[member] = true
			}
		}
	}
	for _, row := range r.Rows {
		vars, coefs := make([]int32, 0, len(row.Coefs)), make([]int64, 0, len(row.Coefs))
		least, most, _ := exact.Range(row.Coefs)
		low, high := max(row.Min, least), min(row.Max, most)
		for j, a := range row.Terms() {
			if values[j] == propagate.Free && a != 0 {
				vars, coefs = append(vars, place[j]), append(coefs, a)
			} else if values[j] == 1 {
				low, high = low-a, high-a
			}
		}
		if row := tidy(program.NewRow(vars, coefs, low, high)); row.Min != program.NoMin || row.Max != program.NoMax {
			next.Rows = append(next.Rows, row)
		}
	}
	r.Program, r.members = next, members
}

func tidy(row program.Row) program.Row { return divide(tighten(divide(row))) }

// divide takes the common factor out of a row, and rounds its bounds inward.
func divide(row program.Row) program.Row {
	g := exact.Divisor(row.Coefs)
	if g <= 1 || row.Min > row.Max {
		return row
	}
	for k := range row.Coefs {
		row.Coefs[k] /= g
	}
	return program.NewRow(row.Vars, row.Coefs, exact.CeilDiv(row.Min, g), exact.FloorDiv(row.Max, g))
}

// tighten cuts the coefficients of a row with one bound down to the amount by
// which the row can be broken. That keeps its solutions, and cuts off fractions.
func tighten(row program.Row) program.Row {
	if row.Tight() || row.Min == program.NoMin && row.Max == program.NoMax {
		return row
	}
	least, most, _ := exact.Range(row.Coefs)
	upper, excess := row.Max != program.NoMax, int64(0)
	if upper {
		excess = most - row.Max
	} else {
		excess = row.Min - least
	}
	for k, a := range row.Coefs {
		row.Coefs[k] = min(max(a, -excess), excess)
	}
	if least, most, _ = exact.Range(row.Coefs); upper {
		return program.NewRow(row.Vars, row.Coefs, program.NoMin, most-excess)
	}
	return program.NewRow(row.Vars, row.Coefs, least+excess, program.NoMax)
}

// bundleEqualColumns replaces variables that are alike in the objective and in
// every row by bundles of 1, 2, 4, ... and the rest. It reports whether any were.
func (r *Reduced) bundleEqualColumns(ctx context.Context) bool {
	keys := make([][]byte, r.Len())
	for i, row := range append(slices.Clip(r.Rows), program.Row{Coefs: r.Objective}) {
		if ctx.Err() != nil {
			return false
		}
		for j, a := range row.Terms() {
			keys[j] = binary.AppendVarint(binary.AppendUvarint(keys[j], uint64(i)), a)
		}
	}
	alike := map[string][]int{}
	for j, key := range keys {
		alike[string(key)] = append(alike[string(key)], j)
	}
	next, times := new(program.Program), make([]int64, r.Len())
	place := make([]int32, r.Len())
	var members [][]int32
	for first, key := range keys {
		rest := alike[string(key)]
		for size := 1; len(rest) > 0 && alike[string(key)][0] == first; size *= 2 {
			size = min(size, len(rest))
			var bundle []int32
			for _, j := range rest[:size] {
				bundle = append(bundle, r.members[j]...)
			}
			times[rest[0]], place[rest[0]], rest = int64(size), int32(len(members)), rest[size:]
			next.Objective, members = append(next.Objective, int64(size)*r.Objective[first]), append(members, bundle)
		}
	}
	if next.Len() == r.Len() {
		return false
	}
	for _, row := range r.Rows {
		bundled := program.Row{Min: row.Min, Max: row.Max}
		for j, a := range row.Terms() {
			if times[j] > 0 {
				bundled.Vars, bundled.Coefs = append(bundled.Vars, place[j]), append(bundled.Coefs, a*times[j])
			}
		}
		next.Rows = append(next.Rows, bundled)
	}
	r.Program, r.members = next, members
	return true
}
