// Placement splits some services between two machines, so that those which compete for the same disk or
// cache are apart. That is a maximum cut. With a row, the machines also get equally many.
package main

import (
	"context"
	"fmt"
	"log"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

var services = []string{"database", "search", "backup", "logs", "mail", "web"}

// contention is what two services lose by sharing a machine. Those that talk to each other gain by it.
var contention = []model.Edge[int]{
	{From: 0, To: 1, Weight: 9}, {From: 0, To: 2, Weight: 8}, {From: 0, To: 3, Weight: 6}, {From: 0, To: 4, Weight: 4},
	{From: 0, To: 5, Weight: -3}, {From: 1, To: 2, Weight: 3}, {From: 2, To: 3, Weight: 2}, {From: 4, To: 5, Weight: 1},
}

func main() {
	ctx := context.Background()
	show(solve.MaxCut(ctx, len(services), contention, nil))

	var m model.Model
	sides := m.Binaries(len(services))
	m.Maximize(model.Cut(contention, sides))
	m.Exactly("half", model.Dot([]int{1, 1, 1, 1, 1, 1}, sides), model.Num(3))
	show(solve.Model(ctx, &m, nil))
}

// show prints the services that share the first one's machine.
func show(r solve.Result, err error) {
	if err != nil {
		log.Fatal(err)
	}
	var together []string
	for j, side := range r.Values {
		if side == r.Values[0] {
			together = append(together, services[j])
		}
	}
	fmt.Println(together, "on one machine avoids", r.Objective)
}
