package tabu

import (
	"slices"

	"github.com/zeroone/zeroone/internal/program"
)

// A Landscape is a program as a search by flips sees it. Nothing writes to it, so searches may share one.
//
// The objective and each row are polynomials in the variables that are not products. Each has a slot for
// every variable in it, in which a search keeps what a flip of that variable would add. The slots of the
// objective come first, and are the variables' own numbers.
type Landscape struct {
	program *program.Program
	n       int // the variables that are not products

	pairs   program.Pairs // the objective's products of two
	terms   []term        // any other product, once for each polynomial that has it
	termsOf [][]use       // by variable
	columns [][]entry     // by variable

	atZero standing
}

// A standing is all that tells what a flip would do at some vector.
type standing struct {
	change  []int64 // by slot
	lacking []int32 // by term: its literals that are 0
	sum     []int64 // by row
	worth   int64   // the objective
}

// A term is a coefficient times a product.
type term struct {
	coef     int64
	literals []program.Literal
	slots    []int32 // one for each literal
}

// A use is the place of a variable in a term.
type use struct {
	term    int32
	negated bool
}

// An entry is the slot of a variable in a row.
type entry struct{ row, slot int32 }

// Survey returns the landscape of a program.
func Survey(p *program.Program) *Landscape {
	n := p.Factors()
	l := &Landscape{program: p, n: n, pairs: p.Pairs(), termsOf: make([][]use, n), columns: make([][]entry, n)}
	l.atZero.change, l.atZero.worth = slices.Clone(l.pairs.Linear), l.pairs.Constant
	for k, literals := range p.Products {
		if coef := p.Objective[n+k]; program.IsLong(literals) && coef != 0 {
			l.atZero.worth += l.addTerm(coef, literals, func(j int) int32 { return int32(j) })
		}
	}
	for i := range p.Rows {
		l.addRow(i)
	}
	return l
}

// addTerm adds a term to the slots of a polynomial, and returns its value at the vector of zeros.
func (l *Landscape) addTerm(coef int64, literals []program.Literal, slotOf func(variable int) int32) int64 {
	t := term{coef: coef, literals: literals, slots: make([]int32, len(literals))}
	lacking := int32(0)
	for k, literal := range literals {
		t.slots[k] = slotOf(literal.Var())
		lacking += int32(program.Bit(!literal.Negated()))
		l.termsOf[literal.Var()] = append(l.termsOf[literal.Var()], use{int32(len(l.terms)), literal.Negated()})
	}
	for k, literal := range literals {
		switch {
		case lacking == 0:
			l.atZero.change[t.slots[k]] -= coef
		case lacking == 1 && !literal.Negated():
			l.atZero.change[t.slots[k]] += coef
		}
	}
	l.terms, l.atZero.lacking = append(l.terms, t), append(l.atZero.lacking, lacking)
	return coef * program.Bit(lacking == 0)
}

func (l *Landscape) addRow(i int) {
	slotOf := func(j int) int32 {
		if column := l.columns[j]; len(column) == 0 || column[len(column)-1].row != int32(i) {
			l.columns[j] = append(column, entry{int32(i), int32(len(l.atZero.change))})
			l.atZero.change = append(l.atZero.change, 0)
		}
		return l.columns[j][len(l.columns[j])-1].slot
	}
	var sum int64
	for j, coef := range l.program.Rows[i].Terms() {
		switch {
		case coef == 0:
		case j < l.n:
			slot := slotOf(j)
			l.atZero.change[slot] += coef
		default:
			sum += l.addTerm(coef, l.program.Products[j-l.n], slotOf)
		}
	}
	l.atZero.sum = append(l.atZero.sum, sum)
}

// isSparse reports whether the program has no rows, and a flip changes so few gains that to rank those at
// some cost each is less than a scan.
func (l *Landscape) isSparse(cost int) bool {
	const ownChanges = 2 // as a variable is barred, and is free again
	changes := int64(l.pairs.Len() + ownChanges*l.n)
	for _, t := range l.terms {
		changes += int64(len(t.literals) * len(t.literals))
	}
	return len(l.program.Rows) == 0 && int64(cost)*changes < int64(l.n)*int64(l.n)
}
