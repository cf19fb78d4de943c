package relax

import (
	"math"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Proof is an inequality that every solution meets which meets the cuts: coefs·x + weight*(its objective) <= most.
// It is a sum of whole multiples of the rows, and of the objective's definition. It stays true
// under any bounds.
type Proof struct {
	coefs  []exact.Wide
	most   exact.Wide
	weight int64 // 0 for a proof that some bounds leave no solution
	grain  int64 // in this unit, every sum of its terms fits an int64

	slack exact.Wide // most, less the least of coefs·x under the bounds of the last Weigh
}

const (
	// A multiplier stays below 2 to this power, and so does the objective's weight.
	multiplierBits = 61
	// The sizes of a proof's terms, with its weight times any objective, add up to less than 2 to
	// this power. They are estimated in floating point, which the bits up to 127 more than cover.
	proofBits = 120
	// There are fewer rows than 2 to this power. No row may take more than its share, so the weight is at least 1.
	rowBits = 32
	// In units of its grain they add up to less than 2 to this power.
	grainBits = 59
)

// Prove makes the proof of the relaxation's bound from the last solve, however that ended, and
// weighs it.
func (r *Relaxation) Prove(p *Proof) {
	multiples := r.multiples[:0]
	for i, y := range r.lp.Reduced()[len(r.Point):] {
		if y != 0 && !r.lp.Basic(len(r.Point)+i) {
			multiples = append(multiples, dual.Multiple{Row: int32(i), Times: y * r.costUnit})
		}
	}
	r.addUp(p, multiples, 1)
}

// Refute makes a proof from a solve that ended Infeasible, and reports whether it does show that
// the bounds leave no solution.
func (r *Relaxation) Refute(p *Proof) bool {
	r.addUp(p, r.lp.Ray(r.multiples[:0]), 0)
	return p.slack.Negative()
}

// addUp makes the sum of some multiples of the scaled rows, and of the objective times 1 or 0. It
// scales them all by a power of 2, as far as they fit, and rounds them. Any multipliers give a true
// sum, so it leaves out those that it cannot use.
func (r *Relaxation) addUp(p *Proof, multiples []dual.Multiple, objective float64) {
	r.multiples = multiples
	largest, size := objective, float64(objective*2*(r.objectiveSize+1))
	for k, m := range multiples {
		row := &r.pool[r.active[m.Row]]
		times := m.Times / row.unit
		hasBound := times > 0 && row.Max != program.NoMax || times < 0 && row.Min != program.NoMin
		if !hasBound || !(math.Abs(times) < 1<<(multiplierBits-1)) || math.Abs(times)*row.size > 1<<(proofBits-rowBits) {
			times = 0
		}
		multiples[k].Times = times
		largest = max(largest, math.Abs(times))
		size += float64(2 * math.Abs(times) * row.size) // twice, for its bound
	}
	_, largestBits := math.Frexp(largest)
	_, sizeBits := math.Frexp(size)
	shift := min(multiplierBits-largestBits, proofBits-sizeBits) // with an objective, it is not negative
	p.weight = int64(math.Ldexp(objective, shift))
	p.grain = 1 << max(sizeBits+shift-grainBits, 0)

	p.coefs, p.most = p.coefs[:0], exact.Wide{}
	for _, profit := range r.program.Objective {
		p.coefs = append(p.coefs, exact.Mul(-profit, p.weight))
	}
	work := 2 * len(p.coefs)
	for _, m := range multiples {
		row := &r.pool[r.active[m.Row]]
		times := int64(math.Ldexp(m.Times, shift))
		switch {
		case times > 0:
			p.most = p.most.Add(exact.Mul(times, row.Max))
		case times < 0:
			p.most = p.most.Add(exact.Mul(times, row.Min))
		default:
			continue
		}
		coefs := row.Coefs[:len(row.Vars)]
		for k, j := range row.Vars {
			p.coefs[j] = p.coefs[j].Add(exact.Mul(times, coefs[k]))
		}
		work += 30 + 2*len(coefs)
	}
	r.meter.Add(work + 4*len(p.coefs))
	p.Weigh(r.state)
}

// Weigh applies the proof to the bounds of a state. The other methods speak of those.
func (p *Proof) Weigh(s *propagate.State) {
	slack := p.most
	for j, coef := range p.coefs {
		cheapest := s.Lower(j)
		if coef.Negative() {
			cheapest = s.Upper(j)
		}
		if cheapest != 0 {
			slack = slack.Sub(coef.Times(cheapest))
		}
	}
	p.slack = slack
}

// Bound returns a value that no objective within the bounds is above. The proof is from Prove.
func (p *Proof) Bound() int64 { return p.slack.Floor(p.weight) }

// gap returns what the terms may add to their least sum, in a solution that is worth a floor.
func (p *Proof) gap(floor int64) exact.Wide { return p.slack.Sub(exact.Mul(p.weight, floor)) }

// spare returns, in grains, by how much an amount could shrink and still be above the gap.
func (p *Proof) spare(amount, gap exact.Wide) int64 {
	return amount.Sub(gap).Sub(exact.Widen(1)).Floor(p.grain)
}

// Spare returns the total weight of Premises that can be dropped from a proof which leaves nothing
// worth a floor. The floor is within the objective's range, or 1 above it.
func (p *Proof) Spare(floor int64) int64 { return p.spare(exact.Wide{}, p.gap(floor)) }

// A Consequence is a bound that a proof forces. Spare is as for a proof that leaves nothing.
type Consequence struct {
	propagate.Bound
	Spare int64
}

// Consequences appends the new bounds of every solution that is worth a floor, which is at most Bound.
func (p *Proof) Consequences(list []Consequence, s *propagate.State, floor int64) []Consequence {
	gap := p.gap(floor)
	for j, coef := range p.coefs {
		if s.Value[j] != propagate.Free {
			continue
		}
		size, width := coef.Abs(), s.Upper(j)-s.Lower(j)
		amount, tooFar := size, int64(1)
		if width > 1 {
			// The test below decides. The first of these makes it pass, and the second spares a test for 0.
			const upward, slight = 1 + 1e-12, 1e-9
			tooFar = int64(min(upward*gap.Float64()/(size.Float64()+slight), exact.Limit)) + 1
			if tooFar > width {
				continue
			}
			amount = size.Times(tooFar)
		}
		if gap.Less(amount) {
			way := propagate.Fix(j, !coef.Negative())
			denied := propagate.Bound{Way: way, Least: s.Height(way) + tooFar}
			list = append(list, Consequence{denied.Not(), p.spare(amount, gap)})
		}
	}
	return list
}

// Premises appends the steps of a state that have taken some of the slack. Each weighs no less
// than it took, in grains.
func (p *Proof) Premises(list []propagate.Premise, s *propagate.State) []propagate.Premise {
	for at, way := range s.Trail {
		coef := p.coefs[way.Var()]
		if coef == (exact.Wide{}) || coef.Negative() == (way.Value() == 1) {
			continue
		}
		step := &s.Steps[at]
		cause := propagate.Cause{Bound: propagate.Bound{Way: way, Least: step.Least}, Step: int32(at)}
		list = append(list, propagate.Premise{Cause: cause, Weight: coef.Abs().Times(step.Rise()).Floor(p.grain) + 1})
	}
	return list
}
