package cuts

// Half of a sum of rows can be rounded down if its bound is odd (Caprara and Fischetti, 1996). The point
// breaks the result if the rows' slacks, and the variables with odd coefficients, add up to less than 1.
// Elimination modulo 2 finds sums with few of those (Koster, Zymolka and Kutschka, 2009).

import (
	"cmp"
	"encoding/binary"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/bitset"

	"github.com/zeroone/zeroone/internal/program"
)

// A parity is a sum of sides, modulo 2.
type parity struct {
	odd      bitset.Set // of the variables that are off their bounds
	sides    bitset.Set
	oddBound bool
	slack    float64 // no less than that of the sides
	isPivot  bool
}

const (
	// Elimination takes up to so many sides and variables.
	maxParities = 1500
	// A sum is tried if its slacks and its odd variables add up to less than this.
	mostLoss = 0.9
)

// FromHalves looks for cuts in the sums of some rows: with a number of tries, of up to some coefficients.
func (s *Separator) FromHalves(rows []*program.Row, number, longest int) {
	inner, offs := s.innerVariables()
	sides, parities := s.parities(rows, inner, len(offs))
	seen := map[string]bool{}
	try := func(p *parity) {
		loss := p.slack
		if !p.oddBound || loss >= mostLoss || number <= 0 {
			return
		}
		for column := range p.odd.All() {
			loss += offs[column]
			if loss >= mostLoss {
				return
			}
		}
		var multiples []multiple
		var name []byte
		size := 0.0
		for k := range p.sides.All() {
			multiples = append(multiples, sides[k])
			size += float64(4 * s.sizeOf(sides[k].row))
			name = binary.AppendUvarint(name, uint64(k))
		}
		if size < roundingRoom && !seen[string(name)] {
			seen[string(name)] = true
			number--
			b := s.combine(multiples)
			if !s.round(&b, 2, longest) {
				number -= MissCost
			}
		}
	}
	for column := 0; column < len(offs) && number > 0 && !s.meter.Stopped(); column++ {
		s.eliminate(parities, column, try)
	}
}

// innerVariables numbers the variables that are off their bounds, from 1 and the farthest first. It also
// returns how far each is off.
func (s *Separator) innerVariables() (numbers []int32, offs []float64) {
	off := func(j int32) float64 {
		return min(s.point[j]-float64(s.box.Low[j]), float64(s.box.High[j])-s.point[j])
	}
	var inner []int32
	for j := range int32(len(s.point)) {
		if off(j) > NearWhole {
			inner = append(inner, j)
		}
	}
	slices.SortStableFunc(inner, func(a, b int32) int { return cmp.Compare(off(b), off(a)) })
	numbers = make([]int32, len(s.point))
	for k, j := range inner[:min(len(inner), maxParities)] {
		numbers[j] = int32(k + 1)
		offs = append(offs, off(j))
	}
	s.meter.Add(5*len(s.point) + 100*len(inner))
	return numbers, offs
}

// parities returns the sides of some rows that are nearly tight, and a parity for each.
func (s *Separator) parities(rows []*program.Row, inner []int32, columns int) (sides []multiple, all []parity) {
	for _, row := range rows {
		side := s.nearerSide(row)
		slack := side.slackAt(s.point)
		s.meter.Add(20 + 4*len(row.Vars))
		if slack >= mostLoss || len(sides) == maxParities {
			continue
		}
		p := parity{odd: bitset.New(columns), sides: bitset.New(min(len(rows), maxParities)), slack: slack}
		rest := side.bound
		for j, a := range row.Terms() {
			nearer := s.box.Low[j]
			if 2*s.point[j] > float64(nearer+s.box.High[j]) {
				nearer = s.box.High[j]
			}
			rest ^= a & nearer
			if a&1 == 1 && inner[j] > 0 {
				p.odd.Add(int(inner[j] - 1))
			}
		}
		if p.odd.Len() > 0 {
			p.oddBound = rest&1 == 1
			p.sides.Add(len(sides))
			sides, all = append(sides, side), append(all, p)
		}
	}
	return sides, all
}

// eliminate makes a variable even in all parities but one, and has each that changes tried.
func (s *Separator) eliminate(parities []parity, column int, try func(*parity)) {
	var pivot *parity
	shortest := 0
	for k := range parities {
		p := &parities[k]
		if p.isPivot || !p.odd.Has(column) {
			continue
		}
		length := p.sides.Len() + p.odd.Len()
		if pivot == nil || p.slack < pivot.slack-NearWhole || p.slack <= pivot.slack+NearWhole && length < shortest {
			pivot, shortest = p, length
		}
	}
	s.meter.Add(5 * len(parities))
	if pivot == nil {
		return
	}
	pivot.isPivot = true
	for k := range parities {
		p := &parities[k]
		if p == pivot || !p.odd.Has(column) || p.slack+pivot.slack >= mostLoss {
			continue
		}
		p.odd.Toggle(pivot.odd)
		p.sides.Toggle(pivot.sides)
		p.oddBound = p.oddBound != pivot.oddBound
		p.slack += pivot.slack
		s.meter.Add(30 + 2*(len(p.odd)+len(p.sides)))
		try(p)
	}
}
