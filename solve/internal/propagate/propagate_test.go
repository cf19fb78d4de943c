package propagate_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/solve/internal/propagate"
)

func newState(t *testing.T, p *program.Program) *propagate.State {
	t.Helper()
	system, err := propagate.NewSystem(t.Context(), p.Integer())
	if err != nil {
		t.Fatal(err)
	}
	return system.NewStateWithRedundancy()
}

// sums returns the least and the greatest sum of a row, given the fixed variables.
func sums(row program.Row, values []int8) (least, most int64) {
	for j, a := range row.Terms() {
		if values[j] == propagate.Free {
			least += min(a, 0)
			most += max(a, 0)
		} else {
			least += a * int64(values[j])
			most += a * int64(values[j])
		}
	}
	return least, most
}

// forced works out slowly what Propagate must: it rules out each value at which some
// row is out of reach, until there is none. It returns nil if a row is so already.
func forced(rows []program.Row, fixed []int8) []int8 {
	values := slices.Clone(fixed)
	outOfReach := func(row program.Row) bool {
		least, most := sums(row, values)
		return least > row.Max || most < row.Min
	}
	if slices.ContainsFunc(rows, outOfReach) {
		return nil
	}
	for j := range values {
		if values[j] != propagate.Free {
			continue
		}
		for value := range int8(2) {
			values[j] = value
			if slices.ContainsFunc(rows, outOfReach) {
				values[j] = 1 - value
				return forced(rows, values)
			}
		}
		values[j] = propagate.Free
	}
	return values
}

// A walk searches a whole tree in a random order, and checks the state at each node.
type walk struct {
	*testing.T
	seed    uint64
	src     instance.Source
	program *program.Program
	state   *propagate.State
	floor   int64

	improve bool // whether each solution raises the floor above itself
	found   []toy.Solution
}

func newWalk(t *testing.T, seed uint64) *walk {
	src := instance.New(seed)
	p := toy.Draw(src, src.IntN(9))
	return &walk{T: t, seed: seed, src: src, program: p, state: newState(t, p), floor: program.NoMin}
}

func (w *walk) setFloor(floor int64) {
	w.floor = floor
	w.state.SetFloor(floor)
}

func (w *walk) descend() {
	s := w.state
	objective := program.Row{Coefs: w.program.Objective, Min: w.floor, Max: program.NoMax}
	want := forced(w.program.With(objective).Rows, s.Value)
	holds := s.Propagate()
	if holds != (want != nil) || holds && !slices.Equal(s.Value, want) {
		w.Fatalf("seed %d: Propagate reports %v at %v, want %v", w.seed, holds, s.Value, want)
	}
	if !holds {
		return
	}
	w.checkMargins()
	if s.Complete() {
		w.found = append(w.found, toy.Solution{Value: s.Ceiling(), X: s.Vector()})
		if w.improve {
			w.setFloor(s.Ceiling() + 1)
		}
		return
	}

	first := w.freeFixing()
	mark := len(s.Trail)
	for _, f := range []propagate.Fixing{first, first.Opposite()} {
		s.Set(f)
		w.descend()
		s.Undo(mark)
		if len(s.Trail) != mark || !slices.Equal(s.Value, want) {
			w.Fatalf("seed %d: Undo leaves %v and the trail %v, want %v", w.seed, s.Value, s.Trail, want)
		}
		w.checkMargins()
	}
}

func (w *walk) freeFixing() propagate.Fixing {
	for {
		f := propagate.Fixing(w.src.IntN(2 * w.program.Len()))
		if w.state.Value[f.Var()] == propagate.Free {
			return f
		}
	}
}

// checkMargins compares the sums that the state keeps with fresh ones.
func (w *walk) checkMargins() {
	s := w.state
	if _, most := sums(program.Row{Coefs: w.program.Objective}, s.Value); s.Ceiling() != most {
		w.Fatalf("seed %d: the ceiling at %v is %d, want %d", w.seed, s.Value, s.Ceiling(), most)
	}
	for i, row := range w.program.Rows {
		least, most := sums(row, s.Value)
		if want := row.Min <= least && most <= row.Max; s.Redundant(i) != want {
			w.Fatalf("seed %d: at %v, Redundant(%d) is not %v", w.seed, s.Value, i, want)
		}
	}
}

