package restate

import (
	"errors"

	"github.com/zeroone/zeroone/model"
)

// plain returns a finished problem as a model, whose variables are its live ones and whose
// rows are its own, in order.
func (p *problem) plain() *model.Model {
	m := p.plainVariables(func(int) string { return "" })
	m.out.Maximize(m.expr(p.objective))
	for _, r := range p.rows {
		m.out.Between("", m.expr(r.sum), r.low, r.high)
	}
	return m.out
}

// A translation is a model that is being made of a problem.
type translation struct {
	out  *model.Model
	vars []model.Var // for each live variable of the problem
}

func (p *problem) plainVariables(name func(variable int) string) translation {
	m := translation{new(model.Model), make([]model.Var, len(p.vars))}
	for _, j := range p.those(p.isLive) {
		low, _ := p.vars[j].low.Int64()
		high, _ := p.vars[j].high.Int64()
		m.vars[j] = m.out.Integer(name(j), low, high)
	}
	return m
}

func (m translation) expr(s sum) (e model.Expr) {
	var vars []model.Var
	s.each(func(coef number, factors []factor) {
		vars = vars[:0]
		for _, f := range factors {
			v := m.vars[f.variable]
			if f.negated {
				v = v.Not()
			}
			vars = append(vars, v)
		}
		e.Add(coef, vars...)
	})
	e.Add(s.constant)
	return e
}

// placeError makes an error about a row of the plain model one about the user's row.
func (p *problem) placeError(err error) error {
	e, isOfRow := errors.AsType[*model.RowError](err)
	if !isOfRow || e.Row == model.ObjectiveRow {
		return err
	}
	return p.rowError(p.rows[e.Row].origin, e.Reason)
}
