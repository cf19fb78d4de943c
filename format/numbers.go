package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// A stream reads numbers without regard to line ends.
type stream struct {
	*source
	rest string // of the current line
}

// field returns the next field, or "" at the end. Lines that start with # are
// comments, and so is the rest of a line from a field that starts with //.
func (s *stream) field() (field string) {
	for {
		field, s.rest = cutField(s.rest)
		if field != "" && !strings.HasPrefix(field, "//") {
			return field
		}
		s.rest = s.content("#")
		if s.rest == "" {
			return ""
		}
	}
}

// next reads a number. What it stands for is for messages.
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
	a, err = s.count(first)
	if err != nil {
		return 0, 0, err
	}
	b, err = s.count(second)
	if err != nil {
		return 0, 0, err
	}
	if a > 0 && b > maxCoefficients/a {
		return 0, 0, s.fail("the file claims %d by %d coefficients, past the limit of %d", a, b, maxCoefficients)
	}
	return a, b, nil
}

// row reads a coefficient for each of a model's first n variables, and adds those
// that the model does not have yet.
func (s *stream) row(m *model.Model, n int, what string) (e model.Expr, err error) {
	if err := s.claim(rowBytes); err != nil {
		return e, err
	}
	for j := range n {
		x, err := s.next(what)
		if err == nil {
			err = s.spend(1)
		}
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
