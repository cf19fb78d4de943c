package oracle

import (
	"maps"
	"math"
	"slices"

	"github.com/zeroone/zeroone/internal/instance"
)

// A Case is a problem with its answer.
type Case struct {
	Family string
	Problem
	Levels []Level // the best first; none if there is no solution
}

// A family is a kind of problem, with a way to answer those of up to some size.
type family struct {
	name   string
	draw   func(drawer) Problem
	answer func(*Problem) []Level
	most   int // variables
	share  int // of the draws
}

// The sizes at which each way takes about a second at worst.
const (
	mostByEveryVector = 17
	mostByHalves      = 40
	mostByTable       = math.MaxInt
)

var families = []family{
	{"one row", drawer.oneRow, (*Problem).byHalves, mostByHalves, 6},
	{"ranged subset sum", drawer.rangedSubsetSum, (*Problem).byHalves, mostByHalves, 2},
	{"knapsack", drawer.knapsack, (*Problem).byHalves, mostByHalves, 3},
	{"groups", drawer.groups, (*Problem).byHalves, mostByHalves, 3},
	{"equalities", drawer.equalities, (*Problem).byHalves, mostByHalves, 2},
	{"small weights", drawer.smallWeights, (*Problem).byTable, mostByTable, 1},
	{"sparse rows", drawer.sparseRows, (*Problem).byTable, mostByTable, 3},
	{"two small rows", drawer.twoSmallRows, (*Problem).byTable, mostByHalves, 1},
	{"dense rows", drawer.denseRows, (*Problem).byEveryVector, mostByEveryVector, 5},
	{"bins", drawer.bins, (*Problem).byEveryVector, mostByEveryVector, 4},
	{"products", drawer.products, (*Problem).byEveryVector, mostByEveryVector - 3, 2},
}

// Draw returns a case of n variables.
func Draw(src instance.Source, n int) Case {
	var lots []family
	for _, f := range families {
		if n <= f.most {
			lots = append(lots, slices.Repeat([]family{f}, f.share)...)
		}
	}
	d := newDrawer(src, n)
	f := lots[d.IntN(len(lots))]
	p := f.draw(d)
	return Case{f.name, p, f.answer(&p)}
}

// DrawBins returns a problem of n variables that puts items into bins, or nearly does.
func DrawBins(src instance.Source, n int) Problem { return newDrawer(src, n).bins() }

// A drawer draws the parts of one problem. Its rows are near one planted vector,
// so that most problems have a solution, but only just.
type drawer struct {
	instance.Source
	n       int
	planted []int64
}

func newDrawer(src instance.Source, n int) drawer {
	d := drawer{Source: src, n: n, planted: make([]int64, n)}
	percent := d.oneOf(10, 50, 50, 50, 90)
	for j := range d.planted {
		if d.Between(1, 100) <= percent {
			d.planted[j] = 1
		}
	}
	return d
}

func (d drawer) oneIn(n int) bool { return d.IntN(n) == 0 }

func (d drawer) oneOf(values ...int64) int64 { return values[d.IntN(len(values))] }

// largest is the greatest size that all coefficients can have at once.
func (d drawer) largest() int64 { return 1 << 62 / int64(max(d.n, 2)) }

// magnitude returns a size, with each number of digits about as likely.
func (d drawer) magnitude() int64 { return max(d.largest()>>d.IntN(60), 2) }

// numbers returns positive coefficients, in one of the shapes that trouble a search.
func (d drawer) numbers() []int64 {
	size := d.magnitude()
	switch d.IntN(7) {
	case 0:
		return d.multiples()
	case 1: // near ties
		return d.Numbers(d.n, max(size-d.oneOf(1, 9, 1000), 1), size)
	case 2: // repeats
		kinds := d.Numbers(1+d.IntN(5), 1, size)
		return d.each(func(int) int64 { return d.oneOf(kinds...) })
	case 3: // all sizes together
		return d.each(func(int) int64 { return d.Between(1, d.magnitude()) })
	case 4: // sums at the limit
		return d.Numbers(d.n, d.largest()-d.largest()/d.oneOf(2, 1000, 1e15), d.largest())
	}
	return d.Numbers(d.n, 1, size)
}

// multiples returns numbers with a common factor, but for an outlier or two.
func (d drawer) multiples() []int64 {
	factor := d.oneOf(2, 7, 100, 100, 4096)
	size := d.oneOf(30, 1e4, 1e6, 1e10)
	values := d.each(func(int) int64 { return factor * d.Between(1, size) })
	for range min(d.n, 1+d.IntN(2)) {
		outlier := d.IntN(d.n)
		most := factor * size * d.oneOf(1, int64(d.n))
		values[outlier] = d.Between(1, most)
	}
	return values
}

