package restate_test

// The oracle states a model in fractions, and solves it with no code of the product: the
// integers by trying all, and the continuous variables by Fourier-Motzkin elimination.

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

type rat = *big.Rat

func whole(n int) rat    { return big.NewRat(int64(n), 1) }
func add(a, b rat) rat   { return new(big.Rat).Add(a, b) }
func mul(a, b rat) rat   { return new(big.Rat).Mul(a, b) }
func quo(a, b rat) rat   { return new(big.Rat).Quo(a, b) }
func opposite(a rat) rat { return new(big.Rat).Neg(a) }

// A bound of nil is infinite.
type bounds struct{ low, high rat }

func (b bounds) has(x rat) bool {
	return (b.low == nil || b.low.Cmp(x) <= 0) && (b.high == nil || x.Cmp(b.high) <= 0)
}

type variable struct {
	bounds
	continuous, semi bool
}

// A form has a coefficient for each variable, and perhaps one for the product of the first two.
// If that is negative, the product is of the first one's complement.
type form struct {
	coefs   []rat
	product rat
}

func (f form) at(x []rat) rat {
	total := whole(0)
	for j, c := range f.coefs {
		total.Add(total, mul(c, x[j]))
	}
	if f.product != nil {
		total.Add(total, mul(f.product, mul(complementIf(f.product.Sign() < 0, x[0]), x[1])))
	}
	return total
}

func complementIf(complement bool, x rat) rat {
	if complement {
		return add(whole(1), opposite(x))
	}
	return x
}

func notIf(complement bool, v model.Var) model.Var {
	if complement {
		return v.Not()
	}
	return v
}

type row struct {
	form
	bounds
	when, is int // it holds if variable when-1 has that value; always, if when is 0
}

type set struct {
	members     []int
	neighbours  int
	complements bool // the members are those of the variables, which are integers
}

type goal struct {
	form
	minimize bool
	absTol   rat
}

func (g goal) gain(x []rat) rat {
	if g.minimize {
		return opposite(g.at(x))
	}
	return g.at(x)
}

type spec struct {
	vars  []variable
	rows  []row
	sets  []set
	goals []goal
}

func (s *spec) String() string {
	var b strings.Builder
	fmt.Fprintln(&b, s.sets)
	for _, v := range s.vars {
		fmt.Fprintln(&b, "variable", v.low, v.high, v.continuous, v.semi)
	}
	for _, r := range s.rows {
		fmt.Fprintln(&b, "row", r.coefs, r.product, r.low, r.high, r.when, r.is)
	}
	for _, g := range s.goals {
		fmt.Fprintln(&b, "goal", g.coefs, g.product, g.minimize, g.absTol)
	}
	return b.String()
}

func numberOf(x rat, infinite int) model.Number {
	if x == nil {
		return model.Inf(infinite)
	}
	numerator, _ := model.ParseNumber(x.Num().String())
	denominator, _ := model.ParseNumber(x.Denom().String())
	return numerator.Quo(denominator)
}

func (s *spec) model() *model.Model {
	m := new(model.Model)
	exprOf := func(f form) (e model.Expr) {
		for j, c := range f.coefs {
			e.Add(numberOf(c, 0), m.Var(j))
		}
		if f.product != nil {
			e.Add(numberOf(f.product, 0), notIf(f.product.Sign() < 0, m.Var(0)), m.Var(1))
		}
		return e
	}
	for _, v := range s.vars {
		m.Declare(model.Variable{Min: numberOf(v.low, -1), Max: numberOf(v.high, 1), Continuous: v.continuous, Semi: v.semi})
	}
	for _, r := range s.rows {
		low, high := numberOf(r.low, -1), numberOf(r.high, 1)
		switch {
		case r.when == 0:
			m.Between("", exprOf(r.form), low, high)
		case r.is == 1:
			m.Indicator("", m.Var(r.when-1), exprOf(r.form), low, high)
		default:
			m.Indicator("", m.Var(r.when-1).Not(), exprOf(r.form), low, high)
		}
	}
	for _, set := range s.sets {
		var members []model.Var
		for _, j := range set.members {
			members = append(members, notIf(set.complements, m.Var(j)))
		}
		[]func(string, ...model.Var){m.SOS1, m.SOS2}[set.neighbours-1]("", members...)
	}
	var goals []model.Goal
	for _, g := range s.goals {
		goals = append(goals, model.Goal{Expr: exprOf(g.form), Minimize: g.minimize, AbsTol: numberOf(g.absTol, 0)})
	}
	m.Optimize(goals[0], goals[1:]...)
	return m
}