// wantFound checks that the walk met just the given solutions, each once.
func (w *walk) wantFound(want []toy.Solution) {
	if len(w.found) != len(want) {
		w.Fatalf("seed %d: found %d solutions, want %d", w.seed, len(w.found), len(want))
	}
	for _, s := range want {
		same := func(other toy.Solution) bool { return other.Value == s.Value && slices.Equal(other.X, s.X) }
		if !slices.ContainsFunc(w.found, same) {
			w.Fatalf("seed %d: %v is lost", w.seed, s)
		}
	}
}

func TestASearchMeetsEverySolutionAboveItsFloor(t *testing.T) {
	for seed := range toy.Cases(1500) {
		w := newWalk(t, seed)
		want := toy.Solutions(w.program)
		if len(want) > 0 && seed%2 == 0 {
			w.setFloor(want[w.src.IntN(len(want))].Value)
			want = slices.DeleteFunc(want, func(s toy.Solution) bool { return s.Value < w.floor })
		}
		w.descend()
		w.wantFound(want)
	}
}

func TestARisingFloorEndsAtTheOptimum(t *testing.T) {
	for seed := range toy.Cases(1500) {
		w := newWalk(t, seed)
		w.improve = true
		w.descend()
		all := toy.Solutions(w.program)
		if len(all) > 0 && w.floor != all[0].Value+1 {
			t.Fatalf("seed %d: found %v, but the optimum is %v", seed, w.found, all[0])
		}
	}
}

// One state serves every search, as a worker's does.
func TestAShiftedRowActsAsANewOne(t *testing.T) {
	for seed := range toy.Cases(300) {
		w := newWalk(t, seed)
		coefs := w.src.Numbers(w.program.Len(), -3, 3)
		least, most, _ := exact.Range(coefs)
		w.program = w.program.With(program.Row{Coefs: coefs, Min: least, Max: most})
		w.state = newState(t, w.program)
		last := len(w.program.Rows) - 1
		row := &w.program.Rows[last]
		for range 3 {
			ends := w.src.Numbers(2, least, most)
			low, high := slices.Min(ends), slices.Max(ends)
			w.state.Undo(0)
			w.state.Shift(last, low-row.Min, high-row.Max)
			w.state.Wake()
			row.Min, row.Max = low, high
			w.found = nil
			w.descend()
			w.wantFound(toy.Solutions(w.program))
		}
	}
}

func TestSetKeepsTheFirstValue(t *testing.T) {
	s := newState(t, &program.Program{Objective: []int64{1, 1}})
	f := propagate.Fix(1, true)
	got := []bool{s.Set(f), s.Set(f), s.Set(f.Opposite())}
	if !slices.Equal(got, []bool{true, true, false}) || !slices.Equal(s.Trail, []propagate.Fixing{f}) {
		t.Errorf("Set reports %v, and leaves the trail %v", got, s.Trail)
	}
}

// Checkpoints store fixings as these numbers, and replay this order.
func TestDearestGoesByGainAndThenByPlace(t *testing.T) {
	s := newState(t, &program.Program{Objective: []int64{0, 3, -7, 0, 3, 5}})
	for !s.Complete() {
		s.Set(s.Dearest())
	}
	if want := []propagate.Fixing{4, 11, 3, 9, 0, 6}; !slices.Equal(s.Trail, want) {
		t.Errorf("the order is %v, want %v", s.Trail, want)
	}
}

func TestAnEndedContextStopsNewSystem(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := propagate.NewSystem(ctx, toy.Draw(instance.New(1), 5).Integer()); !errors.Is(err, context.Canceled) {
		t.Errorf("the error is %v", err)
	}
}
