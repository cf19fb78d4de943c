package presolve

// Restatements of one row that keep its solutions and cut off fractions. Each
// writes to the row's coefficients.

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

func asItIs(_ *program.Integer, row program.Row) program.Row { return row }

// Tidy returns a row in its tightest form. It divides a second time, since tightening may leave a new common factor.
func Tidy(p *program.Integer, row program.Row) program.Row {
	return divide(p, tighten(p, divide(p, row)))
}

// divide takes the common factor out of a row, and rounds its bounds inward.
func divide(p *program.Integer, row program.Row) program.Row {
	factor := exact.Divisor(row.Coefs)
	if factor <= 1 || row.Min > row.Max {
		return row
	}
	for k := range row.Coefs {
		row.Coefs[k] /= factor
	}
	return p.NewRow(row.Vars, row.Coefs, exact.CeilDiv(row.Min, factor), exact.FloorDiv(row.Max, factor))
}

// tighten cuts the coefficients of a row with one bound down to the amount by
// which the row can be broken.
func tighten(p *program.Integer, row program.Row) program.Row {
	if row.Tight() || row.AlwaysHolds() {
		return row
	}
	least, most := p.Range(row)
	if row.Max != program.NoMax {
		excess := most - row.Max
		_, newMost := clamp(p, row, excess)
		return p.NewRow(row.Vars, row.Coefs, program.NoMin, newMost-excess)
	}
	shortfall := row.Min - least
	newLeast, _ := clamp(p, row, shortfall)
	return p.NewRow(row.Vars, row.Coefs, newLeast+shortfall, program.NoMax)
}

// clamp cuts coefficients down to a size, and returns the new range of their sums.
func clamp(p *program.Integer, row program.Row, size int64) (least, most int64) {
	for k, a := range row.Coefs {
		row.Coefs[k] = min(max(a, -size), size)
	}
	return p.Range(row)
}
