package main

import (
	"cmp"
	"context"
	"fmt"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

func (a *app) capacityCommand() *cobra.Command {
	var in input
	var l limits
	var totalFlow, maxDelay numberFlag
	cmd := &cobra.Command{
		Use:   "capacity ARCS.csv --total-flow U --max-delay T",
		Short: "Choose the cheapest arc capacities that keep a network's mean delay within a limit",
		Long: "The table has the columns arc, flow, capacity and cost, and a row for each option of each arc.\n" +
			"The mean delay is the sum over the arcs of flow/(capacity-flow), divided by the total flow.",
		Example: "  zeroone capacity examples/data/arcs.csv --total-flow 100 --max-delay 0.05",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			network, err := a.readArcs(cmd.Context(), paths[0], &in)
			if err != nil {
				return err
			}
			ctx, o, done := a.start(cmd.Context(), &l)
			r, err := solve.Capacity(ctx, network, totalFlow.Number, maxDelay.Number, o)
			done()
			if r.Delay == nil && r.Status == solve.Infeasible {
				a.warn("zeroone: some arc has no capacity above its flow, so no delay is possible")
			}
			return a.show(capacityRecord(stem(paths[0]), network, r), err)
		},
	}
	cmd.Flags().Var(&totalFlow, "total-flow", "the total flow in the network")
	cmd.Flags().Var(&maxDelay, "max-delay", "the greatest mean delay")
	_ = cmd.MarkFlagRequired("total-flow") // it exists
	_ = cmd.MarkFlagRequired("max-delay")  // it exists
	in.addTable(cmd.Flags())
	a.addLimits(cmd.Flags(), &l, "auto, or gray for up to 64 arcs of two options")
	return cmd
}

// readArcs reads a table, and gathers its rows by the arc that a column names.
func (a *app) readArcs(ctx context.Context, path string, in *input) ([]solve.Arc, error) {
	t, columns, err := a.readColumns(ctx, path, in, "flow", "capacity", "cost")
	if err != nil {
		return nil, err
	}
	flows, capacities, costs := columns[0], columns[1], columns[2]
	names, err := t.Text(cmp.Or(in.Name, "arc"))
	if err != nil {
		return nil, err
	}
	var network []solve.Arc
	index := map[string]int{}
	for row, name := range names {
		if _, known := index[name]; !known {
			index[name] = len(network)
			network = append(network, solve.Arc{Name: name, Flow: flows[row]})
		}
		arc := &network[index[name]]
		if flows[row].Sign() < 0 || flows[row].Cmp(arc.Flow) != 0 {
			reason := fmt.Sprintf("arc %q must have the same flow in each of its rows, and not a negative one", name)
			return nil, t.Fault(row, reason)
		}
		arc.Options = append(arc.Options, solve.ArcOption{Capacity: capacities[row], Cost: costs[row]})
	}
	return network, nil
}

// capacityRecord returns a record whose values are the capacity of each arc.
func capacityRecord(instance string, network []solve.Arc, r solve.CapacityResult) *record {
	rec := newRecord(instance, r.Result, unnamed)
	rec.Values = rec.Values[:0] // still nil if there is no solution
	for k, option := range r.Values {
		rec.Values = append(rec.Values, entry{network[k].Name, network[k].Options[option].Capacity})
	}
	if r.Delay != nil {
		delay := roundDelay(r.Delay)
		rec.Delay = &delay
		rec.ExactDelay = r.Delay.RatString()
	}
	return rec
}

// delayPlaces is the number of decimal places to which a delay is printed.
const delayPlaces = 30

// roundDelay rounds down, which keeps a delay that meets the limit from seeming to
// pass it.
func roundDelay(delay *big.Rat) model.Number {
	digits := new(big.Int).Exp(big.NewInt(10), big.NewInt(delayPlaces), nil)
	digits.Mul(digits, delay.Num())
	digits.Quo(digits, delay.Denom())
	rounded, _ := model.ParseNumber(fmt.Sprintf("%ve-%d", digits, delayPlaces))
	return rounded
}
