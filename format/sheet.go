package format

import (
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/zeroone/zeroone/model"
)

// A sheet is a linear model laid out for writing. Its names are safe, its numbers are
// decimals, each variable comes once in a row, and no row is empty or has a constant. An
// objective's constant is the coefficient of a variable that is fixed at 1, since solvers
// agree on no other way to state it.
type sheet struct {
	columns  []sheetColumn
	goals    []sheetGoal // by priority; the first has an entry for each column
	minimize bool
	rows     []sheetRow
	sets     []sheetSet
	factor   model.Number // by which the objectives have been multiplied
	used     names
}

type sheetColumn struct {
	model.Variable        // with the name that is written
	original       string // name
}

func (c *sheetColumn) isBinary() bool {
	return !c.Continuous && c.Min.Sign() == 0 && c.Max.Cmp(model.Num(1)) == 0
}

type entry struct {
	column int
	coef   model.Number
}

type sheetGoal struct {
	name           string
	entries        []entry
	weight         int // -1 if its sense is not the sheet's
	absTol, relTol model.Number
}

type sheetRow struct {
	name     string
	entries  []entry
	relation relation
	rhs      model.Number
	when     []model.Var // one at most
}

type sheetSet struct {
	name    string
	kind    int
	members []int
}

const objectiveName = "obj"

func newSheet(m *model.Model) (*sheet, error) {
	s := &sheet{factor: model.Num(1), used: names{objectiveName: true}}
	rows := m.Rows()
	for j := range m.Len() {
		more, err := s.addColumn(m, m.Var(j))
		if err != nil {
			return nil, err
		}
		rows = append(rows, more...)
	}
	if err := s.setGoals(m.Goals()); err != nil {
		return nil, err
	}
	for j := range s.columns {
		s.columns[j].Name = s.used.safe(s.columns[j].original, "v", j)
	}
	for i, row := range rows {
		if len(row.When) > 1 || row.SOS != 0 && hasComplement(row.Expr) {
			return nil, &model.RowError{Row: i, Name: row.Name, Reason: "has several conditions, or a complement in a set, which no format can state"}
		}
		s.addRow(row, i)
	}
	if len(s.rows) == 0 { // some readers need a row
		s.rows = []sheetRow{{name: s.used.safe("", "r", 0), entries: zeroSum(), relation: atLeast}}
	}
	return s, nil
}

func hasComplement(e model.Expr) bool {
	for t := range e.Terms() {
		if slices.ContainsFunc(t.Vars, model.Var.Negated) {
			return true
		}
	}
	return false
}

// zeroSum returns the entries of a row without variables: 0 times the first column.
func zeroSum() []entry { return []entry{{}} }

// addColumn adds a variable. It returns a row that stands for its bounds, if readers would
// refuse those or take them for infinite, or if they are not decimals.
func (s *sheet) addColumn(m *model.Model, v model.Var) (rows []model.Row, err error) {
	d := m.Variable(v)
	if !d.Continuous {
		d.Min, d.Max = d.Min.Ceil(), d.Max.Floor()
	}
	isWritable := func(bound model.Number, open int) bool {
		return bound.Cmp(model.Inf(open)) == 0 || bound.IsDecimal() && bound.Abs().Cmp(hugeBound) < 0
	}
	isEmpty := d.Min.Cmp(d.Max) > 0
	switch {
	case isEmpty && d.Semi:
		d = model.Variable{Name: d.Name}
	case isEmpty:
		d = model.Variable{Name: d.Name}
		rows = []model.Row{{Min: model.Num(1), Max: model.Inf(1)}}
	case isWritable(d.Min, -1) && isWritable(d.Max, 1):
	case d.Semi:
		return nil, &model.VarError{Var: v, Name: d.Name, Reason: "may be 0 or within bounds that no format can state"}
	default:
		rows = []model.Row{{Expr: model.Sum(model.Times(1, v)), Min: d.Min, Max: d.Max}}
		d.Min, d.Max = model.Inf(-1), model.Inf(1)
	}
	s.columns = append(s.columns, sheetColumn{d, d.Name})
	return rows, nil
}

