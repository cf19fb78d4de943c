package format

import (
	"bufio"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/model"
)

// fitOPB makes the objective one of whole numbers to minimize, and numbers the variables.
// OPB has no bounds, so a variable that is fixed at 1 gets a row.
func (s *sheet) fitOPB() {
	s.toMinimize()
	for j := range s.columns {
		for !isWhole(s.goals[0].entries[j].coef) {
			s.scale(model.Num(10))
		}
		s.columns[j].Name = fmt.Sprint("x", j+1)
		if s.columns[j].Min.Sign() > 0 {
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
			fmt.Fprintf(w, "%s %s ", signed(e.coef.Mul(sign)), s.columns[e.column].Name)
		}
	}
	fmt.Fprintf(w, "* #variable= %d #constraint= %d\n", len(s.columns), len(s.rows))
	s.writeNotes(w, "*")
	objective := slices.DeleteFunc(s.goals[0].entries, func(e entry) bool { return e.coef.Sign() == 0 })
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

func signed(x model.Number) string {
	if x.Sign() < 0 {
		return x.String()
	}
	return "+" + x.String()
}
