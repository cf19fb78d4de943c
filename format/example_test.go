package format_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
)

func ExampleRead() {
	const table = "Name;Value;Weight\ntent;1.200,50 €;2,1\nstove;80 €;0,7\n"
	problem := format.Options{Maximize: "value", Where: []string{"weight<=2.5"}}
	instances, err := format.Read(strings.NewReader(table), "kit.csv", &problem)
	if err != nil {
		log.Fatal(err)
	}
	m := instances[0].Model
	objective, _ := m.Objective()
	for term := range objective.Terms() {
		fmt.Println(m.Name(term.Vars[0]), term.Coef)
	}
	// Output:
	// tent 1200.5
	// stove 80
}

func ExampleWrite() {
	var m model.Model
	kit := []model.Var{m.Binary("tent"), m.Binary("gas stove")}
	m.Maximize(model.Dot([]float64{9, 4.5}, kit))
	m.AtMost("weight", model.Dot([]float64{2.1, 0.7}, kit), model.Num(2.5))
	factor, err := format.Write(os.Stdout, &m, format.OPB)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("factor:", factor)
	// Output:
	// * #variable= 2 #constraint= 1
	// * The objective is the model's times -10.
	// * x1 is "tent"
	// * x2 is "gas stove"
	// min: -90 x1 -45 x2 ;
	// -3 x1 -1 x2 >= -3 ;
	// factor: -10
}
