package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readORLibrary reads multidimensional knapsacks: a count and that many in the
// form of mknap1, one such without a count, one in the form of mknap2, or the
// whole of mknap2 with its prose.
func readORLibrary(src *source) (instances []Instance, err error) {
	s := &stream{source: src}
	first := src.head(1, "#")[0]
	if !allNumbers(first) {
		return readNamedProblems(s)
	}
	count := 1
	read := readMknap1
	switch countFields(first) {
	case 1:
		count, err = s.count("problems")
		if err != nil {
			return nil, err
		}
		if count == 0 {
			return nil, s.fail("the file has no instance")
		}
	case 2:
		read = readMknap2
	}
	for range count {
		in, err := read(s)
		if err != nil {
			return nil, err
		}
		instances = append(instances, in)
	}
	return instances, s.end()
}

// readNamedProblems reads the problems that follow lines "problem NAME" and "+++".
func readNamedProblems(s *stream) (instances []Instance, err error) {
	for line := s.content(""); line != ""; line = s.content("") {
		word, name := cutField(line)
		startsProblem := word == "problem" && strings.HasPrefix(s.head(1, "")[0], "+++")
		if !startsProblem {
			if instances != nil && allNumbers(line) {
				last := instances[len(instances)-1]
				return nil, s.fail("there are more numbers than the counts of problem %q call for", last.Name)
			}
			continue
		}
		s.content("") // the plus signs
		in, err := readMknap2(s)
		if err != nil {
			return nil, err
		}
		s.rest = "" // whatever follows the optimum on its line
		in.Name = strings.TrimSpace(name)
		instances = append(instances, in)
	}
	if instances == nil {
		return nil, s.fail("the file has no line \"problem NAME\" followed by a line of plus signs")
	}
	return instances, nil
}

// readMknap1 reads "n m optimum", profits, rows and capacities.
func readMknap1(s *stream) (Instance, error) {
	items, rows, err := s.shape("items", "rows")
	if err != nil {
		return Instance{}, err
	}
	if _, err := s.next("the optimum"); err != nil {
		return Instance{}, err
	}
	k := multiKnapsack{items: items, rows: rows, line: s.line, model: new(model.Model)}
	if err := k.readProfits(s); err != nil {
		return Instance{}, err
	}
	if err := k.readWeights(s); err != nil {
		return Instance{}, err
	}
	if err := k.readCapacities(s); err != nil {
		return Instance{}, err
	}
	return k.instance(), nil
}

// readMknap2 reads "m n", profits, capacities, rows and the optimum.
func readMknap2(s *stream) (Instance, error) {
	rows, items, err := s.shape("rows", "items")
	if err != nil {
		return Instance{}, err
	}
	k := multiKnapsack{items: items, rows: rows, line: s.line, model: new(model.Model)}
	if err := k.readProfits(s); err != nil {
		return Instance{}, err
	}
	if err := k.readCapacities(s); err != nil {
		return Instance{}, err
	}
	if err := k.readWeights(s); err != nil {
		return Instance{}, err
	}
	if _, err := s.next("the optimum"); err != nil {
		return Instance{}, err
	}
	return k.instance(), nil
}

// A multiKnapsack gathers the parts of an instance, which the two forms give in
// different orders.
type multiKnapsack struct {
	items, rows int
	line        int
	model       *model.Model // without its rows
	weights     []model.Expr
	rowLines    []int
	capacities  []model.Number
}

func (k *multiKnapsack) readProfits(s *stream) error {
	if k.items == 0 {
		return s.fail("the problem has no items")
	}
	profits, err := s.row(k.model, k.items, "a profit")
	if err != nil {
		return err
	}
	k.model.Maximize(profits)
	return nil
}

func (k *multiKnapsack) readWeights(s *stream) error {
	for range k.rows {
		e, err := s.row(k.model, k.items, "a weight")
		if err != nil {
			return err
		}
		k.weights = append(k.weights, e)
		k.rowLines = append(k.rowLines, s.line)
	}
	return nil
}

func (k *multiKnapsack) readCapacities(s *stream) error {
	for range k.rows {
		capacity, err := s.next("a capacity")
		if err != nil {
			return err
		}
		k.capacities = append(k.capacities, capacity)
	}
	return nil
}

func (k *multiKnapsack) instance() Instance {
	for i, e := range k.weights {
		k.model.AtMost("", e, k.capacities[i])
	}
	return Instance{Model: k.model, line: k.line, rowLines: k.rowLines}
}
