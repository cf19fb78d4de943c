package restate

// The restated model, for those who do not search it.

import (
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/model"
)

// FirstSearch returns the plain model that Solve would search first. It needs no restating.
func (j *Job) FirstSearch() (*model.Model, error) {
	s := j.newStage(0, nil, purpose{keep: oneOptimum})
	if err := s.restate(); err != nil {
		return nil, err
	}
	p := s.problem
	p.objective = p.guide(j.sizes)
	p.fitRows(j.sizes)
	m := p.plain()
	_, err := m.Lower() // which may refuse its products still
	return m, p.placeError(err)
}

// Restated returns a model of the same optimum and sense, with bounded integers and no logic.
// Its numbers are exact, so they may be large.
func (j *Job) Restated() (*model.Model, error) {
	if len(j.goals) > 1 {
		return nil, errors.New("several objectives cannot be restated as one")
	}
	s := j.newStage(0, nil, purpose{keep: oneOptimum})
	if err := s.restate(); err != nil {
		return nil, err
	}
	p := s.problem
	p.objective = p.objective.scaled(j.sense(0))
	m := p.plainVariables(p.nameOf)
	m.out.Optimize(model.Goal{Name: j.goals[0].Name, Expr: m.expr(p.objective), Minimize: j.goals[0].Minimize})
	rows := j.source.Rows()
	for _, r := range p.rows {
		name := ""
		if r.origin != model.ObjectiveRow {
			name = rows[r.origin].Name
		}
		m.out.Between(name, m.expr(r.sum), r.low, r.high)
	}
	return m.out, nil
}

// nameOf returns the name of one of the model's variables. Any other is called after the one that
// it stands for, its role and its place, with underscores until the model has no such name.
func (p *problem) nameOf(j int) string {
	source, v := p.source, &p.vars[j]
	if j < source.Len() {
		return source.Name(source.Var(j))
	}
	name := fmt.Sprint(v.role, j+1)
	if v.origin != noOrigin {
		name = source.Name(source.Var(v.origin)) + "_" + name
	}
	for {
		if _, taken := source.Lookup(name); !taken {
			return name
		}
		name += "_"
	}
}
