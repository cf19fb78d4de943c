package presolve

// One 0-1 variable dominates another if it is no worse in the objective and in every row. A
// solution with only the other at 1 can then swap the two. So the other can be 0 if the two
// cannot both be 1, or if it is of no use beside the first.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A comparison is what it takes to compare the columns of a program.
type comparison struct {
	*program.Integer
	columns     [][]program.Cell
	least, most []int64     // of each row's sums
	signatures  []signature // by variable
}

// A signature has a bit for the rows that a variable helps by rising, and for those that it harms.
type signature struct{ helps, harms uint64 }

// The search for dominated variables may do some work, and some more for each coefficient.
const dominanceWork, dominanceWorkEach = 200_000, 60

// dropDominated fixes at 0 the variables that others can stand in for.
func (r *Reduction) dropDominated(m *effort.Meter, _ bool) {
	c := newComparison(r.Integer)
	box := Whole(r.Integer)
	until := r.allow(m, dominanceWork, dominanceWorkEach)
	for k := r.Len() - 1; k >= 0 && !m.Past(until); k-- {
		if r.Spans[k] != 1 {
			continue
		}
		rivals := c.rivals(k)
		m.Add(2 * len(rivals))
		own := c.signatures[k]
		for _, j := range rivals {
			other := c.signatures[j]
			if own.helps&^other.helps|other.harms&^own.harms != 0 || r.Objective[j] < r.Objective[k] {
				continue
			}
			m.Add(4 * len(c.columns[k]))
			if int(j) != k && box.High[j] == 1 && c.replaces(int(j), k) {
				box.Fix(k, 0)
				break
			}
		}
	}
	if box.narrows(r.Integer) {
		r.restate(box, Tidy)
	}
}

func newComparison(p *program.Integer) *comparison {
	c := &comparison{p, p.Columns(), make([]int64, len(p.Rows)), make([]int64, len(p.Rows)), make([]signature, p.Len())}
	for i := range p.Rows {
		row := &p.Rows[i]
		c.least[i], c.most[i] = p.Range(*row)
		bit := uint64(1) << (i % 64)
		for j, a := range row.Terms() {
			if helps(row, a) {
				c.signatures[j].helps |= bit
			}
			if helps(row, -a) {
				c.signatures[j].harms |= bit
			}
		}
	}
	return c
}

// helps reports whether a change of a row's sum goes away from a bound that it has.
func helps(row *program.Row, change int64) bool {
	return change > 0 && row.Min != program.NoMin || change < 0 && row.Max != program.NoMax
}

// rivals returns variables among which to look for one that replaces k. They are those of
// the shortest row that k helps, which they must help too, or failing that of any row of k.
func (c *comparison) rivals(k int) (vars []int32) {
	helped := false
	for _, cell := range c.columns[k] {
		row := &c.Rows[cell.Row]
		helping := helps(row, cell.Coef)
		if vars == nil || helping && !helped || helping == helped && len(row.Vars) < len(vars) {
			vars, helped = row.Vars, helping
		}
	}
	return vars
}

// replaces reports whether j, whose profit is no less, lets k be 0.
func (c *comparison) replaces(j, k int) bool {
	clashes, useless := false, c.Objective[k] <= 0
	first, second := c.columns[j], c.columns[k]
	for len(first) > 0 || len(second) > 0 {
		i := nextRow(first, second)
		var a, b int64 // of j and of k
		if len(first) > 0 && first[0].Row == i {
			a, first = first[0].Coef, first[1:]
		}
		if len(second) > 0 && second[0].Row == i {
			b, second = second[0].Coef, second[1:]
		}
		row := &c.Rows[i]
		if helps(row, b-a) {
			return false
		}
		// The range of the row's sums where j is 1, and then where both are.
		least, most := c.least[i]+max(a, 0), c.most[i]+min(a, 0)
		useless = useless && (b <= 0 || least >= row.Min) && (b >= 0 || most <= row.Max)
		clashes = clashes || least+max(b, 0) > row.Max || most+min(b, 0) < row.Min
	}
	return clashes || useless
}

func nextRow(first, second []program.Cell) int32 {
	if len(first) == 0 || len(second) > 0 && second[0].Row < first[0].Row {
		return second[0].Row
	}
	return first[0].Row
}
