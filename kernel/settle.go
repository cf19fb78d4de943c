package kernel

import (
	"math/bits"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// Before Auto merges a knapsack, it settles the items that no better solution than a greedy
// one can flip (Dembo and Hammer, 1980). Price the weight at any rate: no solution is then
// worth more than the priced capacity and the surplus of each item that has one. Leaving out
// such an item, or taking one with a deficit, costs just that much of the bound.

// settle moves items into the corner or drops them, and returns the greedy solution if it
// beats the incumbent. It then makes that the incumbent. The row has no lower bound.
func (m *modules) settle(c *cube) (greedy outcome) {
	taken, split := m.split()
	state := m.corner
	for rest := m.improve(taken); rest != 0; rest &= rest - 1 {
		state ^= 1 << m.items[bits.TrailingZeros64(rest)].variable
	}
	c.offer(&greedy, state)

	// All of these are times the weight of the split item.
	var surplus [MaxVariables]exact.Wide
	var none exact.Wide
	floor := exact.Dot(c.row(0), m.corner) - c.room[0] // of the profit of the items
	gap := exact.Mul(m.high, split.profit).Sub(exact.Mul(floor, split.weight))
	for k, it := range m.items {
		surplus[k] = exact.Mul(it.profit, split.weight).Sub(exact.Mul(it.weight, split.profit))
		if none.Less(surplus[k]) {
			gap = gap.Add(surplus[k])
		}
	}
	open := m.items[:0]
	for k, it := range m.items {
		if gap.Less(surplus[k]) {
			m.corner ^= 1 << it.variable
			m.high -= it.weight
		} else if !gap.Add(surplus[k]).Less(none) {
			open = append(open, it)
		}
	}
	m.items = open
	return greedy
}

// split returns the most efficient items that fit together, as bits, and the next one. If all
// fit, that is an item without profit. Rounding may blur the order, which is only a guide.
func (m *modules) split() (taken uint64, next item) {
	var efficiency [MaxVariables]float64
	for k, it := range m.items {
		efficiency[k] = float64(it.profit) / float64(it.weight)
	}
	next = item{weight: 1}
	room := m.high
	for open := uint64(1)<<len(m.items) - 1; open != 0; {
		pivot := bits.TrailingZeros64(open)
		open &= open - 1
		var better uint64
		var weight int64
		for rest := open; rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest)
			isBetter := program.Bit(efficiency[k] > efficiency[pivot])
			better |= uint64(isBetter) << k
			weight += m.items[k].weight & -isBetter
		}
		weight += m.items[pivot].weight
		if weight > room {
			open, next = better, m.items[pivot]
			continue
		}
		taken |= better | 1<<pivot
		open &^= better
		room -= weight
	}
	return taken, next
}

// improve returns a solution after its best exchange of one item, or of none, for another.
func (m *modules) improve(taken uint64) uint64 {
	room := m.high
	type leaver struct {
		weight, profit int64
		bit            uint64
	}
	var buffer [MaxVariables + 1]leaver
	leavers := buffer[:1] // the first stands for none
	for rest := taken; rest != 0; rest &= rest - 1 {
		it := m.items[bits.TrailingZeros64(rest)]
		leavers = append(leavers, leaver{it.weight, it.profit, rest & -rest})
		room -= it.weight
	}
	var most int64
	var exchange uint64
	for rest := (uint64(1)<<len(m.items) - 1) &^ taken; rest != 0; rest &= rest - 1 {
		in := m.items[bits.TrailingZeros64(rest)]
		for _, out := range leavers {
			tooHeavy := (room + out.weight - in.weight) >> 63 // all ones, or 0
			if gain := (in.profit - out.profit) | tooHeavy; gain > most {
				most, exchange = gain, rest&-rest|out.bit
			}
		}
	}
	return taken ^ exchange
}
