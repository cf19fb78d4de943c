// Package clash finds fixings of 0-1 variables that no solution makes together. They form
// the conflict graph of Atamtürk, Nemhauser and Savelsbergh (2000). It is never stored
// whole: the neighbours of a fixing are what propagation rules out after it.
package clash

import (
	"slices"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Graph tells the clashes of the solutions that agree with a state. They go on holding as
// the state gets tighter.
type Graph struct {
	state *propagate.State // is propagated whenever the graph is used
	meter *effort.Meter
	known [][]propagate.Fixing // by fixing; nil if it has not been tried
	kept  int                  // fixings in those lists
	marks []uint32             // by fixing
	stamp uint32
}

// Past this many fixings in its lists, a graph forgets them and starts again.
const maxKept = 1 << 22

// New returns the graph of a state.
func New(s *propagate.State, m *effort.Meter) *Graph {
	ways := 2 * len(s.Value)
	return &Graph{state: s, meter: m, known: make([][]propagate.Fixing, ways), marks: make([]uint32, ways)}
}

// IsBit reports whether a variable is free, and 0 or 1.
func IsBit(s *propagate.State, j int) bool { return s.Lower(j) == 0 && s.Upper(j) == 1 }

// Of returns fixings that clash with one. The list must not be changed.
func (g *Graph) Of(f propagate.Fixing) []propagate.Fixing {
	if g.known[f] != nil {
		return g.known[f]
	}
	if g.kept > maxKept {
		clear(g.known)
		g.kept = 0
	}
	s := g.state
	mark := len(s.Trail)
	if s.Set(f) {
		s.Propagate() // if that fails, f clashes with anything
	}
	implied := slices.Clone(s.Trail[mark:])
	s.Undo(mark)
	others := implied[:0]
	for _, way := range implied {
		if way != f && IsBit(s, way.Var()) {
			others = append(others, way.Opposite())
		}
	}
	if others == nil {
		others = []propagate.Fixing{}
	}
	g.meter.Add(s.TakeWork())
	g.known[f] = others
	g.kept += len(implied)
	return others
}

// Among returns those of some fixings that clash with one, in the same memory.
func (g *Graph) Among(fixings []propagate.Fixing, f propagate.Fixing) []propagate.Fixing {
	others := g.Of(f)
	g.stamp++
	for _, other := range others {
		g.marks[other] = g.stamp
	}
	g.meter.Add(len(others) + 2*len(fixings))
	kept := fixings[:0]
	for _, other := range fixings {
		if g.marks[other] == g.stamp {
			kept = append(kept, other)
		}
	}
	return kept
}

// Extend returns a clique with more fixings that clash with all of it and with each other.
// Of those that might join, choose returns the place of the next. It adds no more once the
// work has passed a mark.
func (g *Graph) Extend(clique []propagate.Fixing, until int64, choose func([]propagate.Fixing) int) []propagate.Fixing {
	joiners := slices.Clone(g.Of(clique[0]))
	for _, member := range clique[1:] {
		if len(joiners) == 0 || g.meter.Past(until) {
			return clique
		}
		joiners = g.Among(joiners, member)
	}
	for len(joiners) > 0 && !g.meter.Past(until) {
		next := joiners[choose(joiners)]
		clique = append(clique, next)
		joiners = g.Among(joiners, next)
	}
	return clique
}

// Row returns the row that allows at most one of a clique, whose variables all differ.
func Row(p *program.Integer, clique []propagate.Fixing) program.Row {
	vars, coefs := make([]int32, len(clique)), make([]int64, len(clique))
	most := int64(1)
	for k, f := range clique {
		vars[k] = int32(f.Var())
		coefs[k] = 2*int64(f.Value()) - 1
		most -= 1 - int64(f.Value())
	}
	return p.NewRow(vars, coefs, program.NoMin, most)
}

// Clique returns the fixings of a side, sign times a row up to a bound, if that allows at
// most one of them and demands nothing else. Otherwise it returns nil.
func Clique(p *program.Integer, row *program.Row, sign, bound int64) []propagate.Fixing {
	slack := bound
	for j, a := range row.Terms() {
		if p.Spans[j] != 1 || a != 1 && a != -1 {
			return nil
		}
		slack -= min(sign*a, 0)
	}
	if slack != 1 {
		return nil
	}
	clique := make([]propagate.Fixing, 0, len(row.Coefs))
	for j, a := range row.Terms() {
		clique = append(clique, propagate.Fix(j, sign*a > 0))
	}
	return clique
}