func (r row) applies(x []rat) bool { return r.when == 0 || x[r.when-1].Cmp(whole(r.is)) == 0 }

func (s *spec) allows(x []rat) bool {
	for j, v := range s.vars {
		if !v.continuous && !x[j].IsInt() || !v.has(x[j]) && !(v.semi && x[j].Sign() == 0) {
			return false
		}
	}
	for _, set := range s.sets {
		for k, j := range set.members {
			far := set.members[min(k+set.neighbours, len(set.members)):]
			isOn := func(member int) bool { return complementIf(set.complements, x[member]).Sign() != 0 }
			if isOn(j) && slices.ContainsFunc(far, isOn) {
				return false
			}
		}
	}
	return !slices.ContainsFunc(s.rows, func(r row) bool { return r.applies(x) && !r.has(r.at(x)) })
}

// eachPoint visits the values of the integers, of which those without a bound go as far as a
// distance. The continuous variables are 0.
func (s *spec) eachPoint(distance int, visit func(x []rat)) {
	x := make([]rat, len(s.vars))
	var from func(j int)
	from = func(j int) {
		if j == len(x) {
			visit(x)
			return
		}
		v := s.vars[j]
		x[j] = whole(0)
		if v.continuous || v.semi && !v.has(x[j]) {
			from(j + 1)
		}
		if v.continuous {
			return
		}
		low, high := whole(-distance), whole(distance)
		if v.low != nil {
			low = v.low
		}
		if v.high != nil {
			high = v.high
		}
		for x[j] = low; x[j].Cmp(high) <= 0; x[j] = add(x[j], whole(1)) {
			from(j + 1)
		}
	}
	from(0)
}

// solutions returns those of a model without continuous variables.
func (s *spec) solutions(distance int) (all [][]rat) {
	s.eachPoint(distance, func(x []rat) {
		if s.allows(x) {
			all = append(all, slices.Clone(x))
		}
	})
	return all
}

// ranked returns the solutions in tiers of equal rank, from the best down, by the goals from one on.
func (s *spec) ranked(solutions [][]rat, first int) (tiers [][][]rat) {
	if first == len(s.goals) {
		return [][][]rat{solutions}
	}
	g := s.goals[first]
	solutions = slices.Clone(solutions)
	slices.SortStableFunc(solutions, func(a, b []rat) int { return g.gain(b).Cmp(g.gain(a)) })
	for len(solutions) > 0 {
		least := g.gain(solutions[0])
		if first < len(s.goals)-1 {
			least = add(least, opposite(g.absTol))
		}
		n := 1
		for n < len(solutions) && g.gain(solutions[n]).Cmp(least) >= 0 {
			n++
		}
		tiers = append(tiers, s.ranked(solutions[:n], first+1)...)
		solutions = solutions[n:]
	}
	return tiers
}

// A halfSpace says that its coefficients times the variables, and then the gain, and then 1, are at most 0.
type halfSpace []rat

// optimum returns the greatest gain of a goal, or nil for none, and whether that is infinite.
func (s *spec) optimum(g goal) (best rat, unbounded bool) {
	s.eachCase(func(c *spec) {
		c.eachPoint(0, func(x []rat) {
			gain, feasible := c.relaxed(g, x)
			unbounded = unbounded || feasible && gain == nil
			if gain != nil && (best == nil || gain.Cmp(best) > 0) {
				best = gain
			}
		})
	})
	return best, unbounded
}

