package nogood_test

import (
	"math"
	"testing"

	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/nogood"
	"github.com/zeroone/zeroone/solve/internal/propagate/propagatetest"
)

func TestNoLessonLosesASolution(t *testing.T) {
	long := 0
	for seed := range toy.Cases(2000) {
		c := propagatetest.Draw(t, seed, 13)
		e := nogood.New(c.System, c.Meter)
		e.SetFloor(c.Floor())
		for range 200 {
			if e.Propagate() {
				if e.Complete() {
					e.Backtrack(0)
				} else {
					e.Decide(c.Decision(e.State))
				}
				continue
			}
			lesson, _ := e.Analyse(math.MaxInt)
			if left := c.Meeting(lesson.Bounds...); len(left) > 0 {
				t.Fatalf("seed %d: %v meets %v", seed, left[0], lesson.Bounds)
			}
			if len(lesson.Bounds) == 0 {
				break
			}
			if len(lesson.Bounds) > 2 {
				long++
			}
			e.Adopt(lesson)
		}
	}
	if long == 0 {
		t.Error("no lesson had three bounds")
	}
}

// The search moves to a new engine at each pause.
func TestASearchEndsOnTheOptimum(t *testing.T) {
	for seed := range toy.Cases(1500) {
		c := propagatetest.Draw(t, seed, 13)
		memory := nogood.Memory{Activity: make([]float32, c.Len()), Values: make([]int64, c.Len())}
		floor, _ := c.Range(c.ObjectiveRow())
		for ending, work := nogood.Paused, int64(100); ending != nogood.Exhausted; work += 100 {
			e := nogood.New(c.System, c.Meter)
			e.SetFloor(floor)
			s := nogood.NewSearch(e, memory, 50)
			if s == nil {
				break
			}
			ending = s.Next(c.Meter.Work() + work)
			if ending == nogood.Solved {
				if !toy.IsAmong(e.Lowest(), e.Ceiling(), c.Points) || e.Ceiling() < floor {
					t.Fatalf("seed %d: %v is no solution worth %d", seed, e.Lowest(), floor)
				}
				floor = e.Ceiling() + 1
			}
			memory = s.Memory()
		}
		if len(c.Points) > 0 && floor != c.Points[0].Value+1 {
			t.Fatalf("seed %d: it ended below %d, and the optimum is %v", seed, floor, c.Points[0])
		}
	}
}
