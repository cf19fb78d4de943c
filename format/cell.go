package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/zeroone/zeroone/model"
)

// A cell is read in two steps. parseAmount strips its sign and currency, which needs
// no decimal mark; value then reads the digits under the column's mark (marks.go).

// An amount is a number as a spreadsheet shows it, without its sign and currency.
type amount struct {
	digits   string // with marks and separators
	currency string
	negative bool
}

var currencyWords = strings.Fields(`US$ R$ C$ A$ NZ$ HK$
	USD EUR GBP CHF JPY CNY INR CAD AUD SEK NOK DKK PLN CZK BRL Fr. kr. kr zł Kč`)

// dashes are the characters that stand for a minus, or in accounts for 0.
const dashes = "-−–—"

func isDash(cell string) bool {
	r, size := utf8.DecodeRuneInString(cell)
	return size == len(cell) && strings.ContainsRune(dashes, r)
}

func isCurrency(text string) bool {
	r, size := utf8.DecodeRuneInString(text)
	return size == len(text) && unicode.Is(unicode.Sc, r) || slices.Contains(currencyWords, text)
}

// cutDash returns a text without its first dash.
func cutDash(text string) (rest string, found bool) {
	at := strings.IndexAny(text, dashes)
	if at < 0 {
		return text, false
	}
	_, size := utf8.DecodeRuneInString(text[at:])
	return text[:at] + text[at+size:], true
}

func withoutSpaces(text string) string { return strings.Join(strings.Fields(text), "") }

// isMark reports a character that may be a decimal mark.
func isMark(c byte) bool { return c == '.' || c == ',' }

// fullWidthLead is the byte that starts every full-width form.
const fullWidthLead = 0xef

// parseAmount strips what stands round the digits, and reports whether all of
// it is a sign, a currency, or an accountant's brackets. A currency with only a
// dash is 0.
func parseAmount(cell string) (a amount, ok bool) {
	if strings.IndexByte(cell, fullWidthLead) >= 0 {
		cell = width.Fold.String(cell)
	}
	from := strings.IndexAny(cell, digitChars)
	to := strings.LastIndexAny(cell, digitChars) + 1
	if from < 0 {
		rest, dashed := cutDash(cell)
		if !dashed {
			return a, false
		}
		a = amount{digits: "0", currency: withoutSpaces(rest)}
		return a, isCurrency(a.currency)
	}
	if from > 0 && isMark(cell[from-1]) {
		endsWord := from > 1 && unicode.IsLetter(rune(cell[from-2])) // as in Fr.50
		if !endsWord {
			from--
		}
	}
	before, after := cell[:from], cell[to:]
	if after != "" && isMark(after[0]) {
		// Dashes after the decimal mark, as in 12.-, stand for no cents.
		rest := strings.TrimLeft(after[1:], dashes)
		if after[0] == '.' || rest != after[1:] {
			to++
			after = rest
		}
	}
	a.digits = cell[from:to]
	if before == "" && after == "" {
		return a, true
	}
	a.currency, a.negative = cutSign(before, after)
	return a, a.currency == "" || isCurrency(a.currency)
}

// cutSign returns what stands before and after some digits, without its spaces and
// its sign: a dash, a plus, or an accountant's brackets.
func cutSign(before, after string) (rest string, negative bool) {
	rest, negative = cutDash(withoutSpaces(strings.TrimPrefix(before, "'") + after))
	if negative {
		return rest, true
	}
	rest = strings.Replace(rest, "+", "", 1)
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		rest = strings.Replace(rest, "(", "", 1)
		return strings.Replace(rest, ")", "", 1), true
	}
	return rest, false
}

// value reads the amount with the given decimal mark. The other of point and
// comma, a space or an apostrophe may separate groups of three digits, or of
// two before the last as in India.
func (a amount) value(mark byte) (x model.Number, ok bool) {
	whole, fraction, _ := strings.Cut(a.digits, string(mark))
	isSeparator := func(r rune) bool { return r == '.' || r == ',' || r == '\'' || r == '’' || unicode.Is(unicode.Zs, r) }
	if at := strings.IndexFunc(whole, isSeparator); at >= 0 {
		_, size := utf8.DecodeRuneInString(whole[at:])
		groups := strings.Split(whole, whole[at:at+size])
		if !wellGrouped(groups) {
			return x, false
		}
		whole = strings.Join(groups, "")
	}
	// The digits are put together anew only if they cannot be parsed as they stand.
	text := a.digits
	hadSeparators := len(whole)+len(".")+len(fraction) < len(text)
	switch {
	case fraction == "":
		text = whole
	case hadSeparators || mark == ',':
		text = whole + "." + fraction
	}
	x, err := model.ParseNumber(text)
	if a.negative {
		x = x.Neg()
	}
	return x, err == nil
}

// The digits between two separators: three, or two as in India's 12,34,567.
const groupDigits, indianGroupDigits = 3, 2

