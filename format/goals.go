package format

// Gurobi and CPLEX give each of several objectives a priority, a weight and two tolerances.
// All have the file's one sense. Those of equal priority are added up, each times its weight,
// and have the greatest of their tolerances. A higher priority comes first.

import (
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A draftGoal is an objective as the file states it.
type draftGoal struct {
	draftRow
	priority, weight, absTol, relTol model.Number
}

// goalAttributes are the names of a goal's numbers, in the order of MPS.
var goalAttributes = []string{"Priority", "Weight", "AbsTol", "RelTol"}

// addGoal adds one of several objectives, with the default of each attribute.
func (d *draft) addGoal(name string, line int) (*draftGoal, error) {
	g := &draftGoal{draftRow: newRow(name, line), weight: model.Num(1)}
	d.goals = append(d.goals, g)
	return g, d.claim(rowBytes)
}

// setAttribute sets one of a goal's numbers, by its place in goalAttributes.
func (d *draft) setAttribute(g *draftGoal, place int, x model.Number) error {
	field := []*model.Number{&g.priority, &g.weight, &g.absTol, &g.relTol}[place]
	isTolerance := field == &g.absTol || field == &g.relTol
	if !x.IsFinite() || isTolerance && x.Sign() < 0 {
		return d.fail("%s cannot be %.20v", goalAttributes[place], x)
	}
	*field = x
	return nil
}

// blendedGoals returns a goal for each priority, from the highest down.
func (d *draft) blendedGoals() (goals []model.Goal) {
	if d.goals == nil {
		return []model.Goal{{Expr: d.objective.Expr, Minimize: d.minimize}}
	}
	slices.SortStableFunc(d.goals, func(a, b *draftGoal) int { return b.priority.Cmp(a.priority) })
	for k, g := range d.goals {
		if k == 0 || g.priority.Cmp(d.goals[k-1].priority) != 0 {
			goals = append(goals, model.Goal{Minimize: d.minimize})
		}
		blend := &goals[len(goals)-1]
		if blend.Name != "" && g.Name != "" {
			blend.Name += "+"
		}
		blend.Name += strings.Clone(g.Name)
		blend.AbsTol = slices.MaxFunc([]model.Number{blend.AbsTol, g.absTol}, model.Number.Cmp)
		blend.RelTol = slices.MaxFunc([]model.Number{blend.RelTol, g.relTol}, model.Number.Cmp)
		for t := range g.Expr.Terms() {
			blend.Expr.Add(t.Coef.Mul(g.weight), t.Vars...)
		}
	}
	return goals
}
