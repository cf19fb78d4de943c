package search

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/tuning"
)

func worth(value int64, x ...bool) Solution { return Solution{Value: value, X: append([]bool{}, x...)} }

func TestFindingsOnlyImprove(t *testing.T) {
	f := NewFindings(3, 10)
	for _, s := range []Solution{worth(2), {Value: 9}, worth(5, true), worth(5, false), worth(4)} {
		f.Offer(s)
	}
	f.Prove(7)
	f.Prove(8)
	if best := f.Best(); best.Value != 5 || !best.X[0] || f.Floor() != 6 || f.Bound() != 7 || f.Closed() {
		t.Errorf("got %+v", f)
	}
	f.Offer(worth(7))
	if !f.Closed() {
		t.Error("a solution at the bound leaves the search open")
	}
}

func TestASpareStaysOutOfTheSearch(t *testing.T) {
	f := NewFindings(NoFloor, NoBound)
	f.Offer(worth(5, true))
	f.Salvage(worth(5, false))
	if !f.Known().X[0] {
		t.Error("a spare wins a tie")
	}
	f.Salvage(worth(8))
	f.Glimpse(6)
	if seen, _ := f.Seen(); f.Floor() != 6 || f.Known().Value != 8 || seen != 8 {
		t.Errorf("got %+v", f)
	}
	f.Glimpse(9)
	if seen, _ := f.Seen(); seen != 9 || f.Known().Value != 8 {
		t.Errorf("got %+v", f)
	}
}

func TestAVisitorRaisesTheFloor(t *testing.T) {
	var visited []int64
	f := NewListing(2, 10, func(s Solution) int64 {
		visited = append(visited, s.Value)
		return s.Value - 1
	})
	for _, value := range []int64{1, 2, 2, 6, 4, 5, 4} {
		f.Offer(worth(value))
	}
	if !slices.Equal(visited, []int64{2, 2, 6, 5}) || f.Best().Found() {
		t.Errorf("visited %v, and kept %+v", visited, f.Best())
	}
}

func TestABudgetEndsAtAPause(t *testing.T) {
	r := New(t.Context(), Limits{Budget: 10})
	r.Progress.Spend(10)
	if err := r.Pause(); err != nil {
		t.Errorf("within the budget: %v", err)
	}
	r.Progress.Spend(1)
	sub := r.Sub()
	sub.Progress.Spend(11)
	if err, subErr := r.Pause(), sub.Pause(); !errors.Is(err, ErrBudget) || IsStop(err) || subErr != nil {
		t.Errorf("past the budget: %v, and in a run without one: %v", err, subErr)
	}
}

func TestStatesStopAtTheGreatest(t *testing.T) {
	p := NewProgress(math.MaxUint64-1, Place{}, 0, nil)
	p.Count(5)
	if p.States() != math.MaxUint64 {
		t.Errorf("got %d", p.States())
	}
}

// Checkpoints count units, so these figures hold for as long as their version does.
func TestUnitBits(t *testing.T) {
	for _, c := range []struct{ variables, wanted, shards, want int }{
		{40, 28, 1, 28}, {20, 28, 1, 20}, {40, 28, 8, 28}, {30, 28, 8, 23}, {30, 28, 7, 24}, {4, 28, 2, 1}, {0, 28, 2, 0},
	} {
		limits := Limits{Shards: c.shards}
		if got := limits.UnitBits(c.variables, c.wanted); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

// eager returns a run that starts its goroutines at once.
func eager(ctx context.Context, threads, shard, shards int) Run {
	return New(ctx, Limits{Threads: threads, Memory: 1 << 20, Tuning: tuning.Least, Shard: shard, Shards: shards})
}

// byRemainder is a worker for which unit u is worth u%7, and says so in its vector.
func byRemainder() Worker {
	return func(_ context.Context, unit uint64, floor int64) (Outcome, error) {
		out := Outcome{States: 1}
		if value := int64(unit % 7); value >= floor {
			out.Best = Solution{Value: value, X: Bits(unit, 8)}
		}
		return out, nil
	}
}

func TestUnitsGiveTheFirstOptimumOfTheirShard(t *testing.T) {
	const total, shards = 100, 3
	for _, threads := range []int{1, 2, 9} {
		var states uint64
		for shard, first := range [shards]uint64{6, 13, 20} {
			r := eager(t.Context(), threads, shard, shards)
			err := r.Units(total, 1, byRemainder)
			if err != nil || !slices.Equal(r.Findings.Best().X, Bits(first, 8)) || r.Progress.Done() != 1 {
				t.Errorf("shard %d on %d threads: got %+v, %v", shard, threads, r.Findings.Best(), err)
			}
			states += r.Progress.States()
		}
		if states != total {
			t.Errorf("on %d threads, the shards searched %d units", threads, states)
		}
	}
}

func TestUnitsStartAtTheirPlaceAndEndAtTheBound(t *testing.T) {
	r := eager(t.Context(), 4, 0, 1)
	r.Progress.Reach(Place{Next: 7})
	r.Findings.Prove(6)
	if err := r.Units(100, 1, byRemainder); err != nil || r.Progress.Place().Next != 14 || r.Progress.States() != 7 {
		t.Errorf("got %+v, %v", r.Progress, err)
	}
}

// The first job fails only once the second has found a solution.
func TestAFailureSalvagesLaterResults(t *testing.T) {
	r := eager(t.Context(), 2, 0, 1)
	failure, found := errors.New("failure"), make(chan struct{})
	err := InOrder(&r, 2, Jobs[Outcome]{
		To: 2,
		Start: func(_ int, k uint64) Job[Outcome] {
			return func(context.Context) (Outcome, error) {
				if k == 0 {
					<-found
					return Outcome{}, failure
				}
				close(found)
				return Outcome{Best: worth(4)}, nil
			}
		},
		Merge: func(k uint64, _ Outcome) (bool, error) {
			t.Errorf("job %d is merged", k)
			return true, nil
		},
	})
	if !errors.Is(err, failure) || r.Findings.Spare().Value != 4 || r.Findings.Best().Found() {
		t.Errorf("got %+v, %v", r.Findings, err)
	}
}

func TestACrewFitsHalfOfTheMemory(t *testing.T) {
	r := New(t.Context(), Limits{Threads: 8, Memory: 1000})
	if got := []int{r.Crew(1), r.Crew(100), r.Crew(900)}; !slices.Equal(got, []int{8, 5, 1}) {
		t.Errorf("got %v", got)
	}
}
