package learn

// Reliability branching (Achterberg, Koch and Martin, 2005). A variable is judged by what pushing it each way
// has cost the relaxation so far. Until there are enough of those costs, both ways are tried for a few pivots.

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/dual"
	"github.com/zeroone/zeroone/solve/internal/learn/stage"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// costs are those of each way, with their total.
type costs struct {
	ofWay      []stage.Cost
	sum, count float64
}

func newCosts(ofWay []stage.Cost) costs {
	c := costs{ofWay: ofWay}
	for _, cost := range ofWay {
		c.sum += float64(cost.Sum)
		c.count += float64(cost.Count)
	}
	return c
}

// mostCounted keeps a cost's count from overflowing, and lets old losses fade.
const mostCounted = 1 << 12

func (c *costs) note(way propagate.Fixing, loss float64) {
	cost := &c.ofWay[way]
	if cost.Count >= mostCounted {
		cost.Sum, cost.Count = float32(cost.Sum/2), cost.Count/2
	}
	cost.Sum += float32(loss)
	cost.Count++
	c.sum += loss
	c.count++
}

// mean returns the cost of all ways, and is positive.
func (c *costs) mean() float64 {
	const slight = 1e-9
	return max(c.sum/max(c.count, 1), slight)
}

// of returns what a unit on a way is likely to cost.
func (c *costs) of(way propagate.Fixing) float64 {
	if cost := c.ofWay[way]; cost.Count > 0 {
		return float64(cost.Sum) / float64(cost.Count)
	}
	return c.mean()
}

// A candidate is a variable to branch on, by its two bounds.
type candidate struct {
	bounds   [2]propagate.Bound // down and up
	losses   [2]float64
	score    float64
	isClosed bool // one of its children is
}

// A loss counts as at least this share of the mean, so that the other way still matters.
const leastLossShare = 1e-3

func (w *worker) rate(c *candidate) {
	least := float64(leastLossShare * w.costs.mean())
	c.score = (c.losses[0] + float64(least*w.distance(c.bounds[0]))) * (c.losses[1] + float64(least*w.distance(c.bounds[1])))
}

// candidateOf returns that of a variable among the fractions.
func (w *worker) candidateOf(j int) candidate {
	below := min(w.nearest(j, math.Floor(w.lp.Point[j])), w.engine.Upper(j)-1)
	c := candidate{bounds: [2]propagate.Bound{propagate.AtMost(j, below), propagate.AtLeast(j, below+1)}}
	for k, b := range c.bounds {
		c.losses[k] = float64(w.costs.of(b.Way) * w.distance(b))
	}
	w.rate(&c)
	return c
}

// Past so many decisions for each variable, and some more, a search is creeping through wide ranges.
const decisionsEach, moreDecisions = 2, 100

// A choice is how to go on from a node.
type choice struct {
	implied []propagate.Bound // by trials that have closed their opposites
	splits  bool              // otherwise the node is to be solved again
	first   propagate.Bound   // of the child to search first
}

// choose halves a range if the node, or the path to it, is creeping.
func (w *worker) choose(v verdict, isCreeping bool) choice {
	if v == unsolved || len(w.fractions) == 0 {
		return choice{splits: true, first: w.chooseBlindly()}
	}
	ranked := w.candidates[:0]
	for _, j := range w.fractions {
		ranked = append(ranked, w.candidateOf(int(j)))
	}
	w.candidates = ranked
	slices.SortStableFunc(ranked, func(a, b candidate) int { return cmp.Compare(b.score, a.score) })
	w.meter.Add(100 * len(ranked))
	if isCreeping || int(w.engine.Level) > decisionsEach*w.Len()+moreDecisions {
		return choice{splits: true, first: w.halve(ranked[0].bounds[0].Way.Var())}
	}
	best, implied := w.tryBest(ranked)
	if best.isClosed {
		return choice{implied: implied}
	}
	// A variable at 1 usually settles more than one at 0.
	const leastToRise = 0.3
	if w.distance(best.bounds[0]) >= leastToRise {
		return choice{implied, true, best.bounds[1]}
	}
	return choice{implied, true, best.bounds[0]}
}

