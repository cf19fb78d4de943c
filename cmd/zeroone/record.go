package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"time"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// recordVersion is that of the results written. Later releases must read them all.
const recordVersion = 1

// A record is a result as it is printed and stored.
type record struct {
	Version   int           `json:"version"`
	Instance  string        `json:"instance"`
	Status    solve.Status  `json:"status"`
	Objective *model.Number `json:"objective,omitempty"`
	Bound     *model.Number `json:"bound,omitempty"`
	Values    entries       `json:"values,omitzero"`

	Objectives []model.Number `json:"objectives,omitempty"`
	Fractions  fractions      `json:"fractions,omitzero"`

	Conflict     []string      `json:"conflict,omitzero"`
	Irreducible  *bool         `json:"conflict_irreducible,omitempty"`
	NearestBelow *model.Number `json:"nearest_below,omitempty"`
	NearestAbove *model.Number `json:"nearest_above,omitempty"`

	Count      *big.Int      `json:"count,omitempty"`
	Delay      *model.Number `json:"delay,omitempty"`
	ExactDelay string        `json:"delay_fraction,omitempty"`
	Target     *model.Number `json:"target,omitempty"`
	Profit     *model.Number `json:"profit,omitempty"`
	Cuts       entries       `json:"cuts,omitzero"`

	Bins      [][]string     `json:"bins,omitzero"`
	Loads     []model.Number `json:"loads,omitzero"`
	Patterns  []pattern      `json:"patterns,omitzero"`
	Oversized []string       `json:"oversized,omitzero"`

	Method  solve.Method   `json:"method"`
	Backend kernel.Backend `json:"backend"`
	States  uint64         `json:"states"`
	Seconds seconds        `json:"seconds"`
	Shard   solve.Part     `json:"shard,omitzero"`
	Peers   []peerTime     `json:"peers,omitempty"`

	remarks remarks
}

// seconds is a time that is printed without an exponent.
type seconds float64

func (s seconds) MarshalJSON() ([]byte, error) { return model.Num(s).MarshalJSON() }

func secondsOf(d time.Duration) seconds { return seconds(d) / seconds(time.Second) }

func (s seconds) duration() time.Duration { return time.Duration(s * seconds(time.Second)) }

// unnamed stands for the names of a result whose values the caller replaces.
func unnamed(int) string { return "" }

// newRecord returns the record of a result, whose variables have the given names.
func newRecord(instance string, r solve.Result, name func(int) string) *record {
	rec := &record{
		Version:  recordVersion,
		Instance: instance,
		Status:   r.Status,
		Method:   r.Method,
		Backend:  r.Backend,
		States:   r.States,
		Seconds:  secondsOf(r.Elapsed),
		Shard:    r.Part,

		Objectives: r.Objectives,
	}
	if r.Bound.IsFinite() {
		rec.Bound = &r.Bound
	}
	if r.Values != nil {
		rec.Objective = &r.Objective
		rec.Values = make(entries, 0, nonZeros(r.Values))
	}
	for j, v := range r.Values {
		value := model.Num(v)
		if r.Exact != nil {
			value = r.Exact[j]
		}
		if value.Sign() != 0 {
			rec.Values = append(rec.Values, entry{name(j), value})
		}
	}
	return rec
}

func nonZeros(values []int64) (n int) {
	for _, v := range values {
		if v != 0 {
			n++
		}
	}
	return n
}

// solved reports whether the record's status says that it has a solution.
func (r *record) solved() bool { return r.Status == solve.Optimal || r.Status == solve.Feasible }

// entries is a JSON object that keeps its order.
type entries []entry

type entry struct {
	name  string
	value model.Number
}

func (e entries) MarshalJSON() ([]byte, error) {
	size := len("{}")
	for _, entry := range e {
		size += len(entry.name) + len(`"":1,`)
	}
	text := append(make([]byte, 0, size), '{')
	for k, entry := range e {
		if k > 0 {
			text = append(text, ',')
		}
		name, _ := json.Marshal(entry.name) // a string always has a form
		text = append(text, name...)
		text = append(text, ':')
		value, _ := entry.value.MarshalJSON() // and so has a number
		text = append(text, value...)
	}
	return append(text, '}'), nil
}