// wellGrouped reports whether two or more groups are the digits of a whole number,
// as separators of thousands split them.
func wellGrouped(groups []string) bool {
	for k, group := range groups {
		var fits bool
		switch size := len(group); k {
		case 0:
			fits = size >= 1 && size <= groupDigits && group[0] != '0'
		case len(groups) - 1:
			fits = size == groupDigits
		default:
			fits = (size == groupDigits || size == indianGroupDigits) && size == len(groups[1])
		}
		if !fits || !allDigits(group) {
			return false
		}
	}
	return true
}

// marks returns the decimal marks under which a cell is a number.
func marks(cell string) (point, comma bool) {
	a, ok := parseAmount(cell)
	if !ok {
		return false, false
	}
	_, point = a.value('.')
	if !strings.ContainsAny(cell, ".,") {
		return point, point
	}
	_, comma = a.value(',')
	return point, comma
}

// looksNumeric reports whether a cell is a number under either decimal mark.
func looksNumeric(cell string) bool {
	if allDigits(cell) {
		return cell != ""
	}
	point, comma := marks(cell)
	return point || comma
}

// Numbers returns the cells of a column as exact numbers. They may have
// thousands separators, a decimal comma, and one currency throughout.
func (t *Table) Numbers(column string) ([]model.Number, error) {
	at, err := t.column(column)
	if err != nil {
		return nil, err
	}
	return t.numbers(at)
}

func (t *Table) numbers(column int) ([]model.Number, error) {
	values := make([]model.Number, t.Len())
	if err := t.eachNumber(column, func(row int, x model.Number) { values[row] = x }); err != nil {
		return nil, err
	}
	return values, nil
}

// eachNumber passes on the cells of a column, up to the first that is no number.
func (t *Table) eachNumber(column int, use func(row int, x model.Number)) error {
	mark := t.markOf(column)
	if mark.fault != nil {
		return mark.fault
	}
	if mark.doubt != nil {
		t.src.warn(mark.doubt.line, "%s", mark.doubt.reason)
		mark.doubt = nil
	}
	name := quote(t.header[column])
	currency := "" // the first in the column
	accounts := sync.OnceValue(func() bool { return t.isInAccounts(column) })
	for row := range t.Len() {
		cell := t.cell(row, column)
		x, itsCurrency, ok := parseCell(cell, mark.char)
		currency = cmp.Or(currency, itsCurrency)
		switch {
		case !ok && isDash(cell) && accounts(): // which is 0
		case !ok:
			return t.Fault(row, whyNoNumber(cell, name, mark.char))
		case itsCurrency != "" && itsCurrency != currency:
			return t.Fault(row, fmt.Sprintf("column %s mixes the currencies %s and %s; convert them to one",
				name, currency, itsCurrency))
		}
		use(row, x)
	}
	return nil
}

// number returns a cell's number, if it is one.
func (t *Table) number(row, column int) (x model.Number, ok bool) {
	x, _, ok = parseCell(t.cell(row, column), t.markOf(column).char)
	return x, ok
}

// parseCell returns a cell's number and its currency, or 0 if it is no number.
func parseCell(cell string, mark byte) (x model.Number, currency string, ok bool) {
	isBare := cell != "" && isDigit(cell[0]) && isDigit(cell[len(cell)-1]) // of a sign and a currency
	if isBare && (mark == '.' || allDigits(cell)) {
		if x, err := model.ParseNumber(cell); err == nil {
			return x, "", true
		}
	}
	a, ok := parseAmount(cell)
	if ok {
		x, ok = a.value(mark)
	}
	return x, a.currency, ok
}

func whyNoNumber(cell, column string, mark byte) string {
	switch _, err := model.ParseNumber(cell); {
	case cell == "":
		return fmt.Sprintf("the cell in column %s is empty; write 0 if that is meant, or delete the row", column)
	case isDash(cell):
		return fmt.Sprintf("the dash in column %s is not a number; write 0 if that is meant, or delete the row", column)
	case looksNumeric(cell):
		return fmt.Sprintf("%s in column %s does not have the decimal mark %q of the others; write them all alike",
			quote(cell), column, mark)
	case err != nil && strings.Contains(err.Error(), "limit"):
		return err.Error()
	}
	return fmt.Sprintf("%s in column %s is not a number; write it in digits, without a unit", quote(cell), column)
}

// isInAccounts reports whether a column has a spreadsheet's accounting format, in
// which a dash is 0. Elsewhere a dash may as well be a number that is not known.
func (t *Table) isInAccounts(column int) bool {
	const cents = len(".00")
	withCents, others := 0, 0
	for row := range t.Len() {
		a, ok := parseAmount(t.cell(row, column))
		switch {
		case !ok:
		case a.currency != "":
			return true
		case strings.LastIndexAny(a.digits, ".,") == len(a.digits)-cents && len(a.digits) > cents:
			withCents++
		default:
			others++
		}
	}
	return t.padsDashes || withCents > 0 && others == 0
}
