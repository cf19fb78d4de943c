package sphere

// These tests hold each margin against exact arithmetic, at every vector of a small program.

import (
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// factored returns a worker with the factor of a drawn program's root, after a few stages. It is nil if there is none.
func factored(t *testing.T, seed uint64) (*worker, *node) {
	p, r := constrained(seed, 7), seeded(t, seed)
	root := rootForm(quadratic(p))
	if root.size() > 9 {
		return nil, nil
	}
	w := newWorker(&problem{folding: program.Folding{Program: p}, root: root, least: -exact.Limit / quarters, loops: r.Limits.Loops, list: r.Findings})
	w.start(task{part: search.Part{Spins: root.spins}, floor: search.NoFloor}, effort.NewMeter(t.Context(), r.Limits.Tuning))
	*r.Findings = search.NewListing(search.NoFloor, search.NoBound, func(search.Solution) int64 { return search.NoFloor })
	n := w.firstNode(search.Part{Spins: root.spins, Bound: search.NoBound})
	if !w.reduce(n) {
		return nil, nil
	}
	n.style = tight
	for range 1 + seed%3 {
		w.relax(n)
	}
	w.certify(n)
	return w, n
}

// exactly returns a number with enough bits for any sum of products of these floats.
func exactly(x float64) *big.Float { return new(big.Float).SetPrec(2000).SetFloat64(x) }

// everySigns returns all the spins of a form, and the exact loss of each.
func everySigns(f *factor) (all [][]int64, losses []*big.Float) {
	n := f.cells.size
	for vector := 0; vector < 1<<n; vector += 2 {
		signs, loss := make([]int64, n), exactly(0)
		for spin := range signs {
			signs[spin] = 1 - 2*int64(vector>>spin&1)
		}
		for k := range f.rows() {
			sum := exactly(0)
			for place := k; place < n; place++ {
				sum.Add(sum, exactly(float64(f.cells.row(k)[place])*float64(signs[f.order[place]])))
			}
			loss.Add(loss, sum.Mul(sum, sum))
		}
		all, losses = append(all, signs), append(losses, loss)
	}
	return all, losses
}

// exactLinks returns what the links of a node add up to at some spins, in the relaxation's unit, and whether the rows hold.
func exactLinks(w *worker, n *node, signs []int64) (links *big.Float, feasible bool) {
	value, feasible := n.form.value(signs)
	links = exactly(0).SetInt64(quarters*value - n.form.base)
	return links.Mul(links, exactly(w.relaxation.unit())), feasible
}

func TestNoSolutionBeatsItsMatrix(t *testing.T) {
	for seed := range seeds(4) {
		w, n := factored(t, seed)
		if w == nil {
			continue
		}
		all, _ := everySigns(&w.factor)
		for _, signs := range all {
			most := exactly(w.relaxation.constant)
			for j := range signs {
				for i, cell := range w.relaxation.matrix.row(j)[:j] {
					most.Add(most, exactly(float64(cell)*float64(signs[i]*signs[j])))
				}
			}
			if links, feasible := exactLinks(w, n, signs); feasible && links.Cmp(most) > 0 {
				t.Fatalf("seed %d: at %v the links add %.20g, and the matrix allows %.20g", seed, signs, links, most)
			}
		}
	}
}

func TestNoSolutionBeatsItsFactor(t *testing.T) {
	for seed := range seeds(4) {
		w, n := factored(t, seed)
		if w == nil {
			continue
		}
		all, losses := everySigns(&w.factor)
		for k, signs := range all {
			links, feasible := exactLinks(w, n, signs)
			most := exactly(w.factor.top)
			most.Sub(most, losses[k].Quo(losses[k], exactly(2)))
			if feasible && links.Cmp(most) > 0 {
				t.Fatalf("seed %d: at %v the links add %.20g, and the factor allows %.20g", seed, signs, links, most)
			}
		}
	}
}

func TestNeitherAWalkNorAFixingLosesSpinsAtTheEdgeOfTheRoom(t *testing.T) {
	fixings := 0
	for seed := range seeds(4) {
		w, n := factored(t, seed)
		if w == nil {
			continue
		}
		all, losses := everySigns(&w.factor)
		edge := slices.SortedFunc(slices.Values(losses), (*big.Float).Cmp)[int(seed%5)%len(all)]
		room, _ := edge.Float64()
		room = math.Nextafter(room, math.Inf(1))

		var walked [][]int64
		w.walker.begin(&w.factor, room)
		w.walker.walk(math.MaxInt32, func(choices []uint32) {
			walked = append(walked, make([]int64, n.form.size()))
			w.walker.signs(walked[len(walked)-1], choices)
		})
		w.ties.reset(n.form.size())
		open := w.factor.fix(&w.ties, room)
		fixings += w.ties.made
		into, _ := w.ties.number()
		for k, signs := range all {
			if losses[k].Cmp(edge) > 0 {
				continue
			}
			if !slices.ContainsFunc(walked, func(other []int64) bool { return slices.Equal(other, signs) }) {
				t.Fatalf("seed %d: the walk has missed %v", seed, signs)
			}
			for spin, l := range into {
				if !open || l.Var() == 0 && signed(signs[spin], l) != 1 {
					t.Fatalf("seed %d: the fixings %v exclude %v", seed, into, signs)
				}
			}
		}
	}
	if fixings == 0 {
		t.Error("nothing was fixed")
	}
}

func TestFixingRefutesOnlyARoomThatNoSpinsFit(t *testing.T) {
	refuted := 0
	for seed := range seeds(4) {
		w, n := factored(t, seed)
		if w == nil {
			continue
		}
		_, losses := everySigns(&w.factor)
		least := slices.MinFunc(losses, (*big.Float).Cmp)
		near, _ := least.Float64()
		for _, room := range []float64{0, near / 2, near, 2 * near} {
			w.ties.reset(n.form.size())
			if w.factor.fix(&w.ties, room) {
				continue
			}
			refuted++
			if least.Cmp(exactly(room)) <= 0 {
				t.Fatalf("seed %d: the room %g is refuted, but some spins lose %.20g", seed, room, least)
			}
		}
	}
	if refuted == 0 {
		t.Error("no room was refuted")
	}
}
