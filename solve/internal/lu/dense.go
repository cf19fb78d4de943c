package lu

import "math"

// eliminateDense finishes the nucleus as a dense matrix, with the largest pivot of each column.
func (f *Factors) eliminateDense() {
	var rows, columns []int32
	placeOf := f.columnPlaces
	for k := range int32(f.rows.Len()) {
		if !f.rowDone[k] {
			rows = append(rows, k)
		}
		if !f.columnDone[k] {
			placeOf[k] = int32(len(columns))
			columns = append(columns, k)
		}
	}
	size := len(rows)
	f.cells = resized(f.cells, size*size)
	lines := make([][]float64, size)
	for i, row := range rows {
		lines[i] = f.cells[i*size:][:size]
		for _, e := range f.entries[row] {
			lines[i][placeOf[e.column]] = e.value
		}
	}

	for c := 0; c < size && !f.meter.Stopped(); c++ {
		best := 0
		for i, line := range lines {
			if math.Abs(line[c]) > math.Abs(lines[best][c]) {
				best = i
			}
		}
		pivot, row, rest := lines[best][c], rows[best], lines[best][c+1:]
		if !(math.Abs(pivot) >= leastPivot) {
			continue
		}
		lines[best], rows[best] = lines[0], rows[0]
		lines, rows = lines[1:], rows[1:]
		for k, value := range rest {
			if !isTiny(value) {
				f.upperRows.Put(columns[c+1+k], value/pivot)
			}
		}
		for i, line := range lines {
			if isTiny(line[c]) {
				continue
			}
			times := line[c] / pivot
			f.lowerColumns.Put(rows[i], times)
			line = line[c+1:][:len(rest)]
			for k, value := range rest {
				line[k] -= float64(times * value)
			}
		}
		f.meter.Add(len(lines) * (4 + len(rest)/2))
		f.endPivot(row, columns[c], pivot)
	}
}
