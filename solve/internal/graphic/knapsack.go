package graphic

import (
	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// Knapsack solves a program of one row with one bound. The table gives the best
// profit at each capacity; an item merges it with its copy, moved up and right.
func Knapsack(r search.Run, p *program.Program) error {
	k := p.Knapsack(nil)
	program.ByEfficiency(k.Items)
	m := meter{run: r}
	table := []point{{}}
	toCome := k.Total // the weight of the later items
	var alike int64   // the weight of the items just before that weigh the same
	var merged []point
	var err error
	for j, it := range k.Items {
		// An item is worth taking only with all the earlier ones of its weight. The
		// table below their total stays as it is, so that equal weights cost a
		// search each, not a pass.
		if j > 0 && k.Items[j-1].Weight != it.Weight {
			alike = 0
		}
		start := max(count(table, alike+it.Weight-1)-1, 0)
		from := count(table, alike-1)
		to := max(count(table, k.High-it.Weight), from)
		err = m.step(len(table) - start + to - from)
		if err != nil {
			break
		}
		merged = envelope(merged[:0], table[start:], table[from:to], it)
		table = append(table[:start], merged...)
		alike += it.Weight
		toCome -= it.Weight
		// Interval reduction: the items to come reach only this far below the capacity.
		table = table[max(count(table, k.High-toCome)-1, 0):]
	}
	best := table[len(table)-1]
	best.flip(k.Corner)
	r.Findings.Offer(search.Solution{Value: k.Base + best.value, X: k.Corner})
	return err
}

// envelope appends the break points of the greater of two functions: one that goes
// without an item, and one that takes it. The first begins no later than the second.
func envelope(out, without, taking []point, it program.Item) []point {
	out = append(out, without[0])
	for a, b := 1, 0; a < len(without) || b < len(taking); {
		var next point
		if b == len(taking) || a < len(without) && without[a].at <= taking[b].at+it.Weight {
			next = without[a]
			a++
		} else {
			next = point{taking[b].at + it.Weight, taking[b].value + it.Profit, &choice{it.Var, taking[b].last}}
			b++
		}
		switch last := &out[len(out)-1]; {
		case next.value <= last.value:
		case next.at == last.at:
			*last = next
		default:
			out = append(out, next)
		}
	}
	return out
}
