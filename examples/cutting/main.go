// Cutting plans how to saw an order of timber from the fewest lengths of 6 metres.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"strings"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

//go:embed orders.csv
var orders string

func main() {
	pieces, err := format.ReadAmounts(strings.NewReader(orders), "orders.csv", "length", nil)
	if err != nil {
		log.Fatal(err)
	}
	stock := solve.Stock[model.Number]{Weights: pieces.Values, Quantities: pieces.Quantities}
	r, err := stock.BinPacking(context.Background(), model.Num(6000), nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status, r.Objective)
	for _, bin := range r.Bins {
		var cuts []string
		for k, piece := range bin.Items {
			cuts = append(cuts, fmt.Sprint(bin.Counts[k], " ", pieces.Names[piece]))
		}
		fmt.Printf("%2d times: %s\n", bin.Times, strings.Join(cuts, ", "))
	}
}
