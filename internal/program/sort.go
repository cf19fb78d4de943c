package program

import (
	"cmp"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
)

// CompareEfficiency is negative if a has more profit for its weight than b, exactly.
func CompareEfficiency(a, b Item) int {
	return exact.Mul(b.Profit, a.Weight).Cmp(exact.Mul(a.Profit, b.Weight))
}

// ByEfficiency sorts items by falling profit for weight, and equal ones by variable.
func ByEfficiency(items []Item) {
	slices.SortFunc(items, func(a, b Item) int {
		if order := CompareEfficiency(a, b); order != 0 {
			return order
		}
		return int(a.Var - b.Var)
	})
}

// ByWeight sorts items by rising weight, and equal ones as they come. It may use
// scratch, if that is as long.
func ByWeight(items, scratch []Item) []Item {
	return RadixSort(items, scratch, func(it *Item) int64 { return it.Weight })
}

// leastRadixItems is the length from which passes by digit beat comparisons.
const leastRadixItems = 64

// RadixSort sorts items by a key that is not negative, and equal ones as they come.
// It makes a pass for each byte of the greatest key.
func RadixSort(items, scratch []Item, key func(*Item) int64) []Item {
	if len(items) < leastRadixItems {
		slices.SortStableFunc(items, func(a, b Item) int { return cmp.Compare(key(&a), key(&b)) })
		return items
	}
	var all int64
	for j := range items {
		all |= key(&items[j])
	}
	from := items
	to := slices.Grow(scratch[:0], len(items))[:len(items)]
	for shift := 0; shift < 64 && all>>shift != 0; shift += 8 {
		var next [1 << 8]int32 // the number of items with each digit, and then their place
		for j := range from {
			next[byte(key(&from[j])>>shift)]++
		}
		var sum int32
		for digit, n := range next {
			next[digit] = sum
			sum += n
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
