// Package plb is the implicit enumeration of S. Zieliński's procedure PLB (1975).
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
	system, err := propagate.NewSystem(r.Ctx, p)
	if err != nil {
		return err
	}
	s := system.NewState()
	var choices []int // places in the trail whose other value is still to try
	pauseMask := uint64(1)<<pauseBits.At(r.Limits.Tuning) - 1
	for {
		if r.Progress.Count(1); r.Progress.States()&pauseMask == 0 {
			if err := r.Pause(); err != nil {
				return err
			}
		}
		if s.SetFloor(r.Findings.Floor()); s.Propagate() {
			open := 0
			for open < len(p.Rows) && s.Redundant(open) {
				open++
			}
			if open < len(p.Rows) || r.Findings.Listing() && !s.Complete() {
				choices = append(choices, len(s.Trail))
				s.Set(s.Dearest())
				continue
			}
			x := s.Vector()
			for j, c := range p.Objective {
				x[j] = x[j] || s.Value[j] == propagate.Free && c > 0
			}
			r.Findings.Offer(search.Solution{Value: p.Value(x), X: x})
		}
		if len(choices) == 0 || r.Findings.Closed() {
			return nil
		}
		at := choices[len(choices)-1]
		other := s.Trail[at] ^ 1
		s.Undo(at)
		s.Set(other)
		choices = choices[:len(choices)-1]
	}
}
