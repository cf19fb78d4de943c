package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// Write writes a model as LP, MPS or OPB, in the part of each format that all
// common solvers read. Products are restated as rows, and a name that the format
// cannot hold is replaced.
//
// Indicator rows, sets, semi-continuous variables and several objectives are written as Gurobi
// writes them, which fewer solvers read. OPB has one objective. OPB, and any model with products,
// takes only integers with two bounds, and no logic; solve.Restate gives such a model.
//
// Plain MPS and OPB only minimize, OPB has only whole numbers, and no format has
// fractions, so the objective may have to be multiplied. Write returns the factor:
// the file's optimum is the model's times it.
func Write(w io.Writer, m *model.Model, format Format) (factor model.Number, err error) {
	write := map[Format]func(*bufio.Writer, *sheet){LP: writeLP, MPS: writeMPS, OPB: writeOPB}[format]
	if write == nil {
		return factor, fmt.Errorf("format %q cannot be written; use lp, mps or opb", format)
	}
	if err := m.Validate(); err != nil {
		return factor, err
	}
	if format == OPB && len(m.Goals()) > 1 {
		return factor, errors.New("OPB has one objective, and the model has several; write it as LP or MPS")
	}
	if format == OPB || hasProducts(m) {
		m, err = m.Linear()
		if err != nil {
			return factor, fmt.Errorf("%w, so the model cannot be written in binary variables", err)
		}
	}
	s, err := newSheet(m)
	if err != nil {
		return factor, err
	}
	out := bufio.NewWriter(w) // which keeps any error until it is flushed
	write(out, s)
	return s.factor, out.Flush()
}

func hasProducts(m *model.Model) bool {
	rows := m.Rows()
	for _, goal := range m.Goals() {
		rows = append(rows, model.Row{Expr: goal.Expr})
	}
	for _, row := range rows {
		for t := range row.Expr.Terms() {
			if len(t.Vars) > 1 {
				return true
			}
		}
	}
	return false
}

func (r relation) String() string { return [...]string{"", "<=", ">=", "="}[r] }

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
