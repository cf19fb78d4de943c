package program

import (
	"cmp"
	"slices"
)

// An Item is a variable of a knapsack, or its complement.
type Item struct {
	Profit, Weight int64
	Var            int32
	Key            float32 // for the method's own use
}

// A Knapsack is a program of one row, restated so that every weight is positive.
// Taking an item flips its variable from what it is in Corner.
type Knapsack struct {
	Items     []Item
	Corner    []bool
	Base      int64 // the objective at Corner
	Low, High int64 // bounds on the weight taken; there is no solution if Low > High
	Total     int64 // the weight of all items
}

// Knapsack restates a linear program of at most one row. It leaves out the items
// that some optimum leaves out for plain reasons, and reuses the buffer.
func (p *Program) Knapsack(buffer []Item) Knapsack {
	row := Row{Min: NoMin, Max: NoMax}
	if len(p.Rows) > 0 {
		row = p.Rows[0]
	}
	weights, sign, tight := row.Dense(p.Len()), int64(1), row.Tight()
	if row.Max == NoMax && row.Min != NoMin {
		sign, row.Min, row.Max = -1, NoMin, -row.Min
	}
	if cap(buffer) < p.Len() {
		buffer = make([]Item, p.Len())
	}
	items, corner, profits := buffer[:len(weights)], make([]bool, len(weights)), p.Objective[:len(weights)]
	var base, least, total int64
	n := 0
	for j, w := range weights {
		profit := profits[j]
		if w *= sign; w <= 0 || profit <= 0 {
			if corner[j] = w < 0 || w == 0 && profit > 0; corner[j] {
				base, least, profit, w = base+profit, least+w, -profit, -w
			}
			if w == 0 || profit <= 0 && !tight {
				continue
			}
		}
		it := &items[n]
		it.Profit, it.Weight, it.Var = profit, w, int32(j)
		total, n = total+w, n+1
	}
	k := Knapsack{Items: items, Corner: corner, Base: base, Total: total}
	if k.Items, k.High = k.Items[:n], k.Total; row.Max != NoMax {
		k.High = min(row.Max-least, k.Total)
	}
	if row.Min != NoMin {
		k.Low = row.Min - least
	}
	return k
}

// ByWeight sorts items by rising weight, and equal ones as they come. It may use
// scratch, if that is as long.
func ByWeight(items, scratch []Item) []Item {
	return RadixSort(items, scratch, func(it *Item) int64 { return it.Weight })
}

// RadixSort sorts items by a key that is not negative, and equal ones as they come.
func RadixSort(items, scratch []Item, key func(*Item) int64) []Item {
	if len(items) < 64 {
		slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(key(&a), key(&b)) })
		return items
	}
	var all int64
	for j := range items {
		all |= key(&items[j])
	}
	from, to := items, slices.Grow(scratch[:0], len(items))[:len(items)]
	for shift := 0; shift < 64 && all>>shift != 0; shift += 8 {
		var next [256]int32
		for j := range from {
			next[byte(key(&from[j])>>shift)]++
		}
		var sum int32
		for digit, n := range next {
			next[digit], sum = sum, sum+n
		}
		for j := range from {
			at := &next[byte(key(&from[j])>>shift)]
			to[*at] = from[j]
			*at++
		}
		from, to = to, from
	}
	copy(items, from)
	return items
}
