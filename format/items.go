package format

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A condition is one of Options.Where.
type condition struct {
	text, column string
	relation     relation
	value        model.Number
}

func parseCondition(text string) (c condition, err error) {
	plain := strings.NewReplacer("≤", "<=", "≥", ">=", "==", "=").Replace(text)
	at := strings.LastIndexByte(plain, '=')
	if at < 1 {
		return c, fmt.Errorf("--where %q: write COLUMN<=NUMBER, COLUMN>=NUMBER or COLUMN=NUMBER, in quotes", text)
	}
	c = condition{text: text, column: plain[:at], relation: equals}
	switch plain[at-1] {
	case '<':
		c.column = plain[:at-1]
		c.relation = atMost
	case '>':
		c.column = plain[:at-1]
		c.relation = atLeast
	}
	c.value, err = model.ParseNumber(strings.TrimSpace(plain[at+1:]))
	if err != nil {
		return c, fmt.Errorf("--where %q: %w; write it with a decimal point and no separators", text, err)
	}
	return c, nil
}

// An itemTable makes a model of a table, with a variable for each row.
type itemTable struct {
	*Table
	model *model.Model
}

// readItems reads a table, and states the problem of the options over it.
func readItems(s *source) ([]Instance, error) {
	if s.Maximize != "" && s.Minimize != "" {
		return nil, fmt.Errorf("set either Maximize or Minimize, not both; Goals takes several objectives, in order")
	}
	goals := s.Goals
	if first := cmp.Or(s.Maximize, s.Minimize); first != "" {
		goals = append([]Goal{{first, s.Minimize != ""}}, goals...)
	}
	var summed []string
	for _, goal := range goals {
		summed = append(summed, goal.Column)
	}
	var conditions []condition
	for _, text := range s.Where {
		c, err := parseCondition(text)
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, c)
		summed = append(summed, c.column)
	}
	wanted := slices.Concat(summed, s.OnePer, s.AtMostOnePer)
	wanted = slices.DeleteFunc(wanted, func(name string) bool { return name == "" })
	table, err := readTable(s, wanted)
	if err != nil {
		return nil, err
	}
	t := itemTable{Table: table, model: new(model.Model)}
	if !s.asksOfTable() {
		return nil, s.failAt(t.line, "a table needs a problem, such as --maximize COLUMN --where 'COLUMN<=50'; "+
			"its columns are %s", t.listColumns())
	}
	// A mistyped column is reported before any fault in the cells.
	for _, name := range wanted {
		if _, err := t.column(name); !sameName(name, countColumn) && err != nil {
			return nil, err
		}
	}
	if err := t.use(t.findAll(summed)); err != nil {
		return nil, err
	}
	if err := t.addItems(); err != nil {
		return nil, err
	}
	if err := t.setGoals(goals); err != nil {
		return nil, err
	}
	for _, c := range conditions {
		if err := t.addCondition(c); err != nil {
			return nil, err
		}
	}
	err = cmp.Or(t.addGroups(s.OnePer, t.model.OneOf), t.addGroups(s.AtMostOnePer, t.model.AtMostOneOf))
	return []Instance{{Model: t.model, line: t.line}}, err
}

func (t *itemTable) setGoals(columns []Goal) error {
	var goals []model.Goal
	for _, c := range columns {
		e, err := t.sum(c.Column)
		if err != nil {
			return err
		}
		goals = append(goals, model.Goal{Name: c.Column, Expr: e, Minimize: c.Minimize})
	}
	if goals != nil {
		t.model.Optimize(goals[0], goals[1:]...)
	}
	return nil
}

func (t *itemTable) addCondition(c condition) error {
	e, err := t.sum(c.column)
	if err != nil {
		return err
	}
	low, high := model.Inf(-1), model.Inf(1)
	c.relation.apply(t.src.meant(c.value, t.line), &low, &high)
	t.model.Between(c.text, e, low, high)
	return nil
}

// addItems adds a variable for each row, from 0 to its quantity.
func (t *itemTable) addItems() error {
	if t.Len() == 0 {
		return t.src.failAt(t.line, "the table has a header, but no rows")
	}
	quantities, err := t.Quantities()
	if err != nil {
		return err
	}
	taken := func(name string) bool {
		_, found := t.model.Lookup(name)
		return found
	}
	return t.eachName(taken, func(name string) {
		most := int64(1)
		if quantities != nil {
			most = quantities[t.model.Len()]
		}
		t.model.Integer(name, 0, most)
	})
}

// sum returns the total of a column over the items taken.
func (t *itemTable) sum(column string) (e model.Expr, err error) {
	if err := t.src.claim(int64(t.Len()) * coefficientBytes); err != nil {
		return e, err
	}
	err = t.eachAddend(column, func(row int, x model.Number) { e.Add(t.src.meant(x, t.lineOf(row)), t.model.Var(row)) })
	return e, err
}

// countColumn stands for one that has 1 in every row.
const countColumn = "count"

// eachAddend passes on what each row adds to the total of a column.
func (t *Table) eachAddend(column string, add func(row int, x model.Number)) error {
	if !sameName(column, countColumn) {
		at, err := t.column(column)
		if err != nil {
			return err
		}
		return t.eachNumber(at, add)
	}
	if t.find(column) >= 0 {
		return t.src.failAt(t.line, `"count" could mean the number of items or the column of that name; rename the column`)
	}
	for row := range t.Len() {
		add(row, model.Num(1))
	}
	return nil
}

// addGroups adds a row for each value of each column.
func (t *itemTable) addGroups(columns []string, add func(name string, group ...model.Var)) error {
	for _, column := range columns {
		labels, err := t.Text(column)
		if err != nil {
			return err
		}
		var order []string
		groups := map[string][]model.Var{}
		for row, label := range labels {
			if groups[label] == nil {
				order = append(order, label)
			}
			groups[label] = append(groups[label], t.model.Var(row))
		}
		if err := t.src.claim(int64(len(order))*rowBytes + int64(len(labels))*coefficientBytes); err != nil {
			return err
		}
		for _, label := range order {
			add(strings.Clone(label), groups[label]...) // or the model would keep every cell alive
		}
	}
	return nil
}
