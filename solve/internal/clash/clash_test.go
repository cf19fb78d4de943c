package clash_test

import (
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/clash"
	"github.com/zeroone/zeroone/solve/internal/propagate"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
)

func TestEverySolutionMeetsTheRowOfAClique(t *testing.T) {
	long := 0
	for seed := range toy.Cases(2000) {
		c := propagatetest.Draw(t, seed, 11)
		s := c.System.NewState()
		first := propagate.Fixing(c.Random.IntN(2 * c.Len()))
		if !s.Propagate() || !clash.IsBit(s, first.Var()) {
			continue
		}
		anyOf := func(fixings []propagate.Fixing) int { return c.Random.IntN(len(fixings)) }
		clique := clash.New(s, c.Meter).Extend([]propagate.Fixing{first}, math.MaxInt64, anyOf)
		if len(clique) > 2 {
			long++
		}
		row := clash.Row(c.Integer, clique)
		for _, p := range c.Points {
			if !toy.Meets(row, p.X) {
				t.Fatalf("seed %d: %v makes two of %v", seed, p, clique)
			}
		}
	}
	if long == 0 {
		t.Error("no clique had three members")
	}
}
