package plan

// The rules for programs that put items into bins. A shard does without pack: that cannot cut its search, and a piece with
// some variables fixed is no longer a plain packing.

import (
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/search"
)

func isPacking(s *method.Subject, limits search.Limits) bool {
	return !limits.Sharded() && s.Packing() != nil && s.Packing().Exact
}

// packingWork is enough for the bound of most packings that people write as assignments.
var packingWork = tuning.Knob{Name: "auto packing work", Usual: 250_000_000, Least: 1}

// relaxAsPacking returns what to try before learn, whose own relaxation knows nothing of how the items fit.
func relaxAsPacking(s *method.Subject, c Choice, limits search.Limits) Packing {
	if c.Method != learnMethod || limits.Sharded() || s.Packing() == nil {
		return Packing{}
	}
	return Packing{Method: packMethod, Structure: s.Packing(), Budget: uint64(packingWork.At(limits.Tuning))}
}
