package format

import (
	"math"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A first or last row that holds the sum of the others is a total, or an item that
// does so by chance, as the last of 1, 2 and 3 does. The less its labels are like
// those of an item, the less its numbers must prove.

// A labelling is what a row's other cells say of the sums in it.
type labelling int

const (
	named    labelling = iota // like the other rows
	nameless                  // like the other rows, which have no labels
	apart                     // it lacks its label, or speaks of a total
)

// labelling compares a row's cells, outside the columns that are used, with an item's.
func (t *Table) labelling(row, item int) labelling {
	hasText := false
	filled := make([]bool, len(t.header))
	for column, cell := range t.cellsOf(row) {
		filled[column] = cell != "" && !isDash(cell)
		if !filled[column] || slices.Contains(t.used, column) || looksNumeric(cell) {
			continue
		}
		if speaksOfTotal(cell) {
			return apart
		}
		hasText = true
	}
	labels := 0
	for column, cell := range t.cellsOf(item) {
		if cell == "" || slices.Contains(t.used, column) {
			continue
		}
		// Any row may lack a note, but not its first label, nor all of its text.
		if !filled[column] && (labels == 0 || !hasText) {
			return apart
		}
		labels++
	}
	if labels == 0 {
		return nameless
	}
	return named
}

// A tally is the sums of some rows of a column.
type tally struct {
	plain, weighted model.Number // the second is times the quantities
	terms           int          // that are not 0
}

func (s *tally) add(x, quantity model.Number) {
	s.plain = s.plain.Add(x)
	s.weighted = s.weighted.Add(x.Mul(quantity))
	if x.Sign() != 0 {
		s.terms++
	}
}

// heldBy reports whether a number is a sum of at least two others.
func (s *tally) heldBy(x model.Number) bool {
	return s.terms >= 2 && x.Sign() != 0 && (x.Cmp(s.plain) == 0 || x.Cmp(s.weighted) == 0)
}

// nearlyHeldBy reports whether a number is a sum but for the rounding of its terms
// to their last digit, as long as that is a small part of it.
func (s *tally) nearlyHeldBy(x model.Number) bool {
	const smallPart = 0.05
	lastDigit := math.Pow(10, -float64(max(decimals(x), decimals(s.plain))))
	slack := lastDigit / 2 * float64(s.terms+1)
	miss := math.Abs(x.Sub(s.plain).Float64())
	return s.terms >= 2 && miss <= slack && miss < smallPart*math.Abs(x.Float64())
}

// decimals returns the number of digits after the point.
func decimals(x model.Number) int {
	_, fraction, _ := strings.Cut(x.String(), ".")
	return len(fraction)
}

// A fit is how well a row fits the sums of the others.
type fit struct {
	exact, near, missed int // columns
	terms               int // of the sums that fit
	digits              int // significant ones, of the exact sums
}

// weigh counts one column, in which the row has x.
func (f *fit) weigh(x model.Number, sums tally) {
	switch {
	case sums.heldBy(x):
		f.exact++
		f.digits += len(strings.Trim(strings.Replace(x.String(), ".", "", 1), "-0"))
	case sums.nearlyHeldBy(x):
		f.near++
	default:
		f.missed++
		return
	}
	f.terms = max(f.terms, sums.terms)
}

// The terms and digits of a sum that rule out chance, for a row that looks like an item.
const (
	namelessTerms, namelessDigits = 3, 3
	namedTerms, namedDigits       = 4, 4
)

// isSuspect reports a fit that is worth a warning at least.
func (f fit) isSuspect() bool { return f.missed == 0 && f.terms >= namelessTerms }

// proves reports whether a fit makes a row a total. A user who says to skip totals
// has said that there is one.
func (f fit) proves(l labelling, expected bool) bool {
	switch {
	case l == apart:
		return f.exact+f.near > 0
	case !f.isSuspect() || f.near > 0:
		return false
	case l == nameless:
		return f.digits >= namelessDigits || f.exact > 1 || expected
	}
	return f.terms >= namedTerms && f.digits >= namedDigits || f.exact > 1
}

// screenSums refuses or skips a first or last row that is a total, and warns of the
// first other row that may be one.
func (t *Table) screenSums() error {
	if t.src.TotalRow == "item" {
		return nil
	}
	if t.Len() > 2 {
		if err := t.screenEnds(); err != nil {
			return err
		}
	}
	if t.suspected != nil {
		t.src.warn(t.suspected.line, "%s", t.suspected.reason)
	}
	return nil
}

func (t *Table) screenEnds() error {
	const first, second = 0, 1
	last := t.Len() - 1
	top, bottom := t.fitEnds()
	if t.labelling(first, second) == apart && top.proves(apart, false) {
		return t.dropTotal(first, "first")
	}
	l := t.labelling(last, first)
	switch {
	case t.endsInTotal && l != apart: // the file has its total already
	case bottom.proves(l, t.src.TotalRow == "skip"):
		return t.dropTotal(last, "last")
	case bottom.isSuspect():
		t.suspect(t.lineOf(last), "the last row holds the sum of the others, and is taken as an item; "+
			"if it is a total, delete it")
	case l == apart && t.isLargest(last):
		t.suspect(t.lineOf(last), "the last row has no name like the others, and is taken as an item; "+
			"if it is a total, delete it")
	}
	return nil
}

// dropTotal refuses the first or the last row, or skips it.
func (t *Table) dropTotal(row int, which string) error {
	line := t.lineOf(row)
	reason := "the " + which + " row holds the sum of the others, so it looks like a total, not an item"
	if err := t.refuseTotal(line, reason); err != nil {
		return err
	}
	t.src.note(line, "the %s row holds the sum of the others, and is skipped as a total", which)
	if t.suspected != nil && t.suspected.line == line {
		t.suspected = nil
	}
	if row == 0 {
		t.skipped++
	} else {
		t.rows = t.rows[:len(t.rows)-1]
	}
	return nil
}

// fitEnds compares the first row and the last with the sums of the columns that are used.
func (t *Table) fitEnds() (top, bottom fit) {
	first, last := 0, t.Len()-1
	for _, column := range t.used {
		between := t.sumBetweenEnds(column)
		weighEnd := func(f *fit, row, otherEnd int) {
			if x, ok := t.number(row, column); ok {
				others := between
				others.add(t.term(otherEnd, column))
				f.weigh(x, others)
			}
		}
		weighEnd(&top, first, last)
		weighEnd(&bottom, last, first)
	}
	return top, bottom
}

// term returns a row's number and its quantity. A cell that is no number counts as
// 0 here, and is reported when its column is read.
func (t *Table) term(row, column int) (x, quantity model.Number) {
	x, _ = t.number(row, column)
	if t.quantities < 0 {
		return x, model.Num(1)
	}
	quantity, _ = t.number(row, t.quantities)
	return x, quantity
}

// sumBetweenEnds adds up a column without its first and last rows. It leaves out the
// subtotals, which it suspects: rows apart that hold the sum since the last such.
func (t *Table) sumBetweenEnds(column int) (between tally) {
	var block tally
	block.add(t.term(0, column))
	for row := 1; row < t.Len()-1; row++ {
		x, quantity := t.term(row, column)
		if block.heldBy(x) && t.labelling(row, 0) == apart {
			t.suspect(t.lineOf(row), "the row holds the sum of those above it, and is taken as an item; "+
				"if it is a subtotal, delete it and any like it")
			block = tally{}
			continue
		}
		block.add(x, quantity)
		between.add(x, quantity)
	}
	return between
}

// isLargest reports whether a row beats all others in some column that is used.
func (t *Table) isLargest(row int) bool {
	return slices.ContainsFunc(t.used, func(column int) bool {
		x, _ := t.number(row, column)
		for other := range t.Len() {
			if y, _ := t.number(other, column); other != row && y.Abs().Cmp(x.Abs()) >= 0 {
				return false
			}
		}
		return true
	})
}

// warnOfLineTotals reports amounts that are another column times the quantities, as
// on an invoice, and so have counted them already.
func (t *Table) warnOfLineTotals(amounts int) {
	for price := range t.header {
		if price != amounts && price != t.quantities && t.isTimesQuantity(amounts, price) {
			t.src.warn(t.line, "%s is %s times the quantity, yet counts once for each item; choose that column, or rename %s",
				quote(t.header[amounts]), quote(t.header[price]), quote(t.header[t.quantities]))
			return
		}
	}
}

// isTimesQuantity reports whether one column is another times the quantities in every
// row, and differs from it in some.
func (t *Table) isTimesQuantity(product, factor int) (differs bool) {
	for row := range t.Len() {
		x, _ := t.number(row, product)
		each, quantity := t.term(row, factor)
		if x.Cmp(each.Mul(quantity)) != 0 {
			return false
		}
		differs = differs || x.Cmp(each) != 0
	}
	return differs
}
