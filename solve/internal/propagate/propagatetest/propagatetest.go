// Package propagatetest gives the tests of what works on a state a small program, with all its solutions.
package propagatetest

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

// A Case is a seeded program. Its meter's thresholds may be shrunk.
type Case struct {
	*program.Integer
	Random instance.Source
	System *propagate.System
	Meter  *effort.Meter
	Points []toy.Point // its solutions, the best first
}

// Draw returns the case of a seed, with about 2^bits vectors at most.
func Draw(t testing.TB, seed uint64, bits int) *Case {
	t.Helper()
	src := instance.New(seed)
	p := toy.DrawInteger(src, bits-src.IntN(bits/2))
	system, err := propagate.NewSystem(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	return &Case{p, src, system, effort.NewMeter(t.Context(), toy.Setting(seed)), toy.Points(p)}
}

// Floor returns the value of a random solution, or 1 more, and drops the solutions below that.
func (c *Case) Floor() int64 {
	floor, _ := c.Range(c.ObjectiveRow())
	if len(c.Points) > 0 {
		floor = c.Points[c.Random.IntN(min(len(c.Points), 50))].Value + c.Random.Between(0, 1)
	}
	c.Points = slices.DeleteFunc(c.Points, func(p toy.Point) bool { return p.Value < floor })
	return floor
}

// Decision returns a random bound that neither holds nor fails in a state that is not Complete.
func (c *Case) Decision(s *propagate.State) propagate.Bound {
	j := c.Random.IntN(c.Len())
	for s.Value[j] != propagate.Free {
		j = (j + 1) % c.Len()
	}
	b := propagate.AtMost(j, c.Random.Between(s.Lower(j), s.Upper(j)-1))
	if c.Random.IntN(2) == 0 {
		return b.Not()
	}
	return b
}

// Meeting returns the solutions that meet some bounds.
func (c *Case) Meeting(bounds ...propagate.Bound) (points []toy.Point) {
	for _, p := range c.Points {
		if !slices.ContainsFunc(bounds, func(b propagate.Bound) bool { return !b.HoldsAt(p.X) }) {
			points = append(points, p)
		}
	}
	return points
}
