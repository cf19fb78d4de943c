package format

import (
	"strconv"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readOPB reads the format of the Pseudo-Boolean Competition, with products, and
// with what real writers add to it: max:, <=, "2*x1" and any names.
func readOPB(s *source) ([]Instance, error) {
	header, size := s.head(1, "")[0], len(s.text)
	variables, rows := declared(header, "#variable="), declared(header, "#constraint=")
	if variables > maxVariables || variables > size+1<<16 {
		return nil, s.failAt(1, "the header claims %d variables, far more than the file holds; correct it", variables)
	}
	l := newLexer(s, true)
	if l.after.kind == ':' {
		sense := lpSense(strings.ToLower(l.token.text))
		if sense == 0 {
			return nil, l.unexpected("min: or max: (soft constraints are not supported)")
		}
		l.objective.line, l.minimize = l.advance().line, sense < 0
		l.advance()
		if err := l.readStatement(&l.objective, true); err != nil {
			return nil, err
		}
	}
	for l.token.kind != endToken {
		row := newRow("", l.token.line)
		if err := l.readStatement(&row, false); err != nil {
			return nil, err
		}
		l.rows = append(l.rows, row)
	}
	if rows < 0 && len(l.rows) == 0 && l.objective.line == 0 {
		return nil, l.failAt(l.token.line, "the file has neither an objective nor a constraint; it may be cut short")
	}
	if rows >= 0 && rows != len(l.rows) {
		return nil, l.fail("the header says %d constraints, but the file has %d; it is cut short, or the count is wrong", rows, len(l.rows))
	}
	if variables >= 0 && variables < len(l.columns) {
		return nil, l.failAt(1, "the header says %d variables, but the file has %d; correct the count", variables, len(l.columns))
	}
	// Variables that no row mentions still count among the solutions.
	for k := 1; len(l.columns) < variables; k++ {
		if _, err := l.column("x" + strconv.Itoa(k)); err != nil {
			return nil, err
		}
	}
	for j := range l.columns {
		l.columns[j].makeBinary()
	}
	return l.finish()
}

// declared returns a count from the first comment, or -1.
func declared(header, key string) int {
	_, rest, _ := strings.Cut(header, key)
	field, _ := cutField(rest)
	if !strings.HasPrefix(header, "*") || field == "" || strings.Trim(field, "0123456789") != "" {
		return -1
	}
	n, _ := strconv.Atoi(field) // out of range, it is the greatest int
	return n
}

// readStatement reads terms, a relation and a value unless it is the objective,
// and a semicolon.
func (l *lexer) readStatement(row *draftRow, objective bool) error {
	var literals []model.Var
	for l.token.kind != ';' && l.token.kind != relationToken {
		coef, err := l.value()
		if err != nil {
			return err
		}
		for literals = literals[:0]; l.token.kind == nameToken || l.token.kind == '~' || l.token.kind == '*'; {
			v, err := l.literal()
			if err != nil {
				return err
			}
			literals = append(literals, v)
		}
		if len(literals) == 0 && !l.token.isSign() && l.token.kind != ';' && l.token.kind != relationToken {
			return l.unexpected("a variable")
		}
		row.Expr.Add(coef, literals...)
	}
	if !objective {
		rel := l.token.relation()
		if rel == noRelation || l.token.text == "<" || l.token.text == ">" {
			return l.unexpected(">=, <= or =")
		}
		l.advance()
		value, err := l.value()
		if err != nil {
			return err
		}
		rel.apply(value, &row.Min, &row.Max)
	}
	if l.token.kind != ';' {
		return l.fail("expected ; at the end of the statement, found %v", l.token)
	}
	l.advance()
	return nil
}

func (l *lexer) literal() (model.Var, error) {
	if l.token.kind == '*' {
		l.advance()
	}
	negated := l.token.kind == '~'
	if negated {
		l.advance()
	}
	if name := l.token.text; l.token.kind != nameToken || name[0]|0x20-'a' >= 26 && name[0] != '_' || strings.EqualFold(name, "nan") {
		return model.Var{}, l.unexpected("a variable such as x1")
	}
	v, err := l.column(l.advance().text)
	if negated {
		v = v.Not()
	}
	return v, err
}
