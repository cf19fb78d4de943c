package simplex

// The ways in which a search restricts a tableau. Each leaves it dual feasible, so
// that Solve goes on from where it was.

// Narrow gives a row new bounds, in the program's units.
func (t *Tableau) Narrow(row int, low, high int64) {
	id := int32(t.n + row)
	scaledLow := float64(low) / t.rows[row].unit
	scaledHigh := float64(high) / t.rows[row].unit
	for i := range t.basics {
		if v := &t.basics[i]; v.id == id {
			v.low, v.high = scaledLow, scaledHigh
		}
	}
	for k := range t.columns {
		if v := &t.columns[k]; v.id == id {
			v.low, v.high = scaledLow, scaledHigh
			t.rest(k, t.cost(k) < 0)
		}
	}
}

// Fix applies values, which are 0, 1 or -1 for free. It drops the columns that are
// fixed, and the basic rows that redundant reports.
func (t *Tableau) Fix(values []int8, redundant func(row int) bool) {
	for i := len(t.basics) - 1; i > costRow; i-- {
		v := &t.basics[i]
		if t.isSum(v.id) {
			if redundant(int(v.id) - t.n) {
				t.dropRow(i)
			}
		} else if values[v.id] >= 0 {
			v.pin(float64(values[v.id]))
		}
	}
	for k := len(t.columns) - 1; k >= 0; k-- {
		if id := t.columns[k].id; !t.isSum(id) && values[id] >= 0 {
			t.move(k, float64(values[id]))
			t.dropColumn(k)
		}
	}
}

// Round fixes a fraction in the tableau alone.
func (t *Tableau) Round(f Fraction, value float64) { t.basics[f.row].pin(value) }

// pin leaves a basic variable one value, to which Solve will bring it.
func (v *variable) pin(value float64) { v.low, v.high = value, value }

// dropRow puts the last row in the place of row i.
func (t *Tableau) dropRow(i int) {
	last := len(t.basics) - 1
	copy(t.row(i), t.row(last))
	t.basics[i] = t.basics[last]
	t.basics = t.basics[:last]
}

// dropColumn puts the last column in the place of column k, and zeros in its own.
func (t *Tableau) dropColumn(k int) {
	last := len(t.columns) - 1
	for at := 0; at < len(t.basics)*t.stride; at += t.stride {
		t.cells[at+k] = t.cells[at+last]
		t.cells[at+last] = 0
	}
	t.columns[k] = t.columns[last]
	t.columns = t.columns[:last]
	t.moves[k] = t.moves[last]
	t.moves[last] = 0
}
