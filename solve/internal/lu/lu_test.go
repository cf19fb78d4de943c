package lu_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/lu"
)

func randomColumn(src instance.Source, n, entries int) []float64 {
	column := make([]float64, n)
	for range entries {
		column[src.IntN(n)] = float64(src.Between(-3, 3))
	}
	return column
}

// factor factors a matrix of columns, and returns the one that the factors are of, in their order.
func factor(f *lu.Factors, columns [][]float64, maxEntries int, m *effort.Meter) (ordered [][]float64) {
	var lines lu.Lines
	lines.Reset()
	for _, column := range columns {
		for row, value := range column {
			if value != 0 {
				lines.Put(int32(row), value)
			}
		}
		lines.End()
	}
	f.Factor(&lines, maxEntries, m)
	for k, source := range f.Columns {
		column := make([]float64, len(columns))
		if source == lu.Missing {
			column[k] = 1
		} else {
			for row, value := range columns[source] {
				column[f.RankOf[row]] = value
			}
		}
		ordered = append(ordered, column)
	}
	return ordered
}

func solved(v *lu.Vector, given []float64, solve func(*lu.Vector)) *lu.Vector {
	v.Reset(len(given))
	for at, value := range given {
		if value != 0 {
			v.Add(int32(at), value)
		}
	}
	solve(v)
	return v
}

// wantSolves multiplies the solutions of both kinds out again, from their supports.
func wantSolves(t *testing.T, seed uint64, src instance.Source, f *lu.Factors, columns [][]float64) {
	t.Helper()
	given := randomColumn(src, len(columns), 1+src.IntN(4))
	x, y := solved(new(lu.Vector), given, f.Solve), solved(new(lu.Vector), given, f.SolveTransposed)
	size := 1.0
	for k := range given {
		size = max(size, math.Abs(x.Values[k]), math.Abs(y.Values[k]))
	}
	for i, want := range given {
		var byColumns, byRows float64
		for _, k := range x.Support {
			byColumns += columns[k][i] * x.Values[k]
		}
		for _, k := range y.Support {
			byRows += columns[i][k] * y.Values[k]
		}
		if !(max(math.Abs(byColumns-want), math.Abs(byRows-want)) < 1e-6*size) {
			t.Fatalf("seed %d: entry %d is %g by columns and %g by rows, want %g", seed, i, byColumns, byRows, want)
		}
	}
}

// Many of the matrices are singular, and some have no room to fill in.
func TestSolvesUndoTheMatrix(t *testing.T) {
	var f lu.Factors
	var v lu.Vector
	for seed := range toy.Cases(600) {
		src := instance.New(seed)
		n := 1 + src.IntN(1<<(1+src.IntN(7)))
		columns := make([][]float64, n)
		for k := range columns {
			columns[k] = randomColumn(src, n, src.IntN(8))
		}
		columns = factor(&f, columns, []int{math.MaxInt, math.MaxInt, 4 * n}[seed%3], effort.NewMeter(t.Context(), toy.Setting(seed)))
		wantSolves(t, seed, src, &f, columns)

		var kept [][]float64
		for range 8 {
			if f.Replacements() == 2 && kept == nil {
				kept = slices.Clone(columns)
			}
			column, at := randomColumn(src, n, 4), src.IntN(n)
			if pivot := math.Abs(solved(&v, column, f.Solve).Values[at]); pivot > 0.1 && pivot < 100 {
				f.Replace(int32(at), &v)
				columns[at] = column
				wantSolves(t, seed, src, &f, columns)
			}
		}
		if kept != nil {
			f.Revert(2)
			wantSolves(t, seed, src, &f, kept)
		}
	}
}

func TestNoColumnOfARegularMatrixIsMissing(t *testing.T) {
	for seed := range toy.Cases(200) {
		src := instance.New(seed)
		n := 1 + src.IntN(90)
		columns := make([][]float64, n)
		for k, row := range src.Perm(n) {
			columns[k] = randomColumn(src, n, 3)
			columns[k][row] = 10 // more than the others together
		}
		var f lu.Factors
		factor(&f, columns, math.MaxInt, effort.NewMeter(t.Context(), toy.Setting(seed)))
		if slices.Contains(f.Columns, lu.Missing) {
			t.Fatalf("seed %d: the columns are %v", seed, f.Columns)
		}
	}
}
