package branch

import (
	"math"

	"github.com/zeroone/zeroone/internal/simplex"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A branching is a fixing, and what is needed to learn from its effect.
type branching struct {
	fixing    propagate.Fixing
	distance  float64 // that it moves the variable; 0 if there is nothing to learn
	objective float64 // before it
}

func (b branching) other() branching {
	b.fixing = b.fixing.Opposite()
	if b.distance > 0 {
		b.distance = 1 - b.distance
	}
	return b
}

const (
	// newestWeight is that of the newest observation in a running mean.
	newestWeight = 0.1
	// A child without a solution counts as a loss of the gap, up to this share of the objective.
	infeasibleShare = 0.05
	// A loss outside these limits is noise, and counts as the least. A cost of 0 means unknown.
	leastLoss, mostLoss = 1e-9, 1e20
	// leastDistance keeps a variable that was nearly whole from seeming very dear.
	leastDistance = 0.01
	// tieCost lets the distances decide between fixings that cost nothing.
	tieCost = 1e-6
)

// learn updates the running mean of what a fixing costs for each unit of distance.
func (w *worker) learn(b branching, lp *simplex.Tableau, status simplex.Status) {
	if b.distance == 0 {
		return
	}
	loss := b.objective - lp.Objective()
	if status == simplex.Infeasible {
		gap := b.objective - float64(w.floor)
		loss = max(2*loss, min(gap, float64(infeasibleShare*math.Abs(b.objective))+1))
	}
	cost := float32(leastLoss)
	if loss > leastLoss && loss < mostLoss {
		cost = float32(loss / max(b.distance, leastDistance))
	}
	mean := &w.out.costs[b.fixing]
	if *mean == 0 {
		*mean = cost
	}
	*mean += float32((cost - *mean) * newestWeight)
}

// choose returns how to branch. Without a fraction to go by, it takes a cheap variable
// outside the block, which brings the node nearest to being enumerated.
func (w *worker) choose(lp *simplex.Tableau) branching {
	if best, found := w.bestFraction(lp); found {
		return best
	}
	if w.plane.block != nil {
		if j, found := w.cheapestOutside(); found {
			return branching{fixing: propagate.Fix(j, w.resting(j))}
		}
	}
	return branching{fixing: w.state.Dearest()}
}

// bestFraction returns the fraction whose two children are likely to lose most, with the
// better child first. A fixing that has never been made is tried for a few pivots. It passes
// over the block's variables, since fixing one would leave as much to enumerate on both sides.
func (w *worker) bestFraction(lp *simplex.Tableau) (best branching, found bool) {
	block, costs := w.plane.block, w.out.costs
	objective := lp.Objective()
	top, trialsLeft := -1.0, w.root.tuned(&maxTrials)
	for _, f := range w.fractions {
		if w.state.Value[f.Var] != propagate.Free || block != nil && block.Holds[f.Var] {
			continue
		}
		down := branching{propagate.Fix(f.Var, false), f.Value, objective}
		children := [2]branching{down, down.other()}
		var losses [2]float64
		for value, b := range children {
			if costs[b.fixing] == 0 && trialsLeft > 0 {
				trialsLeft--
				w.trial.CopyFrom(lp)
				w.trial.Round(f, float64(value))
				status := w.relax(&w.trial, w.root.tuned(&trialPivots))
				w.learn(b, &w.trial, status)
			}
			losses[value] = float64(float64(costs[b.fixing])*b.distance) + float64(tieCost*b.distance)
		}
		if score := losses[0] * losses[1]; score > top {
			top, best = score, children[0]
			if losses[1] <= losses[0] {
				best = children[1]
			}
		}
	}
	return best, top >= 0
}

// cheapestOutside returns the free variable of least reduced cost that is not in the block.
func (w *worker) cheapestOutside() (best int, found bool) {
	reduced := w.certificate.Reduced
	for j, d := range reduced {
		if w.state.Value[j] != propagate.Free || w.plane.block.Holds[j] {
			continue
		}
		if !found || math.Abs(d) < math.Abs(reduced[best]) {
			best, found = j, true
		}
	}
	return best, found
}
