package lu

import "math"

// scratch is the memory of Factor.
type scratch struct {
	rows                    Lines // of the matrix
	rowDone, columnDone     []bool
	rowCounts, columnCounts []int32 // of the entries that are left
	queue                   []int32
	columnPlaces            []int32 // in the dense matrix, and then among the pivots
	nucleus
}

// leastPivot is the size below which an entry is no pivot.
const leastPivot = 1e-10

// peel pivots on the entries that are alone in their column, and then on those alone in their
// row. Neither changes any other entry. Most of a simplex basis goes that way.
func (f *Factors) peel(columns *Lines) {
	n := columns.Len()
	f.rows.Transpose(columns, n)
	f.rowDone, f.columnDone = resized(f.rowDone, n), resized(f.columnDone, n)
	f.rowCounts, f.columnCounts = resized(f.rowCounts, n), resized(f.columnCounts, n)
	f.columnPlaces = resized(f.columnPlaces, n)

	byColumn := side{columns, f.columnCounts, f.columnDone}
	byRow := side{&f.rows, f.rowCounts, f.rowDone}
	f.peelSide(byColumn, byRow, &f.upperRows.Lines, func(column, row int32, value float64) { f.endPivot(row, column, value) })
	f.peelSide(byRow, byColumn, &f.lowerColumns.Lines, f.endPivot)
}

// A side is the rows of the matrix, or its columns.
type side struct {
	lines  *Lines
	counts []int32
	done   []bool
}

// peelSide pivots on each line of a side that has one entry left. The line that crosses it
// there goes into a factor.
func (f *Factors) peelSide(own, crossing side, factor *Lines, end func(line, across int32, value float64)) {
	queue := f.queue[:0]
	for k := range own.lines.Len() {
		if own.done[k] {
			continue
		}
		ats, _ := own.lines.Line(k)
		for _, at := range ats {
			if !crossing.done[at] {
				own.counts[k]++
			}
		}
		if own.counts[k] == 1 {
			queue = append(queue, int32(k))
		}
	}
	for next := 0; next < len(queue); next++ {
		line := queue[next]
		ats, values := own.lines.Line(int(line))
		e := 0
		for e < len(ats) && crossing.done[ats[e]] {
			e++
		}
		if e == len(ats) || !(math.Abs(values[e]) >= leastPivot) {
			continue
		}
		across, pivot := ats[e], values[e]
		ats, values = crossing.lines.Line(int(across))
		for e, other := range ats {
			if other == line || own.done[other] {
				continue
			}
			factor.Put(other, values[e]/pivot)
			own.counts[other]--
			if own.counts[other] == 1 {
				queue = append(queue, other)
			}
		}
		end(line, across, pivot)
	}
	f.queue = queue
}
