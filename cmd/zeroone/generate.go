package main

import (
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/zeroone/zeroone/internal/instance"
)

func (a *app) generateCommand() *cobra.Command {
	var spec instance.Spec
	var line fileLine
	families := strings.Join(instance.Families(), "\n  ")
	cmd := &cobra.Command{
		Use:     "generate FAMILY",
		Short:   "Write a seeded instance of a standard family",
		Long:    "The same flags give the same file on every machine. The families are:\n  " + families,
		Example: "  zeroone generate chu-beasley --variables 100 --rows 5 --seed 7 | zeroone solve -",
		Args:    files(1, 1),
		RunE: func(_ *cobra.Command, args []string) error {
			file, err := instance.Generate(args[0], spec)
			if err != nil {
				return err
			}
			line.Format, line.Flags = file.Format, file.Flags
			if file.Flags != "" && !a.json {
				a.warn("zeroone: solve this with " + file.Flags)
			}
			return a.emit(&line, func(w io.Writer) error {
				_, err := w.Write(file.Text)
				return err
			})
		},
	}
	flags := cmd.Flags()
	flags.Uint64Var(&spec.Seed, "seed", 1, "the seed of the random numbers")
	flags.IntVarP(&spec.Variables, "variables", "n", 0, "how many variables, items or arcs (default by family)")
	flags.IntVarP(&spec.Rows, "rows", "m", 0, "how many rows; Jooken's groups; an arc's options; a graph's edges; bins or parts (default by family)")
	flags.Int64Var(&spec.Range, "range", 0, "the size of the numbers (default by family)")
	flags.Int64Var(&spec.Percent, "percent", 0,
		"the capacity as a percentage of the total weight, or the density of a quadratic family (default 50, or 100)")
	flags.StringVarP(&line.File, "output", "o", "-", "the `file` to write")
	return cmd
}
