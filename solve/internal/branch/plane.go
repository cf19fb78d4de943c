package branch

import (
	"cmp"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/simplex"
)

// anyCount is the Count of a node that does not fix how many variables are 1.
const anyCount = -1

// A plane is the relaxation of the solutions in which so many variables are 1.
type plane struct {
	tableau     *simplex.Tableau // nil if the program is too large for one
	certificate simplex.Certificate
	order       []int32 // see byCost
	block       *block
}

// cost returns what a flip of a variable takes off the plane's bound.
func (p *plane) cost(j int32) float64 { return math.Abs(p.certificate.Reduced[j]) }

// sets estimates how many sets of flips fit a gap.
func (p *plane) sets(gap float64) (n float64) {
	var within tally
	within.reset(gap)
	for _, d := range p.certificate.Reduced {
		n = within.add(math.Abs(d))
	}
	return n
}

// byCost returns the n variables by rising cost.
func (p *plane) byCost(n int) []int32 {
	if p.order != nil {
		return p.order
	}
	p.order = make([]int32, n)
	for j := range p.order {
		p.order[j] = int32(j)
	}
	if p.tableau != nil {
		slices.SortFunc(p.order, func(a, b int32) int { return cmp.Or(cmp.Compare(p.cost(a), p.cost(b)), cmp.Compare(a, b)) })
	}
	return p.order
}
