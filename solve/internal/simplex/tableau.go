package simplex

import "github.com/zeroone/zeroone/internal/loop"

// A variable is one of the program's, or for an id from n on, a row's sum.
type variable struct {
	value, low, high float64
	id               int32
}

// A Tableau gives each basic variable as a sum of the others. Row 0 is the cost,
// the negated objective. Every variable has two bounds, so a tableau is always
// dual feasible. It shrinks as a search fixes variables.
type Tableau struct {
	*Problem
	cells   []float64
	stride  int
	basics  []variable
	columns []variable
	moves   []float64 // of each column: 1 if it can rise, -1 if it can fall, else 0

	blocked    int // the row that Solve could not mend
	matrix     loop.Matrix
	candidates []candidate
}

// NewTableau returns the tableau in which every row's sum is basic.
func (p *Problem) NewTableau() *Tableau {
	t := &Tableau{Problem: p, stride: p.stride, basics: make([]variable, 1+len(p.rows)), columns: make([]variable, p.n)}
	t.cells, t.moves = loop.Resize(t.cells, len(t.basics)*t.stride), make([]float64, p.stride)
	copy(t.cells[t.stride:], p.cells)
	t.basics[0].id = -1
	for i, r := range p.rows {
		t.basics[1+i] = variable{low: r.low, high: r.high, id: int32(p.n + i)}
	}
	// Costs that differ a little keep the method from stalling on ties. Together
	// they differ by less than a hundredth of the objective's unit.
	noise := min(1e-6, 0.005/p.unit/float64(p.n+1))
	for j := range t.columns {
		t.columns[j], t.moves[j] = variable{high: 1, id: int32(j)}, 1
		t.cells[j] = float64(noise*(1+float64(uint16(j*40503))/65536)) - p.profits[j]/p.unit
		if t.cells[j] < 0 {
			t.move(j, 1)
			t.moves[j] = -1
		}
	}
	return t
}

func (t *Tableau) row(i int) []float64 { return t.cells[i*t.stride:][:t.stride] }

// Cells returns the size of the tableau, which is the work of a pivot.
func (t *Tableau) Cells() int { return len(t.basics) * t.stride }

// CopyFrom makes the tableau a copy of another, in its own buffers.
func (t *Tableau) CopyFrom(from *Tableau) {
	t.Problem, t.stride = from.Problem, loop.RoundUp(max(len(from.columns), 1), loop.LineWords)
	t.basics, t.columns = append(t.basics[:0], from.basics...), append(t.columns[:0], from.columns...)
	t.moves, t.cells = append(t.moves[:0], from.moves[:t.stride]...), loop.Resize(t.cells, len(t.basics)*t.stride)
	if t.stride == from.stride {
		copy(t.cells, from.cells)
		return
	}
	for i := range t.basics {
		copy(t.row(i), from.row(i))
	}
}

// move gives a column another value.
func (t *Tableau) move(k int, to float64) {
	if by := to - t.columns[k].value; by != 0 {
		t.columns[k].value = to
		for i := range t.basics {
			t.basics[i].value += float64(by * t.cells[i*t.stride+k])
		}
	}
}

// Narrow gives a row new bounds, in the program's units.
func (t *Tableau) Narrow(row int, low, high int64) {
	id, unit := int32(t.n+row), t.rows[row].unit
	for i := range t.basics {
		if v := &t.basics[i]; v.id == id {
			v.low, v.high = float64(low)/unit, float64(high)/unit
		}
	}
	for k := range t.columns {
		if v := &t.columns[k]; v.id == id {
			v.low, v.high = float64(low)/unit, float64(high)/unit
			t.rest(k, t.cells[k] < 0)
		}
	}
}

// rest puts a column at one of its bounds.
func (t *Tableau) rest(k int, high bool) {
	v := &t.columns[k]
	to, move := v.low, 1.0
	if high {
		to, move = v.high, -1
	}
	if t.moves[k] = move; v.low == v.high {
		t.moves[k] = 0
	}
	t.move(k, to)
}

// Fix applies values, which are 0, 1 or -1 for free. It drops the columns that are
// fixed, and the basic rows that redundant reports.
func (t *Tableau) Fix(values []int8, redundant func(row int) bool) {
	for i := len(t.basics) - 1; i > 0; i-- {
		v, last := &t.basics[i], len(t.basics)-1
		if int(v.id) < t.n && values[v.id] >= 0 {
			v.low, v.high = float64(values[v.id]), float64(values[v.id])
		} else if int(v.id) >= t.n && redundant(int(v.id)-t.n) {
			copy(t.row(i), t.row(last))
			*v, t.basics = t.basics[last], t.basics[:last]
		}
	}
	for k := len(t.columns) - 1; k >= 0; k-- {
		id, last := t.columns[k].id, len(t.columns)-1
		if int(id) >= t.n || values[id] < 0 {
			continue
		}
		t.move(k, float64(values[id]))
		for at := 0; at < len(t.basics)*t.stride; at += t.stride {
			t.cells[at+k] = t.cells[at+last]
			t.cells[at+last] = 0
		}
		t.columns[k], t.moves[k] = t.columns[last], t.moves[last]
		t.columns, t.moves[last] = t.columns[:last], 0
	}
}

// Objective returns the relaxation's value so far. It only falls during Solve.
func (t *Tableau) Objective() float64 { return -t.basics[0].value * t.unit }

// A Fraction is a variable of the program whose value is neither 0 nor 1.
type Fraction struct {
	Var   int
	Value float64
	row   int
}

// Fractions appends the fractions to a list.
func (t *Tableau) Fractions(list []Fraction) []Fraction {
	for i, v := range t.basics {
		if i > 0 && int(v.id) < t.n && v.low < v.high && v.value > 1e-6 && v.value < 1-1e-6 {
			list = append(list, Fraction{int(v.id), v.value, i})
		}
	}
	return list
}

// Point sets x to the current solution, given the fixed values.
func (t *Tableau) Point(x []float64, values []int8) {
	for j, v := range values {
		x[j] = float64(v)
	}
	for _, part := range [][]variable{t.basics[1:], t.columns} {
		for _, v := range part {
			if int(v.id) < t.n && values[v.id] < 0 {
				x[v.id] = v.value
			}
		}
	}
}

// Round fixes a fraction in the tableau alone.
func (t *Tableau) Round(f Fraction, value float64) {
	t.basics[f.row].low, t.basics[f.row].high = value, value
}
