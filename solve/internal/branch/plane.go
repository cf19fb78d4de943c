package branch

import (
	"github.com/zeroone/zeroone/internal/flip"
	"github.com/zeroone/zeroone/internal/simplex"
)

// anyCount is the Count of a node that does not fix how many variables are 1.
const anyCount = -1

// A plane is the relaxation of the solutions in which so many variables are 1.
type plane struct {
	tableau *simplex.Tableau // nil if the program is too large for one
	costs   flip.Costs
	block   *flip.Block
}

// sortedCosts returns the costs of the n variables, which it sorts when first asked.
func (p *plane) sortedCosts(n int) *flip.Costs {
	if p.costs.Order == nil {
		p.costs.Sort(n)
	}
	return &p.costs
}
