package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// The rows and the bounds of LP.

// readRow reads a label and a relation, which may be the condition of another.
func (r *lpReader) readRow() error {
	line := r.token.line
	row := newRow(r.label(), line)
	if err := r.readRelation(&row); err != nil {
		return err
	}
	isCondition, err := r.atArrow()
	if isCondition {
		row, err = r.readConsequence(row)
	}
	if err != nil {
		return err
	}
	if err := r.checkRowEnd(); err != nil {
		return err
	}
	return r.addRow(row)
}

// readRelation reads "expression <= value", perhaps with "value <=" in front.
func (r *lpReader) readRelation(row *draftRow) error {
	before := noRelation // of the expression to the value in front
	if r.startsWithValue() {
		value, err := r.value()
		if err != nil {
			return err
		}
		before = r.advance().relation().flip()
		before.apply(value, &row.Min, &row.Max)
	}
	if err := r.readExpr(&row.Expr, false); err != nil {
		return err
	}
	switch rel := r.token.relation(); {
	case rel != noRelation:
		r.advance()
		makesRange := rel == before.flip() && rel != equals
		if before != noRelation && !makesRange {
			return r.fail("the two relations of a range must both be <= or both >=")
		}
		value, err := r.value()
		if err != nil {
			return err
		}
		rel.apply(value, &row.Min, &row.Max)
	case r.token.kind == unequalToken:
		return r.refuseUnequal()
	case before == noRelation:
		return r.lacksRelation(row.line)
	}
	return nil
}

// lacksRelation reports a row, from the given line on, that has ended without a relation.
func (r *lpReader) lacksRelation(line int) error {
	t := r.token
	startsNextLine := t.first && t.line == line+1
	if startsNextLine && t.kind != numberToken {
		return r.failAt(line, "this line is an unknown section, or a row that lacks its <=, >= or =")
	}
	return r.unexpected("+, -, <=, >= or =")
}

// checkRowEnd demands that only a label or a heading follows a row on its line.
func (r *lpReader) checkRowEnd() error {
	if r.token.kind == '-' && r.after.text == ">" {
		return r.fail("an indicator row can have only one condition")
	}
	endsLine := r.token.first || r.token.kind == endToken
	if endsLine || r.after.kind == ':' || r.atBreak(atEntry) {
		return nil
	}
	return r.unexpected("the end of the row (variables go on the left side)")
}

func (r *lpReader) refuseUnequal() error {
	return r.failAt(r.token.line,
		"LP has no relation %v; restate it with a binary variable, or write the model as OPB", r.token)
}

// startsWithValue reports whether a value and a relation come next, with a
// variable after them. "0 <= 5" is a row without variables.
func (r *lpReader) startsWithValue() bool {
	if t := r.token; !t.isSign() && t.kind != numberToken && infinity(t.text) == 0 {
		return false
	}
	// This looks further ahead than the lexer does, so it reads on and then goes back.
	saved, text := *r.lexer, r.text
	defer func() { *r.lexer, r.text = saved, text }()
	r.signs()
	if value := r.advance(); value.kind != numberToken && infinity(value.text) == 0 {
		return false
	}
	if r.advance().kind != relationToken {
		return false
	}
	r.signs()
	endsLine := r.after.first || r.after.kind == endToken
	return r.token.kind != numberToken || !endsLine
}

// readBound reads "x free", or a variable with a bound on either side or both.
func (r *lpReader) readBound() error {
	var value model.Number
	var err error
	before := noRelation // of the variable to the value in front
	if r.token.kind != nameToken || infinity(r.token.text) != 0 {
		value, err = r.value()
		if err != nil {
			return err
		}
		before = r.token.relation().flip()
		if before == noRelation {
			return r.unexpected("<=, >= or =")
		}
		r.advance()
	}
	name := r.token
	v, err := r.variable()
	if err != nil {
		return err
	}
	c := &r.columns[v.Index()]
	if before != noRelation {
		before.apply(value, &c.low, &c.high)
	}
	switch rel := r.token.relation(); {
	case rel != noRelation:
		r.advance()
		value, err = r.value()
		rel.apply(value, &c.low, &c.high)
	case r.token.kind == unequalToken:
		return r.refuseUnequal()
	case before != noRelation:
	case strings.EqualFold(r.token.text, "free"):
		r.advance()
		c.low, c.high = model.Inf(-1), model.Inf(1)
	default:
		return r.failAt(name.line, "%v is an unknown section, or a variable that lacks its bound", name)
	}
	return err
}
