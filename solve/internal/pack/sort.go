package pack

// A job becomes a problem: equal items and bins are counted, what needs no search is set aside, and the weights lose their common factor.

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
)

// A sorting is the way back to the job.
type sorting struct {
	question   Question
	groups     stock.Groups
	places     [][]int      // for MostProfit: of the bins of each capacity
	weightless []stock.Take // which go into the first bin
	unit       int64        // of the weights
	profit     int64        // of all items that are worth packing
}

func sortJob(j *Job) (*stock.Problem, *sorting) {
	s := &sorting{question: j.Question}
	p := new(stock.Problem)
	for _, t := range s.choose(j) {
		it := j.Items[t.Item]
		if last := len(p.Items) - 1; last >= 0 && p.Items[last].Weight == it.Weight && p.Items[last].Profit == it.Profit {
			p.Items[last].Count += it.Count
			s.groups[last] = append(s.groups[last], t)
			continue
		}
		p.Items = append(p.Items, it)
		s.groups = append(s.groups, []stock.Take{t})
		s.unit = int64(exact.GCD(uint64(s.unit), uint64(it.Weight)))
	}
	s.unit = max(s.unit, 1)
	for i := range p.Items {
		p.Items[i].Weight /= s.unit
	}
	all := p.Total()
	switch j.Question {
	case FewestBins:
		p = p.In(all.Count, min(j.Capacities[0]/s.unit, all.Weight))
	case LeastLoad:
		p = p.In(min(j.Parts, all.Count), all.Weight)
	case MostProfit:
		s.sortBins(p, j.Capacities, all.Weight)
	}
	return p, s
}

// choose returns the items that need a search, by falling weight and then profit.
func (s *sorting) choose(j *Job) (takes []stock.Take) {
	widest := int64(-1)
	for _, capacity := range j.Capacities {
		widest = max(widest, capacity)
	}
	for i, it := range j.Items {
		if it.Count == 0 || j.Question == MostProfit && (it.Profit <= 0 || it.Weight > widest) {
			continue
		}
		s.profit += it.Count * it.Profit
		if it.Weight == 0 {
			s.weightless = append(s.weightless, stock.Take{Item: i, Count: it.Count})
		} else {
			takes = append(takes, stock.Take{Item: i, Count: it.Count})
		}
	}
	slices.SortFunc(takes, func(a, b stock.Take) int {
		x, y := &j.Items[a.Item], &j.Items[b.Item]
		if x.Weight != y.Weight {
			return cmp.Compare(y.Weight, x.Weight)
		}
		return cmp.Or(cmp.Compare(y.Profit, x.Profit), cmp.Compare(a.Item, b.Item))
	})
	return takes
}

// sortBins gives a problem its bins, none wider than some weight.
func (s *sorting) sortBins(p *stock.Problem, capacities []int64, most int64) {
	order := make([]int, len(capacities))
	for place := range order {
		order[place] = place
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(capacities[a], capacities[b]) })
	for _, place := range order {
		capacity := min(capacities[place]/s.unit, most)
		if len(p.Bins) == 0 || p.Bins[len(p.Bins)-1].Capacity != capacity {
			p.Bins = append(p.Bins, stock.Bin{Capacity: capacity})
			s.places = append(s.places, nil)
		}
		last := len(p.Bins) - 1
		p.Bins[last].Count++
		s.places[last] = append(s.places[last], place)
	}
}

// value returns the job's value for a cost of the problem.
func (s *sorting) value(cost int64) int64 {
	switch {
	case s.question == MostProfit:
		return s.profit - cost
	case s.question == LeastLoad:
		return cost * s.unit
	case s.weightless != nil:
		return max(cost, 1)
	}
	return cost
}

// restore returns the job's packing for one of the problem.
func (s *sorting) restore(k stock.Packing) stock.Packing {
	k = s.groups.Deal(k)
	if s.question == MostProfit {
		k = oneByOne(k)
		used := make([]int, len(s.places))
		for at := range k {
			bin := k[at].Bin
			k[at].Bin = s.places[bin][used[bin]]
			used[bin]++
		}
	}
	if s.weightless == nil {
		return k
	}
	if len(k) == 0 {
		k = stock.Packing{{Times: 1}}
	}
	first := stock.Load{Bin: k[0].Bin, Times: 1, Takes: stock.Tidy(slices.Concat(k[0].Takes, s.weightless))}
	k[0].Times--
	if k[0].Times == 0 {
		k = k[1:]
	}
	return slices.Insert(k, 0, first)
}

// oneByOne returns a packing with a load for each bin.
func oneByOne(k stock.Packing) (single stock.Packing) {
	for _, load := range k {
		for range load.Times {
			single = append(single, stock.Load{Bin: load.Bin, Times: 1, Takes: load.Takes})
		}
	}
	return single
}
