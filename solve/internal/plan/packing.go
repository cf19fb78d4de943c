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
	learns := c.Method == learnMethod || packsHundreds(s, c, limits.Tuning)
	if !learns || limits.Sharded() || s.Packing() == nil {
		return Packing{}
	}
	return Packing{Method: packMethod, Structure: s.Packing(), Budget: uint64(packingWork.At(limits.Tuning))}
}

// packedBits are those of the most of one item in a bin, past which learn has a trial.
var packedBits = tuning.Knob{Name: "auto packed bits", Usual: 7, Least: 1}

// packingTrial is the seconds of that.
const packingTrial = 1

// packsHundreds reports whether pack is to put many of an item into one bin. It branches on one at a time, and
// learn on their number, so learn may soon close a gap that pack has left.
func packsHundreds(s *method.Subject, c Choice, t tuning.Setting) bool {
	return c.Method == packMethod && s.Program.WidestBits > packedBits.At(t)
}
