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

// A pacer counts plans, and passes them on to the run at each pause.
type pacer struct {
	run          *search.Run
	plans, every uint64
}

func newPacer(r *search.Run) pacer {
	return pacer{run: r, every: 1 << pauseBits.At(r.Limits.Tuning)}
}

// due counts a plan, and reports whether it is time to pause.
func (p *pacer) due() bool {
	p.plans++
	return p.plans == p.every
}

// flush passes the plans on.
func (p *pacer) flush() {
	p.run.Progress.Count(p.plans)
	p.plans = 0
}

func (p *pacer) pause() error {
	p.flush()
	return p.run.Pause()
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
