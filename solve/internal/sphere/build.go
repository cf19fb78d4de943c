package sphere

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// Forms are made in two ways: from a program, and from a form whose spins have been tied.

// A builder collects the terms of one spin or row at a time, and adds up those that are alike.
type builder struct {
	sums    []int64
	touched []int32 // the spins whose sums may not be 0
	head    []int32 // by new spin: its first old one
	next    []int32 // by old spin: the next of the same new one
}

func newBuilder(spins int) *builder {
	return &builder{sums: make([]int64, spins), head: make([]int32, spins), next: make([]int32, spins)}
}

func (b *builder) add(spin int32, x int64) {
	if b.sums[spin] == 0 {
		b.touched = append(b.touched, spin)
	}
	b.sums[spin] += x
}

// take appends the terms that are not 0, and starts afresh.
func (b *builder) take(spins []int32, values []int64) ([]int32, []int64) {
	for _, spin := range b.touched {
		if sum := b.sums[spin]; sum != 0 {
			spins, values = append(spins, spin), append(values, sum)
			b.sums[spin] = 0
		}
	}
	b.touched = b.touched[:0]
	return spins, values
}

// endSpin makes the terms the links of a form's next spin.
func (b *builder) endSpin(f *form) {
	from := len(f.weights)
	f.others, f.weights = b.take(f.others, f.weights)
	least, most, _ := exact.Range(f.weights[from:])
	f.first = append(f.first, int32(len(f.others)))
	f.totals = append(f.totals, most-least)
}

// endRow makes the terms a row of a form, unless it always holds. It reuses the memory of an old one.
func (b *builder) endRow(f *form, number int, low, high int64) {
	rows := slices.Grow(f.rows, 1)[:len(f.rows)+1]
	r := &rows[len(f.rows)]
	r.spins, r.coefs = b.take(r.spins[:0], r.coefs[:0])
	r.least, r.most, _ = exact.Range(r.coefs)
	r.number, r.low, r.high = number, max(low, r.least), min(high, r.most)
	if r.low > r.least || r.high < r.most {
		f.rows = rows
	}
}

// rootForm returns the whole of a program that is taken. Variable j has spin j+1.
func rootForm(p *program.Program) *form {
	pairs := p.Pairs()
	return formOf(p, &pairs)
}

// formOf returns the form of a program's rows, and of an objective in its variables.
func formOf(p *program.Program, pairs *program.Pairs) *form {
	n := p.Factors()
	f := &form{spins: make([]program.Literal, n), base: quarters * pairs.Constant, first: make([]int32, 1, n+2)}
	f.others, f.weights = make([]int32, 0, pairs.Len()+2*n), make([]int64, 0, pairs.Len()+2*n)

	// Four times x is 2 - 2s, and four times xy is 1 - s - t + st.
	toConstant := make([]int64, n)
	b := newBuilder(n + 1)
	for j, linear := range pairs.Linear {
		f.spins[j] = program.LiteralOf(j+1, false)
		f.base += 2 * linear
		toConstant[j] = -2 * linear
		others, coefs := pairs.Of(j)
		for k, coef := range coefs {
			toConstant[j] -= coef
			f.base += coef * program.Bit(int(others[k]) < j)
		}
		b.add(int32(j+1), toConstant[j])
	}
	b.endSpin(f)
	for j := range n {
		b.add(0, toConstant[j])
		others, coefs := pairs.Of(j)
		for k, other := range others {
			b.add(other+1, coefs[k])
		}
		b.endSpin(f)
	}
	for i, r := range p.Rows {
		for j, coef := range r.Terms() {
			if coef != 0 {
				b.add(int32(j+1), coef)
			}
		}
		least, most, _ := exact.Range(r.Coefs)
		b.endRow(f, i, max(r.Min, least), min(r.Max, most))
	}
	return f
}

// contract makes f the part of a form in which each spin is a literal of some fewer spins. Spin 0 stays itself.
func (b *builder) contract(f, from *form, into []program.Literal, size int) {
	f.spins, f.totals, f.rows = f.spins[:0], f.totals[:0], f.rows[:0]
	f.first = append(f.first[:0], 0)
	f.others = slices.Grow(f.others[:0], len(from.others))
	f.weights = slices.Grow(f.weights[:0], len(from.others))
	for _, l := range from.spins {
		f.spins = append(f.spins, follow(l, into))
	}
	const none = -1
	for spin := range size {
		b.head[spin] = none
	}
	for old, l := range slices.Backward(into) {
		b.next[old], b.head[l.Var()] = b.head[l.Var()], int32(old)
	}
	f.base = from.base
	for spin := range size {
		for old := b.head[spin]; old != none; old = b.next[old] {
			others, weights := from.links(int(old))
			own := into[old] & 1
			for k, other := range others {
				b.add(int32(into[other].Var()), signed(weights[k], into[other]^own))
			}
		}
		// The links within the new spin are constant. Each was met at both its ends.
		f.base += b.sums[spin] / 2
		b.sums[spin] = 0
		b.endSpin(f)
	}
	for _, r := range from.rows {
		var constant int64
		for k, spin := range r.spins {
			l := into[spin]
			constant += r.coefs[k] * program.Bit(l.Negated())
			if l.Var() != 0 {
				b.add(int32(l.Var()), signed(r.coefs[k], l))
			}
		}
		b.endRow(f, r.number, r.low-constant, r.high-constant)
	}
}
