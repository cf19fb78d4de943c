package format

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// mpsBounds is what BOUNDS has said of a column.
type mpsBounds struct {
	named     bool
	low, high stated
}

// readBound reads a type, a set that may be left out, a column, and a value that
// some types need and the others may have.
func (r *mpsReader) readBound(fields []string) error {
	kind := strings.ToUpper(fields[0])
	fields = fields[1:]
	needsValue := kind == "UP" || kind == "LO" || kind == "FX" || kind == "LI" || kind == "UI"
	if len(fields) == 0 || len(fields) > 3 || needsValue && len(fields) < 2 {
		return r.fail("expected a type of bound, a set, a column and a number")
	}
	isSemi := kind == "SC" || kind == "SI" // whose upper bound may be left out
	// Two fields are a set and a column, or a column and a value.
	hasSet := len(fields) == 3 || len(fields) == 2 && !needsValue && r.knows(fields[1])
	if hasSet {
		if !r.inFirstSet("BOUNDS", fields[0]) {
			return nil
		}
		fields = fields[1:]
	}
	v, err := r.known(fields[0])
	if err != nil {
		return err
	}
	x := model.Inf(1)
	if needsValue || isSemi && len(fields) > 1 {
		x, err = r.boundValue(fields[1])
		if err != nil {
			return err
		}
	}
	return r.setBound(kind, v, x)
}

// boundValue parses a number or an infinity.
func (r *mpsReader) boundValue(field string) (model.Number, error) {
	if sign := infinity(field); sign != 0 {
		return model.Inf(sign), nil
	}
	return r.number(field)
}

// setBound gives a variable a bound of some type, with its value x if it needs one.
func (r *mpsReader) setBound(kind string, v model.Var, x model.Number) (err error) {
	if missing := len(r.columns) - len(r.bounds); missing > 0 {
		r.bounds = append(r.bounds, make([]mpsBounds, missing)...)
	}
	c, said := &r.columns[v.Index()], &r.bounds[v.Index()]
	switch kind {
	case "UP", "UI":
		err = r.state(&said.high, x, "upper bounds", c.name)
		c.high = x
		if x.Sign() < 0 && !said.named {
			c.low = model.Inf(-1) // as in CPLEX
		}
	case "LO", "LI":
		err = r.state(&said.low, x, "lower bounds", c.name)
		c.low = x
	case "FX":
		c.low, c.high = x, x
	case "FR":
		c.low, c.high = model.Inf(-1), model.Inf(1)
	case "MI":
		c.low = model.Inf(-1)
	case "PL":
		c.high = model.Inf(1)
	case "BV":
		c.makeBinary()
	case "SC", "SI":
		if x.Sign() == 0 {
			return r.fail("solvers differ on an %s bound of 0; give %s its upper bound, or 1e30 for none", kind, quote(c.name))
		}
		c.semi = true
		if x.IsFinite() || !said.high.given {
			err = r.state(&said.high, x, "upper bounds", c.name)
			c.high = x
		}
	default:
		return r.fail("bound type %s is unknown; expected UP, LO, FX, FR, MI, PL, BV, LI, UI, SC or SI", quote(kind))
	}
	if kind == "LI" || kind == "UI" || kind == "SI" {
		c.integer = true
	}
	said.named = true
	return err
}
