package format

import (
	"cmp"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// A Table is a CSV or TSV file with a header. Its columns are named without
// regard to letter case or stray spaces.
type Table struct {
	src       *source
	delimiter rune
	header    []string
	line      int      // of the header
	width     int      // of a usual row, with any empty cells at its end
	cells     []string // of all rows, trimmed, without the empty ones that end a row
	starts    []int    // of each row in cells, and the end
	lines     []int    // of each row
	doubted   bool     // a row that may be a total has been reported
}

// ReadTable reads a table. The columns that the caller will ask for help to tell
// the header from any title above it.
func ReadTable(r io.Reader, name string, options *Options, columns ...string) (*Table, error) {
	s, err := load(r, name, options)
	if err != nil {
		return nil, err
	}
	return readTable(s, columns)
}

// Len returns the number of rows below the header, without the empty ones.
func (t *Table) Len() int { return len(t.lines) }

// Fault returns an *Error at a row's line.
func (t *Table) Fault(row int, reason string) error { return t.src.failAt(t.lines[row], "%s", reason) }

func (t *Table) cell(row, column int) string {
	if at := t.starts[row] + column; at < t.starts[row+1] {
		return t.cells[at]
	}
	return ""
}

func (t *Table) appendRow(line int, cells ...string) {
	t.cells = append(t.cells, cells...)
	t.starts, t.lines = append(t.starts, len(t.cells)), append(t.lines, line)
}

// census counts the cells of each column that are numbers, and that are other text.
func (t *Table) census() (numbers, texts []int) {
	numbers, texts = make([]int, len(t.header)), make([]int, len(t.header))
	for row := range t.Len() {
		for column, cell := range t.cells[t.starts[row]:t.starts[row+1]] {
			if looksNumeric(cell) {
				numbers[column]++
			} else if cell != "" {
				texts[column]++
			}
		}
	}
	return numbers, texts
}

func sameName(a, b string) bool {
	fold := func(s string) string { return strings.Join(strings.Fields(strings.ReplaceAll(s, "_", " ")), " ") }
	return strings.EqualFold(fold(a), fold(b))
}

func (s *source) checkTableOptions() error {
	if s.Decimal != 0 && s.Decimal != '.' && s.Decimal != ',' {
		return fmt.Errorf("the decimal mark must be a point or a comma, not %q", s.Decimal)
	}
	if s.TotalRow != "" && s.TotalRow != "skip" && s.TotalRow != "item" {
		return fmt.Errorf("a total row can be treated as \"skip\" or \"item\", not %q", s.TotalRow)
	}
	return nil
}

func readTable(s *source, wanted []string) (*Table, error) {
	if err := s.checkTableOptions(); err != nil {
		return nil, err
	}
	delimiter, sample := sniff(s, wanted)
	if len(sample) == 0 {
		return nil, cmp.Or(scanRecords(s, delimiter, func(record) bool { return false }), s.fail("the table is empty"))
	}
	at, matches := findHeader(sample, wanted)
	t := &Table{src: s, delimiter: delimiter, header: sample[at].cells, line: sample[at].line, starts: []int{0}}
	t.width = sample[at].width
	if below := sample[at+1:]; len(below) > 0 { // some writers end every row but the header with a delimiter
		t.width = max(t.width, slices.MinFunc(below, func(a, b record) int { return a.width - b.width }).width)
	}
	for _, above := range sample[:at] {
		if len(above.cells) == len(t.header) && (len(t.header) > 2 || matches == 0) && !slices.Contains(above.cells, "") && slices.ContainsFunc(above.cells, looksNumeric) {
			return nil, s.failAt(above.line, "this looks like a row of data, but stands above the header on line %d; move or delete it", t.line)
		}
	}
	// Growing these row by row would copy them five times over. Blank lines may
	// swell the estimate, so it is kept in proportion to the text.
	rows := min(strings.Count(s.text, "\n"), len(s.text)/(4*len(t.header)))
	t.cells, t.starts, t.lines = make([]string, 0, rows*len(t.header)), slices.Grow(t.starts, rows), make([]int, 0, rows)
	var fault error
	err := scanRecords(s, delimiter, func(r record) bool {
		if r.line > t.line {
			fault = t.addRow(r)
		}
		return fault == nil
	})
	return t, cmp.Or(err, fault)
}

func (t *Table) addRow(r record) error {
	// An unquoted 1,200 pushes the cells after it along, even if the last is empty.
	if len(r.cells) > len(t.header) || t.delimiter == ',' && r.width > t.width && slices.ContainsFunc(r.cells[1:], isDigitGroup) {
		return t.src.failAt(r.line, "the row has %d cells, but the header has %d; put quotes round any cell that holds %q", r.width, len(t.header), t.delimiter)
	}
	if label := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }); t.src.TotalRow != "item" {
		for _, cell := range r.cells[label:min(label+2, len(r.cells))] {
			if isTotal(cell) && t.src.TotalRow == "skip" {
				return nil
			} else if isTotal(cell) {
				return t.src.failAt(r.line, "the row %s looks like a total, not an item; delete it, or give --total-row skip or --total-row item", quote(cell))
			} else if mentionsTotal(cell) && !t.doubted {
				t.doubted = true
				t.src.warn(r.line, "the row %s is taken as an item; if it is a total, delete it and any like it", quote(cell))
			}
		}
	}
	if r.broken && slices.ContainsFunc(r.cells, func(cell string) bool {
		_, below, _ := strings.Cut(cell, "\n")
		return strings.Count(below, string(t.delimiter)) >= max(len(t.header)-1, 1)
	}) {
		t.src.warn(r.line, "a quoted cell holds lines that look like rows; if they are rows, remove its quotes")
	}
	if t.Len() == maxVariables {
		return t.src.failAt(r.line, "the table has more than the limit of %d rows", maxVariables)
	}
	t.appendRow(r.line, r.cells...)
	t.src.line = r.line
	return t.src.spend(len(r.cells))
}

