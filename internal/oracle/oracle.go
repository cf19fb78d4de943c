// Package oracle draws odd 0-1 programs and solves them in the plainest ways, for
// the searches to be compared with. It shares no code with any search, and uses
// no bound that a rounding could spoil.
//
// There are three ways, which the tests compare with each other: every vector in
// turn, two sorted halves (Horowitz and Sahni, 1974), and Bellman's table of sums.
// They are in oracle.go, halves.go and table.go. Each gives the best few values of
// the objective, and how many solutions have each. In draw.go and bins.go, each family of programs
// is paired with a way that can answer it. The same seed always gives the same case.
package oracle

import "math"

// A Problem is a program in binary variables. The sizes of the coefficients of
// the objective add up to at most 2^62, as do those of each row.
type Problem struct {
	Objective []int64
	Products  []Product // more terms of the objective
	Minimize  bool
	Rows      []Row
}

// A Product is a coefficient times two variables.
type Product struct {
	Coef          int64
	First, Second int
}

// A Row bounds a sum. It has a coefficient for every variable.
type Row struct {
	Coefs    []int64
	Min, Max int64
}

// The bounds of a row that has none on that side.
const (
	NoMin = -math.MaxInt64
	NoMax = math.MaxInt64
)

func (r Row) holds(sum int64) bool { return r.Min <= sum && sum <= r.Max }

// extent returns the first and the last variable of a row. If it has none, the
// first is the number of variables and the last is -1.
func (r Row) extent() (first, last int) {
	first, last = len(r.Coefs), -1
	for j, a := range r.Coefs {
		if a != 0 {
			first, last = min(first, j), j
		}
	}
	return first, last
}

func dot(coefs, x []int64) (sum int64) {
	for j, a := range coefs {
		sum += a * x[j]
	}
	return sum
}

// Value returns the objective of a vector, and whether the vector is a solution.
func (p *Problem) Value(x []int64) (value int64, feasible bool) {
	for _, row := range p.Rows {
		if !row.holds(dot(row.Coefs, x)) {
			return 0, false
		}
	}
	value = dot(p.Objective, x)
	for _, t := range p.Products {
		value += t.Coef * x[t.First] * x[t.Second]
	}
	return value, true
}

// sign returns the factor that makes the objective a gain, of which more is better.
func (p *Problem) sign() int64 {
	if p.Minimize {
		return -1
	}
	return 1
}

// A Level is a value of the objective, and the number of solutions that have it.
type Level struct {
	Value int64
	Count uint64 // Countless stands for that many or more
}

// Countless is the greatest count.
const Countless = math.MaxUint64

// Depth is the number of levels that an answer has, unless there are fewer in all.
const Depth = 3

// A podium is the highest levels of some solutions, the highest first.
type podium struct {
	levels [Depth]Level
	n      int
}

func (p *podium) add(l Level) {
	at := 0
	for at < p.n && p.levels[at].Value > l.Value {
		at++
	}
	switch {
	case at == Depth: // too low for the podium
	case at < p.n && p.levels[at].Value == l.Value:
		count := &p.levels[at].Count
		*count += min(l.Count, Countless-*count)
	default:
		copy(p.levels[at+1:], p.levels[at:])
		p.levels[at] = l
		p.n = min(p.n+1, Depth)
	}
}

// addAll adds the levels of another podium, each raised by a gain.
func (p *podium) addAll(other *podium, gain int64) {
	for _, l := range other.levels[:other.n] {
		p.add(Level{l.Value + gain, l.Count})
	}
}

// answer turns a podium of gains into levels of the objective.
func (p *Problem) answer(gains podium) (levels []Level) {
	for _, l := range gains.levels[:gains.n] {
		levels = append(levels, Level{p.sign() * l.Value, l.Count})
	}
	return levels
}

// byEveryVector answers any problem, in time 2^n.
func (p *Problem) byEveryVector() []Level {
	var best podium
	x := make([]int64, len(p.Objective))
	for {
		if value, feasible := p.Value(x); feasible {
			best.add(Level{p.sign() * value, 1})
		}
		if !increment(x) {
			return p.answer(best)
		}
	}
}

// increment adds one to a vector as a binary number, and reports false if it was the
// last.
func increment(x []int64) bool {
	for j := range x {
		if x[j] == 0 {
			x[j] = 1
			return true
		}
		x[j] = 0
	}
	return false
}
