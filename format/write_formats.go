package format

import (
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

// brief returns x for LP and MPS, whose readers limit the length of a number: with
// an exponent, if it is too long for fixed MPS and that is shorter.
func brief(x model.Number) string {
	text := x.String()
	if len(text) <= 12 {
		return text
	}
	size := strings.TrimPrefix(text, "-")
	whole, fraction, _ := strings.Cut(size, ".")
	digits := strings.TrimRight(whole+fraction, "0")
	short := fmt.Sprint(text[:len(text)-len(size)], strings.TrimLeft(digits, "0"), "e", len(whole)-len(digits))
	if len(short) < len(text) {
		return short
	}
	return text
}

func writeLP(s *sheet) {
	writeTerms := func(name string, entries []entry) {
		width, _ := fmt.Fprintf(s, " %s:", name)
		for _, e := range entries {
			if width > 70 {
				width, _ = s.WriteString("\n  ")
			}
			sign := "+"
			size, negative := strings.CutPrefix(brief(e.coef), "-")
			if negative {
				sign = "-"
			}
			n, _ := fmt.Fprintf(s, " %s %s %s", sign, size, s.columns[e.column].name)
			width += n
		}
	}
	s.writeNotes(`\`)
	s.WriteString(map[bool]string{true: "Minimize\n", false: "Maximize\n"}[s.minimize])
	writeTerms(objectiveName, s.objective)
	s.WriteString("\nSubject To\n")
	for _, row := range s.rows {
		writeTerms(row.name, row.entries)
		fmt.Fprintf(s, " %v %v\n", row.relation, brief(row.rhs))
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
		fmt.Fprintf(s, "Bounds\n%sGenerals\n%s", &bounds, &generals)
	}
	if binaries.Len() > 0 {
		fmt.Fprintf(s, "Binaries\n%s", &binaries)
	}
	s.WriteString("End\n")
}

// writeMPS writes free MPS, in the columns of fixed MPS where everything fits.
func writeMPS(s *sheet) {
	s.toMinimize()
	byColumn := make([][]entry, len(s.columns)) // here an entry's column is its row
	for i, row := range s.rows {
		for _, e := range row.entries {
			byColumn[e.column] = append(byColumn[e.column], entry{i, e.coef})
		}
	}
	line := func(kind, first, second, value string) {
		s.WriteString(strings.TrimRight(fmt.Sprintf(" %-2s %-8s  %-8s  %12s", kind, first, second, value), " ") + "\n")
	}
	s.writeNotes("*")
	s.WriteString("NAME          model    FREE\nROWS\n") // FREE is for CBC, which would guess
	line("N", objectiveName, "", "")
	for _, row := range s.rows {
		line("NLGE"[row.relation:][:1], row.name, "", "")
	}
	s.WriteString("COLUMNS\n    MARKER    'MARKER'                 'INTORG'\n")
	for j, c := range s.columns {
		line("", c.name, objectiveName, brief(s.objective[j].coef))
		for _, e := range byColumn[j] {
			line("", c.name, s.rows[e.column].name, brief(e.coef))
		}
	}
	s.WriteString("    MARKER    'MARKER'                 'INTEND'\nRHS\n")
	for _, row := range s.rows {
		line("", "RHS", row.name, brief(row.rhs))
	}
	s.WriteString("BOUNDS\n")
	for _, c := range s.columns {
		if c.low != 0 {
			line("LO", "BND", c.name, fmt.Sprint(c.low))
		}
		line("UP", "BND", c.name, fmt.Sprint(c.high))
	}
	s.WriteString("ENDATA\n")
}

// writeOPB keeps to the competition's grammar: x1, x2, ..., whole numbers, and
// only >= and =. The model is binary, with whole numbers in its rows.
func writeOPB(s *sheet) {
	s.toMinimize()
	for j := range s.columns {
		for c := &s.objective[j].coef; c.Floor().Cmp(*c) != 0; {
			s.scale(model.Num(10))
		}
		if s.columns[j].name = fmt.Sprint("x", j+1); s.columns[j].low == 1 {
			s.rows = append(s.rows, sheetRow{entries: []entry{{j, model.Num(1)}}, relation: atLeast, rhs: model.Num(1)})
		}
	}
	writeTerms := func(entries []entry, sign model.Number) {
		for _, e := range entries {
			fmt.Fprintf(s, "%s %s ", signed(e.coef.Mul(sign)), s.columns[e.column].name)
		}
	}
	fmt.Fprintf(s, "* #variable= %d #constraint= %d\n", len(s.columns), len(s.rows))
	s.writeNotes("*")
	if objective := slices.DeleteFunc(s.objective, func(e entry) bool { return e.coef.Sign() == 0 }); len(objective) > 0 {
		s.WriteString("min: ")
		writeTerms(objective, model.Num(1))
		s.WriteString(";\n")
	}
	for _, row := range s.rows {
		sign := model.Num(1)
		if row.relation == atMost {
			sign, row.relation = sign.Neg(), atLeast
		}
		writeTerms(row.entries, sign)
		fmt.Fprintf(s, "%v %v ;\n", row.relation, row.rhs.Mul(sign))
	}
}
