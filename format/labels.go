package format

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"

	"github.com/zeroone/zeroone/internal/roster"
)

// look returns one spelling for all texts that look the same: with accents composed,
// full-width forms made narrow, each run of any spaces made one space, and without
// the characters that do not show.
func look(text string) string {
	if isPlain(text) {
		return text
	}
	visible := strings.Map(func(r rune) rune {
		switch {
		case r == '‐' || r == '‑': // the hyphens of Unicode
			return '-'
		case r == '’':
			return '\''
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector):
			return -1
		}
		return r
	}, text)
	return strings.Join(strings.Fields(norm.NFC.String(width.Fold.String(visible))), " ")
}

// isPlain reports whether a text is ASCII, with single spaces between its words.
func isPlain(text string) bool {
	before := byte(' ')
	for _, c := range []byte(text) {
		if c < ' ' || c >= utf8.RuneSelf || c == ' ' && before == ' ' {
			return false
		}
		before = c
	}
	return before != ' '
}

// sameName reports whether two headings name one column.
func sameName(a, b string) bool {
	fold := func(s string) string { return look(strings.ReplaceAll(look(s), "_", " ")) }
	return strings.EqualFold(fold(a), fold(b))
}

// Text returns the labels in a column, none of which may be empty. Those that look
// the same are all spelled like the first of them. Those that differ in letter case
// or a final point stay apart, with a warning.
func (t *Table) Text(column string) ([]string, error) {
	at, err := t.column(column)
	if err != nil {
		return nil, err
	}
	labels := make([]string, t.Len())
	byLook := map[string]string{}    // the first spelling of each label
	byLetters := map[string]string{} // the latest label, whatever its case and final points
	for row := range labels {
		cell := t.cell(row, at)
		key := look(cell)
		if key == "" {
			return nil, t.Fault(row, fmt.Sprintf("the cell in column %s is empty; fill it in, or delete the row",
				quote(t.header[at])))
		}
		if byLook[key] == "" {
			letters := strings.ToLower(strings.ToUpper(strings.TrimRight(key, ".")))
			if other, alike := byLetters[letters]; alike {
				t.src.warn(t.lineOf(row), "%s and %s differ only in letter case or a final point, "+
					"and are taken as two different labels", quote(other), quote(cell))
			}
			byLook[key] = cell
			byLetters[letters] = cell
		}
		labels[row] = byLook[key]
	}
	return labels, nil
}

// Names returns a distinct name for each row: from the column of Options.Name, or
// the column "name", or the first column of text, or else x1, x2, ... A row whose
// cell is empty is named by its line.
func (t *Table) Names() ([]string, error) {
	var list roster.List
	taken := func(name string) bool {
		_, found := list.Find(name)
		return found
	}
	if err := t.eachName(taken, list.Add); err != nil {
		return nil, err
	}
	names := make([]string, list.Len())
	for row := range names {
		names[row] = list.At(row)
	}
	return names, nil
}

// eachName passes add the name of each row, which is never one that is taken.
func (t *Table) eachName(taken func(name string) bool, add func(name string)) error {
	at, err := t.namingColumn()
	if err != nil {
		return err
	}
	warned := false
	for row := range t.Len() {
		if at < 0 {
			add("x" + strconv.Itoa(row+1))
			continue
		}
		name := t.cell(row, at)
		line := t.lineOf(row)
		if name == "" {
			name = "line " + strconv.Itoa(line)
		}
		for taken(name) {
			if !warned {
				t.src.warn(line, "the name %s is used again; such rows are separate items, named with their line", quote(name))
				warned = true
			}
			name = fmt.Sprintf("%s (line %d)", name, line)
		}
		add(name)
	}
	return nil
}

// namingColumn returns the column that names the items, or -1.
func (t *Table) namingColumn() (int, error) {
	if t.src.Name != "" {
		return t.column(t.src.Name)
	}
	if at := t.find("name"); at >= 0 {
		return at, nil
	}
	numbers, texts := t.census()
	for column := range texts {
		// A column that is mostly empty holds notes, not names.
		mostlyFilled := 2*(texts[column]+numbers[column]) > t.Len()
		if texts[column] > 0 && mostlyFilled {
			return column, nil
		}
	}
	return -1, nil
}
