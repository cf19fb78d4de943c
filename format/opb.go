package format

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/zeroone/zeroone/model"
)

type opbReader struct {
	*lexer
	// bare says that a term may lack its coefficient, as Gurobi writes it. The file
	// must be known for OPB, or one of lp_solve could pass.
	bare    bool
	unequal []int // the rows of !=, with their value for both bounds
}

// An opbHeader is the counts in a file's first comment, each -1 if it is not there.
type opbHeader struct{ variables, rows int }

// spareVariables is how many more variables a header may claim than its file has bytes.
const spareVariables = 1 << 16

// readOPB reads the general format of the Pseudo-Boolean Competition, with what real
// writers add to it: "2*x1", decimals and any names.
func readOPB(s *source) ([]Instance, error) {
	first := s.head(1, "")[0]
	header := opbHeader{variables: declared(first, "#variable="), rows: declared(first, "#constraint=")}
	if header.variables > min(maxVariables, len(s.text)+spareVariables) {
		return nil, s.failAt(1, "the header claims %d variables, far more than the file holds; correct it", header.variables)
	}
	warnOfScaling(*s)
	_, extension := splitName(s.file)
	knownForOPB := s.Format == OPB || extension == "opb" || header.variables >= 0
	l := opbReader{lexer: newLexer(s, opbDialect), bare: knownForOPB}
	if err := l.readObjective(); err != nil {
		return nil, err
	}
	for l.token.kind != endToken {
		if err := l.readRow(); err != nil {
			return nil, err
		}
	}
	if err := l.checkCounts(header); err != nil {
		return nil, err
	}
	// Variables that no row mentions still count among the solutions.
	for k := 1; len(l.columns) < header.variables; k++ {
		if _, err := l.column("x" + strconv.Itoa(k)); err != nil {
			return nil, err
		}
	}
	for _, i := range l.unequal {
		if err := l.exclude(i); err != nil {
			return nil, err
		}
	}
	for j := range l.columns {
		l.columns[j].makeBinary()
	}
	return l.finish()
}

// checkCounts compares what has been read with the header.
func (l *opbReader) checkCounts(header opbHeader) error {
	rows, variables := len(l.rows), len(l.columns)
	switch {
	case header.rows < 0 && rows == 0 && l.objective.line == 0:
		return l.failAt(l.token.line, "the file has neither an objective nor a constraint; it may be cut short")
	case header.rows >= 0 && header.rows != rows:
		return l.fail("the header says %d constraints, but the file has %d; it is cut short, or the count is wrong",
			header.rows, rows)
	case header.variables >= 0 && header.variables < variables:
		return l.failAt(1, "the header says %d variables, but the file has %d; correct the count",
			header.variables, variables)
	}
	return nil
}

// warnOfScaling reports the comments in which SCIP says that it has changed the objective.
func warnOfScaling(s source) {
	for line, _ := s.nextLine(); strings.HasPrefix(line, "*"); line, _ = s.nextLine() {
		key, value, _ := strings.Cut(strings.Join(strings.Fields(line), " "), " : ")
		scaled := key == "* Obj. scale" && value != "1"
		offset := key == "* Obj. offset" && strings.Trim(value, "-") != "0"
		if scaled || offset {
			s.warn(s.line, "a comment gives the objective a scale or an offset, which is not applied")
		}
	}
}

// declared returns a count from the first comment, or -1.
func declared(header, key string) int {
	_, rest, _ := strings.Cut(header, key)
	field, _ := cutField(rest)
	if !strings.HasPrefix(header, "*") || field == "" || !allDigits(field) {
		return -1
	}
	n, _ := strconv.Atoi(field) // out of range, it is the greatest int
	return n
}

// readObjective reads "min:" or "max:", terms and a semicolon, if they come next.
func (l *opbReader) readObjective() error {
	sense := lpSense(strings.ToLower(l.token.text))
	if sense == 0 || l.after.kind != ':' {
		return nil
	}
	l.minimize = sense < 0
	l.objective.line = l.advance().line
	l.advance()
	if err := l.readTerms(&l.objective.Expr); err != nil {
		return err
	}
	return l.endStatement()
}

