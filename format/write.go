package format

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// Write writes a model as LP, MPS or OPB, in the part of each format that all
// common solvers read. Products are restated as rows, and a name that the format
// cannot hold is replaced.
//
// Plain MPS and OPB only minimize, and OPB has only whole numbers, so the
// objective may have to be multiplied. Write returns the factor: the file's
// optimum is the model's times it.
func Write(w io.Writer, m *model.Model, format Format) (factor model.Number, err error) {
	write := map[Format]func(*sheet){LP: writeLP, MPS: writeMPS, OPB: writeOPB}[format]
	if write == nil {
		return factor, fmt.Errorf("format %q cannot be written; use lp, mps or opb", format)
	}
	if _, err := m.Lower(); err != nil {
		return factor, err
	}
	if format == OPB || hasProducts(m) {
		if m, err = m.Linear(); err != nil {
			return factor, err
		}
	}
	s := newSheet(m)
	s.Writer = bufio.NewWriter(w)
	write(s)
	return s.factor, s.Flush()
}

func hasProducts(m *model.Model) bool {
	objective, _ := m.Objective()
	for _, row := range append(m.Rows(), model.Row{Expr: objective}) {
		for t := range row.Expr.Terms() {
			if len(t.Vars) > 1 {
				return true
			}
		}
	}
	return false
}

// A sheet is a linear model laid out for writing. Its names are safe, each
// variable comes once in a row, and no row is empty or has a constant. The
// objective's constant is the coefficient of a variable that is fixed at 1,
// since solvers agree on no other way to state it.
type sheet struct {
	*bufio.Writer
	columns   []sheetColumn
	objective []entry // one for each column
	minimize  bool
	rows      []sheetRow
	factor    model.Number
}

type sheetColumn struct {
	name, original string
	low, high      int64
}

type entry struct {
	column int
	coef   model.Number
}

type sheetRow struct {
	name     string
	entries  []entry
	relation relation
	rhs      model.Number
}

const objectiveName = "obj"

func newSheet(m *model.Model) *sheet {
	s := &sheet{factor: model.Num(1)}
	rows, used := m.Rows(), names{objectiveName: true}
	for j := range m.Len() {
		c := sheetColumn{original: m.Name(m.Var(j))}
		if c.low, c.high = m.Bounds(m.Var(j)); c.low > c.high { // readers refuse such bounds
			c.high = c.low
			rows = append(rows, model.Row{Min: model.Num(1), Max: model.Inf(1)})
		}
		s.columns = append(s.columns, c)
	}
	objective, minimize := m.Objective()
	entries, constant := collect(objective)
	if constant.Sign() != 0 || m.Len() == 0 {
		entries = append(entries, entry{m.Len(), constant})
		s.columns = append(s.columns, sheetColumn{original: "constant", low: 1, high: 1})
	}
	s.minimize, s.objective = minimize || len(entries) == 0, make([]entry, len(s.columns))
	for j := range s.columns {
		s.columns[j].name, s.objective[j].column = used.safe(s.columns[j].original, "v", j), j
	}
	for _, e := range entries {
		s.objective[e.column] = e
	}

	for i, row := range rows {
		entries, constant := collect(row.Expr)
		if len(entries) == 0 {
			entries = []entry{{}}
		}
		add := func(rel relation, bound model.Number) {
			if bound.IsFinite() {
				s.rows = append(s.rows, sheetRow{used.safe(row.Name, "r", i), entries, rel, bound.Sub(constant)})
			} else if bound.Sign() > 0 != (rel == atMost) { // a bound that nothing meets
				s.rows = append(s.rows, sheetRow{used.safe(row.Name, "r", i), []entry{{}}, atLeast, model.Num(1)})
			}
		}
		if row.Min.IsFinite() && row.Min.Cmp(row.Max) == 0 {
			add(equals, row.Min)
		} else {
			add(atLeast, row.Min)
			add(atMost, row.Max)
		}
	}
	if len(s.rows) == 0 { // some readers need a row
		s.rows = []sheetRow{{name: used.safe("", "r", 0), entries: []entry{{}}, relation: atLeast}}
	}
	return s
}

// collect returns a linear expression's non-zero entries by column, and its constant.
func collect(e model.Expr) (entries []entry, constant model.Number) {
	for t := range e.Terms() {
		if len(t.Vars) == 0 || t.Vars[0].Negated() {
			constant, t.Coef = constant.Add(t.Coef), t.Coef.Neg()
		}
		if len(t.Vars) == 1 {
			entries = append(entries, entry{t.Vars[0].Index(), t.Coef})
		}
	}
	slices.SortStableFunc(entries, func(a, b entry) int { return a.column - b.column })
	merged := entries[:0]
	for _, e := range entries {
		if last := len(merged) - 1; last >= 0 && merged[last].column == e.column {
			merged[last].coef = merged[last].coef.Add(e.coef)
		} else {
			merged = append(merged, e)
		}
	}
	return slices.DeleteFunc(merged, func(e entry) bool { return e.coef.Sign() == 0 }), constant
}

// scale multiplies the objective.
func (s *sheet) scale(by model.Number) {
	s.factor = s.factor.Mul(by)
	for j := range s.objective {
		s.objective[j].coef = s.objective[j].coef.Mul(by)
	}
}

// toMinimize negates an objective that is to be maximized.
func (s *sheet) toMinimize() {
	if !s.minimize {
		s.scale(model.Num(-1))
	}
}

// writeNotes writes the factor, and the original of each name that is replaced.
func (s *sheet) writeNotes(comment string) {
	if s.factor.Cmp(model.Num(1)) != 0 {
		fmt.Fprintf(s, "%s The objective is the model's times %v.\n", comment, s.factor)
	}
	for _, c := range s.columns {
		if c.name != c.original {
			fmt.Fprintf(s, "%s %s is %+.20q\n", comment, c.name, c.original)
		}
	}
}

// names holds those in use.
type names map[string]bool

// safe returns a new name that every reader takes as a name: the given one if
// it can, else one like it, else the prefix and a number.
func (used names) safe(name, prefix string, index int) string {
	name = strings.Trim(strings.Map(func(r rune) rune {
		if r < 0x80 && (isDigit(byte(r)) || byte(r)|0x20-'a' < 26) {
			return r
		}
		return '_'
	}, name[:min(len(name), 60)]), "_")
	lower := strings.ToLower(name)
	reserved := lpSections[lower] != noSection || lpSense(lower) != 0 || infinity(lower) != 0 ||
		slices.Contains([]string{"free", "nan", "subject", "such", "to", "that", "lazy", "user", "int", "e", "rhs", "bnd"}, lower)
	if name == "" {
		name = fmt.Sprint(prefix, index+1)
	} else if reserved || isDigit(name[0]) || lower[0] == 'e' && isDigit(name[1]) {
		name = prefix + "_" + name
	}
	for used[name] {
		name = fmt.Sprint(name, "_", index+1)
	}
	used[name] = true
	return name
}
