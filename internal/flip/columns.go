package flip

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
)

// Columns is a dense program by variable, as upper bounds, the first of which is the
// negated objective.
type Columns struct {
	variables   int
	rows, width int
	cells       []int64 // width for each variable
	bounds      []int64 // the first is 0, for the worthy value to be taken off
	means       []int64 // taken off each row's cells
	counted     bool    // see TryCounting
}

// Set fills the columns from a program.
func (c *Columns) Set(p *program.Program) {
	c.bounds = append(c.bounds[:0], 0)
	for _, row := range p.Rows {
		if row.Max != program.NoMax {
			c.bounds = append(c.bounds, row.Max)
		}
		if row.Min != program.NoMin {
			c.bounds = append(c.bounds, -row.Min)
		}
	}
	c.variables, c.rows = p.Len(), len(c.bounds)
	c.width = loop.RoundUp(c.rows, loop.LineWords)
	c.counted = false
	c.means = loop.Resize(c.means, c.rows)
	c.cells = loop.Resize(c.cells, c.variables*c.width)
	clear(c.means)
	clear(c.cells)

	r := 0
	add := func(row *program.Row, sign int64) {
		for j, a := range row.Terms() {
			c.cells[j*c.width+r] = sign * a
		}
		r++
	}
	add(&program.Row{Coefs: p.Objective}, -1)
	for k := range p.Rows {
		row := &p.Rows[k]
		if row.Max != program.NoMax {
			add(row, 1)
		}
		if row.Min != program.NoMin {
			add(row, -1)
		}
	}
}

// maxSpan leaves room for a row's sums, its means and its bound in one number.
const maxSpan = exact.Limit / 8

// TryCounting readies the columns for nodes that each fix how many variables are 1. A row can
// then have its mean taken off, which halves the range that a block's thresholds must
// cover. If the numbers leave no room for that, it reports false, and spoils the columns.
func (c *Columns) TryCounting() (ok bool) {
	for r := range c.rows {
		var total, span int64
		for j := range c.variables {
			a := c.of(j)[r]
			total += a
			span += max(a, -a)
		}
		if span > maxSpan {
			return false
		}
		c.means[r] = total / int64(c.variables)
		for j := range c.variables {
			c.of(j)[r] -= c.means[r]
		}
	}
	c.counted = true
	return true
}

// ones returns what a variable at 1 adds to the count, where there is one.
func (c *Columns) ones() int {
	if c.counted {
		return 1
	}
	return 0
}

func (c *Columns) of(j int) []int64 { return c.cells[j*c.width:][:c.rows] }

// byRow returns the coefficients of some variables, row after row, in a given buffer.
func (c *Columns) byRow(coefs []int64, vars []int32) []int64 {
	coefs = loop.Resize(coefs, c.rows*len(vars))
	for k, j := range vars {
		for r, a := range c.of(int(j)) {
			coefs[r*len(vars)+k] = a
		}
	}
	return coefs
}
