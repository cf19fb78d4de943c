package format

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
)

// A file does not say what its delimiter is, nor whether titles stand above its
// header. Both are told from its first records, split by each delimiter in turn.

// A record is a row of the file that is not empty.
type record struct {
	cells  []string // without the empty ones at the end
	width  int      // with them
	line   int
	broken bool // a cell holds a line end

	padsDash bool // a cell is a dash with spaces after it, as accounts write 0
}

// scanRecords passes on each record, whose cells last until the next, while use
// returns true.
func scanRecords(s *source, delimiter rune, use func(record) bool) error {
	r := csv.NewReader(strings.NewReader(s.text))
	r.Comma = delimiter
	r.FieldsPerRecord = -1 // any number
	r.ReuseRecord = true
	r.LazyQuotes = true
	r.TrimLeadingSpace = delimiter != '\t'
	for {
		start := r.InputOffset()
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
			cells[k] = strings.TrimSpace(cell)
			if cells[k] != "" {
				rec.cells = cells[:k+1]
			}
			rec.padsDash = rec.padsDash || cells[k] == "-" && strings.HasSuffix(cell, " ")
			rec.broken = rec.broken || strings.Contains(cell, "\n")
		}
		// Lazy quotes let 12" pipe stand unquoted, but would also let an
		// unclosed quote swallow the rows after it.
		if rec.broken && !wellQuoted(s.text[start:r.InputOffset()], delimiter) {
			return s.failAt(rec.line, "a quoted cell runs on past the end of its line; close its quote")
		}
		if len(rec.cells) > 0 && !use(rec) {
			return nil
		}
	}
}

// widestLine returns the most cells that a line could have, if that is very many.
func widestLine(text string) (cells int64) {
	const longLine = 1 << 16
	for line := range strings.Lines(text) {
		if len(line) < longLine {
			continue
		}
		for _, delimiter := range delimiters {
			cells = max(cells, int64(strings.Count(line, string(delimiter))))
		}
	}
	return cells
}

// wellQuoted reports whether each quote that a record opens is closed.
func wellQuoted(text string, delimiter rune) bool {
	r := csv.NewReader(strings.NewReader(text))
	r.Comma = delimiter
	r.TrimLeadingSpace = delimiter != '\t'
	_, err := r.Read()
	return err == nil || err == io.EOF
}

var delimiters = []rune{'\t', ';', '|', ','}

// sampleRecords is how far down the header may stand.
const sampleRecords = 60

// sniff returns the delimiter that splits the most records alike, and its
// first records. Commas come last, since numbers hold them too.
func sniff(s *source, wanted []string) (delimiter rune, sample []record) {
	candidates := delimiters
	if stated, ok := statedDelimiter(s.head(1, "")[0]); ok {
		candidates = []rune{stated}
		_, rest, _ := strings.Cut(s.text, "\n")
		s.text = "\n" + rest // so that the lines keep their numbers
	}
	best := -1
	for _, d := range candidates {
		records, alike := firstRecords(s, d)
		_, matches := findHeader(records, wanted)
		// A wanted column in the header counts for as much as a whole sample that is alike.
		if score := alike + matches*sampleRecords; score > best {
			best = score
			delimiter, sample = d, records
		}
	}
	return delimiter, sample
}

// statedDelimiter returns the delimiter of a line such as "sep=;".
func statedDelimiter(line string) (delimiter rune, ok bool) {
	const key = "sep="
	line = strings.Trim(line, `"`)
	if len(line) != len(key)+1 || !strings.EqualFold(line[:len(key)], key) {
		return 0, false
	}
	delimiter = rune(line[len(key)])
	return delimiter, strings.ContainsRune(";|,", delimiter)
}

// firstRecords returns a sample under one delimiter, and the most of its records that
// have the same width, of more than one cell.
func firstRecords(s *source, delimiter rune) (records []record, alike int) {
	widths := map[int]int{}
	_ = scanRecords(s, delimiter, func(r record) bool { // the full scan reports any fault
		r.cells = slices.Clone(r.cells)
		records = append(records, r)
		if r.width > 1 {
			widths[r.width]++
			alike = max(alike, widths[r.width])
		}
		return len(records) < sampleRecords
	})
	return records, alike
}

// findHeader returns the record that names the most wanted columns, and how
// many. Among equals it is the first of the fullest.
func findHeader(records []record, wanted []string) (at, matches int) {
	const matchScore = 1 << 16 // more than all the other cells of a record may score
	best := -1
	for k, r := range records {
		found, filled := 0, 0
		for _, name := range wanted {
			if slices.ContainsFunc(r.cells, func(cell string) bool { return cell != "" && sameName(cell, name) }) {
				found++
			}
		}
		for _, cell := range r.cells {
			if cell != "" && !looksNumeric(cell) {
				filled++
			}
		}
		if score := found*matchScore + min(filled, matchScore-1); score > best {
			best = score
			at, matches = k, found
		}
	}
	return at, matches
}