func (e *entries) UnmarshalJSON(text []byte) error {
	d := json.NewDecoder(bytes.NewReader(text))
	opening, _ := d.Token()
	if opening == nil { // null
		return nil
	}
	if opening != json.Delim('{') {
		return errors.New("values must be an object of names and numbers")
	}
	*e = entries{}
	for d.More() {
		name, _ := d.Token() // the caller has checked the syntax
		next := entry{name: fmt.Sprint(name)}
		if err := d.Decode(&next.value); err != nil {
			return err
		}
		*e = append(*e, next)
	}
	return nil
}

// vector returns the record's value for each variable of a model.
func (r *record) vector(m *model.Model) ([]model.Number, error) {
	values := make([]model.Number, m.Len())
	seen := make([]bool, m.Len())
	for _, e := range r.Values {
		v, known := m.Lookup(e.name)
		switch {
		case !known:
			return nil, fmt.Errorf("the model has no variable %q", e.name)
		case seen[v.Index()]:
			return nil, fmt.Errorf("variable %q has two values", e.name)
		}
		values[v.Index()] = e.value
		seen[v.Index()] = true
	}
	return values, nil
}

// A file of results may be this large, and takes this many times its size to read.
const maxRecordBytes, recordCopies = 1 << 30, 4

// readRecords reads the results that --json has printed, in any Unicode encoding
// that a shell may have saved them in.
func (a *app) readRecords(ctx context.Context, path string) (records []*record, err error) {
	err = a.read(ctx, path, func(r io.Reader, name string) error {
		most := min(max(a.memory.limit(), overheadBytes)/recordCopies, maxRecordBytes)
		decoded := transform.NewReader(r, unicode.BOMOverride(transform.Nop))
		text, err := io.ReadAll(io.LimitReader(decoded, most+1))
		switch size := int64(len(text)); {
		case size > maxRecordBytes:
			return &format.Error{File: name, Line: 1, Reason: "the file is larger than the limit of 1 GiB"}
		case size > most:
			return fmt.Errorf("%s: %w while the file is read", name, format.ErrMemoryLimit)
		case err != nil:
			return err
		}
		records, err = parseRecords(text, name)
		return err
	})
	return records, err
}

// parseRecords reads the JSON objects of a file. An error has the line on which the
// faulty one starts.
func parseRecords(text []byte, name string) (records []*record, err error) {
	d := json.NewDecoder(bytes.NewReader(text))
	line := 1
	counted := 0 // the bytes whose line ends are in line
	for {
		rest := bytes.TrimLeft(text[d.InputOffset():], " \t\r\n")
		start := len(text) - len(rest)
		line += bytes.Count(text[counted:start], []byte("\n"))
		counted = start

		rec := new(record)
		err := d.Decode(rec)
		if err == io.EOF {
			return records, nil
		}
		if err == nil {
			err = rec.validate()
		}
		if err != nil {
			reason := fmt.Sprintf("this is not a result that --json has printed: %v", err)
			return nil, &format.Error{File: name, Line: line, Reason: reason}
		}
		records = append(records, rec)
	}
}

// validate checks a record that was read. One that is solved has Values afterwards,
// even if it names no variable.
func (r *record) validate() error {
	solved := r.solved()
	switch {
	case r.Version > recordVersion:
		return fmt.Errorf("it has version %d, from a newer release", r.Version)
	case !solved && r.Status != solve.Infeasible && r.Status != solve.Unknown:
		return errors.New("its status must be optimal, feasible, infeasible or unknown")
	case solved && r.Objective == nil:
		return errors.New("it has no objective")
	}
	if solved && r.Values == nil {
		r.Values = entries{}
	}
	return r.restoreFractions()
}
