package price

// The choice of a rule to branch on. What has closed nodes before is likely to again, so it comes first.

import (
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A subject is the two kinds that a rule is about, or its one kind twice.
type subject struct{ first, second kind }

// blame notes that the last of some rules has closed a node.
func (t *Tree) blame(rules []rule) {
	if len(rules) > 0 && rules[len(rules)-1].pattern == nil {
		last := rules[len(rules)-1]
		t.failures[subject{last.first, last.second}]++
	}
}

// choose returns the rule of the first branch. There is none if no pattern is left, or the work is spent.
func (t *Tree) choose(n *node, shares []share) (first rule, exists bool) {
	missing := missingItems(n, shares)
	if r, exists := chooseItem(n, missing); exists {
		return r, true
	}
	if r, exists := t.choosePair(n, shares); exists {
		return r, true
	}
	// The solution is whole. With profits of many digits the prices cannot show that it is the best, but dropping what it lacks does.
	if i := slices.IndexFunc(missing, func(x float64) bool { return x > mostOfABin }); i >= 0 {
		return rule{verb: drop, first: i, second: i}, true
	}
	if len(shares) > 0 {
		return rule{verb: fix, pattern: shares[0].pattern, times: 1}, true
	}
	p := t.pricer.anyPattern(t.until)
	return rule{verb: fix, pattern: p, times: 1}, p != nil
}

// doubt returns how far a number is from a whole one.
func doubt(x float64) float64 { return math.Abs(x - math.Round(x)) }

// missingItems returns how many of each item a solution leaves out. That is 0 for one about which there can be no rule.
func missingItems(n *node, shares []share) []float64 {
	missing := make([]float64, len(n.rest.Items))
	for _, s := range shares {
		for _, take := range s.pattern.items() {
			missing[take.Item] -= float64(s.bins * float64(take.Count))
		}
	}
	for i, it := range n.rest.Items {
		missing[i] = max(missing[i]+float64(it.Count), 0)
		isFree := n.pieces[i].count > 0 && len(n.pieces[i].members) == 1
		if n.required[i] || !isFree {
			missing[i] = 0
		}
	}
	return missing
}

// chooseItem looks for an item of which the solution packs a part. A heavy one decides most.
func chooseItem(n *node, missing []float64) (first rule, exists bool) {
	var best float64
	for i, it := range n.rest.Items {
		score := doubt(missing[i]) * float64(it.Weight) * float64(it.Weight)
		if doubt(missing[i]) <= leastDoubt || score <= best {
			continue
		}
		best, first = score, rule{verb: require, first: i, second: i}
		if missing[i] > mostOfABin {
			first.verb = drop
		}
	}
	return first, best > 0
}

// leastDoubt is more than the shares that are left out of a solution are likely to add up to.
const leastDoubt = 10 * negligible

// pairs returns each last piece and other piece that the fractions of a solution put together, and in how many bins they do.
func (t *Tree) pairs(n *node, shares []share) (subjects []subject, together map[subject]float64) {
	together = map[subject]float64{}
	var pieces []stock.Take
	for _, s := range shares {
		if doubt(s.bins) <= negligible {
			continue
		}
		pieces = pieces[:0]
		n.split(s.pattern, n.rules, func(k kind, count int64) { pieces = append(pieces, stock.Take{Item: k, Count: count}) })
		if t.all {
			pieces = pieces[:len(pieces)-1] // the bins are all alike
		}
		for at, a := range pieces {
			for _, b := range pieces[at+1:] {
				pair := subject{a.Item, b.Item}
				if n.pieces[a.Item].count > 1 {
					pair = subject{b.Item, a.Item}
				}
				if n.pieces[pair.first].count > 1 {
					continue
				}
				if together[pair] == 0 {
					subjects = append(subjects, pair)
				}
				together[pair] += s.bins
			}
		}
		const pairWork = 40
		t.meter.Add(pairWork*len(pieces)*len(pieces) + 2*len(n.rules))
	}
	return subjects, together
}

// choosePair looks for two pieces that the solution puts together only in part. Two heavy ones decide most.
func (t *Tree) choosePair(n *node, shares []share) (first rule, exists bool) {
	subjects, together := t.pairs(n, shares)
	var best float64
	for _, pair := range subjects {
		bins := together[pair]
		if bins <= leastDoubt || bins >= 1-leastDoubt {
			continue
		}
		lighter := min(exact.Abs(n.pieces[pair.first].weight), exact.Abs(n.pieces[pair.second].weight))
		if score := doubt(bins) * float64(lighter) * (1 + t.failures[pair]); score > best {
			best, first = score, rule{verb: join, first: pair.first, second: pair.second}
		}
	}
	return first, best > 0
}
