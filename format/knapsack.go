package format

import (
	"cmp"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// numberedItemFields are those of an item in Jooken's form: its number, profit and weight.
const numberedItemFields = 3

// readKnapsack reads "n capacity" and then a line "profit weight" for each item;
// Jooken's form, with numbered items and the capacity last; or Pisinger's blocks.
func readKnapsack(src *source) ([]Instance, error) {
	head := src.head(2, "#")
	s := &stream{source: src}
	if isPisinger(head) {
		return readPisinger(s)
	}
	n, err := s.count("items")
	if err != nil {
		return nil, err
	}
	k := knapsack{line: s.line}
	if err := k.reserve(src, n); err != nil {
		return nil, err
	}
	numbered := countFields(head[0]) == 1 && countFields(head[1]) == numberedItemFields
	if !numbered {
		if err := k.readCapacity(s); err != nil {
			return nil, err
		}
	}
	if strings.TrimSpace(s.rest) != "" {
		return nil, s.fail("expected the number of items and the capacity, and nothing more on the line")
	}
	if err := k.readItems(src, n, numbered); err != nil {
		return nil, err
	}
	if numbered {
		if err := k.readCapacity(s); err != nil {
			return nil, err
		}
	} else {
		skipOptimalVector(src, n)
	}
	return []Instance{k.instance("")}, s.end()
}

// skipOptimalVector passes over the line of n zeros and ones with which some
// collections end. Two items' would look like a third item.
func skipOptimalVector(s *source, n int) {
	line := s.head(1, "#")[0]
	isVector := strings.Trim(line, "01 \t") == "" && countFields(line) == n
	if isVector && n != 2 {
		s.content("#")
	}
}

// A knapsack is an instance as far as it has been read.
type knapsack struct {
	profits, weights []model.Number
	capacity         model.Number
	line             int
}

// reserve makes room for n items, or as many as the rest of the text could hold.
func (k *knapsack) reserve(s *source, n int) error {
	n = min(n, len(s.text)/len("1 1\n"))
	kept := instanceBytes + 2*int64(n)*coefficientBytes
	if err := cmp.Or(s.afford(int64(n)*itemBytes), s.claim(kept)); err != nil {
		return err
	}
	k.profits = make([]model.Number, 0, n)
	k.weights = make([]model.Number, 0, n)
	return nil
}

func (k *knapsack) readCapacity(s *stream) (err error) {
	k.capacity, err = s.next("the capacity")
	return err
}

// readItems reads n lines "profit weight", which may each start with the item's number.
func (k *knapsack) readItems(s *source, n int, numbered bool) error {
	for j := range n {
		line := s.content("#")
		if numbered {
			_, line = cutField(line)
		}
		if line == "" && s.text == "" {
			return s.fail("the file ends after %d of its %d items; it is cut short, or the count is wrong", j, n)
		}
		profit, rest := cutField(line)
		weight, rest := cutField(rest)
		extra, _ := cutField(rest)
		if weight == "" || extra != "" {
			return s.fail("expected the profit and the weight of item %d of %d, found %.40q", j+1, n, line)
		}
		if err := k.add(s, profit, weight); err != nil {
			return err
		}
	}
	return nil
}

func (k *knapsack) add(s *source, profit, weight string) error {
	p, err := s.number(profit)
	if err != nil {
		return err
	}
	w, err := s.number(weight)
	k.profits = append(k.profits, p)
	k.weights = append(k.weights, w)
	return err
}

func (k *knapsack) instance(name string) Instance {
	m := new(model.Model)
	items := m.Binaries(len(k.profits))
	m.Maximize(model.Dot(k.profits, items))
	m.AtMost("capacity", model.Dot(k.weights, items), k.capacity)
	return Instance{Name: name, Model: m, line: k.line}
}

func isPisinger(head []string) bool {
	key, rest := cutField(head[1])
	return key == "n" && allNumbers(rest) && countFields(head[0]) == 1
}

// readPisinger reads blocks of a name, the lines "n", "c", "z" and "time", the
// items as "i,profit,weight,x", and a line of dashes.
func readPisinger(s *stream) (instances []Instance, err error) {
	for name := s.content("-"); name != ""; name = s.content("-") {
		if strings.Contains(name, ",") {
			return nil, s.fail("expected the name of an instance, found another item; correct the count n")
		}
		k := knapsack{line: s.line}
		if err := k.readPisingerBlock(s); err != nil {
			return nil, err
		}
		instances = append(instances, k.instance(name))
	}
	if instances == nil {
		return nil, s.fail("the file has no instance")
	}
	return instances, nil
}

// readPisingerBlock reads what follows the name of a block.
func (k *knapsack) readPisingerBlock(s *stream) error {
	key := func(want string) error {
		if got := s.field(); got != want {
			return s.fail("expected the line %q, found %.20q", want, got)
		}
		return nil
	}
	if err := key("n"); err != nil {
		return err
	}
	n, err := s.count("items")
	if err != nil {
		return err
	}
	if err := key("c"); err != nil {
		return err
	}
	if err := k.readCapacity(s); err != nil {
		return err
	}
	if err := k.reserve(s.source, n); err != nil {
		return err
	}
	return k.readPisingerItems(s.source, n)
}

// readPisingerItems reads n items, and passes over the lines "z" and "time" above them.
func (k *knapsack) readPisingerItems(s *source, n int) error {
	for j := 0; j < n; {
		line := s.content("")
		if first, _ := cutField(line); j == 0 && (first == "z" || first == "time") {
			continue
		}
		_, rest, _ := strings.Cut(line, ",")
		profit, rest, _ := strings.Cut(rest, ",")
		weight, _, ok := strings.Cut(rest, ",")
		if !ok {
			return s.fail("expected item %d of %d as i,profit,weight,x, found %.40q; "+
				"the file is cut short, or the count is wrong", j+1, n, line)
		}
		if err := k.add(s, strings.TrimSpace(profit), strings.TrimSpace(weight)); err != nil {
			return err
		}
		j++
	}
	return nil
}
