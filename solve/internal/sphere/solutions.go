package sphere

// A worker's solutions come from the leaves of its walks, and from a tabu search that starts near its vectors.

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
	"github.com/zeroone/zeroone/solve/internal/tabu"
)

// offer takes the solution that some spins of a form give, if they give one that is worth the floor.
func (w *worker) offer(f *form, signs []int64) {
	const productWork = 4
	w.meter.Add(f.length())
	value, feasible := f.value(signs)
	if !feasible || value < w.floor {
		return
	}
	p := w.folding.Program
	x := make([]bool, p.Len())
	f.lift(x[:p.Factors()], signs)
	if w.list == nil {
		resolve(w.conflicts, x)
	}
	p.Multiply(x)
	w.meter.Add(productWork * len(x))
	// The form underrates a solution in which a variable that stands for a pair is wrong. It is listed where they are right.
	s := search.Solution{Value: p.Value(x), X: x}
	isRepeat := w.list != nil && s.Value > value
	if s.Value >= w.floor && !isRepeat {
		w.take(s)
	}
}

// take lists a solution that is worth the floor, or else makes it the best.
func (w *worker) take(s search.Solution) {
	if w.list == nil {
		s.X = w.folding.Unfold(s.X)
		w.out.best, w.floor = s, s.Value+1
		return
	}
	w.list.Offer(s)
	w.floor = max(w.floor, w.list.Floor())
}

var (
	// tabuPercent is the share of a task's work that goes to the tabu search.
	tabuPercent = tuning.Knob{Name: "sphere tabu percent", Usual: 6, Least: 0}
	// From vastSpins on, a proof is unlikely and the solution is all that a user gets. The share is then vastPercent.
	vastSpins = tuning.Knob{Name: "sphere vast spins", Usual: 400, Least: 10}
)

const vastPercent = 50

// guess gives the tabu search the work that it is owed, once that is enough to repay its start.
func (w *worker) guess(n *node) {
	const leastPerTerm = 8
	percent := w.meter.Tuned(&tabuPercent)
	if n.form.size() >= w.meter.Tuned(&vastSpins) {
		percent = vastPercent
	}
	before := w.meter.Work()
	owed := (before-w.tabuWork)*int64(percent)/int64(100-percent) - w.tabuWork
	if w.list != nil || owed < leastPerTerm*int64(w.root.length()) {
		return
	}
	if w.tabu == nil {
		w.tabu = tabu.New(w.landscape(), w.random.Uint64(), w.meter)
	}
	w.tabu.Start(w.rounded(n))
	w.tabu.Run(owed)
	if best := w.tabu.Best(w.floor); best.Found() {
		w.take(best)
	}
	w.tabuWork += w.meter.Work() - before
}

// rounded returns the variables by the side of a random plane on which their vectors lie (Goemans and Williamson, 1995).
func (w *worker) rounded(n *node) []bool {
	normal := make([]float32, n.point.rank)
	for k := range normal {
		normal[k] = w.random.Float32() - 0.5
	}
	isBelow := func(spin int) bool { return dot(normal, n.point.vector(spin)) < 0 }
	signs := make([]int64, n.form.size())
	for spin := range signs {
		signs[spin] = 1 - 2*program.Bit(isBelow(spin) != isBelow(0))
	}
	x := make([]bool, len(n.form.spins))
	n.form.lift(x, signs)
	return x
}
