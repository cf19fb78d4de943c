package format

import (
	"io"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// Amounts are the numbers of a list, or of a column of a table.
type Amounts struct {
	Names      []string
	Values     []model.Number
	Quantities []int64 // how many there are of each; nil means one
}

// ReadAmounts reads numbers, and a name for each. With a column, the file is a
// table. Without one, it has a number on each line, perhaps below a heading; or
// it is a table with just one column of numbers, apart from "quantity".
func ReadAmounts(r io.Reader, name, column string, options *Options) (Amounts, error) {
	s, err := load(r, name, options)
	if err != nil {
		return Amounts{}, err
	}
	_, a, err := readAmounts(s, column)
	return a, err
}

// ReadList is ReadAmounts with each amount, and its name, repeated as often as its
// quantity says.
func ReadList(r io.Reader, name, column string, options *Options) (names []string, values []model.Number, err error) {
	s, err := load(r, name, options)
	if err != nil {
		return nil, nil, err
	}
	_, a, err := readAmounts(s, column)
	if a.Quantities == nil || err != nil {
		return a.Names, a.Values, err
	}
	var total int64
	for _, n := range a.Quantities {
		total += min(n, maxVariables+1)
	}
	if total == 0 || total > maxVariables {
		return nil, nil, s.fail("the column %q must add up to at least 1, and at most the limit of %d",
			quantityColumn, maxVariables)
	}
	if err := s.claim(total * itemBytes); err != nil {
		return nil, nil, err
	}
	for row, n := range a.Quantities {
		for range n {
			names = append(names, a.Names[row])
			values = append(values, a.Values[row])
		}
	}
	return names, values, nil
}

// readAmounts also returns the table, of which some other columns are to be read as numbers too.
func readAmounts(s *source, column string, others ...string) (t *Table, a Amounts, err error) {
	t, at, err := listTable(s, column, others)
	if err != nil {
		return nil, a, err
	}
	used := append([]int{at}, t.findAll(others)...)
	if err := t.use(slices.Compact(used)); err != nil {
		return nil, a, err
	}
	if t.Len() == 0 {
		return nil, a, s.failAt(t.line, "the table has a header, but no rows")
	}
	a.Values, err = t.numbers(at)
	if err == nil {
		a.Names, err = t.Names()
	}
	if err == nil && t.quantities >= 0 && t.quantities != at {
		t.warnOfLineTotals(at)
		a.Quantities, err = t.Quantities()
	}
	return t, a, err
}

// listTable returns a list or a table, and its column of amounts.
func listTable(s *source, column string, others []string) (t *Table, at int, err error) {
	if err := s.checkTableOptions(); err != nil {
		return nil, 0, err
	}
	if t, err := plainList(*s, column); t != nil || err != nil {
		return t, 0, err
	}
	t, err = readTable(s, append([]string{column}, others...))
	switch {
	case err != nil:
	case column != "":
		at, err = t.column(column)
	default:
		at, err = t.onlyNumbers(others)
	}
	return t, at, err
}

// plainList returns a file of one number a line as a table, or nil if it is not
// such a file. A comma there is part of the number, not a delimiter.
func plainList(s source, column string) (*Table, error) {
	t := &Table{src: &s, header: []string{"1"}} // until a line of text replaces that heading
	var above []record                          // the lines of text above the numbers
	headed := false                             // by the column
	for line := s.content(""); line != ""; line = s.content("") {
		var err error
		cell := listCell(line)
		switch {
		case cell == "":
		case t.Len() == 0 && !headed && column != "" && sameName(cell, column):
			t.header[0] = cell
			t.line = s.line
			headed = true
		case line[0] == '#' && !isMissing(cell): // a comment
		case t.Len() > 0 || headed:
			if t.Len() == 0 && hasDelimiter(cell) && !looksNumeric(cell) {
				return nil, nil // the heading was a table's title
			}
			err = t.appendRow(s.line, cell)
		case meantAsNumber(cell):
			if column != "" || hasDelimiter(t.header[0]) {
				return nil, nil
			}
			err = t.appendRow(s.line, cell)
		case len(above) == sampleRecords:
			return nil, nil // the numbers would start too far down
		case hasDelimiter(t.header[0]) && hasDigit(cell):
			return nil, nil // a table's header, and its first row
		case column == "" && t.line > 0 && t.line == s.line-1 && hasDigit(cell) && !hasDelimiter(cell):
			err = t.appendRow(s.line, cell) // such as "about 5", just below the heading
		default:
			above = append(above, record{cells: []string{cell}, line: s.line})
			t.header[0] = cell
			t.line = s.line
		}
		if err != nil {
			return nil, err
		}
	}
	if t.Len() == 0 && !headed {
		return nil, nil
	}
	if column == "" {
		for _, r := range above {
			s.warn(r.line, "%s is taken as a heading", quote(r.cells[0]))
		}
	}
	if t.Len() == 1 && strings.ContainsAny(t.cell(0, 0), ", ") {
		s.warn(t.lineOf(0), "%s is taken as one number; write a list with one number on each line", quote(t.cell(0, 0)))
	}
	return t, nil
}

// listCell strips a line of its quotes and of the empty cells round it. A comma
// just before a digit stays, since it may be a decimal mark.
func listCell(line string) string {
	line = strings.TrimRight(line, "\",;\t ")
	cell := strings.TrimLeft(line, "\",;\t ")
	if cut := len(line) - len(cell); cut > 0 && line[cut-1] == ',' && isDigit(cell[0]) {
		return line[cut-1:]
	}
	return strings.TrimSpace(cell)
}

func hasDelimiter(text string) bool { return strings.ContainsAny(text, ",;|\t") }

// meantAsNumber reports a cell that stands for a number, even a faulty one, and so
// is no heading.
func meantAsNumber(cell string) bool {
	if looksNumeric(cell) || isMissing(cell) {
		return true
	}
	return startsAsNumber(cell) && !strings.ContainsAny(cell, " ,;\t")
}

func startsAsNumber(cell string) bool {
	cell = strings.TrimLeft(cell, "+-.")
	return cell != "" && isDigit(cell[0])
}

// isMissing reports what programs write where a number should be.
func isMissing(cell string) bool {
	switch strings.ToLower(cell) {
	case "nan", "n/a", "na", "null", "none", "#n/a":
		return true
	}
	if name, isError := strings.CutPrefix(cell, "#"); isError { // such as #DIV/0! and #NAME?
		return len(name) > 1 && !strings.Contains(name, " ") && strings.ContainsAny(name[len(name)-1:], "!?")
	}
	return infinity(cell) != 0
}

// onlyNumbers returns the one column in which at least half the cells are numbers,
// apart from those of the names, the quantities and some others.
func (t *Table) onlyNumbers(others []string) (column int, err error) {
	var found []int
	numbers, _ := t.census()
	for k, count := range numbers {
		if count > 0 && 2*count >= t.Len() {
			found = append(found, k)
		}
	}
	for _, other := range t.findAll(append([]string{t.src.Name, quantityColumn}, others...)) {
		if len(found) > 1 {
			found = slices.DeleteFunc(found, func(k int) bool { return k == other })
		}
	}
	if len(found) != 1 || looksNumeric(t.header[found[0]]) {
		return 0, t.src.failAt(t.line, "expected one number a line, or a table with a header; "+
			"choose one of its columns with --column: %s", t.listColumns())
	}
	return found[0], nil
}