func (d drawer) each(value func(j int) int64) []int64 {
	values := make([]int64, d.n)
	for j := range values {
		values[j] = value(j)
	}
	return values
}

// signed now and then gives coefficients both signs.
func (d drawer) signed(coefs []int64) []int64 {
	if !d.oneIn(4) {
		return coefs
	}
	return d.each(func(j int) int64 { return coefs[j] * d.oneOf(1, 1, -1) })
}

// objective returns one that is 0, a count, unrelated to some weights, or tied to them.
func (d drawer) objective(weights []int64) []int64 {
	switch d.IntN(8) {
	case 0:
		return make([]int64, d.n)
	case 1:
		return slices.Repeat([]int64{1}, d.n)
	case 2:
		return slices.Clone(weights)
	case 3, 4: // nearly the same efficiency everywhere
		bonus := d.oneOf(0, 1, 100)
		noise := d.oneOf(0, 1, 20)
		return d.each(func(j int) int64 {
			profit := weights[j] + bonus + d.Between(-noise, noise)
			return max(min(profit, d.largest()), -d.largest())
		})
	case 5: // many optima, but not all
		return d.Numbers(d.n, 1, 3)
	}
	return d.signed(d.numbers())
}

// near returns the planted sum of some coefficients, or one beside it.
func (d drawer) near(coefs []int64) int64 {
	return dot(coefs, d.planted) + d.oneOf(0, 0, 0, 0, 0, 0, -1, 1)
}

// band returns a row with two bounds, from equal to far apart.
func (d drawer) band(coefs []int64) Row {
	at := d.near(coefs)
	size := max(at, -at)
	width := d.oneOf(0, 0, 1, 5, 60, 2000, size/100, size/3)
	return Row{coefs, at - d.Between(0, width), at + d.Between(0, width)}
}

// inequality returns a row with one bound.
func (d drawer) inequality(coefs []int64) Row {
	if d.oneIn(3) {
		return Row{coefs, d.near(coefs), NoMax}
	}
	return Row{coefs, NoMin, d.near(coefs)}
}

func (d drawer) row(coefs []int64) Row {
	if d.oneIn(2) {
		return d.band(coefs)
	}
	return d.inequality(coefs)
}

// against returns a problem whose objective mostly pushes against its first row.
func (d drawer) against(objective []int64, rows ...Row) Problem {
	minimize := d.oneIn(2)
	if len(rows) > 0 && !d.oneIn(8) {
		switch {
		case rows[0].Max == NoMax:
			minimize = true
		case rows[0].Min == NoMin:
			minimize = false
		}
	}
	return Problem{Objective: objective, Minimize: minimize, Rows: rows}
}

func (d drawer) oneRow() Problem {
	weights := d.signed(d.numbers())
	return d.against(d.objective(weights), d.row(weights))
}

// rangedSubsetSum returns what a search for amounts within a tolerance states. Often
// an outlier is about as large as the target, so that a search can rule it in or
// out, and is left with a common factor that neither end of the range has.
func (d drawer) rangedSubsetSum() Problem {
	amounts := d.multiples()
	row := d.band(amounts)
	if d.n > 0 && d.oneIn(2) {
		amounts = d.each(func(int) int64 { return 100 * d.Between(1e3, 1e4) })
		target := dot(amounts, d.planted)
		row = Row{amounts, target - d.Between(0, 50), target + d.Between(0, 50)}
		outlier := d.IntN(d.n)
		amounts[outlier] = max(target+d.Between(-1e5, 1e6), 1) // in the row too, which shares them
	}
	factor := d.oneOf(0, 0, 1)
	return d.against(d.each(func(j int) int64 { return factor * amounts[j] }), row)
}

var classes = slices.Sorted(maps.Keys(instance.Classes))

func (d drawer) knapsack() Problem {
	class := instance.Classes[classes[d.IntN(len(classes))]]
	if d.oneIn(5) {
		class = d.Spanner(class)
	}
	size := d.oneOf(30, 1000, 1e6, 1e12)
	percent := d.Between(5, 95)
	k := d.Knapsack(class, d.n, size, percent)
	return Problem{Objective: k.Profits, Rows: []Row{{k.Rows[0], NoMin, k.Bounds[0]}}}
}

