package sphere

// A long product is made quadratic by giving two of its literals a variable of their own, again and again (Rosenberg,
// 1975). For literals a and b, ab - 2ay - 2by + 3y is 0 if y is their product, and else at least 1. The objective loses
// that, times more than a wrong y could gain. So the right values of the new variables keep a solution's worth, and any
// others lower it, though perhaps only a little.
//
// Checkpoints name the new variables, so which pairs get one cannot change within their version.

import (
	"iter"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// longestProduct is the most literals of a product that is made quadratic.
const longestProduct = 8

// A pair is two literals, of which the first is the lesser.
type pair [2]program.Literal

// pairsOf yields the pairs of some sorted literals.
func pairsOf(literals []program.Literal) iter.Seq[pair] {
	return func(yield func(pair) bool) {
		for k, b := range literals {
			for _, a := range literals[:k] {
				if !yield(pair{a, b}) {
					return
				}
			}
		}
	}
}

// A standIn is a new variable, with the sums of the profits and of the losses of the products that have it.
type standIn struct {
	pair           pair
	profit, losses int64
}

// A shortening is the new variables of a program so far.
type shortening struct {
	factors  int          // the program's own
	uses     map[pair]int // the long products that have each pair
	numbers  map[pair]int // in standIns
	standIns []standIn
}

// quadratic returns a program with products of two literals alone, and whose first variables are those of
// a given one. The given one must have no product in a row. It is nil if that would be too large for Solve.
func quadratic(p *program.Program) *program.Program {
	if p.HasLongProducts() {
		p = shorten(p)
	}
	if p == nil || p.Factors() > maxVariables || !fitsQuarters(p) {
		return nil
	}
	return p
}

// shorten is quadratic for a program with long products. It may leave the result too large.
func shorten(p *program.Program) *program.Program {
	n := p.Factors()
	s := shortening{factors: n, uses: map[pair]int{}, numbers: map[pair]int{}}
	for _, literals := range p.Products {
		if len(literals) > longestProduct || n > maxVariables {
			return nil
		}
		for both := range pairsOf(literals) {
			s.uses[both] += int(program.Bit(program.IsLong(literals)))
		}
	}
	q := &program.Program{Rows: p.Rows}
	profits := slices.Clone(p.Objective[n:])
	for k, literals := range p.Products {
		for program.IsLong(literals) {
			literals = s.replacePair(literals, profits[k])
		}
		if n+len(s.standIns) > maxVariables {
			return nil
		}
		q.Products = append(q.Products, literals)
	}
	q.Objective = slices.Clone(p.Objective[:n])
	for k, y := range s.standIns {
		penalty := max(y.profit, y.losses) + 1
		if penalty > exact.Limit/quarters {
			return nil
		}
		a, b, own := y.pair[0], y.pair[1], program.LiteralOf(n+k, false)
		q.Objective = append(q.Objective, -3*penalty)
		q.Products = append(q.Products, []program.Literal{a, b}, []program.Literal{a, own}, []program.Literal{b, own})
		profits = append(profits, -penalty, 2*penalty, 2*penalty)
	}
	q.Objective = append(q.Objective, profits...)
	return q
}

// replacePair returns a product with one literal fewer. It takes a pair that has its variable already, or else the most used.
func (s *shortening) replacePair(literals []program.Literal, profit int64) []program.Literal {
	chosen := pair(literals)
	for both := range pairsOf(literals) {
		if _, known := s.numbers[both]; known {
			chosen = both
			break
		}
		if s.uses[both] > s.uses[chosen] {
			chosen = both
		}
	}
	k, known := s.numbers[chosen]
	if !known {
		k = len(s.standIns)
		s.numbers[chosen] = k
		s.standIns = append(s.standIns, standIn{pair: chosen})
	}
	s.standIns[k].profit += max(profit, 0)
	s.standIns[k].losses += max(-profit, 0)
	shorter := slices.DeleteFunc(slices.Clone(literals), func(l program.Literal) bool { return l == chosen[0] || l == chosen[1] })
	shorter = append(shorter, program.LiteralOf(s.factors+k, false))
	slices.Sort(shorter)
	return shorter
}
