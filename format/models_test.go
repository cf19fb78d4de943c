package format_test

import (
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
)

const wantSample = "max 3*x 2.5*y -1*z 7; 2*x 1*y 3*z in -inf..4; 1*x -1*y in -1..1; y=0..2; z=-2..3"

func TestLP(t *testing.T) {
	runTrials(t, "f", format.Options{}, []trial{
		{name: "sample", text: sampleLP, want: wantSample},
		{name: "products", text: productLP, want: "min -1*a -1*b 3*a*b -1*c*c; 1*a 1*b*c in 1..inf"},
		{name: "no spaces", text: "max\n2x-y\nst\nc:x+1.5e1y=<3\nbin\nx y\nend", want: "max 2*x -1*y; 1*x 15*y in -inf..3"},
		{name: "brackets in a name", text: "min\n x[-1,2]\nst\nbin\n x[-1,2]\nend", want: "min 1*x[-1,2]"},
		{
			name: "range by a slack", text: "min\n x\nst\n r: x - ~r_1 = 1\nbounds\n 0 <= ~r_1 <= 2\nbin\n x\nend",
			want: "min 1*x; 1*x -1*~r_1 in 1..3; ~r_1=0..0",
		},
		{
			name: "a variable like a slack", text: "min\n x\nst\n r: x + Rgas = 3\nbounds\n Rgas <= 2\nbin\n x\nend",
			want: "min 1*x; 1*x 1*Rgas in 1..3; Rgas=0..0", warning: "f:4: warning: variable \"Rgas\" is taken as the slack",
		},
		{name: "binary keeps its bound", text: "max\n x\nst\nbounds\n x = 0\nbin\n x\nend", want: "max 1*x; x=0..0"},
		{
			name: "constant in a comment", text: "max\n x\n\\* constant term = 5 *\\\nst\nbin\n x\nend",
			want: "max 1*x", warning: "f:3:",
		},
		{name: "cut short", text: edit(sampleLP, "End\n", ""), line: 13, want: "without End"},
		{name: "NaN", text: edit(sampleLP, "2 x", "NaN x"), line: 5, want: "not a finite number"},
		{name: "huge exponent", text: edit(sampleLP, "<= 4", "<= 1e999999999"), line: 5, want: "limit"},
		{name: "unknown section", text: edit(sampleLP, "Bounds", "Limits"), line: 7, want: "unknown section"},
		{name: "unknown last section", text: edit(sampleLP, "Binaries", "Booleans"), line: 12, want: "unknown section"},
		{name: "variable on the right", text: edit(sampleLP, "<= 4", "<= 4 y"), line: 5, want: "left side"},
	})
}

func TestMPS(t *testing.T) {
	const wantFixed = "min 2*MY X 3*Y 4*MY X*Y; 1*MY X 1*Y in 1..inf"
	runTrials(t, "f", format.Options{}, []trial{
		{name: "free", text: sampleMPS, want: wantSample},
		{name: "fixed", text: fixedMPS, want: wantFixed},
		{name: "sense on one line", text: edit(sampleMPS, "OBJSENSE\n", "OBJSENSE"), want: wantSample},
		{
			name: "sense in a comment", text: edit(sampleMPS, "OBJSENSE\n MAX", "*SENSE:Maximize"),
			want: wantSample, warning: "f:2: note:",
		},
		{name: "positive range", text: edit(sampleMPS, "c2 -2", "c2 2"), want: edit(wantSample, "-1..1", "1..3")},
		{name: "range of an inequality", text: edit(sampleMPS, "c2 -2", "c2 -2 c1 3"), want: edit(wantSample, "-inf..4", "1..4")},
		{name: "second set", text: edit(sampleMPS, "RANGES", " S c1 9\nRANGES"), want: wantSample, warning: "ignored"},
		{name: "text after the end", text: sampleMPS + "QUADOBJ\n x y 1\nENDATA\n", want: wantSample, warning: "f:26:"},
		{
			name: "number past its columns", text: edit(fixedMPS, "MY ROW               1\n    Y", "MY ROW               15\n    Y"),
			line: 6, want: "pairs",
		},
		{name: "cut short", text: edit(sampleMPS, "ENDATA\n", ""), line: 24, want: "without ENDATA"},
		{name: "NaN", text: edit(sampleMPS, "c1 2", "c1 NaN"), line: 10, want: "not a number"},
		{name: "unknown row", text: edit(sampleMPS, "x c2", "x c9"), line: 11, want: `"c9"`},
		{name: "unknown section", text: edit(sampleMPS, "RANGES", "SPREADS"), line: 19, want: "unknown"},
		{name: "unknown bound", text: edit(sampleMPS, "UP B", "XX B"), line: 22, want: "unknown"},
	})
}

