package format

import (
	"cmp"
	"encoding/csv"
	"errors"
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
	cells     []string // len(header) for each row, trimmed
	lines     []int    // of each row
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

func (t *Table) cell(row, column int) string { return t.cells[row*len(t.header)+column] }

// A record is a row of the file that is not empty.
type record struct {
	cells []string // without the empty ones at the end
	width int      // with them
	line  int
}

// scanRecords passes on each record, whose cells last until the next, while use
// returns true.
func scanRecords(s *source, delimiter rune, use func(record) bool) error {
	r := csv.NewReader(strings.NewReader(s.text))
	r.Comma, r.FieldsPerRecord, r.ReuseRecord, r.LazyQuotes = delimiter, -1, true, true
	r.TrimLeadingSpace = delimiter != '\t'
	for {
		cells, err := r.Read()
		if err == io.EOF {
			return nil
		}
		if bad, ok := errors.AsType[*csv.ParseError](err); ok {
			return s.failAt(bad.Line, "%v", bad.Err)
		}
		rec := record{cells: cells[:0], width: len(cells)}
		rec.line, _ = r.FieldPos(0)
		for k, cell := range cells {
			if cells[k] = strings.TrimSpace(cell); cells[k] != "" {
				rec.cells = cells[:k+1]
			}
			// Lazy quotes let 12" pipe stand unquoted, but would also let an
			// unclosed quote swallow the rows after it.
			if _, below, broken := strings.Cut(cell, "\n"); broken && strings.Count(below, string(delimiter)) >= max(len(cells)-1, 1) {
				return s.failAt(rec.line, "a quoted cell runs on over lines that look like rows; close its quote")
			}
		}
		if len(rec.cells) > 0 && !use(rec) {
			return nil
		}
	}
}

// sampleRecords is how far down the header may stand.
const sampleRecords = 60

// sniff returns the delimiter that splits the most records alike, and its
// first records. Commas come last, since numbers hold them too.
func sniff(s *source, wanted []string) (delimiter rune, sample []record) {
	candidates := []rune{'\t', ';', '|', ','}
	if first := strings.Trim(s.head(1, "")[0], `"`); len(first) == 5 && strings.EqualFold(first[:4], "sep=") && strings.Contains(";|,", first[4:]) {
		_, rest, _ := strings.Cut(s.text, "\n")
		candidates, s.text = []rune{rune(first[4])}, "\n"+rest
	}
	best := -1
	for _, d := range candidates {
		var records []record
		score, widths := 0, map[int]int{}
		_ = scanRecords(s, d, func(r record) bool { // the full scan reports any fault
			r.cells = slices.Clone(r.cells)
			if records = append(records, r); r.width > 1 {
				widths[r.width]++
				score = max(score, widths[r.width])
			}
			return len(records) < sampleRecords
		})
		if _, matches := findHeader(records, wanted); score+matches*sampleRecords > best {
			delimiter, sample, best = d, records, score+matches*sampleRecords
		}
	}
	return delimiter, sample
}

// findHeader returns the record that names the most wanted columns, and how
// many. Among equals it is the first of the fullest.
func findHeader(records []record, wanted []string) (at, matches int) {
	best := -1
	for k, r := range records {
		found, filled := 0, 0
		for _, name := range wanted {
			if slices.ContainsFunc(r.cells, func(cell string) bool { return sameName(cell, name) }) {
				found++
			}
		}
		for _, cell := range r.cells {
			if cell != "" && !looksNumeric(cell) {
				filled++
			}
		}
		if score := found<<16 + filled; score > best {
			at, matches, best = k, found, score
		}
	}
	return at, matches
}

func sameName(a, b string) bool {
	fold := func(s string) string { return strings.Join(strings.Fields(strings.ReplaceAll(s, "_", " ")), " ") }
	return strings.EqualFold(fold(a), fold(b))
}

func readTable(s *source, wanted []string) (*Table, error) {
	if s.Decimal != 0 && s.Decimal != '.' && s.Decimal != ',' {
		return nil, fmt.Errorf("the decimal mark must be a point or a comma, not %q", s.Decimal)
	}
	if s.TotalRow != "" && s.TotalRow != "skip" && s.TotalRow != "item" {
		return nil, fmt.Errorf("a total row can be treated as \"skip\" or \"item\", not %q", s.TotalRow)
	}
	delimiter, sample := sniff(s, wanted)
	if len(sample) == 0 {
		return nil, cmp.Or(scanRecords(s, delimiter, func(record) bool { return false }), s.fail("the table is empty"))
	}
	at, _ := findHeader(sample, wanted)
	t := &Table{src: s, delimiter: delimiter, header: sample[at].cells, line: sample[at].line}
	for _, above := range sample[:at] {
		if len(above.cells) == len(t.header) && len(t.header) > 2 && !slices.Contains(above.cells, "") && slices.ContainsFunc(above.cells, looksNumeric) {
			return nil, s.failAt(above.line, "this looks like a row of data, but stands above the header on line %d; move or delete it", t.line)
		}
	}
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
	if len(r.cells) > len(t.header) {
		return t.src.failAt(r.line, "the row has %d cells, but the header has %d; put quotes round any cell that holds %q", len(r.cells), len(t.header), t.delimiter)
	}
	if label := slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" }); t.src.TotalRow != "item" {
		for _, cell := range r.cells[label:min(label+2, len(r.cells))] {
			if isTotal(cell) && t.src.TotalRow == "skip" {
				return nil
			} else if isTotal(cell) {
				return t.src.failAt(r.line, "the row %s looks like a total, not an item; delete it, or give --total-row skip or --total-row item", quote(cell))
			}
		}
	}
	if t.Len() == maxVariables {
		return t.src.failAt(r.line, "the table has more than the limit of %d rows", maxVariables)
	}
	t.cells, t.lines = append(t.cells, r.cells...), append(t.lines, r.line)
	for range len(t.header) - len(r.cells) {
		t.cells = append(t.cells, "")
	}
	t.src.line = r.line
	return t.src.spend(len(t.header))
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
	for column := 0; at < 0 && column < len(t.header); column++ {
		for row := 0; at < 0 && row < t.Len(); row++ {
			if cell := t.cell(row, column); cell != "" && !looksNumeric(cell) {
				at = column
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
