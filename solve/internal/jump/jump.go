// Package jump is a local search for solutions that needs no relaxation: the feasibility jump of
// Luteberget and Sartor (2023).
//
// Each row has a weight, and a vector costs the weighted sum of what it breaks them by, less a
// weight times its objective. A move takes one variable to the value at which that is least. Where
// no move helps, the broken rows get heavier; where none is broken, the objective does.
//
// The rows' sums are exact, so what it returns are solutions. The weights only steer.
package jump

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A Search is at some vector within the spans.
type Search struct {
	program *program.Integer
	columns [][]program.Cell
	meter   *effort.Meter
	random  *rand.Rand

	rows   []row
	vars   []variable
	x      []int64
	value  int64   // its objective
	broken set     // of rows
	good   []int32 // all variables whose move helps, and perhaps others
	moves  int64

	profitWeight float64 // of the objective
	meanProfit   float64 // of those that are not 0
	kinks        []kink
}

type row struct {
	sum, min, max int64
	reach         int64   // the most that one move changes the sum by
	weight        float64 // for each unit that it is broken by
	unit          float64 // the weight at first: 1 for a mean coefficient
}

// breach returns by how much a sum breaks the row.
func (r *row) breach(sum int64) int64 { return max(sum-r.max, r.min-sum, 0) }

// isCalm reports whether no move can break the row.
func (r *row) isCalm() bool { return r.max-r.sum >= r.reach && r.sum-r.min >= r.reach }

type variable struct {
	step    int64   // of its move
	relief  float64 // by how much that lowers the weighted breaches
	movedAt int64
	listed  bool
}

// New returns a search from a vector within the spans. The program is not Empty.
func New(p *program.Integer, start []int64, seed uint64, m *effort.Meter) *Search {
	s := &Search{
		program: p, columns: p.Columns(), meter: m, random: rand.New(rand.NewPCG(seed, seed)),
		rows: make([]row, len(p.Rows)), vars: make([]variable, p.Len()),
		x: slices.Clone(start), value: p.Value(start), broken: newSet(len(p.Rows)),
	}
	for i, given := range p.Rows {
		r := &s.rows[i]
		size := 0.0
		for j, a := range given.Terms() {
			r.reach = max(r.reach, int64(exact.Abs(a))*p.Spans[j])
			size += math.Abs(float64(a))
		}
		// A bound that the row lacks is put where it is never near, but differences still fit.
		least, most := p.Range(given)
		far := min(r.reach, exact.Limit-1)
		r.sum, r.min, r.max = given.Dot(start), max(given.Min, least-far), min(given.Max, most+far)
		r.unit = float64(len(given.Coefs)) / max(size, 1)
		r.weight = r.unit
		s.broken.put(int32(i), r.breach(r.sum) > 0)
	}
	profits := 0.0
	for _, profit := range p.Objective {
		s.meanProfit += math.Abs(float64(profit))
		profits += float64(program.Bit(profit != 0))
	}
	s.meanProfit = max(s.meanProfit, 1) / max(profits, 1)
	s.profitWeight = brokenShare / s.meanProfit
	if len(s.broken.members) == 0 {
		s.profitWeight = feasibleShare / s.meanProfit
	}
	s.aimAll()
	m.Add(15 * p.Stored())
	return s
}

// At first a mean profit counts for so many mean breaches. From a start that breaks rows it is high, so that the
// cheap ways to mend them come first.
const brokenShare, feasibleShare = 10, 1

// Next returns a solution that is worth a floor, or nil once the work has passed a mark. The vector
// lasts until the next call.
func (s *Search) Next(floor, until int64) []int64 {
	for !s.meter.Past(until) {
		j := s.choose()
		switch {
		case j >= 0:
			s.move(j)
		case len(s.broken.members) > 0:
			s.weighRows()
		case s.value >= floor:
			return s.x
		case !s.weighObjective():
			return nil
		}
	}
	if len(s.broken.members) == 0 && s.value >= floor {
		return s.x
	}
	return nil
}

// gain returns by how much a variable's move helps.
func (s *Search) gain(j int32) float64 {
	v := &s.vars[j]
	return v.relief + float64(s.profitWeight*float64(s.program.Objective[j]*v.step))
}