func TestOPB(t *testing.T) {
	runTrials(t, "f", format.Options{}, []trial{
		{name: "sample", text: sampleOPB, want: "min -2*x1 3*x2*~x3; 1*x1 1*x2 in 1..inf; -1*~x2 2*x1*x3 in 0..0"},
		{name: "dialect", text: "max: 2*a +3*b;\n1*a +1*b <= 1;\n", want: "max 2*a 3*b; 1*a 1*b in -inf..1"},
		{name: "cut short", text: edit(sampleOPB, "= 0 ;\n", "= 0"), line: 4, want: "expected ;"},
		{name: "too few rows", text: edit(sampleOPB, "constraint= 2", "constraint= 3"), line: 4, want: "says 3 constraints"},
		{name: "too many variables", text: edit(sampleOPB, "variable= 3", "variable= 2"), line: 1, want: "says 2 variables"},
		{name: "huge header", text: edit(sampleOPB, "variable= 3", "variable= 1000000000000"), line: 1, want: "claims"},
		{name: "NaN", text: edit(sampleOPB, "+1 x2", "NaN x2"), line: 3, want: "NaN"},
	})
	runTrials(t, "f.opb", format.Options{}, []trial{{name: "only comments", text: "* a\n* b\n", line: 2, want: "neither"}})
}

func TestKnapsack(t *testing.T) {
	const want = "max 5*x1 6*x2 3.5*x3; 4*x1 5*x2 2*x3 in -inf..9"
	runTrials(t, "f", format.Options{}, []trial{
		{name: "plain", text: sampleKnapsack, want: want},
		{name: "capacity on its own line", text: edit(sampleKnapsack, "3 9", "\n3\n9\n"), want: want},
		{name: "with a solution", text: sampleKnapsack + "1 1 0\n", want: want},
		{name: "numbered", text: numberedKnapsack, want: want},
		{name: "blocks", text: blocksKnapsack, want: "max 5*x1 6*x2; 4*x1 5*x2 in -inf..9 | max 7*x1; 8*x1 in -inf..3"},
		{name: "too few", text: edit(sampleKnapsack, "3 9", "4 9"), line: 4, want: "after 3 of its 4"},
		{name: "too many", text: edit(sampleKnapsack, "3 9", "2 9"), line: 4, want: "more data"},
		{name: "too many in a block", text: edit(blocksKnapsack, "n 2", "n 1"), line: 7, want: "count"},
		{name: "NaN", text: edit(sampleKnapsack, "6 5", "NaN 5"), line: 3, want: "not a number"},
		{name: "huge count", text: edit(sampleKnapsack, "3 9", "1000000000000 9"), line: 1, want: "limit"},
		{name: "huge exponent", text: edit(sampleKnapsack, "6 5", "6 1e999999999"), line: 3, want: "limit"},
	})
}

func TestORLibrary(t *testing.T) {
	const want = "max 5*x1 6*x2 3*x3; 4*x1 5*x2 2*x3 in -inf..9; 1*x1 1*x2 1*x3 in -inf..2"
	runTrials(t, "f", format.Options{}, []trial{
		{name: "counted", text: sampleORLibrary, want: want},
		{name: "uncounted", text: sampleORLibrary[2:], want: want},
		{name: "two", text: "2\n" + sampleORLibrary[2:] + sampleORLibrary[2:], want: want + " | " + want},
		{name: "second form", text: secondORLibrary, want: want},
		{name: "prose", text: proseORLibrary, want: want},
		{name: "cut short", text: edit(sampleORLibrary, "9 2", "9"), line: 6, want: "a capacity"},
		{name: "too long", text: sampleORLibrary + "7\n", line: 7, want: "more data"},
		{name: "huge shape", text: edit(sampleORLibrary, "3 2 0", "1000000 1000000 0"), line: 2, want: "limit"},
	})
}

func TestMarketSplit(t *testing.T) {
	runTrials(t, "f", format.Options{}, []trial{
		{name: "sample", text: sampleMarketSplit, want: "max; 1*x1 2*x2 3*x3 4*x4 in 5..5; 4*x1 1*x2 1*x3 2*x4 in 6..6"},
		{name: "cut short", text: edit(sampleMarketSplit, " 6", ""), line: 4, want: "right-hand side"},
		{name: "long row", text: edit(sampleMarketSplit, " 6", " 6 7"), line: 4, want: "end its line"},
	})
	runTrials(t, "f", format.Options{Format: format.MarketSplit}, []trial{
		{name: "no rows", text: "0 5\n", line: 1, want: "no rows"},
	})
}

func TestContentOutweighsName(t *testing.T) {
	runTrials(t, "f.mps", format.Options{}, []trial{{name: "LP", text: sampleLP, want: wantSample}})
	runTrials(t, "f.lp", format.Options{}, []trial{{name: "MPS", text: sampleMPS, want: wantSample}})
}

func TestEveryTruncationIsRefused(t *testing.T) {
	for _, text := range []string{sampleLP, sampleMPS, fixedMPS, sampleKnapsack, sampleORLibrary} {
		for size := range len(text) - 1 {
			if _, err := format.Read(strings.NewReader(text[:size]), "f", nil); err == nil {
				t.Errorf("no error for %q", text[:size])
			}
		}
	}
}
