// Payments finds the fewest payments that add up to an invoice, to the cent.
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

//go:embed payments.csv
var payments string

func main() {
	references, amounts, err := format.ReadList(strings.NewReader(payments), "payments.csv", "amount", nil)
	if err != nil {
		log.Fatal(err)
	}
	invoice, tolerance := model.Num(1874.35), model.Num(0)
	r, err := solve.FewestSubset(context.Background(), amounts, invoice, tolerance, nil)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(r.Status)
	for j, taken := range r.Values {
		if taken == 1 {
			fmt.Println(references[j], amounts[j])
		}
	}
}
