// Package plan decides how a program is to be solved, and solves nothing.
//
// A plan is a pure function of the program, the memory, the shard and the tuning. It
// does not depend on the machine, the back end or the threads, and its budgets are
// of counted work, so every run of a problem and every shard follows the same one.
// Package run carries it out.
//
// [For] makes a plan (make.go). For auto it chooses a method (choose.go, row.go, products.go), and what to
// attempt first (tabu.go, fill.go, packing.go, trials.go).
package plan

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/assignment"
	"github.com/zeroone/zeroone/solve/internal/method"
	"github.com/zeroone/zeroone/solve/internal/presolve"
)

// A Plan is the attempts on a program, in the order of its fields. It ends with the
// first attempt that settles the program.
type Plan struct {
	// Bound is a value that no solution beats, or search.NoBound.
	Bound int64
	// Tabus look for a good solution to start from.
	Tabus []Tabu
	// Probes come next. One settles the program if it finds a solution worth the bound.
	Probes []Probe
	// Packing gives a bound, and settles the program if some solution meets that.
	Packing Packing
	// Trials settle the program if they end within their budget and the memory.
	Trials []Trial
	// Search is what every plan has.
	Search Search
	// Relief takes over if that runs out of memory. Its Method is nil for none.
	Relief Search
}

// A Tabu is a local search of a program with products.
type Tabu struct {
	Folding program.Folding
	Work    int64 // as in search.Limits.Budget
	// Aside keeps its solution from the searches, which have no use for it. It is the answer if they are stopped.
	Aside bool
	// Glance follows it, so that an easy program need not wait for a longer one. Its Method is nil for none.
	Glance Trial
}

// A Probe searches the part of a linear program in which some variables are fixed.
type Probe struct {
	Method  *method.Method
	Program *program.Program
	Fixed   []int8 // 0, 1 or propagate.Free for each variable
}

// A Packing is a search of the items and the bins of a program, without its further rows.
type Packing struct {
	Method    *method.Method // nil for none
	Structure *assignment.Structure
	Budget    uint64 // as in search.Limits
}

// A Trial is a search that may do only so much work. In the plan of a shard, its method
// is one that Resumes.
type Trial struct {
	Method  *method.Method
	Program *program.Program
	Budget  uint64 // as in search.Limits
}

// A Search is a method's run to the end.
type Search struct {
	Method  *method.Method
	Program *program.Program
	Memory  int64 // in bytes

	// Cut says that the method cannot search a shard, so that it gets the shard's
	// Pieces instead, of which there may be none.
	Cut    bool
	Pieces []Piece
}

// A Piece is a part of a shard, as a whole program with a plan of its own.
type Piece struct {
	Part *presolve.Reduced
	Plan Plan
}
