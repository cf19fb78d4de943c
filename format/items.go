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
	if last := plain[at-1]; last == '<' || last == '>' {
		c.column, c.relation = plain[:at-1], token{kind: relationToken, text: string(last)}.relation()
	}
	if c.value, err = model.ParseNumber(strings.TrimSpace(plain[at+1:])); err != nil {
		return c, fmt.Errorf("--where %q: %w; write it with a decimal point and no separators", text, err)
	}
	return c, nil
}

// An itemTable makes a model of a table, with a variable for each row.
type itemTable struct {
	*Table
	model *model.Model
	vars  []model.Var
}

func readItems(s *source) ([]Instance, error) {
	if s.Maximize != "" && s.Minimize != "" {
		return nil, fmt.Errorf("give either --maximize or --minimize, not both")
	}
	goal := s.Maximize + s.Minimize
	wanted := slices.Concat([]string{goal}, s.OnePer, s.AtMostOnePer)
	conditions := make([]condition, len(s.Where))
	for k, text := range s.Where {
		var err error
		if conditions[k], err = parseCondition(text); err != nil {
			return nil, err
		}
		wanted = append(wanted, conditions[k].column)
	}
	table, err := readTable(s, slices.DeleteFunc(wanted, func(name string) bool { return name == "" }))
	if err != nil {
		return nil, err
	}
	t := itemTable{Table: table, model: new(model.Model)}
	if !s.asksOfTable() {
		return nil, s.failAt(t.line, "a table needs a problem, such as --maximize COLUMN --where 'COLUMN<=50'; its columns are %s", t.listColumns())
	}
	// A mistyped column is reported before any fault in the cells.
	for _, name := range wanted {
		if _, err := t.column(name); name != "" && !sameName(name, "count") && err != nil {
			return nil, err
		}
	}
	if err := t.addItems(); err != nil {
		return nil, err
	}
	if goal != "" {
		e, err := t.sum(goal)
		if err != nil {
			return nil, err
		}
		if t.model.Maximize(e); s.Minimize != "" {
			t.model.Minimize(e)
		}
	}
	for _, c := range conditions {
		e, err := t.sum(c.column)
		if err != nil {
			return nil, err
		}
		row := newRow(c.text, 0)
		c.relation.apply(c.value, &row.Min, &row.Max)
		t.model.Between(row.Name, e, row.Min, row.Max)
	}
	err = cmp.Or(t.addGroups(s.OnePer, t.model.OneOf), t.addGroups(s.AtMostOnePer, t.model.AtMostOneOf))
	return []Instance{{Model: t.model, line: t.line}}, err
}

func (t *itemTable) addItems() error {
	if t.Len() == 0 {
		return t.src.failAt(t.line, "the table has a header, but no rows")
	}
	names, err := t.Names()
	var quantities []model.Number
	if err == nil && t.find("quantity") >= 0 {
		quantities, err = t.Numbers("quantity")
	}
	if err != nil {
		return err
	}
	t.vars = make([]model.Var, len(names))
	for row, name := range names {
		most, whole := int64(1), true
		if quantities != nil {
			most, whole = quantities[row].Int64()
		}
		if !whole || most < 0 {
			return t.Fault(row, fmt.Sprintf("the quantity is %.30v, but must be a whole number that is not negative", quantities[row]))
		}
		t.vars[row] = t.model.Integer(name, 0, most)
	}
	return nil
}

// sum returns the total of a column over the items taken.
func (t *itemTable) sum(column string) (model.Expr, error) {
	if !sameName(column, "count") {
		values, err := t.Numbers(column)
		return model.Dot(values, t.vars), err
	}
	if t.find(column) >= 0 {
		return model.Expr{}, t.src.failAt(t.line, `"count" could mean the number of items or the column of that name; rename the column`)
	}
	return model.Dot(slices.Repeat([]int{1}, len(t.vars)), t.vars), nil
}

// addGroups adds a row for each value of each column.
func (t *itemTable) addGroups(columns []string, add func(name string, group ...model.Var)) error {
	for _, column := range columns {
		labels, err := t.Text(column)
		if err != nil {
			return err
		}
		var order []string
		groups, spellings := map[string][]model.Var{}, map[string]string{}
		for row, label := range labels {
			if groups[label] == nil {
				order = append(order, label)
				if other, alike := spellings[strings.ToLower(label)]; alike {
					t.src.warn(t.lines[row], "%s and %s differ only in letter case, and are taken as two groups", quote(other), quote(label))
				}
				spellings[strings.ToLower(label)] = label
			}
			groups[label] = append(groups[label], t.vars[row])
		}
		for _, label := range order {
			add(label, groups[label]...)
		}
	}
	return nil
}
