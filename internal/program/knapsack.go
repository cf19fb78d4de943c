package program

// An Item is a variable of a knapsack, or its complement.
type Item struct {
	Profit, Weight int64
	Var            int32

	// Efficiency is a key that never falls as Profit/Weight rises. It is 0 until a
	// method that orders the items by that sets it.
	Efficiency float32
}

// A Knapsack is a program of one row, restated so that every weight is positive.
// Taking an item flips its variable from what it is in Corner.
type Knapsack struct {
	Items     []Item
	Corner    []bool
	Base      int64 // the objective at Corner
	Low, High int64 // bounds on the weight taken; there is no solution if Low > High
	Total     int64 // the weight of all items
	Heaviest  int64 // and of the heaviest
}

// OnlyRow returns the row of a program that has at most one. If it has none, that is a
// row which always holds.
func (p *Program) OnlyRow() Row {
	if len(p.Rows) == 0 {
		return Row{Min: NoMin, Max: NoMax}
	}
	return p.Rows[0]
}

// Knapsack restates a linear program of at most one row. It leaves out the items
// that some optimum leaves out for plain reasons, and reuses the buffer.
func (p *Program) Knapsack(buffer []Item) Knapsack {
	row := p.OnlyRow()
	weights, tight := row.Dense(p.Len()), row.Tight()
	sign := int64(1)
	if row.Max == NoMax && row.Min != NoMin { // negated, a lower bound is an upper one
		sign = -1
		row.Min, row.Max = NoMin, -row.Min
	}
	if cap(buffer) < p.Len() {
		buffer = make([]Item, p.Len())
	}
	items, profits := buffer[:len(weights)], p.Objective[:len(weights)]
	corner := make([]bool, len(weights))
	var base, cornerWeight, total, heaviest int64
	n := 0
	for j, weight := range weights {
		profit := profits[j]
		weight *= sign
		if weight <= 0 || profit <= 0 {
			if weight < 0 || weight == 0 && profit > 0 {
				corner[j] = true
				base += profit
				cornerWeight += weight
				profit, weight = -profit, -weight
			}
			// An item that loses is of use only to reach a lower bound.
			if weight == 0 || profit <= 0 && !tight {
				continue
			}
		}
		it := &items[n]
		it.Profit, it.Weight = profit, weight
		it.Var = int32(j)
		total += weight
		heaviest = max(heaviest, weight)
		n++
	}
	k := Knapsack{Items: items[:n], Corner: corner, Base: base, High: total, Total: total, Heaviest: heaviest}
	if row.Max != NoMax {
		k.High = min(row.Max-cornerWeight, total)
	}
	if row.Min != NoMin {
		k.Low = row.Min - cornerWeight
	}
	return k
}

// IsKnapsack reports whether a program has at most one row, and that has one bound.
func (p *Program) IsKnapsack() bool {
	return len(p.Rows) == 0 || len(p.Rows) == 1 && !p.Rows[0].Tight()
}
