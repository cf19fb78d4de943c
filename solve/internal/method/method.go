// Package method is the table of the methods that solve programs. An entry says all
// that the rest of the solver knows of a method; a new one is a folder beside this
// one, and an entry in [Table].
package method

import (
	"fmt"

	"github.com/zeroone/zeroone/internal/cost"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/assignment"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A Method is an entry of the table. Only Name and Search must be set. Its functions
// are given the program that [Method.Form] returns.
type Method struct {
	Name string

	// Search solves a program that the method takes, and that is not Empty.
	Search func(search.Run, *program.Program) error
	// Resumes says that the search keeps a place, and cuts its own shards.
	Resumes bool
	// Guesses says that the search ends without a proof.
	Guesses bool
	// Relief names the method that goes on with a single row if this one runs out of memory.
	Relief string

	// Takes reports whether the method can solve a linear program. Nil takes any.
	Takes func(*program.Program) bool
	// Needs tells a user what that asks for.
	Needs string
	// Products reports whether the method takes a program with its products as they are.
	Products func(*program.Program) bool

	// Estimate gives the work from the shape of a program. It is nil if that depends on the data.
	Estimate func(*program.Program) cost.Estimate
	// Gauge says how to turn an estimate into seconds on the user's machine.
	Gauge Gauge
	// Likely, if it is set, lets auto choose the method. It returns the seconds of a
	// whole solve on the one fixed machine of package cost, or infinity if the
	// memory may not do.
	Likely func(*program.Program, search.Limits) float64
}

// A Gauge is a way to time a method in a fraction of a second.
type Gauge struct {
	Kind         GaugeKind
	Variables    int    // of the worst case, for ByWorstCase
	NoSlowerThan string // a method to time in its place, which gives an upper limit
}

// A GaugeKind says what a gauge times.
type GaugeKind int

// The kinds of gauge.
const (
	Unpredictable GaugeKind = iota
	ByShard                 // one shard, which is an even sample of the whole search
	ByWorstCase             // a small problem on which the estimate, an upper limit, is met
	ByStart                 // the first states, since all take alike
)

// Named returns the method of a name, or nil.
func Named(name string) *Method {
	for _, m := range Table {
		if m.Name == name {
			return m
		}
	}
	return nil
}

// A Subject is a program to be solved. It makes each other form once, when that is
// first asked for.
type Subject struct {
	Program *program.Program
	linear  *program.Program
	folding program.Folding

	packing       *assignment.Structure
	soughtPacking bool
}

// Packing returns the items and the bins that the program has, or nil for none.
func (s *Subject) Packing() *assignment.Structure {
	if !s.soughtPacking {
		s.packing, s.soughtPacking = assignment.Find(s.Program), true
	}
	return s.packing
}

// Folded returns the program with products in place of the variables that stand for them.
func (s *Subject) Folded() program.Folding {
	if s.folding.Program == nil {
		s.folding = s.Program.Fold()
	}
	return s.folding
}

// Linear returns the program with rows in place of its products.
func (s *Subject) Linear() *program.Program {
	if s.linear == nil {
		s.linear = s.Program.Linear(true)
	}
	return s.linear
}

// Form returns the program as the method is given it.
func (m *Method) Form(s *Subject) *program.Program {
	if m.keepsProducts(s) {
		return s.Program
	}
	return s.Linear()
}

func (m *Method) keepsProducts(s *Subject) bool { return m.Products != nil && m.Products(s.Program) }

// Suits reports whether the method takes a program, in one form or the other.
func (m *Method) Suits(s *Subject) bool {
	return m.Takes == nil || m.keepsProducts(s) || m.Takes(s.Linear())
}

// Accepts reports whether the method can be asked to solve a program. That includes any
// that is Empty, since it needs no search.
func (m *Method) Accepts(s *Subject) bool { return m.Suits(s) || s.Program.Empty() }

// Refusal tells a user why the method cannot solve a program within some limits. It
// is "" if it can.
func (m *Method) Refusal(s *Subject, limits search.Limits) string {
	if !m.Accepts(s) {
		p := s.Linear()
		return fmt.Sprintf("takes %s, and this problem has %d binary variables and %d rows; use auto", m.Needs, p.Len(), len(p.Rows))
	}
	if m.Guesses && limits.Sharded() && !s.Program.Empty() {
		return "proves nothing, so its shards could not be combined"
	}
	return ""
}
