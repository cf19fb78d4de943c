package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/model"
)

// fractions are the exact forms of those numbers of a record that are no decimals. In their
// own places they stand rounded, since JSON has no others.
type fractions struct {
	Objective  string            `json:"objective,omitempty"`
	Bound      string            `json:"bound,omitempty"`
	Objectives []string          `json:"objectives,omitempty"` // all, if any is no decimal
	Values     map[string]string `json:"values,omitempty"`
}

// spellFractions sets the record's fractions, for printing.
func (r *record) spellFractions() {
	spell := func(x *model.Number) string {
		if x == nil || x.IsDecimal() {
			return ""
		}
		return x.String()
	}
	f := fractions{Objective: spell(r.Objective), Bound: spell(r.Bound)}
	if slices.ContainsFunc(r.Objectives, func(x model.Number) bool { return !x.IsDecimal() }) {
		for _, x := range r.Objectives {
			f.Objectives = append(f.Objectives, x.String())
		}
	}
	for _, e := range r.Values {
		if e.value.IsDecimal() {
			continue
		}
		if f.Values == nil {
			f.Values = map[string]string{}
		}
		f.Values[e.name] = e.value.String()
	}
	r.Fractions = f
}

// restoreFractions puts the fractions of a record that was read in the places of their roundings.
func (r *record) restoreFractions() error {
	f := r.Fractions
	if f.Objectives != nil && len(f.Objectives) != len(r.Objectives) {
		return errors.New("its fractions are not as many as its objectives")
	}
	err := cmp.Or(restore(r.Objective, f.Objective), restore(r.Bound, f.Bound))
	for k, text := range f.Objectives {
		err = cmp.Or(err, restore(&r.Objectives[k], text))
	}
	for k, e := range r.Values {
		err = cmp.Or(err, restore(&r.Values[k].value, f.Values[e.name]))
	}
	return err
}

// restore replaces a number by the fraction of which it is the rounding, unless that is "".
func restore(rounded *model.Number, fraction string) error {
	if fraction == "" {
		return nil
	}
	above, below, _ := strings.Cut(fraction, "/")
	numerator, numeratorErr := model.ParseNumber(above)
	denominator, denominatorErr := model.ParseNumber(cmp.Or(below, "1"))
	exact := numerator.Quo(denominator)
	text, _ := exact.MarshalJSON()
	want, err := model.ParseNumber(string(text))
	if cmp.Or(numeratorErr, denominatorErr, err) != nil || rounded == nil || rounded.Cmp(want) != 0 {
		return fmt.Errorf("its fraction %.40q is not that of the number beside it", fraction)
	}
	*rounded = exact
	return nil
}
