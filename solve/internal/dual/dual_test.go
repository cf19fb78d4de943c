package dual_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/effort"
)

// A twin is a program, as it has been stated to the simplex method.
type twin struct {
	*dual.LP
	src             instance.Source
	cost, low, high []float64
	rows            []dual.Row
}

func newTwin(t *testing.T, seed uint64) *twin {
	p := &twin{src: instance.New(seed)}
	for range 1 + p.src.IntN(1<<(2+p.src.IntN(6))) {
		p.cost = append(p.cost, float64(p.src.Between(-9, 9)))
		p.low, p.high = append(p.low, 0), append(p.high, float64(p.src.Between(1, 3)))
	}
	p.LP = dual.New(p.cost, p.high, math.MaxInt, effort.NewMeter(t.Context(), toy.Setting(seed)))
	return p
}

func (p *twin) addRow() {
	var row dual.Row
	middle := 0.0
	for _, j := range p.src.Perm(len(p.cost))[:1+p.src.IntN(min(len(p.cost), 1<<p.src.IntN(7)))] {
		coef := float64(p.src.Between(1, 4) * (2*p.src.Between(0, 1) - 1))
		row.Vars, row.Coefs = append(row.Vars, int32(j)), append(row.Coefs, coef)
		middle += coef / 2
	}
	row.Min, row.Max = middle-float64(p.src.Between(0, 3)), middle+float64(p.src.Between(0, 3))
	p.rows = append(p.rows, row)
	p.AddRow(row)
}

func (p *twin) setBounds(j int, low, high float64) {
	p.low[j], p.high[j] = low, high
	p.SetBounds(j, low, high)
}

// leastCost returns the bound that some multiples of the rows give on some costs.
func (p *twin) leastCost(cost []float64, multiples []dual.Multiple) (least float64) {
	reduced := slices.Clone(cost)
	for _, m := range multiples {
		row := p.rows[m.Row]
		least -= max(m.Times*row.Min, m.Times*row.Max)
		for k, j := range row.Vars {
			reduced[j] += m.Times * row.Coefs[k]
		}
	}
	for j, d := range reduced {
		least += min(d*p.low[j], d*p.high[j])
	}
	return least
}

// solve demands a point and multipliers that prove each other optimal, or a ray that proves that there is none.
func (p *twin) solve(t *testing.T, seed uint64) dual.Status {
	t.Helper()
	const tolerance = 1e-5
	status := p.Solve(math.Inf(1), 10_000)
	if status == dual.Infeasible && p.leastCost(make([]float64, len(p.cost)), p.Ray(nil)) > 0 {
		return status
	}
	x, cost := p.Values(), 0.0
	feasible := status == dual.Optimal
	for j := range p.cost {
		cost += p.cost[j] * x[j]
		feasible = feasible && x[j] > p.low[j]-tolerance && x[j] < p.high[j]+tolerance
	}
	var multiples []dual.Multiple
	for i, row := range p.rows {
		sum := 0.0
		for k, j := range row.Vars {
			sum += row.Coefs[k] * x[j]
		}
		feasible = feasible && sum > row.Min-tolerance && sum < row.Max+tolerance
		multiples = append(multiples, dual.Multiple{Row: int32(i), Times: p.Reduced()[len(p.cost)+i]})
	}
	if least := p.leastCost(p.cost, multiples); !feasible || math.Abs(least-cost) > tolerance || math.Abs(p.Objective()-cost) > tolerance {
		t.Fatalf("seed %d: status %d, feasible %v, cost %g, stated %g, bound %g", seed, status, feasible, cost, p.Objective(), least)
	}
	return status
}

func TestEachSolveEndsWithAProofWhateverHasChanged(t *testing.T) {
	ends := map[dual.Status]int{}
	for seed := range toy.Cases(400) {
		p := newTwin(t, seed)
		for range 12 {
			switch j := p.src.IntN(len(p.cost)); p.src.IntN(5) {
			case 0:
				p.setBounds(j, 1, 1)
			case 1:
				p.setBounds(j, 0, 2)
			case 2:
				p.cost[j] = float64(p.src.Between(-9, 9))
				p.SetCosts(p.cost)
			case 3:
				marked := make([]bool, len(p.rows))
				var kept []dual.Row
				for i, row := range p.rows {
					marked[i] = p.Basic(len(p.cost)+i) && p.src.IntN(2) == 0
					if !marked[i] {
						kept = append(kept, row)
					}
				}
				p.RemoveRows(marked)
				p.rows = kept
			default:
				for range 1 + p.src.IntN(len(p.cost)) {
					p.addRow()
				}
			}
			ends[p.solve(t, seed)]++
		}
	}
	if ends[dual.Optimal] == 0 || ends[dual.Infeasible] == 0 {
		t.Errorf("the solves ended %v", ends)
	}
}

func TestARestoredBasisNeedsNoPivot(t *testing.T) {
	for seed := range toy.Cases(300) {
		p := newTwin(t, seed)
		for range len(p.cost) / 2 {
			p.addRow()
		}
		if p.solve(t, seed) != dual.Optimal {
			continue
		}
		var s dual.Snapshot
		p.Freeze(&s)
		for j := range min(len(p.cost), 4) {
			high := p.high[j]
			p.setBounds(j, 1, 1)
			p.solve(t, seed)
			p.setBounds(j, 0, high)
			p.Restore(&s)
			before := p.Pivots
			if p.solve(t, seed); p.Pivots != before {
				t.Fatalf("seed %d: it took %d", seed, p.Pivots-before)
			}
		}
	}
}
