package jump_test

import (
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/jump"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
)

func TestItFindsSolutionsAndMostlyTheBest(t *testing.T) {
	var feasible, optimal int
	for seed := range toy.Cases(1000) {
		c := propagatetest.Draw(t, seed, 12)
		s := jump.New(c.Integer, make([]int64, c.Len()), seed, c.Meter)
		floor := int64(math.MinInt64)
		for x := s.Next(floor, 200_000); x != nil; x = s.Next(floor, 200_000) {
			if !toy.IsAmong(x, c.Value(x), c.Points) || c.Value(x) < floor {
				t.Fatalf("seed %d: %v is no solution worth %d", seed, x, floor)
			}
			floor = c.Value(x) + 1
		}
		if len(c.Points) > 0 {
			feasible++
			if floor > c.Points[0].Value {
				optimal++
			}
		}
	}
	if 4*optimal < 3*feasible {
		t.Errorf("it found %d optima of %d", optimal, feasible)
	}
}
