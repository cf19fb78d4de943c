package oracle

// Programs that put items into bins, written in the many ways that people do, and some that only nearly are such.

import "slices"

// The three objectives.
const (
	fewestBins = iota
	mostProfit
	leastLoad
)

// An assignment is such a program as it is drawn. Any variable that it has no use for is in no row.
type assignment struct {
	drawer
	Problem
	unused  []int
	cells   [][]int // the variables of each bin, by item
	paid    []int   // those of the bins that are used, or the bits of the load
	weights []int64
}

// leastForBins is the variables of two items in two bins, and of what is paid.
const leastForBins = 6

func (d drawer) bins() Problem {
	if d.n < leastForBins {
		return d.knapsack()
	}
	a := assignment{drawer: d, Problem: Problem{Objective: make([]int64, d.n)}, unused: d.Perm(d.n)}
	question, bins := d.IntN(3), min(2+d.IntN(2), d.n/3)
	paid := []int{fewestBins: bins, mostProfit: 0, leastLoad: min(4, d.n-2*bins)}[question]
	a.paid = a.take(paid)
	for range bins {
		a.cells = append(a.cells, a.take((d.n-paid)/bins))
	}
	a.weights = d.Numbers(len(a.cells[0]), 1, d.oneOf(3, 9, 9, 1000))
	if d.oneIn(5) {
		a.weights[1] = 0
	}
	a.addItems(question)
	a.addBins(question)
	if d.oneIn(2) {
		a.order(question)
	}
	for d.oneIn(2) {
		a.spoil()
	}
	d.Shuffle(len(a.Rows), func(i, k int) { a.Rows[i], a.Rows[k] = a.Rows[k], a.Rows[i] })
	return a.Problem
}

func (a *assignment) take(n int) []int {
	vars := a.unused[:n]
	a.unused = a.unused[n:]
	return vars
}

// sum returns the coefficients of a row that has some of them for some variables.
func (a *assignment) sum(vars []int, coefs ...int64) []int64 {
	all := make([]int64, a.n)
	for k, j := range vars {
		all[j] = coefs[k%len(coefs)]
	}
	return all
}

// atMost adds the row that one sum is at most another and a constant, at some scale and either way round.
func (a *assignment) atMost(sum, other []int64, constant int64) {
	factor := a.oneOf(1, 1, 3, -1, -2)
	row := Row{Coefs: a.each(func(j int) int64 { return factor * (sum[j] - other[j]) }), Min: NoMin, Max: factor * constant}
	if factor < 0 {
		row.Min, row.Max = row.Max, NoMax
	}
	a.Rows = append(a.Rows, row)
}

func (a *assignment) addItems(question int) {
	nothing, style := a.sum(nil), a.IntN(3)
	for i, weight := range a.weights {
		var vars []int
		for _, cells := range a.cells {
			vars = append(vars, cells[i])
		}
		profit := a.Between(1, 2*weight+1)
		switch once := a.sum(vars, 1); {
		case question == mostProfit:
			a.atMost(once, nothing, 1)
			for _, j := range vars {
				a.Objective[j] = profit
			}
		case style == 0:
			a.Rows = append(a.Rows, Row{Coefs: once, Min: 1, Max: 1})
		case style == 1:
			a.atMost(once, nothing, 1)
			fallthrough
		default:
			a.atMost(nothing, once, -1)
		}
	}
}

func (a *assignment) addBins(question int) {
	heaviest := slices.Max(a.weights)
	capacity, isLinked := a.Between(heaviest, 2*heaviest), a.oneIn(3)
	a.Minimize = question != mostProfit
	for k, cells := range a.cells {
		load := a.sum(cells, a.weights...)
		switch {
		case question == mostProfit:
			a.atMost(load, a.sum(nil), a.oneOf(capacity, a.Between(1, capacity)))
		case question == leastLoad:
			a.Objective = a.sum(a.paid, 1, 2, 4, 8)
			a.atMost(load, a.Objective, heaviest)
		case isLinked:
			a.Objective[a.paid[k]] = 1
			a.atMost(load, a.sum(nil), capacity)
			for i := range cells {
				a.atMost(a.sum(cells[i:i+1], 1), a.sum(a.paid[k:k+1], 1), 0)
			}
		default:
			a.Objective[a.paid[k]] = 1
			a.atMost(load, a.sum(a.paid[k:k+1], capacity), 0)
		}
	}
}

// order makes each bin the lighter, or the later to be used, of it and the one before.
func (a *assignment) order(question int) {
	byUse := question == fewestBins && a.oneIn(2)
	for k := 1; k < len(a.cells); k++ {
		if byUse {
			a.atMost(a.sum(a.paid[k:k+1], 1), a.sum(a.paid[k-1:k], 1), 0)
		} else {
			a.atMost(a.sum(a.cells[k], a.weights...), a.sum(a.cells[k-1], a.weights...), 0)
		}
	}
}

// spoil makes one small change.
func (a *assignment) spoil() {
	row, j, step := &a.Rows[a.IntN(len(a.Rows))], a.IntN(a.n), a.oneOf(-1, 1)
	switch a.IntN(9) {
	case 0:
		a.Objective[j] += step
	case 1:
		row.Coefs[j] += step
	case 2:
		row.Coefs[j] = 0
	case 3:
		row.Min, row.Max = NoMin, NoMax
	case 4:
		bound := min(row.Max, 1)
		if row.Min != NoMin {
			bound = row.Min
		}
		row.Min, row.Max = bound-a.oneOf(0, 0, 2), bound+a.oneOf(0, 1)
	case 5:
		cells := a.cells[a.IntN(len(a.cells))]
		a.atMost(a.sum(cells[:1+a.IntN(len(cells))], step), a.sum(nil), step*a.Between(1, 2))
	case 6:
		if row.Min != NoMin {
			row.Min += step
		} else if row.Max != NoMax {
			row.Max += step
		}
	case 7:
		a.atMost(a.sum([]int{j}, step), a.sum(nil), min(step, 0))
	default:
		a.atMost(a.sum([]int{j}, 1), a.sum([]int{a.IntN(a.n)}, step), a.Between(0, 1))
	}
}
