package price

// Packings from the solution of a relaxation.

import (
	"slices"
)

// whole returns the number of bins that a share has in full.
func (s share) whole() int64 { return clamp(s.bins+negligible, mostValue) }

// A pattern that has more than this of a bin gets it when a solution is rounded.
const mostOfABin = 0.5

// roundOff has the finisher complete the patterns that a solution uses most, as far as the items go.
func (t *Tree) roundOff(n *node, shares []share) {
	packing, rest := slices.Clone(n.fixed), n.rest.After(nil)
	for _, s := range shares {
		if s.bins <= mostOfABin {
			break
		}
		if load := rest.Claim(n.loadOf(s.pattern, max(s.whole(), 1))); load.Times > 0 {
			packing = append(packing, load)
		}
	}
	t.allowed = t.finish(packing)
}

// fixings returns the next rules of a dive: each pattern for as many bins as it has in full, or else the one with the most.
func (t *Tree) fixings(n *node, shares []share) (rules []rule) {
	rest := n.rest.After(nil)
	for _, s := range shares {
		if s.whole() == 0 && rules != nil {
			break
		}
		if load := rest.Claim(n.loadOf(s.pattern, max(s.whole(), 1))); load.Times > 0 {
			rules = append(rules, rule{verb: fix, pattern: s.pattern, times: load.Times})
		}
	}
	return rules
}
