package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readMarketSplit reads "m n" and then m lines of n coefficients and a
// right-hand side, which are equalities.
func readMarketSplit(src *source) ([]Instance, error) {
	s := &stream{source: src}
	rows, n, err := s.shape("rows", "variables")
	if err != nil {
		return nil, err
	}
	if rows == 0 || n == 0 {
		return nil, s.fail("the problem has no rows or no variables")
	}
	in := Instance{Model: new(model.Model), line: s.line}
	for range rows {
		e, err := s.row(in.Model, n, "a coefficient")
		if err != nil {
			return nil, err
		}
		value, err := s.next("a right-hand side")
		if err != nil {
			return nil, err
		}
		if strings.TrimSpace(s.rest) != "" {
			return nil, s.fail("a row must be %d coefficients and a right-hand side, and end its line; "+
				"correct the row or the counts", n)
		}
		in.Model.Exactly("", e, value)
		in.rowLines = append(in.rowLines, s.line)
	}
	return []Instance{in}, s.end()
}
