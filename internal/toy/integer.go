package toy

// Programs of integers, in the families that sparse models come in.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
)

// A builder draws one program. Most of its rows hold at a planted vector, so that most programs have a solution.
type builder struct {
	instance.Source
	p       *program.Integer
	planted []int64
}

// DrawInteger returns a program that is not Empty, with about 2^bits vectors. Its rows list their variables, and have no 0.
func DrawInteger(src instance.Source, bits int) *program.Integer {
	families := []func(*builder, int){
		(*builder).mixed, (*builder).mixed, (*builder).covering, (*builder).conflicts, (*builder).alikeColumns,
		(*builder).bigM, (*builder).nearlyParallel, (*builder).equalities, (*builder).parts,
	}
	for {
		b := &builder{Source: src, p: new(program.Integer)}
		families[src.IntN(len(families))](b, bits)
		b.scaleProfits()
		if !b.p.Empty() && b.p.Len() > 0 {
			return b.p
		}
	}
}

func (b *builder) oneIn(n int) bool { return b.IntN(n) == 0 }

func (b *builder) variable(span, profit int64) int32 {
	b.p.Spans = append(b.p.Spans, span)
	b.p.Objective = append(b.p.Objective, profit)
	b.planted = append(b.planted, b.Between(0, span))
	return int32(b.p.Len() - 1)
}

// variables adds some with about 2^bits values together, of which one in so many is no 0-1 variable.
func (b *builder) variables(bits, wideOneIn int) (vars []int32) {
	for bits > 0 {
		width := 1
		if b.oneIn(wideOneIn) {
			width = 1 + b.IntN(min(bits, 4))
		}
		bits -= width
		vars = append(vars, b.variable(b.Between(1<<(width-1), 1<<width-1), b.Between(-20, 20)))
	}
	return vars
}

// never is a chance that does not come up.
const never = 1 << 30

// some returns from 2 up to so many different ones of some variables, or the only one.
func (b *builder) some(vars []int32, most int) []int32 {
	chosen := slices.Clone(vars)
	b.Shuffle(len(chosen), func(i, j int) { chosen[i], chosen[j] = chosen[j], chosen[i] })
	return chosen[:min(len(chosen), 2+b.IntN(most-1))]
}

// coefs returns n numbers other than 0, up to a size.
func (b *builder) coefs(n int, size int64, signed bool) []int64 {
	coefs := b.Numbers(n, 1, size)
	for k := range coefs {
		if signed && b.oneIn(3) {
			coefs[k] = -coefs[k]
		}
	}
	return coefs
}

func (b *builder) add(vars []int32, coefs []int64, low, high int64) {
	if row := b.p.NewRow(vars, coefs, low, high); !row.AlwaysHolds() {
		b.p.Rows = append(b.p.Rows, row)
	}
}

// addNear adds a row whose bounds are within some slack of its sum at the planted vector.
func (b *builder) addNear(vars []int32, coefs []int64, slack int64) {
	sum := (&program.Row{Vars: vars, Coefs: coefs}).Dot(b.planted)
	low, high := sum-b.Between(0, slack), sum+b.Between(0, slack)
	switch b.IntN(12) {
	case 0:
		b.add(vars, coefs, low, high)
	case 1:
		b.add(vars, coefs, program.NoMin, sum-1)
	case 2, 3, 4, 5:
		b.add(vars, coefs, low, program.NoMax)
	default:
		b.add(vars, coefs, program.NoMin, high)
	}
}

func ones(n int) []int64 { return slices.Repeat([]int64{1}, n) }

// scaleProfits may leave no objective, or make one of large numbers that are nearly tied.
func (b *builder) scaleProfits() {
	switch b.IntN(10) {
	case 0:
		clear(b.p.Objective)
	case 1, 2:
		const largest = 45 // bits, which leaves room for every span
		unit, tied := int64(1)<<b.IntN(largest), b.oneIn(2)
		for j, profit := range b.p.Objective {
			if tied {
				profit %= 3
			}
			b.p.Objective[j] = profit*unit + b.Between(-1, 1)
		}
	}
}

