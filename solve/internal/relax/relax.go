// Package relax is the linear relaxation of an integer program, used exactly.
//
// The simplex method works on a scaled and slightly perturbed copy in floating point. Its
// multipliers are then rounded to integers, and the program's own rows are added up by them in 128
// bits (proof.go). The sum holds for every solution whatever the simplex method did, and it alone
// gives bounds and fixings. So a singular or stalled relaxation costs time, never the answer.
//
// Rows enter the simplex method when they are broken and leave it when idle (pool.go).
package relax

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Relaxation follows the bounds of one state.
type Relaxation struct {
	// Point is the value of each variable, after a solve that was Optimal.
	Point []float64

	program *program.Integer
	state   *propagate.State
	meter   *effort.Meter
	lp      *dual.LP

	pool   []pooled // the program's rows, and then the cuts
	active []int32  // the place in the pool of each row of the simplex method

	units         []float64 // what 1 in the simplex method is worth, for each variable
	costUnit      float64   // and for the objective
	objectiveSize float64   // the width of its range
	low, high     []int64   // the bounds that the simplex method has
	perturbed     bool
	shifts        []float64 // by how much that moves each cost
	noise         float64   // and the cost of the last point, at most

	multiples []dual.Multiple
	breaches  []breach
	snapshot  dual.Snapshot
}

// spanBits is the logarithm of the widest range that a variable has in the simplex method.
const spanBits = 10

// New returns the relaxation of a program, whose factors may have so many entries.
func New(p *program.Integer, s *propagate.State, maxEntries int, m *effort.Meter) *Relaxation {
	n := p.Len()
	r := &Relaxation{
		Point: make([]float64, n), program: p, state: s, meter: m,
		units: make([]float64, n), low: make([]int64, n), high: slices.Clone(p.Spans), perturbed: true,
		shifts: make([]float64, n),
	}
	upper := make([]float64, n)
	var exponents, count int64 // of the profits that are not 0
	for j, span := range p.Spans {
		r.units[j] = float64(int64(1) << max(bits.Len64(uint64(span))-spanBits, 0))
		upper[j] = float64(span) / r.units[j]
		r.objectiveSize += math.Abs(float64(p.Objective[j] * span))
		if p.Objective[j] != 0 {
			_, exponent := math.Frexp(float64(p.Objective[j]) * r.units[j])
			exponents += int64(exponent - 1)
			count++
		}
	}
	r.costUnit = math.Ldexp(1, int(exponents/max(count, 1)))
	r.lp = dual.New(r.costs(), upper, maxEntries, m)
	r.pool = make([]pooled, 0, len(p.Rows))
	for _, row := range p.Rows {
		r.pool = append(r.pool, pooled{Row: row})
		if row.Equality() {
			r.activate(len(r.pool) - 1)
		}
	}
	m.Add(60*n + 20*len(p.Rows))
	return r
}

const (
	// A cost is moved by about this much, so that few are tied.
	perturbation = 1e-6
	// One that is larger than most is moved further, up to this many times.
	mostPerturbed = 10
)

// costs returns those of the simplex method, which minimizes.
func (r *Relaxation) costs() []float64 {
	costs := make([]float64, r.program.Len())
	random := rand.NewPCG(1, 1)
	for j, profit := range r.program.Objective {
		costs[j] = float64(float64(-profit) * r.units[j] / r.costUnit)
		share := perturbation * (1 + float64(random.Uint64()>>11)/(1<<53))
		span := float64(r.program.Spans[j]) / r.units[j]
		r.shifts[j] = float64(share * (min(math.Abs(costs[j]), mostPerturbed) + 1/math.Sqrt(span)))
		if r.perturbed {
			costs[j] += math.Copysign(r.shifts[j], costs[j])
		}
	}
	return costs
}

// Perturb says whether the costs are to be perturbed, as they are at first. Without that the
// simplex method may stall, but its bound is tighter in the last digits.
func (r *Relaxation) Perturb(on bool) {
	if r.perturbed != on {
		r.perturbed = on
		r.lp.SetCosts(r.costs())
	}
}

// follow gives the simplex method the state's bounds.
func (r *Relaxation) follow() {
	for j := range r.low {
		r.followOne(j)
	}
	r.meter.Add(2 * len(r.low))
}

func (r *Relaxation) followOne(j int) {
	if low, high := r.state.Lower(j), r.state.Upper(j); low != r.low[j] || high != r.high[j] {
		r.low[j], r.high[j] = low, high
		r.lp.SetBounds(j, float64(low)/r.units[j], float64(high)/r.units[j])
	}
}

// NoFloor lets a solve go on to the optimum.
const NoFloor = math.MinInt64

// cutoff returns the cost from which the relaxation seems to be below a floor.
func (r *Relaxation) cutoff(floor int64) float64 {
	return (r.Noise() - float64(floor)) / r.costUnit
}

// Solve solves the relaxation within the state's bounds, unless it seems to fall below a floor or
// takes more than some pivots. Nothing follows from the status alone.
func (r *Relaxation) Solve(floor int64, pivots int) dual.Status {
	r.follow()
	last := r.lp.Pivots + pivots
	for {
		status := r.lp.Solve(r.cutoff(floor), last-r.lp.Pivots)
		if status != dual.Optimal {
			return status
		}
		noise := 0.0
		for j, x := range r.lp.Values()[:len(r.Point)] {
			r.Point[j] = x * r.units[j]
			noise += float64(x * r.shifts[j])
		}
		r.noise = noise
		r.meter.Add(len(r.Point))
		if !r.activateBroken() {
			return status
		}
	}
}

// Estimate returns about the bound that the last solve has reached. It is finite whatever has gone wrong.
func (r *Relaxation) Estimate() float64 {
	if estimate := float64(-r.lp.Objective() * r.costUnit); estimate < math.MaxInt64 {
		return max(estimate, math.MinInt64)
	}
	return math.MaxInt64
}

// Noise returns about the most by which the perturbation and rounding move an Estimate.
func (r *Relaxation) Noise() float64 {
	const rounding = 1e-11
	return float64(2*(r.noise+perturbation)*r.costUnit) + float64(rounding*math.Abs(r.Estimate()))
}

// Loss returns about what the objective loses for each unit that a variable leaves its bound.
func (r *Relaxation) Loss(j int) float64 {
	return math.Abs(r.lp.Reduced()[j]) * r.costUnit / r.units[j]
}

// Pivots returns the number of all so far.
func (r *Relaxation) Pivots() int { return r.lp.Pivots }

// BeginTrials lets Try follow a solve, any number of times. Nothing else may until EndTrials.
func (r *Relaxation) BeginTrials() {
	r.follow()
	r.lp.Freeze(&r.snapshot)
}

// Try is Solve after some more steps of the state, with the rows that the simplex method has.
// Whatever is asked of the result, Retract must follow.
func (r *Relaxation) Try(steps []propagate.Fixing, floor int64, pivots int) dual.Status {
	for _, way := range steps {
		r.followOne(way.Var())
	}
	return r.lp.Solve(r.cutoff(floor), pivots)
}

// Retract goes back to before Try, once the state has undone the same steps.
func (r *Relaxation) Retract(steps []propagate.Fixing) {
	for _, way := range steps {
		r.followOne(way.Var())
	}
	r.lp.Restore(&r.snapshot)
}

// EndTrials ends them.
func (r *Relaxation) EndTrials() { r.lp.Thaw() }
