package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/zeroone/zeroone/model"
)

// An amount is a number as a spreadsheet shows it, without its sign and currency.
type amount struct {
	digits   string // with marks and separators
	currency string
	negative bool
}

var currencyWords = strings.Fields("US$ R$ C$ A$ NZ$ HK$ USD EUR GBP CHF JPY CNY INR CAD AUD SEK NOK DKK PLN CZK BRL Fr. kr. kr zł Kč")

// parseAmount strips what stands round the digits, and reports whether all of
// it is a sign, a currency, or an accountant's brackets.
func parseAmount(cell string) (a amount, ok bool) {
	if strings.IndexByte(cell, 0xef) >= 0 { // which starts every full-width form
		cell = width.Fold.String(cell)
	}
	from, to := strings.IndexAny(cell, "0123456789"), strings.LastIndexAny(cell, "0123456789")+1
	if from < 0 {
		return a, false
	}
	if from > 0 && (cell[from-1] == '.' || cell[from-1] == ',') && (from == 1 || !unicode.IsLetter(rune(cell[from-2]))) {
		from--
	}
	if to < len(cell) && cell[to] == '.' {
		to++
	}
	if a.digits = cell[from:to]; len(a.digits) == len(cell) {
		return a, true
	}
	rest := strings.Join(strings.Fields(strings.TrimPrefix(cell[:from], "'")+cell[to:]), "")
	for _, sign := range []string{"-", "−", "–", "+"} {
		if before, after, found := strings.Cut(rest, sign); found {
			rest, a.negative = before+after, sign != "+"
			break
		}
	}
	if !a.negative && strings.Contains(cell[:from], "(") && strings.Contains(cell[to:], ")") {
		rest, a.negative = strings.Replace(strings.Replace(rest, "(", "", 1), ")", "", 1), true
	}
	a.currency = rest
	runes := []rune(rest)
	return a, rest == "" || len(runes) == 1 && unicode.Is(unicode.Sc, runes[0]) || slices.Contains(currencyWords, rest)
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
		for k, group := range groups {
			size, last := len(group), k == len(groups)-1
			if size > 3 || !allDigits(group) || k == 0 && (size == 0 || group[0] == '0') || last && size < 3 || k > 0 && (size < 2 || !last && size != len(groups[1])) {
				return x, false
			}
		}
		whole = strings.Join(groups, "")
	}
	text := a.digits
	if len(whole)+len(fraction)+1 < len(text) || mark == ',' || fraction == "" {
		if text = whole; fraction != "" {
			text += "." + fraction
		}
	}
	x, err := model.ParseNumber(text)
	if a.negative {
		x = x.Neg()
	}
	return x, err == nil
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

func looksNumeric(cell string) bool {
	if allDigits(cell) {
		return cell != ""
	}
	point, comma := marks(cell)
	return point || comma
}

// shows returns the decimal mark of a cell that is a number under only one of
// them, and whether the cell settles what its column shows. Text or a date
// settles it as nothing.
func shows(cell string) (mark byte, settled bool) {
	if !strings.ContainsAny(cell, ".,") {
		return 0, false
	}
	switch point, comma := marks(cell); {
	case point == comma:
		return 0, !point
	case point:
		return '.', true
	}
	return ',', true
}

// evidence returns the decimal mark that a column shows, or 0.
func (t *Table) evidence(column int) byte {
	for row := range t.Len() {
		if mark, settled := shows(t.cell(row, column)); settled {
			return mark
		}
	}
	return 0
}

// marksShown returns the evidence of all the columns, in one pass over the cells.
func (t *Table) marksShown() map[byte]bool {
	shown, settled := map[byte]bool{}, make([]bool, len(t.header))
	for row := range t.Len() {
		for column, cell := range t.cells[t.starts[row]:t.starts[row+1]] {
			if !settled[column] {
				var mark byte
				mark, settled[column] = shows(cell)
				shown[mark] = true
			}
		}
	}
	return shown
}

// decimalMark settles a column's mark by the option, its own cells, the other
// columns, or the delimiter. A cell such as 1,234 that none explains is an error.
func (t *Table) decimalMark(column int) (byte, error) {
	if mark := cmp.Or(byte(t.src.Decimal), t.evidence(column)); mark != 0 {
		return mark, nil
	}
	for row := range t.Len() {
		cell := t.cell(row, column)
		if !strings.ContainsAny(cell, ".,") || !looksNumeric(cell) {
			continue
		}
		shown := t.marksShown()
		switch hasComma := strings.Contains(cell, ","); {
		case shown['.'] && !shown[','], t.delimiter == ',' && !hasComma && !shown[',']:
			return '.', nil
		case shown[','] && !shown['.']:
			return ',', nil
		case hasComma || t.delimiter == ';' || shown[',']:
			return 0, t.Fault(row, fmt.Sprintf("%s could have a decimal mark or a thousands separator, and nothing in the file tells which; "+
				"give --decimal point or --decimal comma", quote(cell)))
		}
		t.src.warn(t.lines[row], "%s is read with a decimal point; if the point separates thousands, give --decimal comma", quote(cell))
		break
	}
	return '.', nil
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
	mark, err := t.decimalMark(column)
	if err != nil {
		return nil, err
	}
	values, currency, name := make([]model.Number, t.Len()), "", quote(t.header[column])
	for row := range values {
		cell := t.cell(row, column)
		if mark == '.' && cell != "" && isDigit(cell[len(cell)-1]) {
			if values[row], err = model.ParseNumber(cell); err == nil {
				continue
			}
		}
		a, ok := parseAmount(cell)
		if ok {
			values[row], ok = a.value(mark)
		}
		reason := ""
		switch currency = cmp.Or(currency, a.currency); {
		case cell == "":
			reason = fmt.Sprintf("the cell in column %s is empty; write 0 if that is meant, or delete the row", name)
		case !ok && looksNumeric(cell):
			reason = fmt.Sprintf("%s in column %s does not have the decimal mark %q of the others; write them all alike", quote(cell), name, mark)
		case !ok && err != nil && strings.Contains(err.Error(), "limit"):
			reason = err.Error()
		case !ok:
			reason = fmt.Sprintf("%s in column %s is not a number; write it in digits, without a unit", quote(cell), name)
		case a.currency != "" && a.currency != currency:
			reason = fmt.Sprintf("column %s mixes the currencies %s and %s; convert them to one", name, currency, a.currency)
		}
		if reason != "" {
			return nil, t.Fault(row, reason)
		}
	}
	return values, nil
}