func (b *builder) mixed(bits int) {
	vars := b.variables(bits, 2+b.IntN(5))
	size := []int64{1, 3, 30, 1000}[b.IntN(4)]
	for range 1 + b.IntN(len(vars)+3) {
		some := b.some(vars, 8)
		b.addNear(some, b.coefs(len(some), size, true), size)
	}
}

// covering has rows that each ask for at least one of their variables, or for exactly one.
func (b *builder) covering(bits int) {
	vars := b.variables(bits, never)
	for j := range vars {
		b.p.Objective[j] = -b.Between(1, 9)
	}
	for range 2 + b.IntN(2*bits) {
		some, high := b.some(vars, 5), int64(program.NoMax)
		if b.oneIn(6) {
			high = 1
		}
		b.add(some, ones(len(some)), 1, high)
	}
}

// conflicts has pairs of which one at most can be taken, or one at least must be, and perhaps budgets.
func (b *builder) conflicts(bits int) {
	vars := b.variables(bits, never)
	covers := b.oneIn(3)
	for j := range vars {
		b.p.Objective[j] = b.Between(1, 9) * (1 - 2*program.Bit(covers))
	}
	for range bits + b.IntN(3*bits) {
		if pair := b.some(vars, 2); covers {
			b.add(pair, ones(len(pair)), 1, program.NoMax)
		} else {
			b.add(pair, ones(len(pair)), program.NoMin, 1)
		}
	}
	for range b.IntN(3) {
		low, high := int64(program.NoMin), b.Between(0, 4*int64(bits))
		if b.oneIn(3) {
			low, high = high, program.NoMax
		}
		b.add(vars, b.coefs(len(vars), 12, b.oneIn(4)), low, high)
	}
}

// alikeColumns puts items into colours or bins. Now and then one column differs a little.
func (b *builder) alikeColumns(bits int) {
	columns := 2 + b.IntN(3)
	items := max(bits/columns, 2)
	atLeast, profit := program.Bit(!b.oneIn(3)), b.Between(0, 5)
	x := make([][]int32, items)
	for i := range x {
		for range columns {
			x[i] = append(x[i], b.variable(1, profit))
		}
		profit = b.Between(0, 5)
		b.add(x[i], ones(columns), atLeast, 1)
	}
	weights, capacity := b.Numbers(items, 1, 9), b.Between(6, 20)
	pairs := make([][]int, b.IntN(2*items))
	for k := range pairs {
		pairs[k] = b.Perm(items)[:2]
	}
	hasCapacity, cost, tiesPairs := b.oneIn(2), b.Between(-9, 2), b.oneIn(2)
	for c := range columns {
		used := b.variable(1, cost)
		var load []int32
		for i := range x {
			load = append(load, x[i][c])
		}
		if hasCapacity {
			b.add(append(load, used), append(slices.Clone(weights), -capacity-program.Bit(b.oneIn(10))), program.NoMin, 0)
		}
		for _, pair := range pairs {
			if both := []int32{load[pair[0]], load[pair[1]]}; tiesPairs {
				b.add(append(both, used), []int64{1, 1, -1}, program.NoMin, 0)
			} else {
				b.add(both, ones(2), program.NoMin, 1)
			}
		}
	}
}

// bigM has rows that a 0-1 variable switches off, with a coefficient of up to 1e12.
func (b *builder) bigM(bits int) {
	switches := b.variables(1+bits/3, never)
	vars := b.variables(max(bits-len(switches), 1), 2)
	m := []int64{50, 1e6, 1e12}[b.IntN(3)]
	for range 2 + b.IntN(2*len(switches)) {
		some := b.some(vars, 3)
		terms, coefs := append(some, switches[b.IntN(len(switches))]), b.coefs(len(some), 4, true)
		bound := b.Between(-3, 8)
		switch b.IntN(3) {
		case 0:
			b.add(terms, append(coefs, -m), program.NoMin, bound)
		case 1:
			b.add(terms, append(coefs, m), program.NoMin, bound+m)
		default: // with both bounds, M cannot be cut down
			b.add(terms, append(coefs, m), bound, bound+m+b.Between(-4, 4))
		}
	}
}