// readRow reads terms, a relation, a value and a semicolon, perhaps after a label.
func (l *opbReader) readRow() error {
	row := newRow("", l.token.line)
	if l.after.kind == ':' {
		return l.failAt(row.line, "%v is not supported here: "+
			"a file has min: or max: first, and then hard constraints without labels", l.token)
	}
	if strings.HasPrefix(l.token.text, "@") {
		row.Name = l.advance().text[1:]
	}
	if err := l.readTerms(&row.Expr); err != nil {
		return err
	}
	if l.token.kind != relationToken && l.token.kind != unequalToken {
		return l.unexpected(">=, <=, =, >, < or !=")
	}
	operator := l.advance()
	value, err := l.value()
	if err != nil {
		return err
	}
	switch rel := operator.relation(); {
	case operator.kind == unequalToken:
		row.Min, row.Max = value, value
		l.unequal = append(l.unequal, len(l.rows))
	case operator.isStrict() && rel == atMost:
		row.Max = value.Sub(lastPlace(row.Expr, value))
	case operator.isStrict():
		row.Min = value.Add(lastPlace(row.Expr, value))
	default:
		rel.apply(value, &row.Min, &row.Max)
	}
	return cmp.Or(l.endStatement(), l.addRow(row))
}

// lastPlace returns the power of ten, at most 1, of the last digit in a row, over the
// denominators of any fractions. A sum that is not the row's value differs from it by that much at least.
func lastPlace(e model.Expr, value model.Number) model.Number {
	numbers := []model.Number{value}
	for t := range e.Terms() {
		numbers = append(numbers, t.Coef)
	}
	factor, most := decimalFactor(numbers), 0
	for _, x := range numbers {
		most = max(most, decimals(x.Mul(factor)))
	}
	unit := model.Num(1).Quo(factor)
	for range most {
		unit = unit.Mul(model.Num(0.1))
	}
	return unit
}

// exclude turns an equality into its opposite. A new variable is 1 if the sum is below
// the value, and then lifts it by so much that it lies where the sums above the value
// do. The sum decides that variable, so solutions are as many as before.
func (l *opbReader) exclude(i int) error {
	row := &l.rows[i]
	value := row.Min
	gap := lastPlace(row.Expr, value)
	lift := value.Abs().Add(gap) // more than any sum is from the value
	for t := range row.Expr.Terms() {
		lift = lift.Add(t.Coef.Abs())
	}
	name := fmt.Sprintf("row%d_below", i+1)
	for l.knows(name) {
		name += "_"
	}
	below, err := l.column(name)
	row.Expr.Add(lift, below)
	row.Min = value.Add(gap)
	row.Max = value.Sub(gap).Add(lift)
	return err
}

func (l *opbReader) endStatement() error {
	if l.token.kind != ';' {
		return l.fail("expected ; at the end of the statement, found %v", l.token)
	}
	l.advance()
	return nil
}

func (l *opbReader) atEndOfTerms() bool {
	return l.token.kind == ';' || l.token.kind == relationToken || l.token.kind == unequalToken
}

func (l *opbReader) atLiteral() bool { return l.token.kind == nameToken || l.token.kind == '~' }

// readTerms reads terms, each a coefficient and a product of any number of literals.
func (l *opbReader) readTerms(e *model.Expr) error {
	var literals []model.Var
	for !l.atEndOfTerms() {
		coef := l.signs()
		if !l.bare || !l.atLiteral() {
			size, err := l.value()
			if err != nil {
				return err
			}
			coef = coef.Mul(size)
		}
		literals = literals[:0]
		for l.atLiteral() || l.token.kind == '*' {
			v, err := l.literal()
			if err != nil {
				return err
			}
			literals = append(literals, v)
		}
		if len(literals) == 0 && !l.token.isSign() && !l.atEndOfTerms() {
			return l.unexpected("a variable")
		}
		e.Add(coef, literals...)
		if len(literals) > 1 {
			l.held += productBytes // which the next term checks
		}
	}
	return nil
}

func (l *opbReader) literal() (model.Var, error) {
	if l.token.kind == '*' {
		l.advance()
	}
	negated := l.token.kind == '~'
	if negated {
		l.advance()
	}
	name, valid := opbName(l.token)
	if !valid {
		return model.Var{}, l.unexpected("a variable such as x1")
	}
	l.advance()
	v, err := l.column(name)
	if negated {
		v = v.Not()
	}
	return v, err
}

// opbName returns the name in a token: in quotes, or starting with a letter.
func opbName(t token) (name string, valid bool) {
	if t.kind != nameToken {
		return "", false
	}
	if inner, quoted := strings.CutPrefix(t.text, `"`); quoted {
		name, valid = strings.CutSuffix(inner, `"`)
		return name, valid && name != ""
	}
	first, _ := utf8.DecodeRuneInString(t.text)
	return t.text, (unicode.IsLetter(first) || first == '_') && !strings.EqualFold(t.text, "nan")
}
