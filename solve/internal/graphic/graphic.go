// Package graphic holds A. A. Lazarev's graphic algorithms (2007), which keep a
// function as the table of its break points. Both count the points that they
// visit as states.
package graphic

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/solve/internal/search"
)

// A point is a break point, with the choices that lead to it. A table has them by rising at.
type point struct {
	at, value int64
	last      *choice
}

type choice struct {
	variable int32
	before   *choice
}

// flip flips the variables that lead to the point.
func (p point) flip(x []bool) {
	for c := p.last; c != nil; c = c.before {
		x[c.variable] = !x[c.variable]
	}
}

// count returns the number of points at or below a limit.
func count(table []point, limit int64) int {
	n, _ := slices.BinarySearchFunc(table, limit+1, func(p point, at int64) int { return cmp.Compare(p.at, at) })
	return n
}

const (
	// pointBytes is the memory of a point in two tables, and of its choice.
	pointBytes = 112
	// keptBytes is what a point leaves behind. Each may hold a choice, though most
	// are soon dropped.
	keptBytes = 4
)

// A meter counts the points of a search, and their memory.
type meter struct {
	run  search.Run
	kept int64 // bytes
}

// step counts the points of a step, and returns the reason to stop, if any.
func (m *meter) step(visited int) error {
	m.run.Progress.Count(uint64(visited))
	m.kept += keptBytes * int64(visited)
	if m.kept+pointBytes*int64(visited) > m.run.Limits.Memory {
		return search.ErrMemory
	}
	return m.run.Pause()
}