// nearlyParallel has rows of large numbers that differ in their last digit, as the objective may too.
func (b *builder) nearlyParallel(bits int) {
	vars := b.variables(bits, 4)
	unit := []int64{1, 1e3, 1e9, 1e13}[b.IntN(4)]
	common := b.coefs(len(vars), 9, b.oneIn(2))
	nearly := func() (coefs []int64) {
		for _, a := range common {
			coefs = append(coefs, 2*a*unit+b.Between(-1, 1))
		}
		return coefs
	}
	for range 2 + b.IntN(3) {
		b.addNear(vars, nearly(), 2+unit*b.Between(0, 1))
	}
	if unit == 1 {
		b.p.Objective = nearly()
	}
}

// equalities has short ones with small coefficients, and a column that repeats another.
func (b *builder) equalities(bits int) {
	vars := b.variables(bits, 3)
	for range 1 + b.IntN(len(vars)/2+1) {
		some := b.some(vars, 4)
		coefs := b.coefs(len(some), 3, true)
		sum := (&program.Row{Vars: some, Coefs: coefs}).Dot(b.planted)
		b.add(some, coefs, sum, sum)
	}
	b.addNear(vars, b.coefs(len(vars), 9, true), 20)
	times := b.Between(1, 3)
	twin := b.variable(1, times*b.p.Objective[0])
	for i, row := range b.p.Rows {
		if k := slices.Index(row.Vars, 0); k >= 0 {
			b.p.Rows[i] = b.p.NewRow(append(slices.Clip(row.Vars), twin), append(slices.Clip(row.Coefs), times*row.Coefs[k]), row.Min, row.Max)
		}
	}
}

// parts has two that share no row.
func (b *builder) parts(bits int) {
	b.mixed(bits / 2)
	b.mixed(bits - bits/2)
}

// A Point is a solution of a program of integers, with its objective.
type Point struct {
	Value int64
	X     []int64
}

// Points returns every solution of a program whose rows list their variables, the best first. It tries every
// value of each variable in turn, and tests a row once its last variable has one.
func Points(p *program.Integer) (all []Point) {
	due := make([][]program.Row, p.Len()+1)
	for _, row := range p.Rows {
		last := slices.Max(append([]int32{-1}, row.Vars...))
		due[last+1] = append(due[last+1], row)
	}
	x := make([]int64, p.Len())
	var extend func(set int, value int64)
	extend = func(set int, value int64) {
		if slices.ContainsFunc(due[set], func(row program.Row) bool { return !Meets(row, x) }) {
			return
		}
		if set == len(x) {
			all = append(all, Point{value, slices.Clone(x)})
			return
		}
		for v := range p.Spans[set] + 1 {
			x[set] = v
			extend(set+1, value+v*p.Objective[set])
		}
	}
	extend(0, 0)
	slices.SortStableFunc(all, func(a, b Point) int { return cmp.Compare(b.Value, a.Value) })
	return all
}

// Meets reports whether a vector meets a row that lists its variables.
func Meets(row program.Row, x []int64) bool {
	var sum int64
	for k, j := range row.Vars {
		sum += row.Coefs[k] * x[j]
	}
	return row.Min <= sum && sum <= row.Max
}

// IsAmong reports whether a vector is one of some solutions, and is worth a value.
func IsAmong(x []int64, value int64, points []Point) bool {
	return slices.ContainsFunc(points, func(p Point) bool { return p.Value == value && slices.Equal(p.X, x) })
}
