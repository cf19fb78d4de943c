package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// The expressions of LP.

func (r *lpReader) variable() (model.Var, error) {
	if r.token.kind != nameToken {
		return model.Var{}, r.unexpected("the name of a variable")
	}
	return r.column(r.advance().text)
}

// readExpr reads terms up to the first token that cannot continue them.
func (r *lpReader) readExpr(e *model.Expr, objective bool) error {
	for first := true; first || r.token.isSign(); first = false {
		if r.atBreak(atTerm) || r.token.kind == relationToken {
			break
		}
		coef, number, err := r.coefficient()
		switch {
		case err != nil:
		case r.token.kind == '[':
			err = r.readProducts(e, coef, objective)
		case number.kind == numberToken && (r.token.kind != nameToken || r.atBreak(atTerm) || r.after.kind == ':'):
			// A constant: what follows is no name, or that of a section or of the next row.
			e.Add(coef)
			if strings.ContainsAny(number.text, "eE") {
				r.constants = append(r.constants, number)
			}
		default:
			var v model.Var
			v, err = r.variable()
			e.Add(coef, v)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// coefficient reads signs and, if there is one, a number.
func (r *lpReader) coefficient() (coef model.Number, number token, err error) {
	coef = r.signs()
	t := r.token
	nameBeforeName := t.kind == nameToken && r.after.kind == nameToken && !r.after.first
	if nameBeforeName && (strings.EqualFold(t.text, "nan") || infinity(t.text) != 0) {
		return coef, number, r.failAt(t.line, "the coefficient %v is not a finite number", t)
	}
	if r.token.kind != numberToken {
		return coef, number, nil
	}
	number = r.advance()
	x, err := r.number(number.text)
	if r.token.kind == '*' && (r.after.kind == nameToken || r.after.kind == '[') {
		r.advance()
	}
	return x.Mul(coef), number, err
}

// readProducts reads "[ 2 x * y + z ^ 2 ]", which in the objective is halved.
func (r *lpReader) readProducts(e *model.Expr, scale model.Number, objective bool) error {
	if objective {
		scale = scale.Mul(model.Num(0.5))
	}
	r.advance()
	for first := true; r.token.kind != ']'; first = false {
		if !first && !r.token.isSign() {
			return r.unexpected("+, - or ]")
		}
		coef, _, err := r.coefficient()
		if err != nil {
			return err
		}
		a, err := r.variable()
		if err != nil {
			return err
		}
		b := a
		switch {
		case r.token.kind == '^' && r.after.text == "2":
			r.advance()
			r.advance()
		case r.token.kind == '*':
			r.advance()
			b, err = r.variable()
		default:
			err = r.unexpected("* or ^2")
		}
		if err != nil {
			return err
		}
		e.Add(coef.Mul(scale), a, b)
		r.held += productBytes // which the next term checks
	}
	r.advance()
	if objective {
		if r.token.kind != '/' || r.after.text != "2" {
			return r.unexpected("/2 after the objective's ]")
		}
		r.advance()
		r.advance()
	}
	return nil
}
