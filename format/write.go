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
	write := map[Format]func(*bufio.Writer, *sheet){LP: writeLP, MPS: writeMPS, OPB: writeOPB}[format]
	if write == nil {
		return factor, fmt.Errorf("format %q cannot be written; use lp, mps or opb", format)
	}
	if _, err := m.Lower(); err != nil {
		return factor, err
	}
	if format == OPB || hasProducts(m) {
		m, err = m.Linear()
		if err != nil {
			return factor, err
		}
	}
	s := newSheet(m)
	out := bufio.NewWriter(w) // which keeps any error until it is flushed
	write(out, s)
	return s.factor, out.Flush()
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
	columns   []sheetColumn
	objective []entry // one for each column
	minimize  bool
	rows      []sheetRow
	factor    model.Number // by which the objective has been multiplied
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
	rows := m.Rows()
	for j := range m.Len() {
		c := sheetColumn{original: m.Name(m.Var(j))}
		c.low, c.high = m.Bounds(m.Var(j))
		if c.low > c.high { // readers refuse such bounds, so a row that nothing meets stands for them
			c.high = c.low
			rows = append(rows, model.Row{Min: model.Num(1), Max: model.Inf(1)})
		}
		s.columns = append(s.columns, c)
	}
	s.setObjective(m.Objective())
	used := names{objectiveName: true}
	for j := range s.columns {
		s.columns[j].name = used.safe(s.columns[j].original, "v", j)
	}
	for i, row := range rows {
		s.addRow(row, i, used)
	}
	if len(s.rows) == 0 { // some readers need a row
		s.rows = []sheetRow{{name: used.safe("", "r", 0), entries: zeroSum(), relation: atLeast}}
	}
	return s
}

// zeroSum returns the entries of a row without variables: 0 times the first column.
func zeroSum() []entry { return []entry{{}} }

// setObjective adds a column for the objective's constant, if it has one or if there
// is no other column.
func (s *sheet) setObjective(objective model.Expr, minimize bool) {
	entries, constant := collect(objective)
	if constant.Sign() != 0 || len(s.columns) == 0 {
		entries = append(entries, entry{len(s.columns), constant})
		s.columns = append(s.columns, sheetColumn{original: "constant", low: 1, high: 1})
	}
	s.minimize = minimize || len(entries) == 0
	s.objective = make([]entry, len(s.columns))
	for j := range s.objective {
		s.objective[j].column = j
	}
	for _, e := range entries {
		s.objective[e.column] = e
	}
}

// addRow adds a model's row as an equality, or as a row for each bound that it has.
func (s *sheet) addRow(row model.Row, index int, used names) {
	entries, constant := collect(row.Expr)
	if len(entries) == 0 {
		entries = zeroSum()
	}
	add := func(rel relation, bound model.Number) {
		if bound.IsFinite() {
			s.rows = append(s.rows, sheetRow{used.safe(row.Name, "r", index), entries, rel, bound.Sub(constant)})
			return
		}
		alwaysMet := (rel == atMost) == (bound.Sign() > 0)
		if !alwaysMet { // a bound that nothing meets
			s.rows = append(s.rows, sheetRow{used.safe(row.Name, "r", index), zeroSum(), atLeast, model.Num(1)})
		}
	}
	if row.Min.IsFinite() && row.Min.Cmp(row.Max) == 0 {
		add(equals, row.Min)
	} else {
		add(atLeast, row.Min)
		add(atMost, row.Max)
	}
}

// collect returns a linear expression's non-zero entries by column, and its constant.
func collect(e model.Expr) (entries []entry, constant model.Number) {
	for t := range e.Terms() {
		if len(t.Vars) == 0 || t.Vars[0].Negated() { // c times "not x" is c - c x
			constant = constant.Add(t.Coef)
			t.Coef = t.Coef.Neg()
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
func (s *sheet) writeNotes(w io.Writer, comment string) {
	if s.factor.Cmp(model.Num(1)) != 0 {
		fmt.Fprintf(w, "%s The objective is the model's times %v.\n", comment, s.factor)
	}
	for _, c := range s.columns {
		if c.name != c.original {
			fmt.Fprintf(w, "%s %s is %+.20q\n", comment, c.name, c.original)
		}
	}
}

// names holds those in use.
type names map[string]bool

// keptNameBytes is how much of a name is kept, before any prefix or number is added.
const keptNameBytes = 60

// safe returns a new name that every reader takes as a name: the given one if
// it can, else one like it, else the prefix and a number.
func (used names) safe(name, prefix string, index int) string {
	name = name[:min(len(name), keptNameBytes)]
	name = strings.Trim(strings.Map(safeRune, name), "_")
	if name == "" {
		name = fmt.Sprint(prefix, index+1)
	} else if couldBeMisread(strings.ToLower(name)) {
		name = prefix + "_" + name
	}
	for used[name] {
		name = fmt.Sprint(name, "_", index+1)
	}
	used[name] = true
	return name
}

// safeRune keeps the letters and digits of ASCII, and makes anything else an underscore.
func safeRune(r rune) rune {
	if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
		return r
	}
	return '_'
}

// reservedWords mean something in LP or MPS, beside the headings, senses and infinities.
var reservedWords = []string{"free", "nan", "subject", "such", "to", "that", "lazy", "user", "int", "e", "rhs", "bnd"}

// couldBeMisread reports a name, in lower case, that a reader could take for a word
// of the format, for a number, or for the exponent of its coefficient.
func couldBeMisread(name string) bool {
	isKeyword := lpSections[name] != noSection || lpSense(name) != 0 || infinity(name) != 0
	isExponent := len(name) > 1 && name[0] == 'e' && isDigit(name[1])
	return isKeyword || slices.Contains(reservedWords, name) || isDigit(name[0]) || isExponent
}
