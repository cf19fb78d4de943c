package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/solve"
)

// A planLine is what --json prints for one method on one instance.
type planLine struct {
	Version  int             `json:"version"`
	Instance string          `json:"instance"`
	Method   solve.Method    `json:"method"`
	Estimate solve.Certainty `json:"estimate"`
	States   float64         `json:"states,omitempty"`
	Bytes    int64           `json:"bytes,omitempty"`
	Seconds  float64         `json:"seconds,omitempty"`
	Auto     bool            `json:"auto"`
}

func (a *app) planCommand() *cobra.Command {
	var in input
	var l limits
	cmd := &cobra.Command{
		Use:     "plan FILE",
		Short:   "Predict each method's states, memory and time on this machine, without solving",
		Example: "  zeroone generate trofymchuk --variables 40 | zeroone plan -",
		Args:    files(1, 1),
		RunE: func(cmd *cobra.Command, paths []string) error {
			a.eachProblem(cmd.Context(), paths, &in, func(p problem) error {
				l.MemoryLimit = a.memory.forSearch()
				plan, err := solve.Plan(cmd.Context(), p.Model, &l.Options)
				if err != nil {
					return err
				}
				a.printPlan(p.Name, plan)
				return nil
			})
			return nil
		},
	}
	in.addModel(cmd.Flags())
	a.addLimits(cmd.Flags(), &l, modelMethods())
	return cmd
}

func (a *app) printPlan(instance string, plan []solve.Estimate) {
	if a.json {
		for _, e := range plan {
			printJSON(a, planLine{recordVersion, instance, e.Method, e.Certainty, e.States, int64(e.Bytes), e.Seconds, e.Chosen})
		}
		return
	}
	rows := [][]string{{instance, "states", "bytes", "time", ""}}
	for _, e := range plan {
		method := string(e.Method)
		if e.Chosen {
			method += " (auto)"
		}
		var states, bytes, time string
		if e.Certainty != solve.DependsOnData {
			states = fmt.Sprintf("%.3g", e.States)
			bytes = fmt.Sprintf("%.3g", e.Bytes)
			time = brief(e.Seconds)
		}
		rows = append(rows, []string{method, states, bytes, time, string(e.Certainty)})
	}
	a.table(rows...)
}
