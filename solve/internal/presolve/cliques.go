package presolve

// A row that allows at most one of some fixings gets stronger with every fixing that clashes
// with them all. It then makes the rows among its members needless. So conflicts that a model
// states in pairs become a few long rows, with a far tighter relaxation.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A cliqueRow is a row with one bound that allows at most one of its members.
type cliqueRow struct {
	index   int
	members []propagate.Fixing
	covered bool // by a longer one
	hits    int  // members in the clique that is being looked at
}

// A cliqueRows is those of a program.
type cliqueRows struct {
	all  []cliqueRow
	with [][]int32 // by fixing: the places of those that have it and may not be covered yet
}

// Merging may do some work, and some more for each coefficient.
const mergingWork, mergingWorkEach = 1_000_000, 400

// mergeCliques extends the rows that are cliques, the longest first.
func (r *Reduction) mergeCliques(m *effort.Meter, _ bool) {
	cliques := findCliques(r.Integer)
	if len(cliques.all) == 0 {
		return
	}
	s := r.propagated(m)
	if s == nil {
		return
	}
	graph := clash.New(s, m)
	until := r.allow(m, mergingWork, mergingWorkEach)
	rows := slices.Clone(r.Rows)
	for k := 0; k < len(cliques.all) && !m.Past(until); k++ {
		c := &cliques.all[k]
		if c.covered || slices.ContainsFunc(c.members, func(f propagate.Fixing) bool { return !clash.IsBit(s, f.Var()) }) {
			continue
		}
		longer := graph.Extend(slices.Clip(c.members), until, cliques.busiest)
		if len(longer) > len(c.members) {
			rows[c.index] = clash.Row(r.Integer, longer)
		}
		for _, other := range cliques.cover(longer, m) {
			if other != c.index {
				rows[other].Min, rows[other].Max = program.NoMin, program.NoMax
			}
		}
	}
	r.setRows(withoutLoose(rows))
}

func findCliques(p *program.Integer) *cliqueRows {
	c := new(cliqueRows)
	counts := make([]int32, 2*p.Len())
	for i := range p.Rows {
		row := &p.Rows[i]
		row.Sides(func(sign, bound int64) {
			if row.Tight() {
				return
			}
			if members := clash.Clique(p, row, sign, bound); members != nil {
				c.all = append(c.all, cliqueRow{index: i, members: members})
				for _, f := range members {
					counts[f]++
				}
			}
		})
	}
	slices.SortStableFunc(c.all, func(a, b cliqueRow) int { return cmp.Compare(len(b.members), len(a.members)) })
	c.with = program.Carve[int32](counts)
	for k, row := range c.all {
		for _, f := range row.members {
			c.with[f] = append(c.with[f], int32(k))
		}
	}
	return c
}

// busiest returns the place of the fixing that is in most rows that are left to cover.
func (c *cliqueRows) busiest(fixings []propagate.Fixing) (best int) {
	for k, f := range fixings {
		if len(c.with[f]) > len(c.with[fixings[best]]) {
			best = k
		}
	}
	return best
}

// cover marks the rows that lie within a clique and were not covered, and returns their
// indices in the program.
func (c *cliqueRows) cover(clique []propagate.Fixing, m *effort.Meter) (covered []int) {
	for _, f := range clique {
		m.Add(6 * len(c.with[f]))
		for _, k := range c.with[f] {
			row := &c.all[k]
			row.hits++
			if row.hits == len(row.members) {
				row.covered = true
				covered = append(covered, row.index)
			}
		}
	}
	for _, f := range clique {
		c.with[f] = slices.DeleteFunc(c.with[f], func(k int32) bool {
			c.all[k].hits = 0
			return c.all[k].covered
		})
	}
	return covered
}
