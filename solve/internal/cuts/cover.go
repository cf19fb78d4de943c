package cuts

// Lifted cover inequalities (Crowder, Johnson and Padberg, 1983).

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

const (
	// leastBreach is by how much the point must break a cut.
	leastBreach = 0.01
	// A literal within NearWhole of 0 or 1 is taken to be there. Those within nearOne of
	// 1 are equally good for a cover.
	NearWhole, nearOne = 1e-6, 1e-9
)

// Covers returns a cut for each bound of a 0-1 row from which it finds one that the point breaks.
// The coefficients of a cut add up to about maxSum at most.
func Covers(rows []program.Row, point []float64, maxSum int) (cuts []program.Row) {
	add := func(row program.Row, sign, bound int64) {
		entries, room := literals(row, sign, bound, point)
		if cut, broken := cover(entries, room, maxSum); broken {
			cuts = append(cuts, cut)
		}
	}
	for _, row := range rows {
		if !slices.ContainsFunc(row.Coefs, func(a int64) bool { return a > 1 || a < -1 }) {
			continue // it is as strong as its covers
		}
		if row.Max != program.NoMax {
			add(row, 1, row.Max)
		}
		if row.Min != program.NoMin {
			add(row, -1, -row.Min)
		}
	}
	return cuts
}

// An entry is a literal of a knapsack row, whose weight is positive.
type entry struct {
	variable  int32
	negated   bool
	weight    int64
	value     float64 // in the relaxation
	shortfall float64 // of that from 1, for each unit of weight
	coef      int64   // in the cut
}

// literals returns the row sign*row <= bound as a knapsack.
func literals(row program.Row, sign, bound int64, point []float64) (entries []entry, room int64) {
	entries, room = make([]entry, 0, len(row.Coefs)), bound
	for j, a := range row.Terms() {
		e := entry{variable: int32(j), weight: sign * a, value: point[j]}
		if e.weight < 0 {
			e = entry{variable: int32(j), negated: true, weight: -e.weight, value: 1 - e.value}
			room += e.weight
		}
		e.shortfall = max(1-e.value-nearOne, 0) / float64(e.weight)
		entries = append(entries, e)
	}
	return entries, room
}

// cover returns a cut from a knapsack, if it finds one that the point breaks. Of literals
// that do not fit together, not all can be 1.
func cover(entries []entry, room int64, maxSum int) (cut program.Row, broken bool) {
	slices.SortStableFunc(entries, func(a, b entry) int {
		return cmp.Or(cmp.Compare(a.shortfall, b.shortfall), cmp.Compare(b.weight, a.weight))
	})
	size, over := 0, -room
	for ; size < len(entries) && over <= 0; size++ {
		over += entries[size].weight
	}
	if over <= 0 || size == 0 {
		return cut, false
	}
	// The cover is made minimal, dropping first what adds least to the breach.
	members, others := entries[:size], slices.Clone(entries[size:])
	slices.SortStableFunc(members, func(a, b entry) int { return cmp.Compare(a.value, b.value) })
	members = slices.DeleteFunc(members, func(e entry) bool {
		if e.weight >= over {
			return false
		}
		over -= e.weight
		others = append(others, e)
		return true
	})
	return rowOf(lift(members, others, room, maxSum))
}

// rowOf returns an inequality on literals as a row, and whether the point breaks it.
func rowOf(entries []entry, most int64) (_ program.Row, broken bool) {
	var vars []int32
	var coefs []int64
	activity := 0.0
	for _, e := range entries {
		activity += float64(float64(e.coef) * e.value)
		if e.negated {
			activity -= float64(e.coef)
			most -= e.coef
			e.coef = -e.coef
		}
		if e.coef != 0 {
			vars = append(vars, e.variable)
			coefs = append(coefs, e.coef)
		}
	}
	return program.NewRow(vars, coefs, program.NoMin, most), activity > float64(most)+leastBreach
}
