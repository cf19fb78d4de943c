package enumerate

import (
	"math"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/quadratic"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Shape describes a linear program for the cost estimates.
func Shape(p *program.Program) cost.Shape {
	least, most, _ := exact.Range(p.Objective)
	s := cost.Shape{Variables: p.Len(), Rows: len(p.Rows), Span: most - least, Profits: most - least}
	for _, row := range p.Rows {
		least, most, _ := exact.Range(row.Coefs)
		s.Span = max(s.Span, most-least)
		if row.Max == program.NoMax {
			s.Weights = most - max(row.Min, least)
		} else {
			s.Weights = min(row.Max, most) - least
		}
		if row.Tight() {
			s.Rows++
			s.Tight++
		}
	}
	return s
}

// GrayEstimate predicts the work of Gray.
func GrayEstimate(p *program.Program) cost.Estimate {
	if len(p.Products) > 0 {
		return quadratic.Estimate(p)
	}
	return cost.Gray(Shape(p))
}

// SliceEstimate predicts the work of Slice.
func SliceEstimate(p *program.Program) cost.Estimate { return cost.Slice(Shape(p)) }

// MergeEstimate bounds the work of Merge from above.
func MergeEstimate(p *program.Program) cost.Estimate { return cost.Merge(Shape(p)) }

// GraySeconds returns the time of a whole solve by Gray.
func GraySeconds(p *program.Program, limits search.Limits) float64 {
	return wholeSolve(GrayEstimate(p), limits)
}

// SliceSeconds returns the time of a whole solve by Slice. It vouches for none on a single
// row: an objective that follows the row lets far more states through the thresholds than
// the estimate allows for, and other methods take one row faster anyway.
func SliceSeconds(p *program.Program, limits search.Limits) float64 {
	if len(p.Rows) == 1 {
		return math.Inf(1)
	}
	return wholeSolve(SliceEstimate(p), limits)
}

// MergeSeconds returns the time of a whole solve by Merge. It has a relief, so the limits
// do not matter.
func MergeSeconds(p *program.Program, _ search.Limits) float64 { return cold(MergeEstimate(p)) }

const (
	// A whole solve, unlike a leaf, has no warm buffers.
	freshByteSeconds = 0.6e-9
	// A walk needs this many times the memory of its estimate, which is rough.
	headroom = 2
)

// wholeSolve returns the time of a walk, or infinity if it might run out of memory: no
// other method could take over its shards.
func wholeSolve(e cost.Estimate, limits search.Limits) float64 {
	if headroom*e.Bytes > float64(limits.AtLeastFree(limits.Memory)) {
		return math.Inf(1)
	}
	return cold(e)
}

func cold(e cost.Estimate) float64 { return e.Seconds + float64(freshByteSeconds*e.Bytes) }
