// Pricing is the inner step of column generation for cutting stock. The master
// problem's duals give each width a price. A pattern that fits a roll and is worth
// more than the roll is a new column; if there is none, the master is optimal.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

const roll = 218

var (
	widths = []float64{81, 70, 68, 45.5}
	demand = []int64{44, 3, 48, 20}
)

func main() {
	// The duals of two rounds of a master problem, which an LP solver would give.
	for _, duals := range [][]float64{{0.5, 0.3333, 0.3333, 0.25}, {0.35, 0.32, 0.32, 0.21}} {
		r, err := solve.BoundedKnapsack(context.Background(), duals, widths, demand, roll, nil)
		if err != nil {
			log.Fatal(err)
		}
		if r.Objective.Cmp(model.Num(1)) > 0 {
			fmt.Println("add the pattern", r.Values, "worth", r.Objective)
		} else {
			fmt.Println("no pattern is worth more than a roll")
		}
	}
}