// isDigitGroup reports whether a cell could be what follows a thousands separator.
func isDigitGroup(cell string) bool {
	whole, _, _ := strings.Cut(cell, ".")
	return len(whole) == 3 && allDigits(whole)
}

// mentionsTotal reports a label such as "Total cost" or "East Total".
func mentionsTotal(cell string) bool {
	const n = len("total ")
	return len(cell) > n && (strings.EqualFold(cell[:n], "total ") || strings.EqualFold(cell[len(cell)-n:], " total"))
}

func isTotal(cell string) bool {
	if len(cell) < 3 || len(cell) > 24 || strings.IndexByte("tsg", cell[0]|0x20) < 0 {
		return false
	}
	label, _, _ := strings.Cut(cell, "(")
	switch strings.ToLower(strings.TrimRight(label, ": ")) {
	case "total", "totals", "sum", "subtotal", "sub-total", "sub total", "grand total", "summe", "gesamt", "totale", "totaal", "somme", "suma":
		return true
	}
	return false
}

// find returns the index of a column, or -1.
func (t *Table) find(name string) int {
	return slices.IndexFunc(t.header, func(h string) bool { return sameName(h, name) })
}

func (t *Table) column(name string) (int, error) {
	at := t.find(name)
	if at < 0 || strings.TrimSpace(name) == "" {
		return 0, t.src.failAt(t.line, "there is no column %s; the columns are %s", quote(name), t.listColumns())
	}
	if slices.ContainsFunc(t.header[at+1:], func(h string) bool { return sameName(h, name) }) {
		return 0, t.src.failAt(t.line, "two columns are named %s; rename one", quote(name))
	}
	return at, nil
}

func (t *Table) listColumns() string {
	var names []string
	for _, h := range t.header[:min(len(t.header), 50)] {
		if h != "" {
			names = append(names, quote(h))
		}
	}
	return strings.Join(names, ", ")
}

// Text returns the cells of a column, none of which may be empty.
func (t *Table) Text(column string) ([]string, error) {
	at, err := t.column(column)
	if err != nil {
		return nil, err
	}
	return t.text(at)
}

func (t *Table) text(column int) ([]string, error) {
	cells := make([]string, t.Len())
	for row := range cells {
		if cells[row] = t.cell(row, column); cells[row] == "" {
			return nil, t.Fault(row, fmt.Sprintf("the cell in column %s is empty; fill it in, or delete the row", quote(t.header[column])))
		}
	}
	return cells, nil
}

// Names returns a distinct name for each row, from the column "name", or else
// the first column of text, or else x1, x2, ...
func (t *Table) Names() ([]string, error) {
	at := t.find("name")
	if at < 0 {
		numbers, texts := t.census()
		for column := range texts {
			// A column that is mostly empty holds notes, not names.
			if texts[column] > 0 && 2*(texts[column]+numbers[column]) > t.Len() {
				at = column
				break
			}
		}
	}
	if at < 0 {
		names := make([]string, t.Len())
		for row := range names {
			names[row] = "x" + strconv.Itoa(row+1)
		}
		return names, nil
	}
	names, err := t.text(at)
	seen, warned := make(map[string]struct{}, len(names)), false
	for row, name := range names {
		for before := len(seen); ; names[row] += fmt.Sprintf(" (line %d)", t.lines[row]) {
			if seen[names[row]] = struct{}{}; len(seen) > before {
				break
			}
		}
		if names[row] != name && !warned {
			warned = true
			t.src.warn(t.lines[row], "the name %s is used again; such rows are separate items, named with their line", quote(name))
		}
	}
	return names, err
}
