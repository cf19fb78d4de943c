package format_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
)

// describe states models on one line: the objective, the rows, and the bounds of
// the variables that are not binary.
func describe(instances []format.Instance) string {
	var all []string
	for _, in := range instances {
		m := in.Model
		var parts []string
		for _, goal := range m.Goals() {
			part := map[bool]string{true: "min", false: "max"}[goal.Minimize] + terms(m, goal.Expr)
			if goal.AbsTol.Sign() != 0 || goal.RelTol.Sign() != 0 {
				part += fmt.Sprintf(" within %v or %v", goal.AbsTol, goal.RelTol)
			}
			parts = append(parts, part)
		}
		for _, row := range m.Rows() {
			parts = append(parts, describeRow(m, row))
		}
		for j := range m.Len() {
			d := m.Variable(m.Var(j))
			part := fmt.Sprintf("%s=%v..%v", d.Name, d.Min, d.Max)
			if d.Continuous {
				part += " real"
			}
			if d.Semi {
				part += " or 0"
			}
			if part != d.Name+"=0..1" {
				parts = append(parts, part)
			}
		}
		all = append(all, strings.Join(parts, "; "))
	}
	return strings.Join(all, " | ")
}

func describeRow(m *model.Model, row model.Row) string {
	if row.SOS != 0 {
		return fmt.Sprint("S", row.SOS, terms(m, row.Expr))
	}
	text := fmt.Sprintf("%s in %v..%v", strings.TrimSpace(terms(m, row.Expr)), row.Min, row.Max)
	if row.When != nil {
		text += " if" + terms(m, model.Sum(model.Times(1, row.When...)))
	}
	return text
}

func terms(m *model.Model, e model.Expr) (text string) {
	for t := range e.Terms() {
		text += " " + t.Coef.String()
		for _, v := range t.Vars {
			text += "*"
			if v.Negated() {
				text += "~"
			}
			text += m.Name(v)
		}
	}
	return text
}

// A trial is a file, and either what it states or the line and cause of its fault.
type trial struct {
	name, text string
	want       string
	line       int    // if not 0, want is part of the error
	warning    string // part of the warnings; if empty, there must be none
}

func (c trial) check(t *testing.T, got string, err error, warnings []string) {
	t.Helper()
	if c.line > 0 {
		e, placed := errors.AsType[*format.Error](err)
		if !placed || e.Line != c.line || !strings.Contains(e.Reason, c.want) {
			t.Errorf("got %q and the error %v; want an error on line %d with %q", got, err, c.line, c.want)
		}
		return
	}
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(c.want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	all := strings.Join(warnings, "\n")
	unwanted := c.warning == "" && all != ""
	if unwanted || !strings.Contains(all, c.warning) {
		t.Errorf("got the warnings %q, want %q", all, c.warning)
	}
}

func runTrials(t *testing.T, file string, options format.Options, trials []trial) {
	for _, c := range trials {
		t.Run(c.name, func(t *testing.T) {
			var warnings []string
			options.Warn = func(w string) { warnings = append(warnings, w) }
			instances, err := format.Read(strings.NewReader(c.text), file, &options)
			c.check(t, describe(instances), err, warnings)
		})
	}
}

// edit returns a sample with one change.
func edit(sample, from, to string) string {
	if !strings.Contains(sample, from) {
		panic("the sample lacks " + from)
	}
	return strings.Replace(sample, from, to, 1)
}
