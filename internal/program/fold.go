package program

// Folding undoes a linearisation. Take a variable that shares its rows with just two others, and that has some value
// which meets those rows whatever the two are. Its best value is then a function of theirs, so its profit is that of
// the products of their literals at which it is 1. That covers a product, with all its rows or some, and a cut's edge.
//
// Checkpoints of sphere name the variables that are kept, so which those are cannot change within their version.

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Folding is a program with products in place of some variables of another, and with the same optimum.
// One with nothing but its Program has folded nothing.
type Folding struct {
	Program *Program
	places  []int32 // by variable of the other: its number in Program, or folded
	gates   []gate  // by the same; those of kept variables mean nothing
}

const (
	folded    = Absent
	gateArity = 2
	// A gate has a case for each of the values of its inputs. Bit k of the case's number is input k.
	gateCases = 1 << gateArity
	allCases  = 1<<gateCases - 1
)

// A gate is a variable, as a function of the others in its rows.
type gate struct {
	inputs  [gateArity]int32
	arity   uint8    // how many it has so far; past gateArity it is no gate
	forbids [2]uint8 // for 0 and for 1: the set of the cases in which that value breaks a row
	ones    uint8    // the set of the cases in which it is best at 1
}

// Fold returns the folding of a program. It folds nothing in one that has products, or an objective so large that
// the products might not be counted in quarters.
func (p *Program) Fold() Folding {
	const headroom = 4 * gateCases // for the quarters, and since a profit may go to a product for each case
	if len(p.Products) > 0 || !slices.ContainsFunc(p.Rows, isShort) {
		return Folding{Program: p}
	}
	if least, most, _ := exact.Range(p.Objective); most-least > exact.Limit/headroom {
		return Folding{Program: p}
	}
	f := Folding{gates: p.gates()}
	kept := f.choose(p.Objective)
	if kept == p.Len() {
		return Folding{Program: p}
	}
	f.Program = &Program{Objective: make([]int64, kept, p.Len())}
	f.addObjective(p.Objective)
	for i := range p.Rows {
		f.addRow(&p.Rows[i])
	}
	return f
}

// isShort reports whether a row has no more variables than a gate and its inputs.
func isShort(r Row) bool {
	const most = gateArity + 1
	count := 0
	for k := 0; k < len(r.Coefs) && count <= most; k++ {
		count += int(Bit(r.Coefs[k] != 0))
	}
	return count <= most
}

// gates returns each variable as a gate.
func (p *Program) gates() []gate {
	gates := make([]gate, p.Len())
	for i := range p.Rows {
		row := &p.Rows[i]
		short := isShort(*row)
		for j, coef := range row.Terms() {
			switch g := &gates[j]; {
			case coef == 0 || g.arity > gateArity:
			case short:
				g.obey(row, j, coef)
			default:
				g.arity = gateArity + 1
			}
		}
	}
	return gates
}

// obey takes note of a row of the gate's own variable, which has a coefficient there.
func (g *gate) obey(row *Row, own int, ownCoef int64) {
	var coefs [gateArity]int64
	for j, coef := range row.Terms() {
		if coef == 0 || j == own {
			continue
		}
		input := slices.Index(g.inputs[:g.arity], int32(j))
		if input < 0 {
			input = int(g.arity)
			g.arity++
		}
		if input == gateArity {
			return
		}
		g.inputs[input], coefs[input] = int32(j), coef
	}
	for c := range int64(gateCases) {
		others := coefs[0]*(c&1) + coefs[1]*(c>>1)
		for value, sum := range [...]int64{others, others + ownCoef} {
			g.forbids[value] |= uint8(Bit(sum < row.Min || sum > row.Max)) << c
		}
	}
}

// choose folds each gate, from the last to the first, unless it shares a row with one that is folded.
// It returns the number of variables that are kept.
func (f *Folding) choose(objective []int64) (kept int) {
	f.places = make([]int32, len(f.gates))
	isFolded := func(j int32) bool { return f.places[j] == folded }
	for j := len(f.gates) - 1; j >= 0; j-- {
		g := &f.gates[j]
		alwaysFits := g.forbids[0]&g.forbids[1] == 0
		if g.arity != gateArity || !alwaysFits || slices.ContainsFunc(g.inputs[:], isFolded) {
			continue
		}
		f.places[j] = folded
		// It is 1 where it has to be; or, if that pays, wherever it may be.
		g.ones = g.forbids[0]
		if objective[j] > 0 {
			g.ones = allCases &^ g.forbids[1]
		}
	}
	for j, place := range f.places {
		if place != folded {
			f.places[j] = int32(kept)
			kept++
		}
	}
	return kept
}

// addObjective states the profits, in the kept variables and their products.
func (f *Folding) addObjective(objective []int64) {
	q := f.Program
	for j, profit := range objective {
		if f.places[j] != folded {
			q.Objective[f.places[j]] = profit
			continue
		}
		for c := range gateCases {
			if profit != 0 && f.gates[j].ones>>c&1 == 1 {
				q.Objective = append(q.Objective, profit)
				q.Products = append(q.Products, f.literals(&f.gates[j], c))
			}
		}
	}
}

// literals returns the product that is 1 in a case of a gate.
func (f *Folding) literals(g *gate, c int) []Literal {
	literals := make([]Literal, gateArity)
	for k, input := range g.inputs {
		literals[k] = LiteralOf(int(f.places[input]), c>>k&1 == 0)
	}
	slices.Sort(literals)
	return literals
}

// addRow keeps a row, unless it is one of a gate that is folded.
func (f *Folding) addRow(row *Row) {
	for j, coef := range row.Terms() {
		if coef != 0 && f.places[j] == folded {
			return
		}
	}
	f.Program.Rows = append(f.Program.Rows, row.Moved(f.places))
}

// Unfold returns the vector of the other program that is worth as much as one of Program, or nil for nil.
func (f *Folding) Unfold(x []bool) []bool {
	if f.places == nil || x == nil {
		return x
	}
	whole := make([]bool, len(f.places))
	for j, place := range f.places {
		if place != folded {
			whole[j] = x[place]
			continue
		}
		g := &f.gates[j]
		c := Bit(x[f.places[g.inputs[0]]]) + 2*Bit(x[f.places[g.inputs[1]]])
		whole[j] = g.ones>>c&1 == 1
	}
	return whole
}
