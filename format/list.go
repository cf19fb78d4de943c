package format

import (
	"io"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// ReadList reads numbers, and a name for each. With a column, the file is a
// table. Without one, it has a number on each line, perhaps below a heading; or
// it is a table with just one column of numbers.
func ReadList(r io.Reader, name, column string, options *Options) (names []string, values []model.Number, err error) {
	s, err := load(r, name, options)
	if err != nil {
		return nil, nil, err
	}
	t, at := plainList(*s, column), 0
	if t == nil {
		if t, err = readTable(s, []string{column}); err == nil && column != "" {
			at, err = t.column(column)
		} else if err == nil {
			at, err = t.onlyNumbers()
		}
	}
	if err == nil {
		values, err = t.numbers(at)
	}
	if err == nil {
		names, err = t.Names()
	}
	return names, values, err
}

// plainList returns a file of one number a line as a table, or nil if it is not
// such a file. A comma there is part of the number, not a delimiter.
func plainList(s source, column string) *Table {
	t := &Table{src: &s, header: []string{"1"}}
	for line := s.content("#"); line != ""; line = s.content("#") {
		cell := strings.Trim(line, "\",;\t ")
		switch numeric := looksNumeric(cell); {
		case cell == "":
		case t.Len() == 0 && !numeric && !isDigit(cell[0]) && !strings.EqualFold(cell, "nan") && infinity(cell) == 0:
			t.header[0], t.line = cell, s.line
		case t.Len() == 0 && t.line > 0 && strings.ContainsAny(t.header[0], ",;\t"), t.Len() == 0 && !numeric && strings.ContainsAny(cell, ",;\t"):
			return nil
		default:
			t.cells, t.lines = append(t.cells, cell), append(t.lines, s.line)
		}
	}
	if t.Len() == 0 || column != "" && !sameName(column, t.header[0]) {
		return nil
	}
	if column == "" && t.line > 0 {
		s.warn(t.line, "%s is taken as a heading", quote(t.header[0]))
	}
	return t
}

// onlyNumbers returns the one column whose first cell is a number.
func (t *Table) onlyNumbers() (column int, err error) {
	found := 0
	for k := range t.header {
		if t.Len() > 0 && looksNumeric(t.cell(0, k)) {
			column, found = k, found+1
		}
	}
	if found != 1 || looksNumeric(t.header[column]) {
		return 0, t.src.failAt(t.line, "expected one number a line, or a table with a header; choose one of its columns with --column: %s", t.listColumns())
	}
	return column, nil
}
