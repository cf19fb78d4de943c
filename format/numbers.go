package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// The knapsack, OR-Library and market split formats are bare numbers, and differ
// in the shape of their first lines.

func allNumbers(line string) bool {
	first, _ := cutField(line)
	return first != "" && strings.Trim(first, "0123456789") == "" && !strings.ContainsAny(line, ",;x:=")
}

func (s *source) detectNumbers(head []string) Format {
	first, rest := cutField(head[0])
	second, _ := cutField(rest)
	id, _ := cutField(head[1])
	switch shape := [3]int{countFields(head[0]), countFields(head[1]), countFields(head[2])}; {
	case shape[0] == 1 && shape[1] == 3 && (id == "0" || id == "1" && (shape[2] == 3 || first == "1" && countFields(s.text) == 5)):
		return Knapsack // Jooken's: the items are numbered
	case shape[0] == 1 && shape[1] == 3, shape[0] == 3:
		return ORLibrary
	case shape[0] == 2 && shape[1] > 2:
		m, _ := model.ParseNumber(first)
		n, _ := model.ParseNumber(second)
		if count := model.Num(countFields(s.text)); m.Mul(n).Add(m).Add(n).Add(model.Num(3)).Cmp(count) == 0 && !strings.Contains(s.text, "#") {
			return ORLibrary
		}
		if n.Cmp(model.Num(shape[1]-1)) == 0 || countFields(head[2]) > 2 {
			return MarketSplit
		}
	}
	return Knapsack
}

// A stream reads numbers without regard to line ends.
type stream struct {
	*source
	rest string // of the current line
}

// field returns the next field, or "" at the end.
func (s *stream) field() (field string) {
	for field, s.rest = cutField(s.rest); field == "" || strings.HasPrefix(field, "//"); field, s.rest = cutField(s.rest) {
		if s.rest = s.content("#"); s.rest == "" {
			return ""
		}
	}
	return field
}

func (s *stream) next(what string) (model.Number, error) {
	field := s.field()
	if field == "" {
		return model.Number{}, s.fail("the file ends where %s should be; it is cut short, or a count is wrong", what)
	}
	return s.number(field)
}

// count reads how many of something follow.
func (s *stream) count(what string) (int, error) {
	x, err := s.next("the number of " + what)
	if err != nil {
		return 0, err
	}
	n, whole := x.Int64()
	if x.Cmp(model.Num(maxVariables)) > 0 {
		return 0, s.fail("the file claims %.20v %s, past the limit of %d", x, what, maxVariables)
	}
	if !whole || n < 0 {
		return 0, s.fail("the number of %s is %.20v, but must be a whole number that is not negative", what, x)
	}
	return int(n), nil
}

// shape reads two counts.
func (s *stream) shape(first, second string) (a, b int, err error) {
	if a, err = s.count(first); err == nil {
		b, err = s.count(second)
	}
	if err == nil && a > 0 && b > maxCoefficients/a {
		err = s.fail("the file claims %d by %d coefficients, past the limit of %d", a, b, maxCoefficients)
	}
	return a, b, err
}

// row reads a coefficient for each of a model's first n variables.
func (s *stream) row(m *model.Model, n int, what string) (e model.Expr, err error) {
	for j := range n {
		x, err := s.next(what)
		if err != nil {
			return e, err
		}
		if j == m.Len() {
			m.Binary("")
		}
		e.Add(x, m.Var(j))
	}
	return e, nil
}

// end demands that nothing is left.
func (s *stream) end() error {
	if field := s.field(); field != "" {
		return s.fail("there is more data (%.20q) than the counts at the start call for; correct the counts", field)
	}
	return nil
}
