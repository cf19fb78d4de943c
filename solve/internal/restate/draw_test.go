package restate_test

import (
	"math/big"
	"math/rand/v2"
	"slices"
)

// A dice draws the parts of small models.
type dice struct {
	*rand.Rand
	spec
}

func (d *dice) between(low, high int) int { return low + d.IntN(high-low+1) }

func (d *dice) oneIn(n int) bool { return d.IntN(n) == 0 }

// small is mostly whole, and else in halves, thirds or tenths.
func (d *dice) small() rat {
	return big.NewRat(int64(d.between(-4, 5)), []int64{1, 1, 1, 1, 2, 3, 10}[d.IntN(7)])
}

func (d *dice) integer() variable {
	low := d.between(-2, 1)
	return variable{bounds: bounds{whole(low), whole(low + d.between(0, 4))}}
}

func (d *dice) binary() variable { return variable{bounds: bounds{whole(0), whole(1)}} }

func (d *dice) form(coef func() rat) (f form) {
	for range d.vars {
		f.coefs = append(f.coefs, whole(0))
		if !d.oneIn(4) {
			f.coefs[len(f.coefs)-1] = coef()
		}
	}
	return f
}

// point returns values at or near the bounds.
func (d *dice) point() (x []rat) {
	for _, v := range d.vars {
		value := whole(d.between(-2, 3))
		if !v.has(value) {
			ends := slices.DeleteFunc([]rat{v.low, v.high}, func(end rat) bool { return end == nil })
			value = ends[d.IntN(len(ends))]
		}
		x = append(x, value)
	}
	return x
}

// addRow adds a row that a point meets or nearly does. It may depend on the first variable, if that is binary.
func (d *dice) addRow(f form, at []rat, slack func() rat) {
	r := row{form: f}
	switch value := f.at(at); d.IntN(7) {
	case 0:
		r.bounds = bounds{value, value}
	case 1:
		r.bounds = bounds{add(value, opposite(slack())), add(value, slack())}
	case 2, 3:
		r.low = add(value, opposite(slack()))
	default:
		r.high = add(value, slack())
	}
	if first := d.vars[0]; first.low != nil && first.low.Sign() == 0 && first.high != nil && first.high.Cmp(whole(1)) == 0 && d.oneIn(3) {
		r.when, r.is = 1, d.IntN(2)
	}
	d.rows = append(d.rows, r)
}

func (d *dice) slack() rat { return big.NewRat(int64(d.between(-1, 8)), 2) }

func (d *dice) addGoals(coef func() rat, most int) {
	for range d.between(1, most) {
		g := goal{form: d.form(coef), minimize: d.oneIn(2), absTol: whole(0)}
		if d.oneIn(4) {
			g.absTol = big.NewRat(int64(d.between(1, 5)), 2)
		}
		d.goals = append(d.goals, g)
	}
}

func (d *dice) addSet() {
	members := d.Perm(len(d.vars))[:d.between(1, len(d.vars))]
	d.sets = append(d.sets, set{members: members, neighbours: d.between(1, 2)})
}

// logic draws indicator rows, sets, semi-integers and several goals.
func (d *dice) logic() {
	d.vars = []variable{d.binary()}
	for range d.between(1, 4) {
		v := d.integer()
		if d.oneIn(4) {
			low := []int{-5, -3, 2, 3}[d.IntN(4)]
			v = variable{bounds: bounds{whole(low), whole(low + d.between(-1, 2))}, semi: true}
		}
		d.vars = append(d.vars, v)
	}
	at := d.point()
	for range d.between(0, 3) {
		d.addRow(d.form(d.small), at, d.slack)
	}
	for d.oneIn(2) {
		d.addSet()
	}
	if len(d.sets) > 1 {
		d.sets[1].complements = true
	}
	d.addGoals(d.small, 3)
}

