package presolve

// Of variables that are alike in the objective and in every row, only the number
// that are set matters. Bundles of 1, 2, 4, ... and the rest make each such number,
// and spare a search all the other ways to make it.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// bundleEqualColumns replaces variables that are alike by bundles, and reports
// whether that left fewer. If the context ends, it changes nothing.
func (r *Reduction) bundleEqualColumns(ctx context.Context) bool {
	keys, finished := r.columnKeys(ctx)
	if !finished {
		return false
	}
	alike := map[string][]int{}
	for j, key := range keys {
		alike[string(key)] = append(alike[string(key)], j)
	}

	// A bundle's first variable stands for it in the rows.
	times := make([]int64, r.Len()) // the size of the bundle that a variable stands for, or 0
	place := make([]int32, r.Len()) // of that bundle, in next
	next := &program.Integer{Spans: make([]int64, 0, r.Len())}
	slots := make([]int32, 0, r.Len())
	for j, key := range keys {
		rest := alike[string(key)]
		if rest[0] != j {
			continue // bundled with the first of its kind
		}
		for size := 1; len(rest) > 0; size *= 2 {
			bundle := rest[:min(size, len(rest))]
			rest = rest[len(bundle):]
			times[bundle[0]] = int64(len(bundle))
			place[bundle[0]] = int32(len(slots))
			slots = append(slots, r.tie(bundle))
			next.Spans = append(next.Spans, 1)
			next.Objective = append(next.Objective, int64(len(bundle))*r.Objective[j])
		}
	}
	if next.Len() == r.Len() {
		return false
	}

	for _, row := range r.Rows {
		bundled := program.Row{Min: row.Min, Max: row.Max}
		for j, a := range row.Terms() {
			if times[j] > 0 {
				bundled.Vars = append(bundled.Vars, place[j])
				bundled.Coefs = append(bundled.Coefs, a*times[j])
			}
		}
		next.Rows = append(next.Rows, bundled)
	}
	r.Integer = next
	r.Slots = slots
	return true
}

// columnKeys spells out each variable's rows and coefficients, with the objective
// as the last row.
func (r *Reduction) columnKeys(ctx context.Context) (keys [][]byte, finished bool) {
	keys = make([][]byte, r.Len())
	for i, row := range append(slices.Clip(r.Rows), program.Row{Coefs: r.Objective}) {
		if ctx.Err() != nil {
			return nil, false
		}
		for j, a := range row.Terms() {
			keys[j] = binary.AppendUvarint(keys[j], uint64(i))
			keys[j] = binary.AppendVarint(keys[j], a)
		}
	}
	return keys, true
}

// tie makes some variables follow the first of them, and returns its slot.
func (r *Reduction) tie(vars []int) int32 {
	first := r.Slots[vars[0]]
	for _, j := range vars[1:] {
		r.Assignments = append(r.Assignments, Assignment{Slot: r.Slots[j], From: []int32{first}, Times: []int64{1}})
	}
	return first
}
