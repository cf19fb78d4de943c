package tabu

// A row costs the square of the distance from its sum to its bounds, as in an augmented Lagrangian. The sum is first
// shifted toward the bound that it keeps breaking, so that room left unused costs something too. A
// flip is then judged by what it gains for the room that it takes.

import (
	"math"

	"github.com/zeroone/zeroone/internal/program"
)

// A pricing says what the rows cost: for each its own price, times the common pressure.
type pricing struct {
	prices   []price
	pressure float64
	typical  float64 // the size of the objective's terms for one variable
	waited   int     // variables scanned since the shifts were last adjusted
}

// A price is that of one row.
type price struct {
	low, high float64 // its bounds, less its shift
	shift     float64
	weight    float64
}

const (
	// The pressure falls after a move that leaves a solution, and rises after any other. So at least a sixth of them do.
	pressureFall, pressureRise = 1.05, 1.01
	// It stays within these multiples of the typical size.
	leastPressure, mostPressure = 0.2, 1e6
	// A shift goes this share of the way to its row's distance at each step.
	shiftShare = 0.07
)

func newPricing(l *Landscape) pricing {
	p := pricing{typical: 1}
	if len(l.program.Rows) == 0 {
		return p
	}
	for _, coef := range l.program.Objective {
		p.typical += math.Abs(float64(coef)) / float64(max(l.n, 1))
	}
	p.pressure = p.typical
	for _, row := range l.program.Rows {
		largest := 1.0
		for _, coef := range row.Coefs {
			largest = max(largest, math.Abs(float64(coef)))
		}
		p.prices = append(p.prices, price{low: float64(row.Min), high: float64(row.Max), weight: 1 / (largest * largest)})
	}
	return p
}

// distance returns how far a shifted sum lies above the bounds, or if it is negative, below them.
func (p *price) distance(sum int64) float64 {
	switch x := float64(sum); {
	case x > p.high:
		return x - p.high
	case x < p.low:
		return x - p.low
	}
	return 0
}

// ofFlip returns what a flip would add to the cost of the rows.
func (p *pricing) ofFlip(s *state, j int) (cost float64) {
	for _, e := range s.columns[j] {
		price, sum := &p.prices[e.row], s.sum[e.row]
		before, after := price.distance(sum), price.distance(sum+s.change[e.slot])
		cost += float64(price.weight * (after - before) * (after + before))
	}
	return float64(p.pressure * cost)
}

// adjust follows a move that has scanned some variables, and returns its work. It goes through the
// rows no more often than the scans pay for.
func (p *pricing) adjust(s *state, scanned int) (work int) {
	if len(p.prices) == 0 {
		return 0
	}
	if s.broken == 0 {
		p.pressure = max(p.pressure/pressureFall, p.typical*leastPressure)
	} else {
		p.pressure = min(p.pressure*pressureRise, p.typical*mostPressure)
	}
	p.waited += scanned
	if p.waited < len(p.prices) {
		return 0
	}
	p.waited = 0
	for i := range p.prices {
		p.prices[i].follow(&s.program.Rows[i], s.sum[i])
	}
	const rowWork = 3
	return rowWork * len(p.prices)
}

// follow moves the shift a little toward the distance of a sum.
func (p *price) follow(row *program.Row, sum int64) {
	p.shift += float64(shiftShare * (p.distance(sum) - p.shift))
	p.low, p.high = float64(row.Min)-p.shift, float64(row.Max)-p.shift
}
