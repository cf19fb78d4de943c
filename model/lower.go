package model

import (
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/internal/program"
)

// A lowering is a model in integers and bits, and the way back. Each quantity
// becomes bits, each product of bits a variable of its own, and each expression
// whole numbers with no common factor. The program always maximizes.
type lowering struct {
	program      program.Program
	model        *Model
	first        []int32        // each variable's first bit, and the end; nil if all are binary
	unit, offset Number         // the model's objective is offset + unit*(the program's)
	most         int64          // the greatest that the program's objective can be
	sum          polynomial     // in use only during Lower
	onlyRow      [1]program.Row // saves a knapsack the allocation of its rows
}

// Lower returns the model in integers and bits, with the methods that lift an
// answer back. It is the bridge to package solve, and its result is not part of
// this package's interface. Other callers can use its error: without one, the model
// can be solved as it stands. Any other that is valid, package solve restates first.
func (m *Model) Lower() (*lowering, error) {
	l, err := m.begin()
	if err != nil {
		return nil, err
	}
	if len(m.later) > 0 {
		return nil, m.rowError(ObjectiveRow, "is one of several")
	}
	objective, err := l.scale(ObjectiveRow, &m.goal.Expr)
	if err != nil {
		return nil, err
	}
	for i := range m.rows {
		if err := l.addRow(i); err != nil {
			return nil, err
		}
	}
	// The objective has a profit for every product, so it must wait for the rows.
	l.program.Products = l.sum.list.products
	l.setObjective(&objective, l.sum.variables+len(l.program.Products))
	l.sum = polynomial{}
	return l, nil
}

// begin returns a lowering that has its bits, but no rows or objective yet. It is an
// error if the model has logic, or a variable that is not just a bounded integer.
func (m *Model) begin() (*lowering, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if m.general != nil {
		j := slices.IndexFunc(m.general, func(d *Variable) bool { return d != nil })
		return nil, &VarError{Var: varAt(j), Name: m.general[j].Name, Reason: "is not just an integer with two bounds"}
	}
	if m.hasLogic {
		i := slices.IndexFunc(m.rows, func(row Row) bool { return row.isLogic() })
		return nil, m.rowError(i, "is an indicator row or a set")
	}
	l := &lowering{model: m}
	l.program.Rows = l.onlyRow[:0]
	var err error
	l.sum.variables, err = l.placeBits()
	return l, err
}

// addRow adds one of the model's rows to the program, unless it always holds.
func (l *lowering) addRow(i int) error {
	row := &l.model.rows[i]
	s, err := l.scale(i, &row.Expr)
	if err != nil {
		return err
	}
	// Both bounds are rounded inward: units rounds down, so low is negated twice.
	low := -s.offset.Sub(row.Min).units(s.unit)
	high := row.Max.Sub(s.offset).units(s.unit)
	bounded := s.row.Bounded(low, high, s.least, s.most)
	if bounded.Min != program.NoMin || bounded.Max != program.NoMax {
		l.program.Rows = append(l.program.Rows, bounded)
	}
	return nil
}

// setObjective gives the program its objective over n variables, negated if the
// model minimizes.
func (l *lowering) setObjective(objective *scaled, n int) {
	profits := objective.row.Dense(n)
	l.offset = objective.offset
	if !l.model.goal.Minimize {
		l.program.Objective = profits
		l.unit = objective.unit
		l.most = objective.most
		return
	}
	negated := make([]int64, len(profits)) // since the profits may be the model's own digits
	for j, c := range profits {
		negated[j] = -c
	}
	l.program.Objective = negated
	l.unit = objective.unit.Neg()
	l.most = -objective.least
}

// A scaled expression is offset + unit*row, where the row's integers have no
// common factor, and its sums range from least to most.
type scaled struct {
	row          program.Row // its bounds are not set
	unit, offset Number
	least, most  int64
}

// scale returns an expression in integers. The row's index is for errors.
func (l *lowering) scale(row int, e *Expr) (scaled, error) {
	if l.first == nil && e.plain() && e.small() {
		return divideOut(e), nil
	}
	if err := l.expand(row, e); err != nil {
		return scaled{}, err
	}
	s := l.sum.take()
	var ok bool
	s.least, s.most, ok = exact.Range(s.row.Coefs)
	if !ok {
		return s, l.model.rowError(row, "is too large for this job: scaled to whole numbers with no common factor, "+
			"its absolute values add up to more than 2^62")
	}
	return s, nil
}

// divideOut scales a plain and small expression. If its digits have no common
// factor, they are not even copied.
func divideOut(e *Expr) scaled {
	factor := max(exact.Divisor(e.digits), 1)
	s := scaled{
		row:    program.Row{Coefs: e.digits},
		unit:   Number{small: factor, exp: e.exp},
		offset: e.constant,
		least:  -int64(e.losses) / factor,
		most:   int64(e.gains) / factor,
	}
	if factor > 1 {
		s.row.Coefs = exact.Quotients(e.digits, factor)
	}
	return s
}

// Integers returns the program.
func (l *lowering) Integers() *program.Program { return &l.program }

// Most returns the sum of the program's positive profits.
func (l *lowering) Most() int64 { return l.most }

// LiftValue returns the model's objective for a value of the program's.
func (l *lowering) LiftValue(value int64) Number { return l.offset.Add(l.unit.Mul(integer(value))) }
