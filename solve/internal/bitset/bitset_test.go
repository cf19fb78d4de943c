package bitset_test

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/solve/internal/bitset"
)

func TestSetsAcrossWords(t *testing.T) {
	sets := bitset.Square(130)
	a, b := sets[0], sets[1]
	for _, item := range []int{0, 63, 64, 129} {
		a.Add(item)
	}
	b.Add(64)
	b.Add(100)
	a.Toggle(b)
	a.Remove(0)
	b.Join(a)
	got := slices.Collect(b.All())
	if want := []int{63, 64, 100, 129}; !slices.Equal(got, want) || a.Len() != 3 || a.Has(64) || sets[2].Len() != 0 {
		t.Errorf("got %v and %v", slices.Collect(a.All()), got)
	}
}
