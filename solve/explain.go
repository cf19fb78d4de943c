package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve/internal/conflict"
)

// A Conflict is some rows of a model that cannot hold together within the bounds of its
// variables. It has no rows if those bounds alone allow no solution.
type Conflict struct {
	Rows  []int    // indices into the model's Rows, rising
	Names []string // of those; one without a name is called "row 1", "row 2", ... by its place

	// Irreducible says that without any one of the rows, the others have a solution.
	Irreducible bool
}

// Explain solves a model as Model does, and if it is Infeasible returns a conflict, which is
// otherwise nil. If it is stopped while it reduces that, the conflict is the smallest so far.
func Explain(ctx context.Context, m *model.Model, o *Options) (*Conflict, Result, error) {
	opts, began := options(o), time.Now()
	if opts.Shards > 1 {
		return nil, Result{}, errors.New("an explanation cannot be cut into shards")
	}
	r, err := Model(ctx, m, o)
	if r.Status != Infeasible {
		return nil, r, err
	}
	limits, _ := opts.limits(ctx) // they have served already
	c := new(Conflict)
	c.Rows, c.Irreducible, err = conflict.Find(ctx, m, limits)
	rows := m.Rows()
	c.Names = make([]string, len(c.Rows))
	for k, i := range c.Rows {
		c.Names[k] = cmp.Or(rows[i].Name, fmt.Sprint("row ", i+1))
	}
	r.Elapsed = time.Since(began)
	return c, r, stopped(err)
}
