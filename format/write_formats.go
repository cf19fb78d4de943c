package format

import (
	"bufio"
	"fmt"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

func (r relation) String() string { return [...]string{"", "<=", ">=", "="}[r] }

func signed(x model.Number) string {
	if x.Sign() < 0 {
		return x.String()
	}
	return "+" + x.String()
}

// fixedNumberWidth is the room for a number in fixed MPS.
const fixedNumberWidth = 12

// brief returns x for LP and MPS, whose readers limit the length of a number: with
// an exponent, if it is too long for fixed MPS and that is shorter.
func brief(x model.Number) string {
	text := x.String()
	if len(text) <= fixedNumberWidth {
		return text
	}
	size := strings.TrimPrefix(text, "-")
	sign := text[:len(text)-len(size)]
	whole, fraction, _ := strings.Cut(size, ".")
	digits := strings.TrimRight(whole+fraction, "0")
	exponent := len(whole) - len(digits)
	short := fmt.Sprint(sign, strings.TrimLeft(digits, "0"), "e", exponent)
	if len(short) < len(text) {
		return short
	}
	return text
}

// lpLineWidth is the width past which a line of LP takes no further term.
const lpLineWidth = 70

func writeLP(w *bufio.Writer, s *sheet) {
	writeTerms := func(name string, entries []entry) {
		width, _ := fmt.Fprintf(w, " %s:", name)
		for _, e := range entries {
			if width > lpLineWidth {
				width, _ = w.WriteString("\n  ")
			}
			sign := "+"
			size, negative := strings.CutPrefix(brief(e.coef), "-")
			if negative {
				sign = "-"
			}
			n, _ := fmt.Fprintf(w, " %s %s %s", sign, size, s.columns[e.column].name)
			width += n
		}
	}
	s.writeNotes(w, `\`)
	if s.minimize {
		w.WriteString("Minimize\n")
	} else {
		w.WriteString("Maximize\n")
	}
	writeTerms(objectiveName, s.objective)
	w.WriteString("\nSubject To\n")
	for _, row := range s.rows {
		writeTerms(row.name, row.entries)
		fmt.Fprintf(w, " %v %v\n", row.relation, brief(row.rhs))
	}
	var bounds, generals, binaries strings.Builder
	for _, c := range s.columns {
		if c.low == 0 && c.high == 1 {
			fmt.Fprintf(&binaries, " %s\n", c.name)
		} else {
			fmt.Fprintf(&bounds, " %d <= %s <= %d\n", c.low, c.name, c.high)
			fmt.Fprintf(&generals, " %s\n", c.name)
		}
	}
	if generals.Len() > 0 {
		fmt.Fprintf(w, "Bounds\n%sGenerals\n%s", &bounds, &generals)
	}
	if binaries.Len() > 0 {
		fmt.Fprintf(w, "Binaries\n%s", &binaries)
	}
	w.WriteString("End\n")
}

// writeMPS writes free MPS, in the columns of fixed MPS where everything fits.
func writeMPS(w *bufio.Writer, s *sheet) {
	s.toMinimize()
	type columnEntry struct {
		row  int
		coef model.Number
	}
	byColumn := make([][]columnEntry, len(s.columns))
	for i, row := range s.rows {
		for _, e := range row.entries {
			byColumn[e.column] = append(byColumn[e.column], columnEntry{i, e.coef})
		}
	}
	line := func(kind, first, second, value string) {
		w.WriteString(strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %12s", kind, first, second, value), " ") + "\n")
	}
	s.writeNotes(w, "*")
	w.WriteString("NAME          model    FREE\nROWS\n") // FREE is for CBC, which would guess
	line("N", objectiveName, "", "")
	for _, row := range s.rows {
		line(rowTypes[row.relation:row.relation+1], row.name, "", "")
	}
	w.WriteString("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for j, c := range s.columns {
		line("", c.name, objectiveName, brief(s.objective[j].coef))
		for _, e := range byColumn[j] {
			line("", c.name, s.rows[e.row].name, brief(e.coef))
		}
	}
	w.WriteString("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for _, row := range s.rows {
		line("", "RHS", row.name, brief(row.rhs))
	}
	w.WriteString("BOUNDS\n")
	for _, c := range s.columns {
		if c.low != 0 {
			line("LO", "BND", c.name, fmt.Sprint(c.low))
		}
		line("UP", "BND", c.name, fmt.Sprint(c.high))
	}
	w.WriteString("ENDATA\n")
}

// fitOPB makes the objective one of whole numbers to minimize, and numbers the variables.
// OPB has no bounds, so a variable that is fixed at 1 gets a row.
func (s *sheet) fitOPB() {
	s.toMinimize()
	isWhole := func(x model.Number) bool { return x.Floor().Cmp(x) == 0 }
	for j := range s.columns {
		for !isWhole(s.objective[j].coef) {
			s.scale(model.Num(10))
		}
		s.columns[j].name = fmt.Sprint("x", j+1)
		if s.columns[j].low == 1 {
			s.rows = append(s.rows, sheetRow{entries: []entry{{j, model.Num(1)}}, relation: atLeast, rhs: model.Num(1)})
		}
	}
}

// writeOPB keeps to the competition's grammar: x1, x2, ..., whole numbers, and
// only >= and =. The model is binary, with whole numbers in its rows.
func writeOPB(w *bufio.Writer, s *sheet) {
	s.fitOPB()
	writeTerms := func(entries []entry, sign model.Number) {
		for _, e := range entries {
			fmt.Fprintf(w, "%s %s ", signed(e.coef.Mul(sign)), s.columns[e.column].name)
		}
	}
	fmt.Fprintf(w, "* #variable= %d #constraint= %d\n", len(s.columns), len(s.rows))
	s.writeNotes(w, "*")
	objective := slices.DeleteFunc(s.objective, func(e entry) bool { return e.coef.Sign() == 0 })
	if len(objective) > 0 {
		w.WriteString("min: ")
		writeTerms(objective, model.Num(1))
		w.WriteString(";\n")
	}
	for _, row := range s.rows {
		sign := model.Num(1)
		if row.relation == atMost {
			sign = sign.Neg()
			row.relation = atLeast
		}
		writeTerms(row.entries, sign)
		fmt.Fprintf(w, "%v %v ;\n", row.relation, row.rhs.Mul(sign))
	}
}
