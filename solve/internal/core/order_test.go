package core

import (
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/instance"
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/internal/toy"
)

// arranged returns the order of a knapsack, whose efficiencies may be too close for a float64.
func arranged(seed uint64) (o *order, capacity int64) {
	src := instance.New(seed)
	class := instance.Classes[[]string{"uncorrelated", "subset-sum", "profit-ceiling"}[seed%3]]
	k := src.Knapsack(class, 1+src.IntN(200), 1<<src.Between(3, 54), src.Between(1, 100))
	o = &order{smallRun: smallRun.At(toy.Setting(seed))}
	o.arrange(itemsOf(k), k.Bounds[0])
	return o, k.Bounds[0]
}

func TestItemsComeInTheExactOrder(t *testing.T) {
	for seed := range toy.Cases(600) {
		o, capacity := arranged(seed)
		sides := o.sortAll(exact.Mul(exact.Limit, exact.Limit))
		slices.Reverse(sides[inside])
		all := slices.Concat(sides[inside], sides[outside])
		sorted := slices.IsSortedFunc(all, func(a, b *item) int { return program.CompareEfficiency(*a, *b) })
		if !sorted || len(all) != len(o.items) || len(sides[inside]) != o.split {
			t.Fatalf("seed %d: %d of %d items come, and not in order", seed, len(all), len(o.items))
		}
		if o.weight > capacity || o.split < len(all) && o.weight+all[o.split].Weight <= capacity {
			t.Fatalf("seed %d: the split is not at %d", seed, o.split)
		}
	}
}

// The gap is the loss of one of the items exactly, so only the margin can keep that one.
func TestSiftKeepsAllThatIsWithinTheGap(t *testing.T) {
	for seed := range toy.Cases(600) {
		o, _ := arranged(seed)
		for side, items := range [2][]item{o.items[:o.split], o.items[o.split:]} {
			for _, it := range items {
				loss := exact.Mul(it.Profit, o.rate.Weight).Sub(exact.Mul(it.Weight, o.rate.Profit))
				if side == outside {
					loss = exact.Wide{}.Sub(loss)
				}
				if o.tooDear(&it, side, loss) || len(o.sift([]item{it}, side, loss)) == 0 {
					t.Fatalf("seed %d: %+v is dropped at the rate %+v", seed, it, o.rate)
				}
			}
		}
	}
}
