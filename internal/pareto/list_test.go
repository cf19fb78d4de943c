package pareto_test

import (
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/loop"
	"github.com/zeroone/zeroone/internal/pareto"
)

// overLists draws lists, packed and not, that have been shifted and cut at both ends.
func overLists(t *testing.T, visit func(l *pareto.List, states []state)) {
	src := instance.New(1)
	for range trials {
		states := drawStaircase(src, exact.Limit/2)
		l := listOf(states)
		item := state{src.Between(-1<<40, 1<<40), src.Between(-1<<40, 1<<40)}
		from := src.IntN(len(states))
		to := from + 1 + src.IntN(len(states)-from)
		l.Shift(item.w, item.p)
		l.Keep(from, to)
		states = shifted(states[from:to], item)
		if got := statesOf(l); !slices.Equal(got, states) {
			t.Fatalf("got %v, want %v", got, states)
		}
		visit(l, states)
	}
}

func TestCountAndReaches(t *testing.T) {
	overLists(t, func(l *pareto.List, states []state) {
		if l.Count(math.MinInt64) != 0 || l.Count(math.MaxInt64) != len(states) {
			t.Fatalf("%v: a wrong count at the ends of int64", states)
		}
		for k, s := range states {
			if below, within := l.Count(s.w-1), l.Count(s.w); below != k || within != k+1 {
				t.Fatalf("%v: %d are lighter than %v, and %d as light", states, below, s, within)
			}
			if !l.Reaches(s.w, s.p) || l.Reaches(s.w-1, s.p) || l.Reaches(s.w, s.p+1) {
				t.Fatalf("%v: %v is not a corner of what it reaches", states, s)
			}
		}
	})
}

func TestEqualLooksAtTheStatesAlone(t *testing.T) {
	overLists(t, func(l *pareto.List, states []state) {
		last := len(states) - 1
		if !l.Equal(unpackedListOf(states)) || l.Equal(listOf(states[:last])) {
			t.Fatalf("%v: it differs from itself, or equals its start", states)
		}
		for _, change := range []state{{1, 0}, {0, 1}} {
			other := append(slices.Clone(states[:last]), states[last].plus(change))
			if l.Equal(listOf(other)) {
				t.Fatalf("%v equals %v", states, other)
			}
		}
	})
}

func TestACopyOutlivesItsOriginal(t *testing.T) {
	var copied pareto.List
	overLists(t, func(l *pareto.List, states []state) {
		l.CopyTo(&copied)
		l.Reset(0, 0, loop.Pairs)
		if got := statesOf(&copied); !slices.Equal(got, states) {
			t.Fatalf("got %v, want %v", got, states)
		}
	})
}

func TestEmptyLists(t *testing.T) {
	emptied := listOf([]state{{1, 1}})
	emptied.Assign(0, nil)
	for _, l := range []*pareto.List{{}, emptied} {
		if l.Len() != 0 || l.Count(math.MaxInt64) != 0 || l.Reaches(math.MaxInt64, math.MinInt64) {
			t.Errorf("got %v", statesOf(l))
		}
	}
}

func TestARecycledListCountsLikeANewOne(t *testing.T) {
	var used, fresh pareto.List
	used.Assign(1000, func(k int) (w, p int64) { return int64(k), int64(k) })
	held := used.Bytes()
	if kept := used.Recycle(); kept < held {
		t.Errorf("it keeps %d bytes of %d", kept, held)
	}
	used.Reset(0, 0, loop.Pairs)
	fresh.Reset(0, 0, loop.Pairs)
	if used.Bytes() != fresh.Bytes() {
		t.Errorf("it counts %d bytes, and a new one %d", used.Bytes(), fresh.Bytes())
	}
}