// leastGain is above the rounding errors of gains, while weights are not huge.
const leastGain = 1e-6

func (s *Search) list(j int32) {
	if v := &s.vars[j]; !v.listed && s.gain(j) > leastGain {
		v.listed = true
		s.good = append(s.good, j)
	}
}

// samples is the number of moves of which the best is made.
const samples = 25

// choose returns a variable whose move helps, or -1. Of equals it takes the one that has rested longest.
func (s *Search) choose() (best int32) {
	best, bestGain := int32(-1), 0.0
	for seen := 0; seen < min(samples, len(s.good)); {
		k := seen
		if len(s.good) > samples {
			k = s.random.IntN(len(s.good))
		}
		j := s.good[k]
		if s.program.Spans[j] > 1 {
			s.aim(j)
		}
		s.meter.Add(12)
		gain := s.gain(j)
		if gain <= leastGain {
			s.vars[j].listed = false
			s.good[k] = s.good[len(s.good)-1]
			s.good = s.good[:len(s.good)-1]
			continue
		}
		if gain > bestGain || gain == bestGain && s.vars[j].movedAt < s.vars[best].movedAt {
			best, bestGain = j, gain
		}
		seen++
	}
	return best
}

func (s *Search) move(j int32) {
	step := s.vars[j].step
	s.x[j] += step
	s.value += s.program.Objective[j] * step
	s.moves++
	s.vars[j].movedAt = s.moves
	s.vars[j].step = 0 // until it is aimed again
	for _, cell := range s.columns[j] {
		r := &s.rows[cell.Row]
		before, wasCalm := r.sum, r.isCalm()
		r.sum += cell.Coef * step
		if wasCalm && r.isCalm() {
			continue
		}
		s.broken.put(cell.Row, r.breach(r.sum) > 0)
		change := r.breach(r.sum) - r.breach(before)
		given := &s.program.Rows[cell.Row]
		for k, other := range given.Vars {
			v := &s.vars[other]
			shift := given.Coefs[k] * v.step
			if more := change - (r.breach(r.sum+shift) - r.breach(before+shift)); more != 0 {
				v.relief += float64(r.weight * float64(more))
				s.list(other)
			}
		}
		s.meter.Add(5 * len(given.Vars))
	}
	s.aim(j)
	s.list(j)
}

// weighRows makes the broken rows heavier.
func (s *Search) weighRows() {
	// The step keeps up with the objective's weight, so in effect old weights fade.
	const stepShare = 0.1
	step := max(1, stepShare*s.profitWeight*s.meanProfit)
	for _, i := range s.broken.members {
		r, given := &s.rows[i], &s.program.Rows[i]
		more, breach := float64(step*r.unit), r.breach(r.sum)
		r.weight += more
		for k, j := range given.Vars {
			v := &s.vars[j]
			v.relief += float64(more * float64(breach-r.breach(r.sum+given.Coefs[k]*v.step)))
			if s.program.Spans[j] > 1 {
				s.aim(j)
			}
			s.list(j)
		}
		s.meter.Add(10 + 6*len(given.Vars))
	}
}

const (
	// The objective's weight grows by this factor.
	profitGrowth = 1.05
	// Once a mean profit weighs this much, all weights are divided by it.
	heavy = 1e4
)

// weighObjective makes the objective heavier, and reports false if it cannot be better.
func (s *Search) weighObjective() (canGain bool) {
	s.profitWeight *= profitGrowth
	if s.profitWeight*s.meanProfit > heavy {
		s.profitWeight /= heavy
		for i := range s.rows {
			s.rows[i].weight = max(s.rows[i].weight/heavy, s.rows[i].unit/heavy)
		}
		s.aimAll()
	}
	for j, profit := range s.program.Objective {
		if profit > 0 && s.x[j] < s.program.Spans[j] || profit < 0 && s.x[j] > 0 {
			canGain = true
			if s.program.Spans[j] > 1 {
				s.aim(int32(j))
			}
			s.list(int32(j))
		}
	}
	s.meter.Add(10 + 4*len(s.x))
	return canGain
}
