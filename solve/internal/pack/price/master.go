package price

// The relaxation has a row for each item, whose demand the patterns cover, and one for each bin, which they use up.
// The price of an item is at most what is lost without it, and that of a bin is its rent. Nothing here is exact.

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/pack/primal"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

const (
	// Demands are scaled down to this, or their rounding errors would pass the tolerances of the simplex method.
	mostDemand = 1e4
	// jitter is the least by which a demand is lowered, to break ties.
	jitter = 1e-6
	// penalty is the highest price of a required item, where a bin or the greatest profit has 1. A much higher one makes the prices swing.
	penalty = 8
	// A pattern is dropped once it has not been basic in so many rounds.
	mostIdle = 8
)

// A column is a pattern of the relaxation.
type column struct {
	*primal.Column
	pattern pattern
	key     string
	idle    int // the solves since it was basic
}

// A share is a pattern with the number of bins that hold it.
type share struct {
	pattern pattern
	bins    float64
}

type master struct {
	lp      *primal.LP
	meter   *effort.Meter
	columns []column
	known   map[string]bool

	leastRent, mostRent float64
	profitUnit          float64 // the profit of a price of 1
	binUnit             float64 // the bins of a value of 1
}

// newMaster returns a relaxation without patterns. With a fixed rent it uses the fewest bins, and otherwise loses the least profit.
func newMaster(p *stock.Problem, fixedRent bool, loops *loop.Set, m *effort.Meter) *master {
	r := &master{lp: primal.New(len(p.Items)+len(p.Bins), loops, m), meter: m, known: map[string]bool{}, profitUnit: 1}
	if fixedRent {
		r.leastRent, r.mostRent = 1, 1
		return r
	}
	for _, it := range p.Items {
		r.profitUnit = max(r.profitUnit, float64(it.Profit))
		r.mostRent += float64(penalty * float64(min(it.Count, p.Widest()/it.Weight)))
	}
	return r
}

// enter states the demands of a node, and drops the patterns that it does not allow.
func (r *master) enter(n *node) {
	r.binUnit = 1
	for _, it := range n.rest.Items {
		r.binUnit = max(r.binUnit, float64(it.Count)/mostDemand)
	}
	for i, it := range n.rest.Items {
		highest := float64(it.Profit) / r.profitUnit
		if n.required[i] {
			highest = penalty
		}
		r.lp.SetRow(i, (float64(it.Count)-jitterOf(i))/r.binUnit, 0, highest)
	}
	for bin, b := range n.rest.Bins {
		k := len(n.rest.Items) + bin
		r.lp.SetRow(k, (-float64(b.Count)-jitterOf(k))/r.binUnit, r.leastRent, r.mostRent)
	}
	const columnWork = 60
	r.meter.Add(len(r.columns) * (columnWork + 2*len(n.rules)))
	r.drop(func(c *column) bool { return n.copies(c.pattern) == 0 })
}

// jitterOf returns from one to two times the jitter, and far from what the neighbours of a kind get.
func jitterOf(k kind) float64 {
	_, scattered := math.Modf(float64(float64(k) * math.Phi))
	return float64(jitter * (1 + scattered))
}

func (r *master) drop(gone func(*column) bool) {
	kept := r.columns[:0]
	for _, c := range r.columns {
		if gone(&c) {
			r.lp.Retire(c.Column)
			delete(r.known, c.key)
		} else {
			kept = append(kept, c)
		}
	}
	r.columns = kept
}

// weed drops the patterns that have long been of no use.
func (r *master) weed() {
	r.drop(func(c *column) bool {
		c.idle++
		if c.Basic() {
			c.idle = 0
		}
		return c.idle > mostIdle
	})
}

// add adds a pattern that the node allows, and reports whether it is new.
func (r *master) add(p pattern) bool {
	key := p.key()
	if r.known[key] {
		return false
	}
	r.known[key] = true
	entries := make([]primal.Entry, 0, len(p))
	for _, t := range p.items() {
		entries = append(entries, primal.Entry{Row: t.Item, Coef: float64(t.Count)})
	}
	entries = append(entries, primal.Entry{Row: p.bin(), Coef: -1})
	r.columns = append(r.columns, column{Column: r.lp.Add(entries), pattern: p, key: key})
	const patternWork = 400
	r.meter.Add(patternWork)
	return true
}

// loss returns the profit that the solution leaves out. With a fixed rent, it is how many more bins it uses than there are.
func (r *master) loss() float64 { return r.lp.Objective() * r.binUnit * r.profitUnit }

// negligible is a share of a bin that may be no more than jitter.
const negligible = 1e-3

// shares returns the solution, with the patterns that it uses most first.
func (r *master) shares() (shares []share) {
	for _, c := range r.columns {
		if bins := r.lp.Value(c.Column) * r.binUnit; bins > negligible {
			shares = append(shares, share{c.pattern, bins})
		}
	}
	slices.SortStableFunc(shares, func(a, b share) int { return cmp.Compare(b.bins, a.bins) })
	return shares
}
