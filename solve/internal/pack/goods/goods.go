// Package goods is the bridge between items in a user's numbers and package pack. An [Order] is scaled to whole
// numbers and solved, and the packing is then checked against the order itself (answer.go).
package goods

import (
	"errors"
	"fmt"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/lowered"
	"github.com/zeroone/zeroone/solve/internal/pack"
	"github.com/zeroone/zeroone/solve/internal/pack/stock"
	"github.com/zeroone/zeroone/solve/internal/search"
)

// An Order is a pack.Job as a user states it.
type Order struct {
	Question         pack.Question
	Weights, Profits []model.Number
	Quantities       []int64 // nil means one of each
	Capacities       []model.Number
	Parts            int64
}

func (o *Order) quantity(item int) int64 {
	if o.Quantities == nil {
		return 1
	}
	return o.Quantities[item]
}

func isSize(x model.Number) bool { return x.IsFinite() && x.Sign() >= 0 }

func (o *Order) validate() error {
	if o.Quantities != nil && len(o.Quantities) != len(o.Weights) {
		return fmt.Errorf("there are %d quantities for %d weights", len(o.Quantities), len(o.Weights))
	}
	if o.Question == pack.MostProfit && len(o.Profits) != len(o.Weights) {
		return fmt.Errorf("there are %d profits for %d weights", len(o.Profits), len(o.Weights))
	}
	for _, capacity := range o.Capacities {
		if !isSize(capacity) {
			return fmt.Errorf("a capacity is %.30v, but must be finite and not negative", capacity)
		}
	}
	room := int64(exact.Limit)
	for i, weight := range o.Weights {
		switch quantity := o.quantity(i); {
		case !isSize(weight):
			return fmt.Errorf("the weight at index %d is %.30v, but must be finite and not negative", i, weight)
		case o.Profits != nil && !o.Profits[i].IsFinite():
			return fmt.Errorf("the profit at index %d is %v, but must be finite", i, o.Profits[i])
		case quantity < 0:
			return fmt.Errorf("the quantity at index %d is negative", i)
		case quantity > room:
			return errors.New("the quantities add up to more than 2^62")
		}
		room -= o.quantity(i)
	}
	return nil
}

// A Scaled order is one in whole numbers.
type Scaled struct {
	// Oversized has the items that fit no bin, which the job leaves out.
	Oversized []int

	order *Order
	job   pack.Job
	unit  model.Number // the order's value is this times the job's
	most  int64        // that the job's can be
}

// Scale returns an error if an order is faulty, or its numbers are too long.
func (o *Order) Scale() (*Scaled, error) {
	if err := o.validate(); err != nil {
		return nil, err
	}
	s := &Scaled{order: o, job: pack.Job{Question: o.Question, Parts: o.Parts, Items: make([]stock.Item, len(o.Weights))}}
	counts := s.count()
	weights, err := measure(o.Weights, counts, "weights")
	if err != nil {
		return nil, err
	}
	profits, err := measure(o.Profits, counts, "profits")
	if err != nil {
		return nil, err
	}
	for i, count := range counts {
		s.job.Items[i] = stock.Item{Weight: weights.each[i], Profit: profits.each[i], Count: count}
	}
	for _, capacity := range o.Capacities {
		s.job.Capacities = append(s.job.Capacities, weights.within(capacity))
	}
	all := stock.Problem{Items: s.job.Items}
	switch o.Question {
	case pack.FewestBins:
		s.unit, s.most = model.Num(1), all.Total().Count
	case pack.MostProfit:
		s.unit, s.most = profits.unit, profits.total
	case pack.LeastLoad:
		s.unit, s.most = weights.unit, weights.total
	}
	return s, nil
}

// count returns how many of each item may be packed, and notes those that fit no bin.
func (s *Scaled) count() []int64 {
	o := s.order
	widest := model.Num(-1)
	if len(o.Capacities) > 0 {
		widest = slices.MaxFunc(o.Capacities, model.Number.Cmp)
	}
	counts := make([]int64, len(o.Weights))
	for i, weight := range o.Weights {
		switch {
		case o.quantity(i) == 0:
		case o.Question != pack.LeastLoad && weight.Cmp(widest) > 0:
			s.Oversized = append(s.Oversized, i)
		case o.Question != pack.MostProfit || o.Profits[i].Sign() > 0:
			counts[i] = o.quantity(i)
		}
	}
	return counts
}

// A measurement is some amounts as multiples of the greatest unit that they have.
type measurement struct {
	each  []int64
	unit  model.Number
	total int64
}

// measure takes an amount for 0 unless some of it are counted. The others are not negative.
// Lowering a sum of them finds their unit, and can fail only on their length.
func measure(amounts []model.Number, counts []int64, what string) (measurement, error) {
	if amounts == nil {
		return measurement{each: make([]int64, len(counts)), unit: model.Num(1)}, nil
	}
	var m model.Model
	var sum model.Expr
	for i, v := range m.Binaries(len(counts)) {
		var amount model.Number
		if counts[i] > 0 {
			amount = amounts[i]
		}
		sum.Add(amount, v)
	}
	m.Maximize(sum)
	tooLong := fmt.Errorf("the %s of all items, as whole numbers with no common factor, add up to more than 2^62; "+
		"round them to fewer digits, or pack fewer at a time", what)
	whole, err := lowered.Of(&m)
	if err != nil {
		return measurement{}, tooLong
	}
	out := measurement{each: whole.Program.Objective, unit: whole.Objective(1)}
	for i, amount := range out.each {
		if !exact.Fits(amount, counts[i]) || amount*counts[i] > exact.Limit-out.total {
			return measurement{}, tooLong
		}
		out.total += amount * counts[i]
	}
	return out, nil
}

// within returns the units that a capacity holds, up to those of all amounts.
func (m *measurement) within(capacity model.Number) int64 {
	units, fits := capacity.Quo(m.unit).Floor().Int64()
	if !fits {
		return m.total
	}
	return min(units, m.total)
}

// Goal returns a model whose objective is the order's, for a run to report its progress in.
func (s *Scaled) Goal() *model.Model {
	m := new(model.Model)
	value := model.Sum(model.Times(s.unit, m.Integer("", 0, max(s.most, 1))))
	if s.job.Question == pack.MostProfit {
		m.Maximize(value)
	} else {
		m.Minimize(value)
	}
	return m
}

// Solve solves the order in a run of its goal. If the error is a stop, there is an answer too.
func (s *Scaled) Solve(r search.Run) (Answer, error) {
	sign := int64(-1)
	if s.job.Question == pack.MostProfit {
		sign = 1
	}
	standing, stop := pack.Solve(r, &s.job, func(standing *pack.Standing) {
		r.Findings.Glimpse(sign * standing.Value)
		r.Findings.Prove(sign * standing.Bound)
	})
	answer, err := s.order.check(standing.Packing())
	if claimed := s.unit.Mul(model.Num(standing.Value)); err == nil && claimed.Cmp(answer.Objective) != 0 {
		err = fmt.Errorf("it is worth %v and not %v", answer.Objective, claimed)
	}
	if err != nil {
		return Answer{}, fmt.Errorf("%w: the packing is wrong: %v", search.ErrInternal, err)
	}
	answer.Bound = s.unit.Mul(model.Num(standing.Bound))
	return answer, stop
}
