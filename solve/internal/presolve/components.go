package presolve

import "github.com/zeroone/zeroone/internal/program"

// A Component is a part of a program that shares no row with the rest.
type Component struct {
	*program.Integer
	Vars []int32 // of the whole program
}

// Components returns those of a program whose rows each name some variables.
func Components(p *program.Integer) []Component {
	leaders := make([]int32, p.Len())
	for j := range leaders {
		leaders[j] = int32(j)
	}
	leaderOf := func(j int32) int32 {
		for leaders[j] != j {
			leaders[j] = leaders[leaders[j]]
			j = leaders[j]
		}
		return j
	}
	count := p.Len()
	for _, row := range p.Rows {
		for _, j := range row.Vars[1:] {
			if a, b := leaderOf(row.Vars[0]), leaderOf(j); a != b {
				leaders[max(a, b)] = min(a, b)
				count--
			}
		}
	}
	if count <= 1 {
		return []Component{{p, Of(p).Slots}}
	}

	var parts []Component
	partOf, place := make([]int32, p.Len()), make([]int32, p.Len())
	for j := range int32(p.Len()) {
		if leaderOf(j) == j { // a leader is the first of its component
			partOf[j] = int32(len(parts))
			parts = append(parts, Component{Integer: new(program.Integer)})
		}
		partOf[j] = partOf[leaderOf(j)]
		part := &parts[partOf[j]]
		place[j] = int32(len(part.Vars))
		part.Vars = append(part.Vars, j)
		part.Objective = append(part.Objective, p.Objective[j])
		part.Spans = append(part.Spans, p.Spans[j])
	}
	for _, row := range p.Rows {
		part, whole := parts[partOf[row.Vars[0]]], row.Vars
		row.Vars = make([]int32, len(whole))
		for k, j := range whole {
			row.Vars[k] = place[j]
		}
		part.Rows = append(part.Rows, row)
	}
	return parts
}
