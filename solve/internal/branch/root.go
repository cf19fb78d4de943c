package branch

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/simplex"
)

// anyCount is the Count of a node that does not fix how many variables are 1.
const anyCount = -1

// A model is what the workers share. It changes only between rounds.
type model struct {
	settings   search.Limits
	program    *program.Program // with cuts, and last the count of a dense program
	dense      bool
	system     *propagate.System
	top        *plane            // for any count
	planes     map[int]*plane    // of this round
	ranges     map[[2]int]*plane // by least and greatest count; nil where there is no solution
	blockBytes int64             // for all blocks of a round
	columns    *columns          // nil if blocks cannot be used
}

// A plane is the root of the solutions with one count.
type plane struct {
	tableau *simplex.Tableau // nil if the program is too large for one
	simplex.Certificate
	order []int32
	block *block
}

func (m *model) tuned(k *tuning.Knob) int { return k.At(m.settings.Tuning) }

// newModel returns nil if the relaxation has no solution.
func newModel(ctx context.Context, p *program.Program, settings search.Limits) (*model, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	m := &model{settings: settings, program: p, top: new(plane), ranges: map[[2]int]*plane{}}
	_, most, _ := exact.Range(p.Objective)
	m.top.Bound = math.Nextafter(float64(most), math.Inf(1))
	if simplex.Bytes(p) > min(int64(m.tuned(&maxTableauBytes)), settings.AtLeastFree(settings.Memory/16)) {
		return m, m.setSystem(ctx)
	}
	if m.dense = len(p.Rows) <= m.tuned(&maxDenseRows) && 2*nonZeros(p) > len(p.Rows)*p.Len(); m.dense {
		m.columns = newColumns(p)
		m.program = p.With(program.Row{Coefs: slices.Repeat([]int64{1}, p.Len()), Max: int64(p.Len())})
	}
	m.top.tableau = simplex.New(m.program, settings.Loops, settings.Tuning).NewTableau()
	feasible, err := m.solve(ctx, m.top)
	if feasible && err == nil && !m.dense {
		feasible, err = m.cut(ctx)
	}
	if !feasible {
		return nil, err
	}
	return m, cmp.Or(err, m.setSystem(ctx))
}

func (m *model) setSystem(ctx context.Context) (err error) {
	m.system, err = propagate.NewSystem(ctx, m.program)
	return err
}

// solve solves a plane's relaxation, and reports false if it has no solution.
func (m *model) solve(ctx context.Context, p *plane) (feasible bool, err error) {
	n := m.program.Len()
	free := slices.Repeat([]int8{propagate.Free}, n)
	status, _, err := m.relax(ctx, p.tableau, math.Inf(-1), m.pivots(100+20*n))
	if status == simplex.Infeasible && p.tableau.Refutes(&p.Certificate, free) {
		return false, err
	}
	p.tableau.Certify(&p.Certificate, free)
	return true, err
}

// pivots scales a limit on pivots.
func (m *model) pivots(usual int) int { return int(int64(usual) * int64(m.tuned(&pivotPercent)) / 100) }

// relax runs the simplex method, with a look at the context every so often.
func (m *model) relax(ctx context.Context, t *simplex.Tableau, cutoff float64, limit int) (status simplex.Status, pivots int, err error) {
	for stretch := 1 + m.tuned(&pauseCells)/t.Cells(); ; {
		status, made := t.Solve(cutoff, min(stretch, limit-pivots))
		if pivots += made; status != simplex.Unfinished || pivots == limit {
			return status, pivots, nil
		}
		if err := ctx.Err(); err != nil {
			return status, pivots, err
		}
	}
}

// whole rounds a bound down to a value that an objective can have, or just below all.
func whole(bound float64) int64 { return int64(math.Floor(min(max(bound, -0x1.1p62), 0x1p62))) }

func (m *model) ceiling() int64 {
	_, most, _ := exact.Range(m.program.Objective)
	return min(whole(m.top.Bound), most)
}

func (m *model) countRow() int { return len(m.program.Rows) - 1 }

func (m *model) workerBytes() int64 {
	tableau := min(simplex.Bytes(m.program), int64(m.tuned(&maxTableauBytes)))
	return int64(m.tuned(&stackBytes)) + 3*tableau + 100*int64(m.program.Len()+len(m.program.Rows))
}

