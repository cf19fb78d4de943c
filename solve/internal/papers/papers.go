// Package papers holds the algorithms of Trofymchuk et al. and of Groppen as they
// were published, in plain Go. They are the baselines for the kernels. Both papers
// call a vector a plan, and the enumerations count their plans as states.
package papers

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// maxVariables is the most variables that the enumerations take.
const maxVariables = 62

// Takes reports whether the enumerations can take a linear program.
func Takes(p *program.Program) bool { return p.Len() <= maxVariables }

// pauseBits is the logarithm of the number of plans between two looks at the limits.
var pauseBits = tuning.Knob{Name: "papers pause bits", Usual: 14, Least: 3}

// pauseMask returns the bits that are 0 in the number of a plan at which to pause.
func pauseMask(r *search.Run) uint64 { return 1<<pauseBits.At(r.Limits.Tuning) - 1 }

// pause counts the plans since the last pause, and returns the reason to stop, if any.
// An enumeration counts those after its last pause itself.
func pause(r *search.Run) error {
	r.Progress.Count(pauseMask(r) + 1)
	return r.Pause()
}

// columns returns each variable's profit, followed by its coefficient in each row. The
// sums of a plan are laid out in the same way.
func columns(p *program.Program) [][]int64 {
	all := make([][]int64, p.Len())
	for j, c := range p.Objective {
		all[j] = make([]int64, 1+len(p.Rows))
		all[j][0] = c
	}
	for i, row := range p.Rows {
		for j, a := range row.Terms() {
			all[j][1+i] = a
		}
	}
	return all
}