// setGoals adds a column for the objectives' constants, if they have any or if there is no other column.
func (s *sheet) setGoals(goals []model.Goal) error {
	constantColumn := len(s.columns)
	needsConstant := len(s.columns) == 0
	var numbers []model.Number
	for k, goal := range goals {
		if !goal.RelTol.IsDecimal() {
			return &model.RowError{Row: model.ObjectiveRow, Reason: "has a tolerance that is not a decimal"}
		}
		g := sheetGoal{name: objectiveName, weight: 1, absTol: goal.AbsTol, relTol: goal.RelTol}
		if len(goals) > 1 {
			g.name = s.used.safe(goal.Name, objectiveName, k)
		}
		if goal.Minimize != goals[0].Minimize {
			g.weight = -1
		}
		var constant model.Number
		g.entries, constant = collect(goal.Expr)
		if constant.Sign() != 0 {
			g.entries = append(g.entries, entry{constantColumn, constant})
			needsConstant = true
		}
		s.goals = append(s.goals, g)
		numbers = append(append(numbers, goal.AbsTol), coefsOf(g.entries)...)
	}
	if needsConstant {
		s.columns = append(s.columns, sheetColumn{model.Variable{Min: model.Num(1), Max: model.Num(1)}, "constant"})
	}
	first := &s.goals[0]
	s.minimize = goals[0].Minimize || len(goals) == 1 && len(first.entries) == 0
	first.entries = dense(first.entries, len(s.columns))
	s.scale(decimalFactor(numbers))
	return nil
}

// dense returns an entry for each of n columns.
func dense(entries []entry, n int) []entry {
	all := make([]entry, n)
	for j := range all {
		all[j].column = j
	}
	for _, e := range entries {
		all[e.column] = e
	}
	return all
}

func coefsOf(entries []entry) (coefs []model.Number) {
	for _, e := range entries {
		coefs = append(coefs, e.coef)
	}
	return coefs
}

func scaleEntries(entries []entry, by model.Number) {
	for k := range entries {
		entries[k].coef = entries[k].coef.Mul(by)
	}
}

// addRow adds a model's row as a set, as an equality, or as a row for each bound that it has.
func (s *sheet) addRow(row model.Row, index int) {
	if row.SOS != 0 {
		set := sheetSet{name: s.used.safe(row.Name, "r", index), kind: row.SOS}
		for t := range row.Expr.Terms() {
			set.members = append(set.members, t.Vars[0].Index())
		}
		s.sets = append(s.sets, set)
		return
	}
	entries, constant := collect(row.Expr)
	if len(entries) == 0 {
		entries = zeroSum()
	}
	low, high := row.Min.Sub(constant), row.Max.Sub(constant)
	factor := decimalFactor(append(coefsOf(entries), low, high))
	scaleEntries(entries, factor)
	add := func(rel relation, bound model.Number) {
		if bound.IsFinite() {
			s.rows = append(s.rows, sheetRow{s.used.safe(row.Name, "r", index), entries, rel, bound.Mul(factor), row.When})
			return
		}
		alwaysMet := (rel == atMost) == (bound.Sign() > 0)
		if !alwaysMet { // a bound that nothing meets
			s.rows = append(s.rows, sheetRow{s.used.safe(row.Name, "r", index), zeroSum(), atLeast, model.Num(1), row.When})
		}
	}
	if low.IsFinite() && low.Cmp(high) == 0 {
		add(equals, low)
	} else {
		add(atLeast, low)
		add(atMost, high)
	}
}

// condition returns the name of an indicator row's variable, and the value at which the row holds.
func (s *sheet) condition(row *sheetRow) (name string, value int) {
	v := row.when[0]
	if !v.Negated() {
		value = 1
	}
	return s.columns[v.Index()].Name, value
}

// attributes returns a goal's numbers, in the order of goalAttributes.
func (s *sheet) attributes(k int) []string {
	g := &s.goals[k]
	return []string{strconv.Itoa(len(s.goals) - k), strconv.Itoa(g.weight), brief(g.absTol), brief(g.relTol)}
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

// scale multiplies the objectives.
func (s *sheet) scale(by model.Number) {
	s.factor = s.factor.Mul(by)
	for k := range s.goals {
		g := &s.goals[k]
		scaleEntries(g.entries, by)
		g.absTol = g.absTol.Mul(by.Abs())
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
		if c.Name != c.original {
			fmt.Fprintf(w, "%s %s is %+.20q\n", comment, c.Name, c.original)
		}
	}
}
