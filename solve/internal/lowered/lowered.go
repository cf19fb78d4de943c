// Package lowered is the bridge between a user's model and the program that the
// methods search. Solutions cross it in both directions, and each is checked
// against the model, in the user's own numbers, as it does.
package lowered

import (
	"errors"
	"fmt"

	"github.com/zeroone/zeroone/internal/program"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// A lowering is what model.Model.Lower returns.
type lowering interface {
	Integers() *program.Program
	Most() int64
	Lift(x []bool) []int64
	LiftValue(value int64) model.Number
	Encode(values []int64) []bool
}

// A Model is a user's model with its program.
type Model struct {
	Source   *model.Model
	Program  *program.Program
	lowering lowering
}

// A notPlainError says why a valid model cannot be lowered as it stands.
type notPlainError struct{ error }

func (e notPlainError) Unwrap() error { return e.error }

// NeedsRestating reports the error of Of for a model that is valid, but not plain. Restating may refuse it in turn.
func NeedsRestating(err error) bool {
	_, notPlain := errors.AsType[notPlainError](err)
	return notPlain
}

// Of lowers a model, or says why it cannot.
func Of(source *model.Model) (Model, error) {
	l, err := source.Lower()
	if err != nil && source.Validate() == nil {
		err = notPlainError{err}
	}
	if err != nil {
		return Model{}, err
	}
	return Model{Source: source, Program: l.Integers(), lowering: l}, nil
}

// Most returns the greatest value of the program's objective, whatever its rows.
func (m *Model) Most() int64 { return m.lowering.Most() }

// Objective returns the model's objective for a value of the program's.
func (m *Model) Objective(value int64) model.Number { return m.lowering.LiftValue(value) }

// Values returns the model's variables for a vector of the program.
func (m *Model) Values(x []bool) []int64 { return m.lowering.Lift(x) }

// Solution returns the program's solution for the values of the model's variables,
// or says why they are none. Nil values are no solution, and no error.
func (m *Model) Solution(values []int64) (search.Solution, error) {
	if values == nil {
		return search.Solution{}, nil
	}
	if _, err := m.Source.Evaluate(values); err != nil {
		return search.Solution{}, err
	}
	x := m.lowering.Encode(values)
	return search.Solution{Value: m.Program.Value(x), X: x}, nil
}

// An Answer is a solution in the model's terms that has passed its check. Values is
// nil for none.
type Answer struct {
	Values    []int64
	Objective model.Number
}

// Check lifts a solution that a method has found. Its error wraps search.ErrInternal.
// It may mend the products of the vector.
func (m *Model) Check(s search.Solution, method string) (Answer, error) {
	if len(m.Program.Products) > 0 {
		// A search may leave a product at a worse value than its factors give.
		m.Program.Multiply(s.X)
		s.Value = max(s.Value, m.Program.Value(s.X))
	}
	values := m.Values(s.X)
	objective, err := m.Source.Evaluate(values)
	if err != nil {
		return Answer{}, fmt.Errorf("%w: in the answer of method %s, %v", search.ErrInternal, method, err)
	}
	if claimed := m.Objective(s.Value); claimed.Cmp(objective) != 0 {
		return Answer{}, fmt.Errorf("%w: method %s claims %v for a solution worth %v", search.ErrInternal, method, claimed, objective)
	}
	return Answer{Values: values, Objective: objective}, nil
}
