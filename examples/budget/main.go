// Budget chooses projects from a table: the most value within a budget, and at
// most one project at each site.
package main

import (
	"context"
	_ "embed"
	"fmt"
	"log"
	"strings"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/solve"
)

//go:embed projects.csv
var projects string

func main() {
	problem := format.Options{Maximize: "value", Where: []string{"cost<=250000"}, AtMostOnePer: []string{"site"}}
	instances, err := format.Read(strings.NewReader(projects), "projects.csv", &problem)
	if err != nil {
		log.Fatal(err)
	}
	m := instances[0].Model
	for r, err := range solve.Best(context.Background(), m, 2, nil) {
		if err != nil {
			log.Fatal(err)
		}
		var chosen []string
		for j, taken := range r.Values {
			if taken == 1 {
				chosen = append(chosen, m.Name(m.Var(j)))
			}
		}
		fmt.Printf("%v: %s\n", r.Objective, strings.Join(chosen, ", "))
	}
}