var (
	// reliable is the number of losses after which a way is no longer tried. Within a neighbourhood it is 1 at most.
	reliable = tuning.Knob{Name: "learn reliable", Usual: 3, Least: 0}
	// trialPivots is the most pivots of a trial.
	trialPivots = tuning.Knob{Name: "learn trial pivots", Usual: 25, Least: 1}
)

func (w *worker) isReliable(c *candidate) bool {
	count := min(w.costs.ofWay[c.bounds[0].Way].Count, w.costs.ofWay[c.bounds[1].Way].Count)
	return int(count) >= w.meter.Tuned(&reliable) || w.depth > 0 && count > 0
}

// Trials end after so many candidates in a row that are no better than the best.
const lookahead = 4

// tryBest makes trials of the first candidates that are not reliable, and returns the best.
func (w *worker) tryBest(ranked []candidate) (best *candidate, implied []propagate.Bound) {
	estimate, begun := w.lp.Estimate(), false
	for k, misses := 0, 0; k < len(ranked) && misses < lookahead && (k == 0 || !w.meter.Stopped()); k++ {
		c := &ranked[k]
		if len(ranked) > 1 && !w.isReliable(c) {
			if !begun {
				begun = true
				w.lp.BeginTrials()
				defer w.lp.EndTrials()
			}
			implied = w.tryBoth(c, estimate, implied)
		}
		misses++
		if best == nil || c.score > best.score {
			best, misses = c, 0
		}
	}
	return best, implied
}

// tryBoth rates a candidate by trials. For each child that they close, it appends the other's bound.
func (w *worker) tryBoth(c *candidate, estimate float64, implied []propagate.Bound) []propagate.Bound {
	for side, b := range c.bounds {
		loss, isClosed := w.try(b, estimate)
		c.losses[side] = loss
		if isClosed {
			c.isClosed = true
			c.losses[side] = max(loss, w.costs.mean())
			implied = append(implied, b.Not())
		}
	}
	w.rate(c)
	return implied
}

// try returns what the relaxation loses from an estimate by one more bound, or reports that this closes the node.
func (w *worker) try(b propagate.Bound, estimate float64) (loss float64, isClosed bool) {
	e := w.engine
	mark := len(e.Trail)
	e.Decide(b)
	if !e.Propagate() {
		e.Backtrack(int(e.Level) - 1)
		w.closings.byRows++
		return w.loss(estimate, true), true
	}
	steps := append(w.trialSteps[:0], e.Trail[mark:]...)
	w.trialSteps = steps
	switch w.lp.Try(steps, w.floor, w.meter.Tuned(&trialPivots)) {
	case dual.Infeasible:
		isClosed = w.lp.Refute(&w.proof)
	case dual.CutOff:
		w.lp.Prove(&w.proof)
		isClosed = w.proof.Bound() < w.floor
	}
	if isClosed {
		w.closings.byRelaxation++
	}
	loss = w.loss(estimate, isClosed)
	if distance := w.distance(b); distance > 0 {
		w.costs.note(b.Way, loss/distance)
	}
	e.Backtrack(int(e.Level) - 1)
	w.lp.Retract(steps)
	return loss, isClosed
}

// chooseBlindly returns a bound for a node that the point does not tell how to split. It takes the free variable
// with the greatest reach in the first row that the rounded point breaks, or else in the objective.
func (w *worker) chooseBlindly() propagate.Bound {
	e := w.engine
	x := w.rounded()
	j := e.Dearest().Var()
	for i := 0; i < len(w.Rows) && !w.listing; i++ {
		row := &w.Rows[i]
		if sum := row.Dot(x); sum >= row.Min && sum <= row.Max {
			continue
		}
		var farthest uint64
		for other, a := range row.Terms() {
			if reach := exact.Abs(a * (e.Upper(other) - e.Lower(other))); reach > farthest {
				j, farthest = other, reach
			}
		}
		break
	}
	w.meter.Add(int(w.size))
	b := w.halve(j)
	if !b.HoldsAt(x) {
		return b.Not()
	}
	return b
}

// halve returns the lower half of a free variable's range.
func (w *worker) halve(j int) propagate.Bound {
	low, high := w.engine.Lower(j), w.engine.Upper(j)
	return propagate.AtMost(j, low+(high-low)/2)
}
