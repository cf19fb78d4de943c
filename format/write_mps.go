package format

import (
	"bufio"
	"fmt"
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// An mpsWriter writes free MPS, in the columns of fixed MPS where everything fits.
type mpsWriter struct {
	*bufio.Writer
	*sheet
}

func writeMPS(out *bufio.Writer, s *sheet) {
	s.toMinimize()
	s.writeNotes(out, "*")
	w := mpsWriter{out, s}
	w.WriteString("NAME          model    FREE\n") // FREE is for CBC, which would guess
	w.writeRows()
	w.writeColumns()
	w.WriteString("RHS\n")
	for _, row := range s.rows {
		w.line("", "RHS", row.name, brief(row.rhs))
	}
	w.WriteString("BOUNDS\n")
	for _, c := range s.columns {
		w.writeBounds(c)
	}
	w.writeLogic()
	w.WriteString("ENDATA\n")
}

func (w mpsWriter) line(kind, first, second, value string) {
	w.WriteString(strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %12s", kind, first, second, value), " ") + "\n")
}

func (w mpsWriter) writeRows() {
	w.WriteString("ROWS\n")
	for k, g := range w.goals {
		attributes := ""
		if len(w.goals) > 1 {
			attributes = strings.Join(w.attributes(k), " ")
		}
		w.line("N", g.name, attributes, "")
	}
	for _, row := range w.rows {
		w.line(rowTypes[row.relation:row.relation+1], row.name, "", "")
	}
}

func (w mpsWriter) writeColumns() {
	type cell struct {
		row  string
		coef model.Number
	}
	cells := make([][]cell, len(w.columns))
	collect := func(row string, entries []entry) {
		for _, e := range entries {
			cells[e.column] = append(cells[e.column], cell{row, e.coef})
		}
	}
	for _, g := range w.goals {
		collect(g.name, g.entries)
	}
	for _, row := range w.rows {
		collect(row.name, row.entries)
	}

	marked := false
	mark := func(integer bool) {
		if integer != marked {
			fmt.Fprintf(w, "    MARKER    'MARKER'                 %s\n", map[bool]string{true: "'INTORG'", false: "'INTEND'"}[integer])
		}
		marked = integer
	}
	w.WriteString("COLUMNS\n")
	for j, c := range w.columns {
		mark(!c.Continuous)
		for _, cell := range cells[j] {
			w.line("", c.Name, cell.row, brief(cell.coef))
		}
	}
	mark(false)
}

// writeBounds always states an upper bound, without which an integer would be binary.
func (w mpsWriter) writeBounds(c sheetColumn) {
	switch {
	case !c.Min.IsFinite() && !c.Max.IsFinite():
		w.line("FR", "BND", c.Name, "")
		return
	case !c.Min.IsFinite():
		w.line("MI", "BND", c.Name, "")
	case c.Min.Sign() != 0:
		w.line("LO", "BND", c.Name, c.Min.String())
	}
	switch {
	case c.Semi && c.Max.IsFinite():
		w.line("SC", "BND", c.Name, c.Max.String())
	case c.Semi:
		w.line("SC", "BND", c.Name, "1e30")
	case c.Max.IsFinite():
		w.line("UP", "BND", c.Name, c.Max.String())
	default:
		w.line("PL", "BND", c.Name, "")
	}
}

func (w mpsWriter) writeLogic() {
	if w.sets != nil {
		w.WriteString("SOS\n")
	}
	for _, set := range w.sets {
		w.line(fmt.Sprint("S", set.kind), set.name, "", "")
		for k, j := range set.members {
			w.line("", w.columns[j].Name, strconv.Itoa(k+1), "")
		}
	}
	heading := "INDICATORS\n"
	for _, row := range w.rows {
		if row.when != nil {
			w.WriteString(heading)
			heading = ""
			name, value := w.condition(&row)
			w.line("IF", row.name, name, strconv.Itoa(value))
		}
	}
}