// eachCase visits models without sets or semi-continuous variables, whose solutions together are this one's.
func (s *spec) eachCase(visit func(*spec)) {
	withZeros := func(members ...int) *spec {
		c := &spec{vars: slices.Clone(s.vars), rows: slices.Clone(s.rows), sets: s.sets}
		for _, j := range members {
			c.rows = append(c.rows, row{form: s.unit(j), bounds: s.vars[j].bounds})
			c.vars[j] = variable{bounds: bounds{whole(0), whole(0)}}
		}
		return c
	}
	if j := slices.IndexFunc(s.vars, func(v variable) bool { return v.semi }); j >= 0 {
		on, off := withZeros(), withZeros()
		on.vars[j].semi = false
		off.vars[j] = variable{bounds: bounds{whole(0), whole(0)}}
		on.eachCase(visit)
		off.eachCase(visit)
		return
	}
	if len(s.sets) == 0 {
		visit(s)
		return
	}
	members := s.sets[0].members
	for k := range members {
		c := withZeros(slices.Concat(members[:k], members[min(k+s.sets[0].neighbours, len(members)):])...)
		c.sets = s.sets[1:]
		c.eachCase(visit)
	}
}

func (s *spec) unit(j int) form {
	f := form{coefs: slices.Repeat([]rat{whole(0)}, len(s.vars))}
	f.coefs[j] = whole(1)
	return f
}

// relaxed returns the greatest gain with the integers at x, which is nil if there is no limit.
func (s *spec) relaxed(g goal, x []rat) (gain rat, feasible bool) {
	n := len(s.vars)
	var spaces []halfSpace
	addSpace := func(f form, sign, gainCoef int, bound rat) {
		if bound == nil {
			return
		}
		h := slices.Repeat(halfSpace{whole(0)}, n+2)
		for j, v := range s.vars {
			if v.continuous {
				h[j] = mul(f.coefs[j], whole(sign))
			}
		}
		h[n], h[n+1] = whole(gainCoef), mul(add(f.at(x), opposite(bound)), whole(sign))
		spaces = append(spaces, h)
	}
	rows := slices.Clone(s.rows)
	for j, v := range s.vars {
		rows = append(rows, row{form: s.unit(j), bounds: v.bounds})
	}
	for _, r := range rows {
		if r.applies(x) {
			addSpace(r.form, 1, 0, r.high)
			addSpace(r.form, -1, 0, r.low)
		}
	}
	addSpace(g.form, map[bool]int{true: 1, false: -1}[g.minimize], 1, whole(0))
	for j := range n {
		spaces = eliminate(spaces, j)
	}
	for _, h := range spaces {
		if h[n].Sign() == 0 && h[n+1].Sign() > 0 {
			return nil, false
		}
		if h[n].Sign() > 0 && (gain == nil || opposite(quo(h[n+1], h[n])).Cmp(gain) < 0) {
			gain = opposite(quo(h[n+1], h[n]))
		}
	}
	return gain, true
}

// eliminate returns the half spaces that some others imply without a variable; of parallel ones, the tightest.
func eliminate(spaces []halfSpace, j int) (rest []halfSpace) {
	place := map[string]int{}
	keep := func(h halfSpace) {
		last := len(h) - 1
		key := fmt.Sprint(h[:last])
		if k, known := place[key]; !known {
			place[key] = len(rest)
			rest = append(rest, h)
		} else if h[last].Cmp(rest[k][last]) > 0 {
			rest[k] = h
		}
	}
	if !slices.ContainsFunc(spaces, func(h halfSpace) bool { return h[j].Sign() != 0 }) {
		return spaces
	}
	for _, h := range spaces {
		if h[j].Sign() == 0 {
			keep(h)
		}
		for _, other := range spaces {
			if h[j].Sign() > 0 && other[j].Sign() < 0 {
				total := make(halfSpace, len(h))
				for k := range h {
					total[k] = add(quo(h[k], h[j]), opposite(quo(other[k], other[j])))
				}
				keep(total)
			}
		}
	}
	return rest
}
