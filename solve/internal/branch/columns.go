package branch

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/program"
)

// columns is a dense program by variable, as upper bounds, the first of which is
// the negated objective. Within a plane the count is fixed, so each row has its
// mean taken off, which halves the range that the block's thresholds must cover.
type columns struct {
	rows, width int
	cells       []int64 // width for each variable
	bounds      []int64 // the first is 0, for the worthy value to be taken off
	means       []int64
}

// maxSpan leaves room for a row's sums, its means and its bound in one number.
const maxSpan = exact.Limit / 8

// newColumns returns nil if the numbers leave no room for that.
func newColumns(p *program.Program) *columns {
	type side struct {
		coefs       []int64
		sign, bound int64
	}
	sides := []side{{p.Objective, -1, 0}}
	for _, row := range p.Rows {
		if row.Max != program.NoMax {
			sides = append(sides, side{row.Dense(p.Len()), 1, row.Max})
		}
		if row.Min != program.NoMin {
			sides = append(sides, side{row.Dense(p.Len()), -1, -row.Min})
		}
	}
	c := &columns{rows: len(sides), width: loop.RoundUp(len(sides), loop.LineWords)}
	c.cells = loop.Resize(c.cells, p.Len()*c.width)
	for r, s := range sides {
		least, most, _ := exact.Range(s.coefs)
		if most-least > maxSpan {
			return nil
		}
		mean := s.sign * (least + most) / int64(p.Len())
		c.bounds = append(c.bounds, s.bound)
		c.means = append(c.means, mean)
		for j, a := range s.coefs {
			c.cells[j*c.width+r] = s.sign*a - mean
		}
	}
	return c
}

func (c *columns) of(j int) []int64 { return c.cells[j*c.width:][:c.rows] }

// byRow returns the coefficients of some variables, row after row.
func (c *columns) byRow(vars []int32) []int64 {
	coefs := make([]int64, c.rows*len(vars))
	for k, j := range vars {
		for r, a := range c.of(int(j)) {
			coefs[r*len(vars)+k] = a
		}
	}
	return coefs
}
