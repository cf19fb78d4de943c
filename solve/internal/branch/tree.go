package branch

import (
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A tree is the search of one program.
type tree struct {
	run         search.Run
	reduced     *presolve.Reduced
	least, most int64 // of the objective
	root        *root
	place       *search.Tree // all that a checkpoint keeps
	workers     []*worker
}

func newTree(r search.Run, reduced *presolve.Reduced) *tree {
	least, most, _ := exact.Range(reduced.Objective)
	return &tree{run: r, reduced: reduced, least: least, most: most}
}

func (t *tree) tuned(k *tuning.Knob) int { return k.At(t.run.Limits.Tuning) }

// worthy returns the least value that is of interest in any round.
func (t *tree) worthy() int64 {
	offset := t.reduced.Offset
	floor := max(t.run.Findings.Floor(), t.least+offset)
	return min(floor, t.most+offset+1) - offset
}

// proved returns the run's bound.
func (t *tree) proved() int64 { return t.run.Findings.Bound() - t.reduced.Offset }

// prove lowers the run's bound.
func (t *tree) prove(bound int64) { t.run.Findings.Prove(max(bound, t.least-1) + t.reduced.Offset) }

// solution returns a vector and its value as the run takes them.
func (t *tree) solution(x []bool, value int64) search.Solution {
	return search.Solution{Value: value + t.reduced.Offset, X: t.reduced.Lift(x)}
}
