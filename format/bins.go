package format

import (
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// Goods are items to be put into bins. Their Values are their weights, of which none is negative.
type Goods struct {
	Amounts
	Profits []model.Number // nil unless they are asked for
}

// ReadGoods is ReadAmounts for weights. Unless profits is "", it names a second column of the table, or is "count" for 1 each.
func ReadGoods(r io.Reader, name, weights, profits string, options *Options) (g Goods, err error) {
	s, err := load(r, name, options)
	if err != nil {
		return g, err
	}
	var others []string
	if profits != "" && !sameName(profits, countColumn) {
		others = []string{profits}
	}
	t, amounts, err := readAmounts(s, weights, others...)
	if err != nil {
		return g, err
	}
	if row := slices.IndexFunc(amounts.Values, isNegative); row >= 0 {
		return g, t.src.refuseNegative(t.lineOf(row), "weight", amounts.Values[row])
	}
	if weights == "" && looksLikeBPPLIB(amounts.Values) {
		s.warn(t.lineOf(0), "the first two numbers are taken as items; if they are the count and the capacity, "+
			"leave out --capacity, --parts and --bins")
	}
	g.Amounts = amounts
	if profits != "" {
		err = t.eachAddend(profits, func(_ int, x model.Number) { g.Profits = append(g.Profits, x) })
	}
	return g, err
}

func isNegative(x model.Number) bool { return x.Sign() < 0 }

func (s *source) refuseNegative(line int, what string, x model.Number) error {
	return s.failAt(line, "the %s is %.30v, but cannot be negative", what, x)
}

// bpplibHead is the lines above the items: their number, and the capacity.
const bpplibHead = 2

func looksLikeBPPLIB(list []model.Number) bool {
	if len(list) <= bpplibHead || list[0].Cmp(model.Num(len(list)-bpplibHead)) != 0 {
		return false
	}
	return slices.MaxFunc(list[bpplibHead:], model.Number.Cmp).Cmp(list[1]) <= 0
}

// ReadBPPLIB reads a bin packing as the library of Delorme, Iori and Martello has it: a line with the number of items, one
// with the capacity, and one with each weight. In its cutting stock files, each weight is followed by its quantity.
func ReadBPPLIB(r io.Reader, name string, options *Options) (g Goods, capacity model.Number, err error) {
	src, err := load(r, name, options)
	if err != nil {
		return g, capacity, err
	}
	hasQuantities := countFields(src.head(bpplibHead+1, "#")[bpplibHead]) > 1
	s := &stream{source: src}
	n, err := s.bpplibCount()
	if err != nil {
		return g, capacity, err
	}
	capacity, err = s.size("capacity")
	if err == nil && strings.TrimSpace(s.rest) != "" {
		err = s.fail("expected just the capacity on this line; %s", listHint)
	}
	if err == nil {
		err = s.claim(int64(min(n, len(s.text))) * itemBytes)
	}
	for len(g.Values) < n && err == nil {
		err = s.addGood(&g, n, hasQuantities)
	}
	if err == nil && s.field() != "" {
		err = s.fail("there are more than the %d items that the first line calls for; correct it, or %s", n, listHint)
	}
	return g, capacity, err
}

const listHint = "for a list or a table give --capacity, --parts or --bins"

// bpplibCount reads the first line. A fault there most likely means that the file is of another kind.
func (s *stream) bpplibCount() (int, error) {
	line := s.content("#")
	if !allDigits(line) {
		return 0, s.fail("expected just the number of items, as in a BPPLIB file, found %s; %s", quote(line), listHint)
	}
	s.rest = line
	return s.count("items")
}

// size reads a number that is not negative.
func (s *stream) size(what string) (model.Number, error) {
	x, err := s.next("the " + what)
	if err == nil && isNegative(x) {
		err = s.refuseNegative(s.line, what, x)
	}
	return x, err
}

// addGood reads the line of one of n items.
func (s *stream) addGood(g *Goods, n int, hasQuantity bool) error {
	s.rest = s.content("#")
	fields, what := 1, "weight"
	if hasQuantity {
		fields, what = 2, "weight and the quantity"
	}
	if s.rest == "" {
		return s.fail("the file ends after %d of its %d items; it is cut short, or the count is wrong; %s", len(g.Values), n, listHint)
	}
	if countFields(s.rest) != fields {
		return s.fail("expected just the %s of item %d of %d, found %s", what, len(g.Values)+1, n, quote(s.rest))
	}
	weight, err := s.size("weight")
	g.Values = append(g.Values, weight)
	g.Names = append(g.Names, "x"+strconv.Itoa(len(g.Values)))
	if err != nil || !hasQuantity {
		return err
	}
	x, err := s.next("the quantity")
	if err != nil {
		return err
	}
	quantity, err := s.quantity(s.line, x)
	g.Quantities = append(g.Quantities, quantity)
	return err
}
