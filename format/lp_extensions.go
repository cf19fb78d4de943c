package format

// What Gurobi and CPLEX add to LP: several objectives, indicator rows and special ordered sets.

import (
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// skipMultiObjectives passes over the word "multi-objectives" after the sense, and reports whether it is there.
func (r *lpReader) skipMultiObjectives() bool {
	const tail = "objectives"
	isNext := strings.EqualFold(r.token.text, "multi") && r.after.kind == '-' &&
		strings.EqualFold(r.rest[:min(len(r.rest), len(tail))], tail)
	if !isNext {
		return false
	}
	for range []string{"multi", "-", tail} {
		r.advance()
	}
	return true
}

// readGoals reads objectives such as "cost: Priority=2 Weight=1 AbsTol=0 RelTol=0", each with its terms after it.
func (r *lpReader) readGoals() error {
	for r.goals == nil || r.after.kind == ':' {
		line := r.token.line
		g, err := r.addGoal(r.label(), line)
		if err != nil {
			return err
		}
		for r.token.kind == nameToken && r.after.relation() == equals {
			if err := r.readAttribute(g); err != nil {
				return err
			}
		}
		if r.after.kind == ':' && r.token.kind == nameToken {
			continue // it has no terms
		}
		if err := r.readExpr(&g.Expr, true); err != nil {
			return err
		}
		if r.token.kind != nameToken || r.atBreak(atEntry) {
			break
		}
	}
	return nil
}

func (r *lpReader) readAttribute(g *draftGoal) error {
	place := slices.IndexFunc(goalAttributes, func(name string) bool { return strings.EqualFold(name, r.token.text) })
	if place < 0 {
		return r.unexpected("Priority, Weight, AbsTol or RelTol")
	}
	r.advance()
	r.advance()
	x, err := r.value()
	if err != nil {
		return err
	}
	return r.setAttribute(g, place, x)
}

// atArrow reports the "->" of an indicator row. It refuses "<->" and "<-".
func (r *lpReader) atArrow() (bool, error) {
	if r.token.text == "<" && r.after.kind == '-' && !r.token.first {
		return false, r.failAt(r.token.line, "of indicator rows, only those with -> are supported; state each direction as one")
	}
	return r.token.kind == '-' && r.after.text == ">", nil
}

// readConsequence reads an arrow and the row after it, given what stood before as a row.
func (r *lpReader) readConsequence(before draftRow) (row draftRow, err error) {
	var terms []model.Term
	for t := range before.Expr.Terms() {
		terms = append(terms, model.Term{Coef: t.Coef, Vars: slices.Clone(t.Vars)})
	}
	isVariable := len(terms) == 1 && len(terms[0].Vars) == 1 && terms[0].Coef.Cmp(model.Num(1)) == 0
	if !isVariable || before.Min.Cmp(before.Max) != 0 {
		return row, r.fail("an indicator row must start with a binary variable, and = 0 or = 1")
	}
	row = newRow(before.Name, before.line)
	row.When, err = r.condition(terms[0].Vars[0], before.Min)
	if err != nil {
		return row, err
	}
	r.advance()
	r.advance()
	return row, r.readRelation(&row)
}

// readSetEntry reads the start of a set, as "name: S1 ::" with or without the name, or a member, as "x:1".
func (r *lpReader) readSetEntry() error {
	word := r.token
	if r.label() == "" {
		return r.unexpected("a set such as s: S1 :: x:1 y:2")
	}
	name, kind := "", word
	switch {
	case r.token.kind == nameToken && r.after.kind == ':':
		name, kind = word.text, r.token
		r.label()
	case r.token.kind != ':':
		return r.readMember(word)
	}
	if setType(kind.text) == 0 || r.token.kind != ':' {
		return r.failAt(kind.line, "expected S1 :: or S2 ::, found %v", kind)
	}
	r.advance()
	r.startSet(name, setType(kind.text), word.line)
	return nil
}

// readMember reads the weight of a member whose name has been read.
func (r *lpReader) readMember(name token) error {
	if name.kind != nameToken {
		return r.failAt(name.line, "expected the name of a variable, found %v", name)
	}
	v, err := r.column(name.text)
	if err != nil {
		return err
	}
	weight, err := r.value()
	if err != nil {
		return err
	}
	return r.addMember(v, weight)
}
