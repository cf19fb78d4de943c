package format

// The sections INDICATORS and SOS, as CPLEX and Gurobi write them.

import (
	"strings"

	"github.com/zeroone/zeroone/model"
)

// readIndicator reads "IF row column value".
func (r *mpsReader) readIndicator(fields []string) error {
	if len(fields) != 4 || !strings.EqualFold(fields[0], "IF") {
		return r.fail("expected IF, a row, a binary column, and 0 or 1")
	}
	i, known := r.rowIndex[fields[1]]
	if !known || i < 0 {
		return r.fail("%s is not a constraint of the ROWS section", quote(fields[1]))
	}
	if r.rows[i].When != nil {
		return r.fail("row %s has two indicators; delete one", quote(fields[1]))
	}
	v, err := r.known(fields[2])
	if err != nil {
		return err
	}
	value, err := r.number(fields[3])
	if err != nil {
		return err
	}
	r.rows[i].When, err = r.condition(v, value)
	return err
}

// readSetEntry reads the start of a set, which is its type and perhaps the word SOS, a name
// and a priority; or else a member.
func (r *mpsReader) readSetEntry(fields []string) error {
	kind := setType(fields[0])
	_, notWeight := model.ParseNumber(fields[len(fields)-1])
	isMember := r.sets != nil && r.knows(fields[0]) && len(fields) == 2 && notWeight == nil
	if kind == 0 || isMember {
		return r.readMember(fields)
	}
	fields = fields[1:]
	if len(fields) > 1 && strings.EqualFold(fields[0], "SOS") {
		fields = fields[1:]
	}
	name := ""
	if len(fields) > 0 {
		name = fields[0]
	}
	r.startSet(name, kind, r.line)
	return nil
}

// readMember reads a column, perhaps after its set's name, and a weight. That may follow a
// colon; without one, the member's place in the file is its weight.
func (r *mpsReader) readMember(fields []string) error {
	if r.sets == nil {
		return r.addMember(model.Var{}, model.Number{}) // which says so
	}
	set := &r.sets[len(r.sets)-1]
	if last := fields[len(fields)-1]; !r.knows(last) && strings.Contains(last, ":") {
		at := strings.LastIndexByte(last, ':')
		fields = append(fields[:len(fields)-1], last[:at], last[at+1:])
	}
	if len(fields) == 3 && fields[0] == set.Name {
		fields = fields[1:]
	}
	if len(fields) > 2 {
		return r.fail("expected a column and its weight")
	}
	v, err := r.known(fields[0])
	weight := model.Num(len(set.members) + 1)
	if err == nil && len(fields) == 2 {
		weight, err = r.number(fields[1])
	}
	if err != nil {
		return err
	}
	return r.addMember(v, weight)
}
