package packing_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/solve/internal/bitset"

	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/toy"
	"github.com/zeroone/zeroone/internal/tuning"
	"github.com/zeroone/zeroone/solve/internal/effort"
	"github.com/zeroone/zeroone/solve/internal/packing"
)

// allSets returns the weight of each set in which nothing clashes, by its sorted items.
func allSets(weights []int64, clashes []bitset.Set) map[string]int64 {
	all := map[string]int64{}
	var extend func(set []int32, from int, weight int64)
	extend = func(set []int32, from int, weight int64) {
		all[fmt.Sprint(set)] = weight
		for item := from; item < len(weights); item++ {
			if !slices.ContainsFunc(set, func(other int32) bool { return clashes[item].Has(int(other)) }) {
				extend(append(set, int32(item)), item+1, weight+weights[item])
			}
		}
	}
	extend(nil, 0, 0)
	return all
}

// The search is cut off at every turn, and goes on from the parts that it leaves. One graph in ten has several words.
func TestEverySetThatWeighsTheFloorIsFound(t *testing.T) {
	for seed := range toy.Cases(500) {
		src := instance.New(seed)
		n, percent := src.IntN(12), src.IntN(100)
		if seed%10 == 0 {
			n, percent = 60+src.IntN(80), 90
		}
		weights, clashes := src.Numbers(n, src.Between(-5, 1), src.Between(1, 20)), bitset.Square(n)
		for a := range n {
			for b := range a {
				if src.IntN(100) < percent {
					clashes[a].Add(b)
					clashes[b].Add(a)
				}
			}
		}
		want, floor := allSets(weights, clashes), src.Between(-3, 40)
		g, m := packing.NewGraph(weights, clashes), effort.NewMeter(t.Context(), tuning.Usual)
		found := map[string]bool{}
		bound := g.Whole().Bound
		s := packing.NewSearcher(g, m, floor, func(set []int32, weight int64) int64 {
			var items []int32
			for _, k := range set {
				items = append(items, g.Items[k])
			}
			slices.Sort(items)
			name := fmt.Sprint(items)
			if right, isSet := want[name]; !isSet || right != weight || weight > bound && !found[name] {
				t.Fatalf("seed %d: got %s with the weight %d, in a part with the bound %d", seed, name, weight, bound)
			}
			found[name] = true
			return floor
		})
		for parts := []packing.Part{g.Whole()}; len(parts) > 0; {
			bound = parts[0].Bound
			parts = append(parts[1:], s.Search(parts[0], m.Work()+src.Between(0, 500))...)
		}
		for name, weight := range want {
			if found[name] != (weight >= floor) {
				t.Fatalf("seed %d: %s weighs %d, the floor is %d, and found is %v", seed, name, weight, floor, found[name])
			}
		}
	}
}
