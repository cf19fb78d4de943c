package dual

import "github.com/zeroone/zeroone/solve/internal/lu"

// Pivots pile up rounding errors, so there are at most so many between two factorings, and one more for each so many rows.
const maxReplacements, rowsEach = 400, 8

// stale reports whether it is time to factor the basis again.
func (lp *LP) stale() bool {
	if lp.frozen || lp.factors.Replacements() == 0 {
		return false
	}
	return lp.factors.Stale(lp.recomputeWork()) || lp.factors.Replacements() > maxReplacements+len(lp.rows)/rowsEach
}

// refactor factors the basis, and works out all values afresh. Slacks take the place of
// columns that depend on the others.
func (lp *LP) refactor() {
	lp.reshape()
	if lp.columnsStale {
		lp.listColumns()
	}
	lp.matrix.Reset()
	for _, j := range lp.head {
		if int(j) < lp.n {
			lp.matrix.Append(lp.columns.Line(int(j)))
		} else {
			lp.matrix.Put(j-int32(lp.n), 1)
			lp.matrix.End()
		}
		lp.placeOf[j] = nonbasic
	}
	lp.factors.Factor(&lp.matrix, lp.maxEntries, lp.meter)

	lp.oldHead = append(lp.oldHead[:0], lp.head...)
	for place, column := range lp.factors.Columns {
		j := int32(lp.n) + lp.factors.Rows[place]
		if column == lu.Missing {
			lp.weight[j] = 1
		} else {
			j = lp.oldHead[column]
		}
		lp.head[place] = j
		lp.placeOf[j] = int32(place)
		lp.way[j] = 0
	}
	lp.basics = append(lp.basics[:0], make([]basic, len(lp.head))...)
	lp.suspects = append(lp.suspects[:0], make([]uint64, (len(lp.head)+wordBits-1)/wordBits)...)
	for place, j := range lp.head {
		lp.basics[place].weight = lp.weight[j]
	}
	lp.reshaped = false
	lp.recompute()
}

// listColumns makes the columns from the rows.
func (lp *LP) listColumns() {
	lp.matrix.Reset()
	for _, row := range lp.rows {
		lp.matrix.Append(row.Vars, row.Coefs)
	}
	lp.columns.Transpose(&lp.matrix, lp.n)
	lp.alpha = append(lp.alpha[:0], make([]float64, len(lp.x))...)
	lp.columnsStale = false
	lp.meter.Add(6*len(lp.columns.At) + 3*lp.n)
}

func (lp *LP) recomputeWork() int { return 5*len(lp.x) + len(lp.columns.At) }

// recompute works out the reduced costs, puts the nonbasic columns where those want them, and
// works out the basic ones.
func (lp *LP) recompute() {
	m := len(lp.rows)
	duals := &lp.column
	duals.Reset(m)
	for place, j := range lp.head {
		if lp.cost[j] != 0 {
			duals.Add(int32(place), lp.cost[j])
		}
	}
	lp.factors.SolveTransposed(duals)
	copy(lp.reduced, lp.cost)
	lp.addRows(lp.reduced, duals, -1)

	lp.moves.Reset(m)
	for j, place := range lp.placeOf {
		if place != nonbasic {
			lp.reduced[j] = 0
			lp.putBasic(place, 0, lp.basics[place].weight)
			continue
		}
		lp.x[j] = lp.rest(j)
		if lp.x[j] != 0 {
			lp.addColumn(&lp.moves, j, lp.x[j])
		}
	}
	lp.settle()
	lp.objective = 0
	for j, x := range lp.Values()[:lp.n] {
		lp.objective += float64(lp.cost[j] * x)
	}
	lp.meter.Add(5 * len(lp.x))
}

// addRows adds a combination of the rows, with their slacks, times a sign to a sum by column.
func (lp *LP) addRows(sum []float64, multiples *lu.Vector, sign float64) {
	work := 0
	for _, rank := range multiples.Support {
		i, times := lp.factors.Rows[rank], float64(sign*multiples.Values[rank])
		row := &lp.rows[i]
		coefs := row.Coefs[:len(row.Vars)]
		for k, j := range row.Vars {
			sum[j] += float64(times * coefs[k])
		}
		sum[lp.n+int(i)] += times
		work += 5 + len(coefs)
	}
	lp.meter.Add(work)
}

// settle makes the basic columns follow the moves of the others.
func (lp *LP) settle() {
	lp.factors.Solve(&lp.moves)
	lp.shiftBasics(&lp.moves, 1)
	lp.moves.Reset(len(lp.rows))
	lp.moved = false
}

// shiftBasics takes a multiple of a solved vector from the basic columns.
func (lp *LP) shiftBasics(v *lu.Vector, times float64) {
	for _, place := range v.Support {
		lp.basics[place].x -= float64(times * v.Values[place])
	}
	for w, word := range v.Marks() {
		lp.suspects[w] |= word
	}
	lp.meter.Add(len(v.Support) + len(lp.suspects))
}
