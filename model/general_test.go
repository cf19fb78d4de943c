package model_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/model"
)

func numbers(values ...float64) (all []model.Number) {
	for _, x := range values {
		all = append(all, model.Num(x))
	}
	return all
}

func TestCheckKnowsEveryKindOfVariableAndRow(t *testing.T) {
	var m model.Model
	on := m.Binary("on")
	level := m.Declare(model.Variable{Name: "level", Min: model.Inf(-1), Max: model.Num(2.5), Continuous: true})
	batch := m.Declare(model.Variable{Name: "batch", Min: model.Num(3), Max: model.Inf(1), Semi: true})
	m.Indicator("idle", on.Not(), model.Sum(model.Times(1, level)), model.Num(0), model.Num(1))
	m.SOS2("pair", on, level, batch)
	m.Optimize(model.Goal{Expr: model.Sum(model.Times(2, level))}, model.Goal{Expr: model.Sum(model.Times(1, batch))})
	for want, values := range map[string][]model.Number{
		"[1 4] <nil>":                      numbers(0, 0.5, 4),
		"[-14 0] <nil>":                    numbers(1, -7, 0),
		`"batch" is 2, outside its bounds`: numbers(0, 0, 2),
		`"batch" is 3.5, which is not a`:   numbers(0, 0, 3.5),
		`"level" is 3, outside its bounds`: numbers(1, 3, 0),
		`row "idle" comes to 2, above`:     numbers(0, 2, 0),
		`neither "on" nor "batch" is 0`:    numbers(1, 0, 3),
		"2 values for 3 variables":         numbers(1, 0),
	} {
		if got := fmt.Sprintln(m.Check(values)); !strings.Contains(got, want) {
			t.Errorf("%v: got %s, want %s", values, got, want)
		}
	}
	if _, err := m.Evaluate([]int64{1, 0, 3}); err == nil {
		t.Error("Evaluate overlooks the set")
	}
	if low, high := m.Bounds(batch); low != 0 || high != math.MaxInt64 {
		t.Errorf("the bounds of batch are %d and %d", low, high)
	}
}

func TestMistakesInLogicAreNamed(t *testing.T) {
	for want, build := range map[string]func(m *model.Model, q model.Var){
		`"q", which is not binary`:    func(m *model.Model, q model.Var) { m.Indicator("", q, model.Expr{}, model.Num(0), model.Num(0)) },
		`lists variable "q" twice`:    func(m *model.Model, q model.Var) { m.SOS1("", q, q) },
		"must be of type 1 or 2":      func(m *model.Model, _ model.Var) { m.AddRow(model.Row{SOS: 3}) },
		"a variable of another model": func(m *model.Model, _ model.Var) { m.AddRow(model.Row{When: []model.Var{m.Var(4)}}) },
		"has a bound that is NaN":     func(m *model.Model, _ model.Var) { m.Declare(model.Variable{Max: model.Num(math.NaN())}) },
		"a tolerance that is":         func(m *model.Model, _ model.Var) { m.Optimize(model.Goal{AbsTol: model.Num(-1)}) },
	} {
		var m model.Model
		build(&m, m.Integer("q", 0, 5))
		if err := m.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLinearTakesLargeNumbers(t *testing.T) {
	var m model.Model
	a, q := m.Binary("a"), m.Integer("q", 1, 3)
	m.Maximize(model.Sum(model.Times(1e30, a), model.Times(1, q)))
	m.AtMost("", model.Sum(model.Times(1e30, a, q), model.Times(0.5, q)), model.Num(2e30).Add(model.Num(0.75)))
	linear, err := m.Linear()
	if err != nil {
		t.Fatal(err)
	}
	// The bits are a, q_0, q_1, a*q_0 and a*q_1. With a, a q of 2 is too much by 0.25.
	if value, err := linear.Evaluate([]int64{1, 0, 0, 0, 0}); err != nil || value.Cmp(model.Num(1e30).Add(model.Num(1))) != 0 {
		t.Errorf("got %v, %v", value, err)
	}
	if _, err := linear.Evaluate([]int64{1, 1, 0, 1, 0}); err == nil {
		t.Error("the large row is lost")
	}
}

func TestAVariableWithNoValueLeavesAnEmptyProgram(t *testing.T) {
	var m model.Model
	m.Integer("none", 3, 1)
	l, err := m.Lower()
	if err != nil || !l.Integers().Empty() {
		t.Errorf("got %+v, %v", l.Integers(), err)
	}
}
