package goods

import (
	"fmt"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A Bin is a solve.Bin.
type Bin struct {
	Items  []int
	Counts []int64
	Load   model.Number
	Times  int64
}

// An Answer is a packing that has passed its check.
type Answer struct {
	Objective, Bound model.Number
	Bins             []Bin
	Packed           []int64 // by item
}

// check works out what a packing is worth, from the order's own numbers. The error says why it is none.
func (o *Order) check(k stock.Packing) (Answer, error) {
	a := Answer{Packed: make([]int64, len(o.Weights))}
	for _, load := range k {
		bin := Bin{Times: load.Times}
		for _, t := range load.Takes {
			bin.Items, bin.Counts = append(bin.Items, t.Item), append(bin.Counts, t.Count)
			bin.Load = bin.Load.Add(o.Weights[t.Item].Mul(model.Num(t.Count)))
			a.Packed[t.Item] += load.Times * t.Count
		}
		if o.Question != pack.LeastLoad && bin.Load.Cmp(o.Capacities[load.Bin]) > 0 {
			return a, fmt.Errorf("a bin of %v holds %v", o.Capacities[load.Bin], bin.Load)
		}
		a.Bins = append(a.Bins, bin)
	}
	for i, packed := range a.Packed {
		if packed > o.quantity(i) || packed < o.quantity(i) && o.Question != pack.MostProfit {
			return a, fmt.Errorf("it has %d of the item at index %d", packed, i)
		}
	}
	switch o.Question {
	case pack.MostProfit:
		return a, o.settleProfit(&a, k)
	case pack.LeastLoad:
		return a, o.settleLoad(&a, k.Used())
	}
	a.Objective = model.Num(k.Used())
	return a, nil
}

// settleProfit also puts each bin at the place of its capacity.
func (o *Order) settleProfit(a *Answer, k stock.Packing) error {
	placed := make([]Bin, len(o.Capacities))
	for at, load := range k {
		if placed[load.Bin].Times+load.Times != 1 {
			return fmt.Errorf("it fills the bin at index %d more than once", load.Bin)
		}
		placed[load.Bin] = a.Bins[at]
	}
	for at := range placed {
		placed[at].Times = 1
	}
	a.Bins = placed
	for i, packed := range a.Packed {
		a.Objective = a.Objective.Add(o.Profits[i].Mul(model.Num(packed)))
	}
	return nil
}

// settleLoad also adds the parts that stay empty.
func (o *Order) settleLoad(a *Answer, used int64) error {
	if used > o.Parts {
		return fmt.Errorf("it has %d parts", used)
	}
	if used < o.Parts {
		a.Bins = append(a.Bins, Bin{Times: o.Parts - used})
	}
	for _, bin := range a.Bins {
		if bin.Load.Cmp(a.Objective) > 0 {
			a.Objective = bin.Load
		}
	}
	return nil
}
