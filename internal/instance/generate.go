package instance

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/zeroone/zeroone/internal/exact"
)

// A Spec sizes an instance. A field that is 0 takes the family's default.
type Spec struct {
	Seed            uint64
	Variables, Rows int
	Range, Percent  int64
}

// The defaults of a family that has none of its own.
const (
	usualRange      = 1000
	usualPercent    = 50
	variablesPerRow = 10 // for each row but one, as in a market split
)

const (
	maxNumbers = 2e8 // in one instance, since its text is held in memory
	maxGroups  = 60  // of Jooken's: each halves the capacity, and more would leave nothing of it
)

// A family is the usual size of its instances, and the way to draw and write one.
type family struct {
	defaults Spec
	write    func(f *File, src Source, s Spec)
}

// knapsacks returns a family of one row. Only Jooken's looks at Rows, for its groups.
func knapsacks(variables int, r int64, draw func(Source, Spec) Linear) family {
	return family{
		defaults: Spec{Variables: variables, Rows: 10, Range: r},
		write:    func(f *File, src Source, s Spec) { writeKnapsack(f, draw(src, s)) },
	}
}

func families() map[string]family {
	all := map[string]family{
		"trofymchuk": knapsacks(30, 20, func(src Source, s Spec) Linear { return src.Trofymchuk(s.Variables, s.Percent) }),
		"groppen":    knapsacks(20, 10, func(src Source, s Spec) Linear { return src.Groppen(s.Variables, s.Percent) }),
		"jooken": knapsacks(400, 1e8, func(src Source, s Spec) Linear {
			return src.Jooken(s.Variables, min(s.Rows, maxGroups), s.Range)
		}),
		"chu-beasley":        {Spec{Variables: 100, Rows: 5}, writeChuBeasley},
		"market-split":       {Spec{Rows: 4, Range: 100}, writeMarketSplit},
		"qubo":               {Spec{Variables: 30, Range: 100, Percent: 100}, writeQUBO},
		"maxcut":             {Spec{Variables: 60, Range: 1}, writeMaxCut},
		"quadratic-knapsack": {Spec{Variables: 100, Range: 100}, writeQuadraticKnapsack},
		"network":            {Spec{Variables: 100, Rows: 10}, writeNetwork},
		"lazarev":            {Spec{Variables: 10, Range: 200}, writeNumbers},
		"bin-packing":        {Spec{Variables: 120, Range: 150}, writeUniformBins},
		"triplets":           {Spec{Variables: 60}, writeTriplets},
		"cutting-stock":      {Spec{Variables: 40, Range: 10_000}, writeCuttingStock},
		"multiple-knapsack":  {Spec{Variables: 45, Rows: 10}, writeMultipleKnapsack},
		"parts":              {Spec{Variables: 35, Rows: 5, Range: 1 << 40}, writeParts},
		"mammadov":           {Spec{Variables: 20, Range: 100}, writeCuts},
	}
	for name, class := range Classes {
		all[name] = knapsacks(100, 1000, func(src Source, s Spec) Linear {
			return src.Knapsack(class, s.Variables, s.Range, s.Percent)
		})
	}
	for _, name := range []string{"uncorrelated", "weakly-correlated", "strongly-correlated"} {
		all["spanner-"+name] = knapsacks(100, 1000, func(src Source, s Spec) Linear {
			return src.Knapsack(src.Spanner(Classes[name]), s.Variables, s.Range, s.Percent)
		})
	}
	return all
}

// Families returns the names that Generate takes.
func Families() []string { return slices.Sorted(maps.Keys(families())) }

// Generate returns an instance of a family.
func Generate(name string, s Spec) (*File, error) {
	family, known := families()[name]
	if !known {
		return nil, fmt.Errorf("there is no family %q; the families are %s", name, strings.Join(Families(), ", "))
	}
	s, err := s.complete(name, family.defaults)
	if err != nil {
		return nil, err
	}
	if !s.fits(name) {
		return nil, errSizes
	}
	f := new(File)
	family.write(f, New(s.Seed), s)
	return f, nil
}

var errSizes = errors.New("the sizes must be above 0, with a percentage up to 100, " +
	"up to 200 million numbers, and sums within 2^62")

// complete returns the spec with a family's defaults, if its sizes are in range.
func (s Spec) complete(name string, defaults Spec) (Spec, error) {
	full := s.withDefaults(defaults)
	if !full.inRange() {
		return full, errSizes
	}
	if name == "maxcut" {
		return full.withEdges(s)
	}
	return full, nil
}

func (s Spec) withDefaults(defaults Spec) Spec {
	s.Rows = cmp.Or(s.Rows, defaults.Rows, 1)
	s.Range = cmp.Or(s.Range, defaults.Range, usualRange)
	s.Percent = cmp.Or(s.Percent, defaults.Percent, usualPercent)
	s.Variables = cmp.Or(s.Variables, defaults.Variables, variablesPerRow*max(s.Rows-1, 1))
	return s
}

// inRange reports whether the sizes are above 0, and the percentage is one.
func (s Spec) inRange() bool {
	return s.Variables >= 1 && s.Rows >= 1 && s.Range >= 1 && s.Percent >= 1 && s.Percent <= 100
}

// fits reports whether a family's instance would have few enough numbers, and
// sums within exact.Limit.
func (s Spec) fits(name string) bool {
	numbers := float64(s.Variables) * float64(s.Rows)
	size := s.Range
	switch name {
	case "maxcut":
		numbers = max(3*float64(s.Rows), float64(s.Variables))
	case "qubo", "quadratic-knapsack":
		numbers = float64(s.Variables) * float64(s.Variables)
	case "cutting-stock":
		size = min(size, exact.Limit/mostDemand+1) * mostDemand
	case "multiple-knapsack", "parts":
		numbers = float64(s.Variables) + float64(s.Rows)
	case "similar-weights":
		// Its weights are below 101 times the range. The cap keeps that product from overflowing,
		// and still leaves it too large.
		size = min(size, exact.Limit/100) * 101
	}
	return numbers <= maxNumbers && exact.Fits(size, int64(s.Variables))
}
