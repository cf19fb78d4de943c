package simplex

import (
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
)

// A variable is one of the program's, or for an id from n on, a row's sum.
type variable struct {
	value, low, high float64
	id               int32
}

// costRow is the row of a tableau that holds the cost, the negated objective.
const costRow = 0

// A Tableau gives each basic variable as a sum of the others. Its first row is the
// cost. Every variable has two bounds, so a tableau is always dual feasible. It
// shrinks as a search fixes variables.
type Tableau struct {
	*Problem
	cells   []float64 // a row for each basic variable, stride apart; 0 past the last column
	stride  int
	basics  []variable
	columns []variable
	moves   []float64 // of each column: 1 if it can rise, -1 if it can fall, else 0

	blocked    int // the row that Solve could not mend
	matrix     loop.Matrix
	candidates []candidate
}

// Costs that differ a little keep the method from stalling on ties. Each gains
// between one and two times the noise.
const (
	maxNoise   = 1e-6  // beside scaled costs of up to 1
	totalNoise = 0.005 // so that together they move the objective by less than a hundredth
)

// scatter returns a number from 0 up to 1 that is far from those of j's neighbours.
func scatter(j int) float64 {
	const golden = 40503 // 2^16 over the golden ratio
	return float64(uint16(j*golden)) / (1 << 16)
}

// NewTableau returns the tableau in which every row's sum is basic.
func (p *Problem) NewTableau() *Tableau {
	t := new(Tableau)
	t.Reset(p)
	return t
}

// Reset is NewTableau in the tableau's own buffers.
func (t *Tableau) Reset(p *Problem) {
	t.Problem, t.stride = p, p.width
	t.basics = append(t.basics[:0], variable{id: -1}) // the cost
	for i, r := range p.rows {
		t.basics = append(t.basics, variable{low: r.low, high: r.high, id: int32(p.n + i)})
	}
	t.columns = slices.Grow(t.columns[:0], p.n)[:p.n]
	t.moves = zeroed(t.moves, p.width)
	t.cells = loop.Resize(t.cells, len(t.basics)*t.stride)
	clear(t.row(costRow))
	copy(t.cells[t.stride:], p.coefs)

	// Each variable starts at its cheaper bound.
	noise := min(maxNoise, totalNoise/p.unit/float64(p.n+1))
	for j := range t.columns {
		t.columns[j] = variable{high: 1, id: int32(j)}
		t.moves[j] = 1
		t.cells[j] = float64(noise*(1+scatter(j))) - p.profits[j]/p.unit
		if t.cost(j) < 0 {
			t.move(j, 1)
			t.moves[j] = -1
		}
	}
}

func (t *Tableau) row(i int) []float64 { return t.cells[i*t.stride:][:t.stride] }

// cost returns what a rise of 1 in a column adds to the cost.
func (t *Tableau) cost(k int) float64 { return t.cells[k] }

// isSum reports whether a variable is a row's sum.
func (t *Tableau) isSum(id int32) bool { return int(id) >= t.n }

// Cells returns the size of the tableau, which is the work of a pivot.
func (t *Tableau) Cells() int { return len(t.basics) * t.stride }

// CopyFrom makes the tableau a copy of another, in its own buffers. The copy's rows
// are only as long as the remaining columns need.
func (t *Tableau) CopyFrom(from *Tableau) {
	t.Problem = from.Problem
	t.stride = padded(len(from.columns))
	t.basics = append(t.basics[:0], from.basics...)
	t.columns = append(t.columns[:0], from.columns...)
	t.moves = append(t.moves[:0], from.moves[:t.stride]...)
	t.cells = loop.Resize(t.cells, len(t.basics)*t.stride)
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

// rest puts a column at one of its bounds.
func (t *Tableau) rest(k int, high bool) {
	v := &t.columns[k]
	to := v.low
	t.moves[k] = 1
	if high {
		to = v.high
		t.moves[k] = -1
	}
	if v.low == v.high {
		t.moves[k] = 0
	}
	t.move(k, to)
}