func nonZeros(p *program.Program) (n int) {
	for _, row := range p.Rows {
		n += len(row.Coefs)
	}
	return n
}

// RootSeconds estimates the time before the search of a linear program can begin.
func RootSeconds(p *program.Program) float64 {
	return 100e-6 + 1.5e-6*float64(nonZeros(p)) + 0.03e-9*float64(simplex.Bytes(p))*float64(p.Len())
}

// diveWork is enough for a few dives to the bottom of the tree.
func (m *model) diveWork() uint64 {
	return min(uint64(m.program.Len())*uint64(1000+simplex.Bytes(m.program)/8), uint64(m.tuned(&maxDiveWork)))
}

// makePlanes returns the roots of a round, the most promising last.
func (m *model) makePlanes(ctx context.Context, floor int64, splits []int32) (roots []search.Node, err error) {
	m.releaseBlocks()
	undivided := []search.Node{{Count: anyCount, Bound: m.ceiling()}}
	if !m.dense {
		return undivided, nil
	}
	n := m.program.Len()
	point, sum := make([]float64, n), 0.0
	m.top.tableau.Point(point, slices.Repeat([]int8{propagate.Free}, n))
	for _, x := range point {
		sum += min(max(x, 0), 1)
	}
	middle := min(max(int(sum), 0), n)
	within := func(low, high int) *plane {
		p, solved := m.ranges[[2]int{low, high}]
		if !solved {
			p = &plane{tableau: new(simplex.Tableau)}
			p.tableau.CopyFrom(m.top.tableau)
			p.tableau.Narrow(m.countRow(), int64(low), int64(high))
			feasible, failed := m.solve(ctx, p)
			if err = cmp.Or(err, failed); !feasible {
				p = nil
			}
			m.ranges[[2]int{low, high}] = p
		}
		if p == nil || whole(p.Bound) < floor {
			return nil
		}
		return p
	}
	// Each way, go on for as long as all the counts beyond might hold a solution.
	var counts []int
	most := m.tuned(&maxPlanes)
	for k := middle; k >= 0 && len(counts) <= most && within(0, k) != nil; k-- {
		counts = append(counts, k)
	}
	for k := middle + 1; k <= n && len(counts) <= most && within(k, n) != nil; k++ {
		counts = append(counts, k)
	}
	if len(counts) > most {
		return undivided, err
	}
	for _, k := range counts {
		if p := within(k, k); p != nil && err == nil {
			m.planes[k], roots = p, append(roots, search.Node{Count: k, Bound: min(whole(p.Bound), m.ceiling())})
			if m.columns != nil {
				p.block, err = m.newBlock(ctx, p, floor, splits, m.blockBytes/int64(len(counts)))
			}
		}
	}
	slices.SortStableFunc(roots, func(a, b search.Node) int { return cmp.Compare(a.Bound, b.Bound) })
	return roots, err
}

// sets estimates how many sets of flips fit a gap.
func (p *plane) sets(gap float64) (n float64) {
	var within tally
	within.reset(gap)
	for _, d := range p.Reduced {
		n = within.add(math.Abs(d))
	}
	return n
}

// byCost returns the variables by rising size of their reduced cost.
func (p *plane) byCost(n int) []int32 {
	if p.order != nil {
		return p.order
	}
	p.order = make([]int32, n)
	for j := range p.order {
		p.order[j] = int32(j)
	}
	if p.tableau != nil {
		slices.SortFunc(p.order, func(a, b int32) int {
			return cmp.Or(cmp.Compare(math.Abs(p.Reduced[a]), math.Abs(p.Reduced[b])), cmp.Compare(a, b))
		})
	}
	return p.order
}

// chooseSplits returns the variables whose values cut the tree into shards: those
// that the relaxation is least sure of, and enough for four choices a shard.
func (m *model) chooseSplits(shards int) []int32 {
	order, n := m.top.byCost(m.program.Len()), bits.Len(uint(shards-1))+2
	if m.columns != nil { // the block needs those more
		order = order[min(max(len(order)-n, 0), m.tuned(&sparedVariables)):]
	}
	return order[:min(n, len(order))]
}