// large draws numbers of up to 300 bits, whose leading digits often tie. One variable may be wide, or far from 0.
func (d *dice) large() {
	for range d.between(2, 5) {
		d.vars = append(d.vars, []variable{d.binary(), d.binary(), d.integer()}[d.IntN(3)])
	}
	scale := new(big.Rat).SetInt(new(big.Int).Exp(big.NewInt(int64(d.between(2, 10))), big.NewInt(int64(d.between(10, 90))), nil))
	wide := d.oneIn(12) // which the least word must split. With products too, that takes a hundred rows.
	if wide || d.oneIn(5) {
		low := []rat{whole(-3), scale}[d.IntN(2)]
		d.vars = []variable{d.binary(), {bounds: bounds{low, add(low, whole(map[bool]int{false: 3, true: 1100}[wide]))}}}
	}
	tied := d.oneIn(2)
	leading := []rat{scale, mul(scale, big.NewRat(d.Int64N(1e18), 1e18+3))}[:d.between(1, 2)] // two make no lattice
	coef := func() rat {
		rest := d.small()
		if !tied {
			rest = mul(scale, big.NewRat(d.Int64N(1e18), 1e18+9))
		}
		return add(mul(leading[d.IntN(len(leading))], whole(d.between(-2, 3))), rest)
	}
	slack := func() rat { return mul(d.slack(), []rat{whole(1), scale}[d.IntN(2)]) }
	at := d.point()
	for range d.between(0, 3) {
		f := d.form(coef)
		if !wide && d.oneIn(5) {
			f.product = coef()
		}
		d.addRow(f, at, slack)
	}
	d.addGoals(coef, 2)
	if !wide && d.oneIn(5) {
		d.goals[0].product = coef()
	}
}

// open draws integers that lack a bound or both.
func (d *dice) open() {
	d.vars = []variable{d.binary()}
	for range d.between(1, 3) {
		v := d.integer()
		switch d.IntN(6) {
		case 0:
			v.bounds = bounds{}
		case 1:
			v.low = nil
		case 2:
			v.low, v.high, v.semi = whole(2), nil, true
		default:
			v.high = nil
		}
		d.vars = append(d.vars, v)
	}
	at := d.point()
	coef := func() rat { return whole(d.between(-3, 3)) }
	for range d.between(1, 5) {
		f := d.form(coef)
		if d.oneIn(30) {
			f.product = coef()
		}
		d.addRow(f, at, d.slack)
	}
	if d.oneIn(5) {
		d.addSet()
	}
	d.addGoals(coef, 2)
}

// continuous draws up to four such variables, in rows of one or two of them or of any number.
func (d *dice) continuous() {
	d.vars = []variable{d.binary(), d.integer()}
	for range d.between(1, 4) {
		v := variable{bounds: bounds{d.small(), nil}, continuous: true, semi: d.oneIn(10)}
		if d.oneIn(2) {
			v.high = add(v.low, whole(d.between(0, 6)))
		}
		if d.oneIn(5) {
			v.low = nil
		}
		d.vars = append(d.vars, v)
	}
	at := d.point()
	most := []int{1, 2, 2, 4}[d.IntN(4)]
	for range d.between(1, 5) {
		f := d.form(d.small)
		size := []rat{whole(1), whole(1), whole(3), big.NewRat(1, 2)}[d.IntN(4)]
		for k, j := range d.Perm(len(d.vars) - 2) {
			switch {
			case k >= most || k > 0 && d.oneIn(3):
				f.coefs[2+j] = whole(0)
			case !d.oneIn(8):
				f.coefs[2+j] = mul(size, whole(2*d.IntN(2)-1))
			}
		}
		d.addRow(f, at, d.slack)
	}
	if d.oneIn(5) {
		d.addSet()
	}
	d.addGoals(d.small, 2)
}

// pieces draws a piecewise linear function of an integer, in the objective.
func (d *dice) pieces() {
	d.vars = []variable{d.integer(), d.integer()}
	members := []int{2, 3, 4, 5}[:d.between(2, 4)]
	for range members {
		d.vars = append(d.vars, variable{bounds: bounds{whole(0), nil}, continuous: true})
	}
	weights, argument := d.unit(2), d.unit(0)
	breakpoint := whole(d.between(-3, 0))
	for _, j := range members {
		weights.coefs[j], argument.coefs[j] = whole(1), opposite(breakpoint)
		breakpoint = add(breakpoint, big.NewRat(int64(d.between(1, 7)), 2))
	}
	d.rows = []row{{form: weights, bounds: bounds{whole(1), whole(1)}}, {form: argument, bounds: bounds{whole(0), whole(0)}}}
	d.addRow(d.form(d.small), d.point(), d.slack)
	d.sets = []set{{members: members, neighbours: d.between(1, 2)}}
	d.addGoals(d.small, 2)
}
