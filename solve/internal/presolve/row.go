package presolve

// Restatements of one row that keep its solutions and cut off fractions. Each
// writes to the row's coefficients.

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// tidy divides a second time, since tightening may leave a new common factor.
func tidy(row program.Row) program.Row { return divide(tighten(divide(row))) }

func alwaysHolds(row program.Row) bool { return row.Min == program.NoMin && row.Max == program.NoMax }

// divide takes the common factor out of a row, and rounds its bounds inward.
func divide(row program.Row) program.Row {
	factor := exact.Divisor(row.Coefs)
	if factor <= 1 || row.Min > row.Max {
		return row
	}
	for k := range row.Coefs {
		row.Coefs[k] /= factor
	}
	return program.NewRow(row.Vars, row.Coefs, exact.CeilDiv(row.Min, factor), exact.FloorDiv(row.Max, factor))
}

// tighten cuts the coefficients of a row with one bound down to the amount by
// which the row can be broken.
func tighten(row program.Row) program.Row {
	if row.Tight() || alwaysHolds(row) {
		return row
	}
	least, most, _ := exact.Range(row.Coefs)
	if row.Max != program.NoMax {
		excess := most - row.Max
		_, newMost := clamp(row.Coefs, excess)
		return program.NewRow(row.Vars, row.Coefs, program.NoMin, newMost-excess)
	}
	shortfall := row.Min - least
	newLeast, _ := clamp(row.Coefs, shortfall)
	return program.NewRow(row.Vars, row.Coefs, newLeast+shortfall, program.NoMax)
}

// clamp cuts coefficients down to a size, and returns the new range of their sums.
func clamp(coefs []int64, size int64) (least, most int64) {
	for k, a := range coefs {
		coefs[k] = min(max(a, -size), size)
	}
	least, most, _ = exact.Range(coefs)
	return least, most
}
