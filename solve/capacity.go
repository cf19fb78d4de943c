package solve

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/zeroone/zeroone/internal/exact"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/arcs"
	"github.com/zeroone/zeroone/solve/internal/choice"
)

// An Arc of a network carries a flow, and is to be built as one of its options.
type Arc struct {
	Name    string // for messages
	Flow    model.Number
	Options []ArcOption
}

// An ArcOption is usable if its capacity is above the arc's flow.
type ArcOption struct {
	Capacity, Cost model.Number
}

// A CapacityResult has the total cost as its Objective, and the index of each
// arc's option in Values.
type CapacityResult struct {
	Result
	// Delay is the mean delay of the solution. If the problem is Infeasible, it is
	// the least that is possible, or nil if some arc has no usable option.
	Delay *big.Rat
}

// Capacity returns the cheapest option for each arc such that the mean delay,
// the sum of flow/(capacity-flow) over totalFlow, is at most maxDelay. Delays are
// compared exactly. Method Gray is the two-level form of Trofymchuk et al., for up
// to 64 arcs of two usable options.
func Capacity(ctx context.Context, network []Arc, totalFlow, maxDelay model.Number, o *Options) (CapacityResult, error) {
	opts := options(o)
	if !totalFlow.IsFinite() || totalFlow.Sign() <= 0 || !maxDelay.IsFinite() {
		return CapacityResult{}, errors.New("the total flow must be above 0, and it and the delay finite")
	}
	if err := opts.whole("a capacity problem"); err != nil {
		return CapacityResult{}, err
	}
	opts.Start = nil
	j, err := opts.newJob(ctx, costModel(network))
	if err != nil {
		return CapacityResult{}, err
	}
	groups, usable, err := delays(network, j.Model.Program.Objective)
	if err != nil {
		return CapacityResult{}, err
	}
	method, err := capacityMethod(opts.Method, groups)
	if err != nil {
		return CapacityResult{}, err
	}

	out := CapacityResult{Result: Result{Status: Infeasible, Bound: model.Inf(1), Method: method, Backend: j.Limits.Backend}}
	if slices.ContainsFunc(groups, func(options []arcs.Option) bool { return len(options) == 0 }) {
		return out, nil
	}
	limit := totalFlow.Mul(maxDelay).Rat()
	delay, _ := arcs.Total(groups, arcs.Lightest(groups))
	if delay.Cmp(limit) <= 0 {
		r := j.Begin(string(method))
		var chosen []int32
		chosen, err = arcs.Solve(r, groups, limit, method == Gray)
		delay, _ = arcs.Total(groups, chosen)
		if delay.Cmp(limit) > 0 {
			return CapacityResult{}, fmt.Errorf("%w: the chosen capacities break the limit on delay", ErrInternal)
		}
		out.Values = make([]int64, len(network))
		for a, k := range chosen {
			out.Values[a] = usable[a][k]
			out.Objective = out.Objective.Add(network[a].Options[out.Values[a]].Cost)
		}
		out.Status, out.Bound = Optimal, out.Objective
		if err != nil {
			out.Status, out.Bound = Feasible, j.Model.Objective(r.Findings.Bound())
		}
	}
	out.Delay = delay.Quo(delay, totalFlow.Rat())
	out.States, out.Elapsed = j.States(), j.Elapsed()
	return out, stopped(err)
}

// costModel returns a model of the costs alone, with a variable for each option. Lowering
// it turns them into integers, and checks their total.
func costModel(network []Arc) *model.Model {
	var m model.Model
	var costs model.Expr
	for _, arc := range network {
		for _, option := range arc.Options {
			costs.Add(option.Cost, m.Binary(""))
		}
	}
	m.Minimize(costs)
	return &m
}

// delays returns each arc's usable options, and their indices. profits has the
// negated cost of every option.
func delays(network []Arc, profits []int64) (groups [][]arcs.Option, usable [][]int64, err error) {
	if least, most, _ := exact.Range(profits); most-least > choice.Limit {
		return nil, nil, errors.New("the costs, as whole numbers, add up to more than 2^58; round them to fewer digits")
	}
	groups, usable = make([][]arcs.Option, len(network)), make([][]int64, len(network))
	for a, arc := range network {
		for k, option := range arc.Options {
			spare := option.Capacity.Sub(arc.Flow)
			if !spare.IsFinite() || arc.Flow.Sign() < 0 {
				return nil, nil, fmt.Errorf("arc %d %q must have a flow that is not negative, and finite numbers", a+1, arc.Name)
			}
			if spare.Sign() > 0 {
				delay := new(big.Rat).Quo(arc.Flow.Rat(), spare.Rat())
				groups[a] = append(groups[a], arcs.Option{Weight: delay, Profit: profits[k]})
				usable[a] = append(usable[a], int64(k))
			}
		}
		profits = profits[len(arc.Options):]
	}
	return groups, usable, nil
}

func capacityMethod(m Method, groups [][]arcs.Option) (Method, error) {
	hasThree := func(options []arcs.Option) bool { return len(options) > 2 }
	switch {
	case m.isAuto() || m == Core:
		return Core, nil
	case m != Gray:
		return m, &MethodError{m, "is not one for arc capacities; use auto, core or gray"}
	case len(groups) > kernel.MaxVariables || slices.ContainsFunc(groups, hasThree):
		return m, &MethodError{m, "takes up to 64 arcs, each with at most two usable options; use auto"}
	}
	return m, nil
}
