package price

// Column generation (Gilmore and Gomory, 1961), and the proof that each round of it gives.
//
// Give each item a whole price that is not negative, and unless it is required at most its profit times a scale. The items
// that a solution packs are worth no more than the ceiling of the pricer. So those that it leaves out are worth at least
// the shortfall, which is the price of all items less that ceiling; and their profit times the scale is no less. That holds
// whatever the simplex method did.

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// A proof is what one round shows of a node.
type proof struct {
	worth, ceiling exact.Wide
	scale          int64
}

// loss returns the least profit that the node's items must lose.
func (p proof) loss() int64 {
	return min(max(p.worth.Sub(p.ceiling).Ceil(p.scale), 0), exact.Limit)
}

// bins returns the fewest bins that can hold the node's items, where it has so many, all alike. It is at most one more.
func (p proof) bins(has int64) int64 {
	each := p.ceiling.Floor(has)
	if each == 0 {
		return 0
	}
	return min(p.worth.Ceil(each), has+1)
}

// An outcome is how the relaxation of a node ends.
type outcome int

const (
	open    outcome = iota // it may have a solution of interest
	closed                 // it has none
	stopped                // the work is spent
)

const (
	// A pattern enters if it is worth this much more than its rent, which is beyond the tolerance of the simplex method.
	leastGain = 1e-8
	// A round adds at most so many patterns.
	mostFinds = 40
)

// relax generates the patterns of a node until it is closed, or no more will help. Unless it is thorough, it also
// ends once the solution shows that the node cannot be closed.
func (t *Tree) relax(n *node, thorough bool) outcome {
	t.master.enter(n)
	t.pricer.enter(n)
	for {
		solved := t.master.lp.Solve(t.until)
		if solved && !thorough && t.master.loss() <= float64(t.allowed-n.loss) {
			return open
		}
		prices := t.master.lp.Prices()
		finds, proof := t.round(n, prices)
		if len(n.rules) == 0 {
			t.keep(proof)
		}
		switch {
		case proof.loss() > t.allowed-n.loss:
			return closed
		case t.meter.Past(t.until):
			return stopped
		case !t.admit(finds, prices):
			return open
		}
	}
}

// admit gives the relaxation the finds that are worth most beyond their rent, and reports whether there were any.
func (t *Tree) admit(finds []find, prices []float64) bool {
	type candidate struct {
		pattern pattern
		gain    float64
	}
	var best []candidate
	for _, f := range finds {
		gain := -prices[f.pattern.bin()]
		for _, take := range f.pattern.items() {
			gain += float64(float64(take.Count) * prices[take.Item])
		}
		if gain > leastGain {
			best = append(best, candidate{f.pattern, gain})
		}
	}
	slices.SortStableFunc(best, func(a, b candidate) int { return cmp.Compare(b.gain, a.gain) })
	if best != nil {
		t.master.weed()
	}
	added := 0
	for _, c := range best {
		if added < mostFinds && t.master.add(c.pattern) {
			added++
		}
	}
	return added > 0
}

// round prices the patterns. It returns those that are worth more than their rent.
func (t *Tree) round(n *node, prices []float64) ([]find, proof) {
	whole, scale, unit := t.wholePrices(n, prices)
	rent := func(bin kind) int64 { return clamp(prices[bin]*unit, mostValue) }
	finds, ceiling := t.pricer.price(whole, rent, t.until)
	p := proof{ceiling: ceiling, scale: scale}
	for i, it := range n.rest.Items {
		p.worth = p.worth.Add(exact.Mul(it.Count, whole[i]))
	}
	return finds, p
}

// wholePrices rounds the prices of the items down, as finely as leaves any pattern within mostValue. It returns the
// scale of a profit, and what a price of 1 has become.
func (t *Tree) wholePrices(n *node, prices []float64) (whole []int64, scale int64, unit float64) {
	widest := n.rest.Widest()
	// The pricer counts an item as often as one bin holds it, and once more for each rule that may have joined it.
	held := func(i int) int64 {
		return min(n.rest.Items[i].Count, widest/n.rest.Items[i].Weight+int64(len(n.rules)))
	}
	sum := 1.0
	for i := range n.rest.Items {
		sum += float64(float64(held(i)) * max(prices[i], 0))
	}
	const headroom = 2
	scale = max(clamp(mostValue/headroom/sum/t.master.profitUnit, mostValue), 1)
	unit = float64(scale) * t.master.profitUnit

	whole = make([]int64, len(n.rest.Items))
	room := int64(mostValue)
	for i, it := range n.rest.Items {
		whole[i] = clamp(prices[i]*unit, room/max(held(i), 1))
		if !n.required[i] && exact.Fits(it.Profit, scale) {
			whole[i] = min(whole[i], it.Profit*scale)
		}
		room -= held(i) * whole[i]
	}
	return whole, scale, unit
}

// clamp rounds a number down into the range from 0 to most. One that is undefined becomes 0.
func clamp(x float64, most int64) int64 {
	if !(x > 0) {
		return 0
	}
	return min(int64(math.Min(x, exact.Limit)), most)
}

// keep notes what a proof of the root shows.
func (t *Tree) keep(p proof) {
	if t.all {
		t.Bound = max(t.Bound, p.bins(t.problem.BinCount()))
	} else {
		t.Bound = max(t.Bound, p.loss())
	}
}
