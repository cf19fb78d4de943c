// Package stage is the state of method learn between two rounds, as checkpoints store it.
//
// A stage has its own copy of the reduced program, with the way back to the original. So it means the
// same in a later release, whatever that one's presolve or cuts would do.
package stage

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/nogood"
	"github.com/zeroone/zeroone/solve/internal/presolve"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/relax"
)

// A Stage says where to look for a solution that beats the incumbent. If there is one in the shard, a best
// one lifts from a vector in some open node, which meets the facts and the cuts, and none of the nogoods.
// The other fields only steer.
type Stage struct {
	Reduction *presolve.Reduction `json:"reduction"`
	Open      []Node              `json:"open"`
	Facts     []propagate.Bound   `json:"facts"`
	Cuts      []program.Row       `json:"cuts"`
	Memory    nogood.Memory       `json:"memory"`

	Packs        bool        `json:"packs"`      // the nodes are searched without a relaxation, by package packing
	Basis        relax.Basis `json:"basis"`      // of the root
	Costs        []Cost      `json:"costs"`      // by way
	Accounts     []Account   `json:"accounts"`   // by kind of task
	ByRelaxation int64       `json:"relaxed"`    // the nodes and trials of the tree that the relaxation has closed
	ByRows       int64       `json:"propagated"` // and that propagation has
	RootWork     int64       `json:"root"`       // that it took to make the stage
	RootBound    int64       `json:"bound"`      // that it began with
	Thorough     bool        `json:"thorough"`   // it, or a stage before, has had a root that cut longer
	Flat         bool        `json:"flat"`       // the relaxation gave that bound no better than propagation did
	Replants     int         `json:"replants"`   // how many stages came before
	Divided      bool        `json:"divided"`    // the nodes are those of one shard
}

// A Node is the solutions that meet some decisions.
type Node struct {
	Decisions []propagate.Bound `json:"decisions"`
	Bound     int64             `json:"bound"`    // on their objective
	Estimate  float64           `json:"estimate"` // of the relaxation, before the last decision
	Moved     float32           `json:"moved"`    // how far that decision moves its variable; 0 if that is unknown
}

// A Cost is what the relaxation has lost in all when a variable was pushed one way, for each unit.
type Cost struct {
	Sum   float32 `json:"s,omitempty"`
	Count int32   `json:"n,omitempty"`
}

// An Account is what one kind of task has spent and achieved.
type Account struct {
	Work  int64   `json:"work"`
	Tasks int64   `json:"tasks"`
	Since int64   `json:"since"` // work since a task last found a better solution
	Size  float64 `json:"size"`  // of a neighbourhood, as a share of the variables
}

// Sound reports whether a stage that was stored can be one of a program of n variables.
func (s *Stage) Sound(n int) bool {
	r := s.Reduction
	if r == nil || r.Integer == nil || len(r.Spans) != r.Len() || !r.Sound(r.Len(), n) {
		return false
	}
	badSpan := func(span int64) bool { return span < 1 || span > exact.Limit }
	if slices.ContainsFunc(r.Spans, badSpan) || !r.Fits(r.ObjectiveRow()) {
		return false
	}
	badNode := func(n Node) bool { return !s.areBounds(n.Decisions) || n.Moved != 0 && len(n.Decisions) == 0 }
	m := &s.Memory
	sized := len(s.Costs) == 2*r.Len() && len(m.Activity) == r.Len() && len(m.Values) == r.Len() && m.Restarts >= 0
	return sized && s.areRows(r.Rows) && s.areRows(s.Cuts) && s.areBounds(s.Facts) &&
		s.Basis.Sound(r.Len(), len(r.Rows)+len(s.Cuts)) &&
		!slices.ContainsFunc(s.Open, badNode) &&
		!slices.ContainsFunc(m.Nogoods, func(n nogood.Nogood) bool { return !s.areBounds(n.Bounds) })
}

func (s *Stage) areRows(rows []program.Row) bool {
	p := s.Reduction.Integer
	badVariable := func(j int32) bool { return j < 0 || int(j) >= p.Len() }
	return !slices.ContainsFunc(rows, func(row program.Row) bool {
		if len(row.Vars) == 0 || len(row.Vars) != len(row.Coefs) || slices.ContainsFunc(row.Vars, badVariable) || !p.Fits(row) {
			return true
		}
		normal := p.NewRow(row.Vars, row.Coefs, row.Min, row.Max)
		return row.Min > row.Max || normal.Min != row.Min || normal.Max != row.Max
	})
}

func (s *Stage) areBounds(bounds []propagate.Bound) bool {
	spans := s.Reduction.Spans
	return !slices.ContainsFunc(bounds, func(b propagate.Bound) bool {
		return b.Way < 0 || b.Way.Var() >= len(spans) || exact.Abs(b.Least) > uint64(spans[b.Way.Var()])
	})
}