// groups returns a multiple-choice knapsack. No group crosses the middle.
func (d drawer) groups() Problem {
	var groups []Row
	for from := 0; from < d.n; {
		to := min(from+1+d.IntN(5), d.n)
		if from < d.n/2 {
			to = min(to, d.n/2)
		}
		if !d.oneIn(6) {
			groups = append(groups, d.group(from, to))
		}
		from = to
	}
	weights := d.signed(d.numbers())
	return d.against(d.objective(weights), slices.Insert(groups, 0, d.inequality(weights))...)
}

// group returns a row that takes exactly one, or at most one, of some variables. It
// changes the planted vector to take one of them.
func (d drawer) group(from, to int) Row {
	group := Row{make([]int64, d.n), d.oneOf(1, NoMin), 1}
	for j := from; j < to; j++ {
		group.Coefs[j] = 1
		d.planted[j] = 0
	}
	d.planted[from+d.IntN(to-from)] = 1
	return group
}

// equalities returns a market split, perhaps with one more row.
func (d drawer) equalities() Problem {
	var rows []Row
	for range 1 + d.IntN(4) {
		size := d.oneOf(1, 5, 99, 99, d.magnitude())
		coefs := d.signed(d.Numbers(d.n, 0, size))
		sum := d.near(coefs)
		rows = append(rows, Row{coefs, sum, sum})
	}
	if d.oneIn(3) {
		rows = append(rows, d.row(d.signed(d.numbers())))
	}
	return d.against(d.objective(rows[0].Coefs), rows...)
}

func (d drawer) smallWeights() Problem {
	factor := d.oneOf(1, 1, 6)
	size := d.oneOf(3, 20)
	weights := d.signed(d.each(func(int) int64 { return factor * d.Between(1, size) }))
	if d.n > 0 {
		outlier := d.IntN(d.n)
		weights[outlier] = d.Between(1, 4*factor*size)
	}
	return d.against(d.objective(weights), d.row(weights))
}

// sparseRows returns covers, conflicts, implications and short knapsacks, each
// over a few neighbouring variables.
func (d drawer) sparseRows() Problem {
	const span = 6
	var rows []Row
	size := d.oneOf(1, 1, 9, 9, d.magnitude())
	shortfall := d.oneOf(0, 0, size/2) // by which the planted vector may miss a row
	for range d.IntN(d.n + 1) {
		coefs := make([]int64, d.n)
		from := d.IntN(d.n)
		for j := from; j < min(from+span, d.n); j++ {
			coefs[j] = d.Between(1, size) * d.oneOf(0, 1, 1)
		}
		coefs = d.signed(coefs)
		sum := dot(coefs, d.planted)
		slack := d.Between(-shortfall, size)
		atMost := Row{coefs, NoMin, sum + slack}
		atLeast := Row{coefs, sum - slack, NoMax}
		kinds := []Row{atMost, atMost, atLeast}
		if d.oneIn(d.n) {
			kinds = []Row{d.band(coefs)}
		}
		rows = append(rows, kinds[d.IntN(len(kinds))])
	}
	return d.against(d.objective(d.Numbers(d.n, 1, 50)), rows...)
}

func (d drawer) twoSmallRows() Problem {
	first := d.Numbers(d.n, 1, 4)
	second := d.signed(d.Numbers(d.n, 0, 3))
	return d.against(d.objective(first), d.inequality(first), d.row(second))
}

func (d drawer) denseRows() Problem {
	if d.oneIn(2) {
		rows := 2 + d.IntN(4)
		percent := d.Between(25, 75)
		k := d.ChuBeasley(d.n, rows, percent)
		p := Problem{Objective: k.Profits}
		for i, coefs := range k.Rows {
			p.Rows = append(p.Rows, Row{coefs, NoMin, k.Bounds[i]})
		}
		return p
	}
	rows := []Row{d.row(d.signed(d.numbers()))}
	for range 1 + d.IntN(4) {
		rows = append(rows, d.inequality(d.signed(d.numbers())))
	}
	return d.against(d.objective(rows[0].Coefs), rows...)
}

// products returns a quadratic objective, perhaps with rows.
func (d drawer) products() Problem {
	size := d.oneOf(d.magnitude(), d.magnitude(), d.largest())
	size = max(size/int64(d.n/2+2), 1) // which leaves room for up to n/2 products a variable
	p := d.against(d.Numbers(d.n, -size, size))
	for range d.IntN(d.n*d.n/2 + 1) {
		p.Products = append(p.Products, Product{d.Between(-size, size), d.IntN(d.n), d.IntN(d.n)})
	}
	for range d.oneOf(0, 0, 1, 2) {
		p.Rows = append(p.Rows, d.row(d.signed(d.numbers())))
	}
	return p
}
