package restate

// Semi-integers and special ordered sets both ask whether a variable is 0. A switch is a
// binary variable that answers that, and indicator rows tie the two together.

import "github.com/zeroone/zeroone/model"

var binary = interval{zero, one}

// addSwitch adds a binary variable that is 1 in the solutions where a value passes a test.
func (p *problem) addSwitch(of factor, role string, test func(value number) bool) factor {
	derive := func(values []number) number {
		if test(of.at(values)) {
			return one
		}
		return zero
	}
	return factor{variable: p.addInteger(binary, of.variable, role, derive)}
}

func isNotZero(x number) bool { return x.Sign() != 0 }

// switchSemi restates a variable that is 0 or within bounds that leave out 0: it is 0 if
// its switch is off, and within them if that is on. So its value decides the switch.
func (p *problem) switchSemi(j int) {
	bounds := p.vars[j].interval
	if bounds.isEmpty() {
		p.vars[j].interval = only(zero)
		return
	}
	p.vars[j].interval = interval{lesser(bounds.low, zero), greater(bounds.high, zero)}
	on := p.addSwitch(factor{variable: j}, "on", isNotZero)
	p.addRow(row{sum: single(j), interval: only(zero), when: []factor{on.not()}, origin: model.ObjectiveRow})
	p.addRow(row{sum: single(j), interval: bounds, when: []factor{on}, origin: model.ObjectiveRow})
}

// switchSet restates a set. Each member is 0 unless its switch is on, and the switches
// themselves form such a set. A solution of the model meets that with just the switches of
// its members that are not 0; and any other choice of them allows no more than the set does.
func (p *problem) switchSet(r model.Row, origin int, distinct bool) {
	s := set{neighbours: r.SOS}
	var switches []factor
	hasComplement := false
	for t := range r.Expr.Terms() {
		member := factorsOf(t.Vars)[0]
		s.members = append(s.members, member.variable)
		switches = append(switches, p.switchMember(member, origin, distinct))
		hasComplement = hasComplement || member.negated
	}
	if !hasComplement { // pieces.go needs a member that is off to be 0, which the variable of a complement is not
		p.sets = append(p.sets, s)
	}
	if r.SOS == 1 {
		p.addRow(row{sum: count(switches...), interval: atMost(one), origin: origin})
	} else {
		p.keepNeighbours(switches, origin)
	}
}

func count(factors ...factor) (s sum) {
	for _, f := range factors {
		s.add(one, f)
	}
	return s.tidy()
}

// switchMember returns a switch that must be on if a member is not 0. If solutions are to
// be distinct, it must be off otherwise.
func (p *problem) switchMember(member factor, origin int, distinct bool) factor {
	bounds := p.boundsOf(member)
	if !p.vars[member.variable].continuous && binary.holds(bounds) {
		return member
	}
	on := p.addSwitch(member, "on", isNotZero)
	value := count(member)
	p.addRow(row{sum: value, interval: only(zero), when: []factor{on.not()}, origin: origin})
	if !distinct {
		return on
	}
	positive := on
	if bounds.low.Sign() < 0 {
		positive = p.addSwitch(member, "positive", func(x number) bool { return x.Sign() > 0 })
		p.addRow(row{sum: value, interval: atMost(zero), belowHigh: true, when: []factor{on, positive.not()}, origin: origin})
	}
	p.addRow(row{sum: value, interval: atLeast(zero), aboveLow: true, when: []factor{positive}, origin: origin})
	return on
}

// keepNeighbours lets two switches be on only if they stand side by side. Two such stand at
// an even and an odd place. So at most one of each kind is on; and if one at an odd place is,
// no even one is but a neighbour. A variable for the sum of the even ones keeps those rows short.
func (p *problem) keepNeighbours(switches []factor, origin int) {
	var byParity [2][]factor
	for k, f := range switches {
		byParity[k%2] = append(byParity[k%2], f)
	}
	evens := count(byParity[0]...)
	anyEven := p.addInteger(binary, noOrigin, "even", evens.at)
	p.addRow(row{sum: evens.plus(one.Neg(), single(anyEven)), interval: only(zero), origin: origin})
	p.addRow(row{sum: count(byParity[1]...), interval: atMost(one), origin: origin})
	for k := 1; k < len(switches); k += 2 {
		neighbours := byParity[0][k/2 : min(k/2+2, len(byParity[0]))]
		clash := count(switches[k], factor{variable: anyEven}).plus(one.Neg(), count(neighbours...))
		p.addRow(row{sum: clash, interval: atMost(one), origin: origin})
	}
}
