package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readORLibrary reads multidimensional knapsacks: a count and that many in the
// form of mknap1, one such without a count, one in the form of mknap2, or the
// whole of mknap2 with its prose.
func readORLibrary(src *source) (instances []Instance, err error) {
	s, first := &stream{source: src}, src.head(1, "#")[0]
	if !allNumbers(first) {
		return readNamedProblems(s)
	}
	count := 1
	if countFields(first) == 1 {
		if count, err = s.count("problems"); err == nil && count == 0 {
			err = s.fail("the file has no instance")
		}
	}
	for k := 0; k < count && err == nil; k++ {
		var in Instance
		in, err = readMultiKnapsack(s, countFields(first) == 2)
		instances = append(instances, in)
	}
	if err != nil {
		return nil, err
	}
	return instances, s.end()
}

// readNamedProblems reads the problems that follow lines "problem NAME" and "+++".
func readNamedProblems(s *stream) (instances []Instance, err error) {
	for line := s.content(""); line != ""; line = s.content("") {
		word, name := cutField(line)
		if word != "problem" || !strings.HasPrefix(s.head(1, "")[0], "+++") {
			if instances != nil && allNumbers(line) {
				return nil, s.fail("there are more numbers than the counts of problem %q call for", instances[len(instances)-1].Name)
			}
			continue
		}
		s.content("")
		in, err := readMultiKnapsack(s, true)
		if err != nil {
			return nil, err
		}
		in.Name, s.rest = strings.TrimSpace(name), ""
		instances = append(instances, in)
	}
	if instances == nil {
		return nil, s.fail("the file has no line \"problem NAME\" followed by a line of plus signs")
	}
	return instances, nil
}

// readMultiKnapsack reads "n m optimum", profits, rows and capacities; or in the
// second form "m n", profits, capacities, rows and the optimum.
func readMultiKnapsack(s *stream, second bool) (in Instance, err error) {
	var n, rows int
	if second {
		rows, n, err = s.shape("rows", "items")
	} else if n, rows, err = s.shape("items", "rows"); err == nil {
		_, err = s.next("the optimum")
	}
	if err == nil && n == 0 {
		err = s.fail("the problem has no items")
	}
	if err != nil {
		return in, err
	}
	in = Instance{Model: new(model.Model), line: s.line}
	profits, err := s.row(in.Model, n, "a profit")
	in.Model.Maximize(profits)

	var weights []model.Expr
	var capacities []model.Number
	readCapacities := func() {
		for i := 0; i < rows && err == nil; i++ {
			var c model.Number
			c, err = s.next("a capacity")
			capacities = append(capacities, c)
		}
	}
	if second {
		readCapacities()
	}
	for i := 0; i < rows && err == nil; i++ {
		var e model.Expr
		e, err = s.row(in.Model, n, "a weight")
		weights, in.rowLines = append(weights, e), append(in.rowLines, s.line)
	}
	if !second {
		readCapacities()
	} else if err == nil {
		_, err = s.next("the optimum")
	}
	if err != nil {
		return in, err
	}
	for i, e := range weights {
		in.Model.AtMost("", e, capacities[i])
	}
	return in, nil
}
