package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/cmd/internal/check"
	"github.com/zeroone/zeroone/kernel"
)

// A checkLine is what --json prints for one suite on one back end.
type checkLine struct {
	check.Report
	Status string `json:"status"` // passed, failed or unavailable
	Seed   uint64 `json:"seed"`
}

// backendsOf returns the one back end that a flag names, or else all that can run.
func backendsOf(flag kernel.Backend) ([]kernel.Backend, error) {
	b, err := flag.Resolve()
	if flag == "" {
		return kernel.Backends(), err
	}
	return []kernel.Backend{b}, err
}

func (a *app) checkCommand() *cobra.Command {
	var seed uint64
	var only kernel.Backend
	cmd := &cobra.Command{
		Use:   "check",
		Short: "Cross-check the assembly and the searches against pure Go and brute force",
		Long: "Run every loop of every back end that this processor has, and every method on random programs whose\n" +
			"answers are known. On a mismatch, print a small input that shows it, and exit 1.",
		Example: "  zeroone check --seed 42",
		Args:    files(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			backends, err := backendsOf(only)
			if err != nil {
				return err
			}
			tallies, err := a.crossCheck(cmd.Context(), seed, backends)
			if err != nil {
				return err
			}
			a.printTallies(seed, tallies)
			if slices.ContainsFunc(tallies, func(t tally) bool { return t.mismatches > 0 }) {
				return fmt.Errorf("the cross-check %w", errFailed)
			}
			return nil
		},
	}
	cmd.Flags().Uint64Var(&seed, "seed", 1, "the seed of the random cases")
	cmd.Flags().StringVar((*string)(&only), "backend", "", "check only this back end (default all)")
	return cmd
}

// A tally adds up the suites of one back end.
type tally struct {
	backend           kernel.Backend
	cases, mismatches int
}

// crossCheck runs every suite, prints each as it ends, and returns a tally for each
// back end.
func (a *app) crossCheck(ctx context.Context, seed uint64, backends []kernel.Backend) ([]tally, error) {
	tallies := make([]tally, len(backends))
	for k, b := range backends {
		tallies[k].backend = b
	}
	err := check.Run(ctx, seed, backends, func(r check.Report) {
		t := &tallies[slices.Index(backends, r.Backend)]
		t.cases += r.Cases
		if r.Mismatch != nil {
			t.mismatches++
		}
		a.printSuite(seed, r)
	})
	return tallies, err
}

// printSuite prints every suite as JSON, but for a person only one that has failed.
func (a *app) printSuite(seed uint64, r check.Report) {
	m := r.Mismatch
	switch {
	case a.json && m == nil:
		printJSON(a, checkLine{r, "passed", seed})
	case a.json:
		printJSON(a, checkLine{r, "failed", seed})
	case m != nil:
		fmt.Fprintf(a.out, "MISMATCH in %s on %s, seed %d\n", r.Suite, r.Backend, seed)
		fmt.Fprintf(a.out, "input: %s\n  got: %s\n want: %s\n\n", m.Input, m.Got, m.Want)
	}
}

// printTallies ends the output. It names the back ends that cannot run here, and for a
// person gives the totals of the others.
func (a *app) printTallies(seed uint64, tallies []tally) {
	if a.json {
		for _, b := range check.Missing() {
			printJSON(a, checkLine{check.Report{Backend: b}, "unavailable", seed})
		}
		return
	}
	var rows [][]string
	for _, t := range tallies {
		rows = append(rows, []string{string(t.backend), fmt.Sprintf("%d cases, %d mismatches", t.cases, t.mismatches)})
	}
	for _, b := range check.Missing() {
		rows = append(rows, []string{string(b), "not checked: it cannot run here"})
	}
	a.table(rows...)
}
