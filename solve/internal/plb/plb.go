// Package plb is the implicit enumeration of S. Zieliński's procedure PLB (1975): a
// depth-first search that has propagation for its only bound.
package plb

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// pauseBits is the logarithm of the number of iterations between two looks at the limits.
var pauseBits = tuning.Knob{Name: "plb pause bits", Usual: 8, Least: 0}

// Solve solves a linear program. It counts its iterations as states. In each, it
// fixes what the rows force; then, if every row is redundant, gives the free
// variables their better value, and otherwise branches on the one of greatest
// profit or cost.
func Solve(r search.Run, p *program.Program) error {
	system, err := propagate.NewSystem(r.Ctx, p.Integer())
	if err != nil {
		return err
	}
	s := system.NewStateWithRedundancy()
	var choices []int // places in the trail whose other value is still to try
	pauseMask := uint64(1)<<pauseBits.At(r.Limits.Tuning) - 1
	for {
		r.Progress.Count(1)
		if r.Progress.States()&pauseMask == 0 {
			if err := r.Pause(); err != nil {
				return err
			}
		}
		s.SetFloor(r.Findings.Floor())
		if s.Propagate() {
			if !allRedundant(s, len(p.Rows)) || r.Findings.Listing() && !s.Complete() {
				choices = append(choices, len(s.Trail))
				s.Set(s.Dearest())
				continue
			}
			r.Findings.Offer(complete(s, p))
		}
		if len(choices) == 0 || r.Findings.Closed() {
			return nil
		}
		at := choices[len(choices)-1]
		choices = choices[:len(choices)-1]
		other := s.Trail[at].Opposite()
		s.Undo(at)
		s.Set(other)
	}
}

func allRedundant(s *propagate.State, rows int) bool {
	for i := range rows {
		if !s.Redundant(i) {
			return false
		}
	}
	return true
}

// complete gives each free variable its better value.
func complete(s *propagate.State, p *program.Program) search.Solution {
	x := s.Vector()
	for j, c := range p.Objective {
		if s.Value[j] == propagate.Free {
			x[j] = c > 0
		}
	}
	return search.Solution{Value: p.Value(x), X: x}
}
