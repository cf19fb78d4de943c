package instance_test

import (
	"bytes"
	"hash/crc32"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/zeroone/zeroone/internal/instance"
)

// checksums are those of what "zeroone generate FAMILY --seed 1" prints. People name
// an instance by its seed, so none of them may change.
var checksums = map[string]uint32{
	"almost-strongly":             0x7095e108,
	"bin-packing":                 0x253a7769,
	"cutting-stock":               0x44e4e735,
	"multiple-knapsack":           0x5133f27b,
	"parts":                       0x1d1470a8,
	"triplets":                    0xe59439b0,
	"chu-beasley":                 0x7964d32c,
	"circle":                      0x0582add9,
	"groppen":                     0xba7dadff,
	"inverse-strongly":            0x3bcca470,
	"jooken":                      0x626653ad,
	"lazarev":                     0x4fada1ec,
	"mammadov":                    0xf09de9de,
	"market-split":                0xbebcfc17,
	"multiple-strongly":           0x8b391719,
	"maxcut":                      0xa5dfba66,
	"quadratic-knapsack":          0x87849b36,
	"network":                     0x984c1b3e,
	"profit-ceiling":              0xa380ed0e,
	"qubo":                        0x251dfea5,
	"similar-weights":             0x14483960,
	"spanner-strongly-correlated": 0x21b84f77,
	"spanner-uncorrelated":        0xfae429ef,
	"spanner-weakly-correlated":   0xf8521514,
	"strongly-correlated":         0xee947592,
	"subset-sum":                  0x4b1cc88f,
	"trofymchuk":                  0x252c0be1,
	"uncorrelated":                0x698fd501,
	"weakly-correlated":           0xec9b77c9,
}

func generate(t *testing.T, family string, s instance.Spec) []byte {
	t.Helper()
	f, err := instance.Generate(family, s)
	if err != nil {
		t.Fatalf("%s of %+v: %v", family, s, err)
	}
	return f.Text
}

func TestASeedKeepsItsInstance(t *testing.T) {
	if want := slices.Sorted(maps.Keys(checksums)); !slices.Equal(instance.Families(), want) {
		t.Errorf("the families are %v, want %v", instance.Families(), want)
	}
	for family, want := range checksums {
		text := generate(t, family, instance.Spec{Seed: 1})
		if got := crc32.ChecksumIEEE(text); got != want {
			t.Errorf("%s has the checksum %#08x, want %#08x", family, got, want)
		}
		if bytes.Equal(text, generate(t, family, instance.Spec{Seed: 2})) {
			t.Errorf("%s is the same for two seeds", family)
		}
	}
}

func TestEveryFamilyTakesTheLeastSizes(t *testing.T) {
	for _, family := range instance.Families() {
		spec := instance.Spec{Variables: 1, Rows: 1, Range: 1, Percent: 1}
		if family == "maxcut" {
			spec.Rows = 0 // one vertex has no edge
		}
		least := generate(t, family, spec)
		if usual := generate(t, family, instance.Spec{}); len(least) == 0 || len(least) >= len(usual) {
			t.Errorf("%s takes %d bytes at its least, and %d by default", family, len(least), len(usual))
		}
	}
}

func TestBadRequestsAreRefused(t *testing.T) {
	for _, test := range []struct {
		family string
		spec   instance.Spec
	}{
		{"no-such-family", instance.Spec{}},
		{"uncorrelated", instance.Spec{Variables: -1}},
		{"uncorrelated", instance.Spec{Range: -1}},
		{"uncorrelated", instance.Spec{Percent: -1}},
		{"uncorrelated", instance.Spec{Percent: 101}},
		{"uncorrelated", instance.Spec{Variables: 5, Range: 1 << 60}},
		{"similar-weights", instance.Spec{Variables: 2, Range: math.MaxInt64}},
		{"similar-weights", instance.Spec{Variables: 1, Range: 1e17}},
		{"similar-weights", instance.Spec{Variables: 100, Range: 1 << 50}},
		{"chu-beasley", instance.Spec{Rows: -1}},
		{"chu-beasley", instance.Spec{Variables: 20_000, Rows: 20_000}},
		{"qubo", instance.Spec{Variables: 20_000}},
	} {
		if _, err := instance.Generate(test.family, test.spec); err == nil {
			t.Errorf("%s of %+v is not refused", test.family, test.spec)
		}
	}
}
