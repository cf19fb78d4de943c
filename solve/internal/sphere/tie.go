package sphere

// Spins are tied to each other by a branching, by a bound, or by the two rules here, which are exact.

import (
	"github.com/zeroone/zeroone/internal/program"
)

// Ties are sets of spins whose signs go together: a forest in which the least of a set is its root.
type ties struct {
	parent []program.Literal
	made   int
}

func (t *ties) reset(spins int) {
	t.parent, t.made = t.parent[:0], 0
	for spin := range spins {
		t.parent = append(t.parent, program.LiteralOf(spin, false))
	}
}

// root returns the literal of a root that a literal equals.
func (t *ties) root(l program.Literal) program.Literal {
	for t.parent[l.Var()].Var() != l.Var() {
		t.parent[l.Var()] = follow(t.parent[l.Var()], t.parent)
		l = follow(l, t.parent)
	}
	return l
}

// tie makes a spin equal a literal. It reports false, and changes nothing, if they are opposite already.
func (t *ties) tie(spin int, to program.Literal) bool {
	a, b := t.root(program.LiteralOf(spin, false)), t.root(to)
	if a.Var() != b.Var() {
		a, b = max(a, b), min(a, b)
		t.parent[a.Var()] = b ^ a&1
		t.made++
	}
	return a != b^1
}

// fix ties a spin to the constant, so that its variable has a value.
func (t *ties) fix(spin int, one bool) bool { return t.tie(spin, program.LiteralOf(0, one)) }

// number returns the literal that each spin becomes if the sets are numbered in order, and how many
// those are. It uses up the ties.
func (t *ties) number() (into []program.Literal, size int) {
	for spin, parent := range t.parent {
		if parent.Var() == spin {
			t.parent[spin] = program.LiteralOf(size, false)
			size++
		} else {
			t.parent[spin] = follow(parent, t.parent) // which comes earlier
		}
	}
	return t.parent, size
}

// force fixes the spins of which one sign would break a row. It reports false if the rows cannot hold.
func (t *ties) force(f *form) bool {
	for _, r := range f.rows {
		if r.low > r.high {
			return false
		}
		for k, coef := range r.coefs {
			size, spin := max(coef, -coef), int(r.spins[k])
			if size > r.high-r.least && !t.fix(spin, coef < 0) {
				return false
			}
			if size > r.most-r.low && !t.fix(spin, coef > 0) {
				return false
			}
		}
	}
	return true
}

// dominate ties each spin that is in no row along a link that dominates it. Whatever the
// rest are, it loses nothing by following that link. The ties form no cycle, so the spins can follow one
// after another, and some optimum keeps them all.
func (t *ties) dominate(f *form, rowsOf []int32) {
	for spin, total := range f.totals {
		if rowsOf[spin] > 0 {
			continue
		}
		others, weights := f.links(spin)
		if total == 0 {
			t.tie(spin, program.LiteralOf(anchor(f, spin), false))
		}
		for k, weight := range weights {
			if f.dominates(weight, spin) {
				t.tie(spin, program.LiteralOf(int(others[k]), weight < 0))
				break
			}
		}
	}
}

// anchor returns the spin for one without links to follow: the constant, which itself takes the heaviest.
func anchor(f *form, spin int) (heaviest int) {
	if spin > 0 {
		return 0
	}
	for other, total := range f.totals {
		if total > f.totals[heaviest] {
			heaviest = other
		}
	}
	return heaviest
}

// fixIn returns the spins of a part in which some more variables have values. The part has no ties but to the constant.
func fixIn(part []program.Literal, variables []int, values []bool) []program.Literal {
	var t ties
	t.reset(len(part) + 1)
	for j, l := range part {
		if isFixed(l) {
			t.fix(j+1, l.Negated())
		}
	}
	for k, j := range variables {
		t.fix(j+1, values[k])
	}
	into, _ := t.number()
	return into[1:]
}
