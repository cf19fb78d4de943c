package restate

// A piecewise linear function is written as a set of continuous weights, with one equality
// that makes them add up to 1, and another that makes them add up to an integer argument.

import "slices"

// definePieces puts the continuous members of each set on a grid, if equalities decide them.
//
// In a solution, the members that are not 0 lie in a window of one or two neighbours. Take
// as many equalities that have no other continuous variable. If their coefficients in the
// window are independent, Cramer's rule gives those members as sums of integers. A grid that
// holds those sums for every window loses no solution.
func (p *problem) definePieces() {
	if p.sets == nil {
		return
	}
	columns := p.columns()
	for _, s := range p.sets {
		if slices.ContainsFunc(s.members, func(j int) bool { return !p.isContinuous(j) }) {
			continue
		}
		for k, step := range stepsOfPieces(s, p.equationsOf(s, columns)) {
			p.putOnGrid(s.members[k], step)
		}
	}
	p.substitute()
}

// An equation says that a sum of a set's members is a whole number of steps.
type equation struct {
	members sum
	step    number
}

// mostEquations limits the search for a pair of them.
const mostEquations = 8

// equationsOf returns the equalities whose continuous variables are all members of a set.
func (p *problem) equationsOf(s set, columns [][]int) (all []equation) {
	isMember := map[int]bool{}
	var rows []int
	for _, j := range s.members {
		isMember[j] = true
		rows = append(rows, columns[j]...)
	}
	slices.Sort(rows)
	for _, i := range slices.Compact(rows) {
		r := &p.rows[i]
		if !r.isEquality() || len(all) == mostEquations {
			continue
		}
		rest := p.expand(r.sum.without(func(j int) bool { return isMember[j] }))
		onlyIntegers := true
		rest.eachVariable(func(j int) { onlyIntegers = onlyIntegers && !p.isContinuous(j) })
		if onlyIntegers {
			members := r.sum.linearPart(func(j int) bool { return isMember[j] })
			all = append(all, equation{members, gcd(rest.grain(), r.low.Sub(rest.constant))})
		}
	}
	return all
}

// stepsOfPieces returns the step of each member's grid, or nil if some window is not decided.
func stepsOfPieces(s set, equations []equation) []number {
	steps := make([]number, len(s.members))
	width := min(s.neighbours, len(s.members))
	for first := 0; first+width <= len(s.members); first++ {
		decided := decideWindow(s.members[first:first+width], equations)
		if decided == nil {
			return nil
		}
		for k, step := range decided {
			steps[first+k] = gcd(steps[first+k], step)
		}
	}
	return steps
}

// decideWindow returns the steps of one or two members while all others are 0, or nil.
func decideWindow(window []int, equations []equation) []number {
	for k, first := range equations {
		a := first.members.coef(window[0])
		if len(window) == 1 {
			if a.Sign() != 0 {
				return []number{first.step.Quo(a)}
			}
			continue
		}
		b := first.members.coef(window[1])
		for _, second := range equations[:k] {
			c, d := second.members.coef(window[0]), second.members.coef(window[1])
			if determinant := a.Mul(d).Sub(b.Mul(c)); determinant.Sign() != 0 {
				return []number{
					gcd(first.step.Mul(d), second.step.Mul(b)).Quo(determinant),
					gcd(first.step.Mul(c), second.step.Mul(a)).Quo(determinant),
				}
			}
		}
	}
	return nil
}
