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
	if err := s.checkTableOptions(); err != nil {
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
	if err == nil && t.Len() == 0 {
		err = s.failAt(t.line, "the table has a header, but no rows")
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
	t := &Table{src: &s, header: []string{"1"}, starts: []int{0}}
	var above []record // the lines of text above the numbers
	headed := false    // by the column
	for line := s.content(""); line != ""; line = s.content("") {
		cell := listCell(line)
		switch {
		case cell == "":
		case t.Len() == 0 && !headed && column != "" && sameName(cell, column):
			t.header[0], t.line, headed = cell, s.line, true
		case line[0] == '#' && !isMissing(cell):
		case t.Len() > 0 || headed:
			if t.Len() == 0 && strings.ContainsAny(cell, ",;|\t") && !looksNumeric(cell) {
				return nil // the heading was a table's title
			}
			t.appendRow(s.line, cell)
		case looksNumeric(cell) || isMissing(cell) || startsAsNumber(cell) && !strings.ContainsAny(cell, " ,;\t"):
			if column != "" || strings.ContainsAny(t.header[0], ",;|\t") {
				return nil
			}
			t.appendRow(s.line, cell)
		case len(above) == sampleRecords || strings.ContainsAny(t.header[0], ",;|\t") && strings.ContainsAny(cell, "0123456789"):
			return nil
		case column == "" && t.line > 0 && t.line == s.line-1 && strings.ContainsAny(cell, "0123456789") && !strings.ContainsAny(cell, ",;|\t"):
			t.appendRow(s.line, cell) // such as "about 5", just below the heading
		default:
			above = append(above, record{cells: []string{cell}, line: s.line})
			t.header[0], t.line = cell, s.line
		}
	}
	if t.Len() == 0 && !headed {
		return nil
	}
	if column == "" {
		for _, r := range above {
			s.warn(r.line, "%s is taken as a heading", quote(r.cells[0]))
		}
	}
	if t.Len() == 1 && strings.Count(t.cell(0, 0), ",")+strings.Count(t.cell(0, 0), " ") > 0 {
		s.warn(t.lines[0], "%s is taken as one number; write a list with one number on each line", quote(t.cell(0, 0)))
	}
	return t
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

// onlyNumbers returns the one column in which at least half the cells are numbers.
func (t *Table) onlyNumbers() (column int, err error) {
	found := 0
	numbers, _ := t.census()
	for k, count := range numbers {
		if count > 0 && 2*count >= t.Len() {
			column, found = k, found+1
		}
	}
	if found != 1 || looksNumeric(t.header[column]) {
		return 0, t.src.failAt(t.line, "expected one number a line, or a table with a header; choose one of its columns with --column: %s", t.listColumns())
	}
	return column, nil
}
