package simplex

// The current solution. It guides a search, and proves nothing.

// Objective returns the relaxation's value so far. It only falls during Solve.
func (t *Tableau) Objective() float64 { return -t.basics[costRow].value * t.unit }

// A Fraction is a variable of the program whose value is neither 0 nor 1.
type Fraction struct {
	Var   int
	Value float64
	row   int
}

// nearlyWhole is the distance from 0 or 1 that is put down to rounding.
const nearlyWhole = 1e-6

// Fractions appends the fractions to a list.
func (t *Tableau) Fractions(list []Fraction) []Fraction {
	for i, v := range t.basics {
		if i == costRow || t.isSum(v.id) {
			continue
		}
		if free := v.low < v.high; free && v.value > nearlyWhole && v.value < 1-nearlyWhole {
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
	for _, part := range [][]variable{t.basics[costRow+1:], t.columns} {
		for _, v := range part {
			if !t.isSum(v.id) && values[v.id] < 0 {
				x[v.id] = v.value
			}
		}
	}
}
