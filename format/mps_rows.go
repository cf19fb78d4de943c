package format

import (
	"cmp"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// The rows of MPS, as the sections ROWS, RHS and RANGES state them.

// rowTypes has the letter of each relation, at the index that is its value.
const rowTypes = "NLGE"

// The indices of the rows of type N. Those of several objectives go down from firstGoalIndex.
const (
	freeIndex      = -1
	objectiveIndex = -2
	firstGoalIndex = -3
)

// An mpsRow is what ROWS, RHS and RANGES have said of a row.
type mpsRow struct {
	relation    relation
	rhs, spread stated
}

// readRow reads a type and a name. The objective is the row of type N that OBJNAME
// names, or else the first; any others of that type are ignored, unless all have the
// attributes of several objectives.
func (r *mpsReader) readRow(fields []string) error {
	kind := strings.Index(rowTypes, strings.ToUpper(fields[0]))
	isGoal := len(fields) == 2+len(goalAttributes) && relation(kind) == noRelation
	if len(fields) != 2 && !isGoal || len(fields[0]) != 1 || kind < 0 {
		return r.fail("expected a type (N, L, G or E) and the name of a row")
	}
	name := fields[1]
	if _, again := r.rowIndex[name]; again {
		return r.fail("row %s is declared twice", quote(name))
	}
	switch {
	case isGoal:
		return r.readGoal(name, fields[2:])
	case relation(kind) != noRelation:
		r.rowIndex[name] = len(r.rows)
		r.senses = append(r.senses, mpsRow{relation: relation(kind)})
		return r.addRow(newRow(name, r.line))
	case r.goals != nil:
		return r.fail(mixedObjectives)
	case r.objective.line == 0 && (r.objName == "" || r.objName == name):
		r.rowIndex[name] = objectiveIndex
		r.objective.Name, r.objective.line = name, r.line
	default:
		r.rowIndex[name] = freeIndex
	}
	return nil
}

const mixedObjectives = "some rows of type N have a priority, a weight and two tolerances, and some have not; give them to all"

// readGoal reads the attributes of one of several objectives.
func (r *mpsReader) readGoal(name string, attributes []string) error {
	if r.objective.Name != "" || r.objName != "" {
		return r.fail(mixedObjectives)
	}
	r.rowIndex[name] = firstGoalIndex - len(r.goals)
	r.objective.line = cmp.Or(r.objective.line, r.line)
	g, err := r.addGoal(name, r.line)
	if err != nil {
		return err
	}
	for place, field := range attributes {
		x, err := r.number(field)
		if err := cmp.Or(err, r.setAttribute(g, place, x)); err != nil {
			return err
		}
	}
	return nil
}

// exprOf returns the expression of a row, or nil for one that is ignored.
func (r *mpsReader) exprOf(row int) *model.Expr {
	switch {
	case row == freeIndex:
		return nil
	case row == objectiveIndex:
		return &r.objective.Expr
	case row <= firstGoalIndex:
		return &r.goals[firstGoalIndex-row].Expr
	}
	return &r.rows[row].Expr
}

// readSides reads a line of RHS or RANGES: a set that may be left out, and pairs.
func (r *mpsReader) readSides(section string, fields []string) error {
	if hasSet := len(fields)%2 == 1; hasSet {
		if !r.inFirstSet(section, fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	return r.eachPair(fields, func(i int, name, field string) error {
		x, err := r.number(field)
		if sign := infinity(field); sign != 0 && i > objectiveIndex {
			x, err = model.Inf(sign), nil
		}
		switch {
		case err != nil:
			return err
		case i == freeIndex, i <= objectiveIndex && section == "RANGES":
			return nil
		case i <= objectiveIndex:
			r.offsets[i] = cmp.Or(r.offsets[i], new(stated))
			return r.state(r.offsets[i], x, "right-hand sides", name)
		case section == "RHS":
			return r.state(&r.senses[i].rhs, x, "right-hand sides", name)
		}
		return r.state(&r.senses[i].spread, x, "ranges", name)
	})
}

// settle turns senses, right-hand sides and ranges into bounds. An integer
// column that BOUNDS does not name is binary, as in CPLEX.
func (r *mpsReader) settle() {
	for i, offset := range r.offsets {
		r.exprOf(i).Add(offset.Neg())
	}
	for i, sense := range r.senses {
		row := &r.rows[i]
		size := sense.spread.Number.Abs()
		sense.relation.apply(sense.rhs.Number, &row.Min, &row.Max)
		switch {
		case !sense.spread.given:
		case sense.relation == atMost || sense.relation == equals && sense.spread.Sign() < 0:
			row.Min = sense.rhs.Sub(size)
		default:
			row.Max = sense.rhs.Add(size)
		}
	}
	for j := range r.columns {
		named := j < len(r.bounds) && r.bounds[j].named
		if r.columns[j].integer && !named {
			r.columns[j].makeBinary()
		}
	}
}
