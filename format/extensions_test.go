package format_test

import (
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
)

const generalLP = `Maximize multi-objectives
 spare: Priority=1 Weight=-2 AbsTol=0 RelTol=0
  n - 1
 gain: Priority=2 Weight=1 AbsTol=1e-06 RelTol=0.25
  3 z + y
 more: Priority=2 Weight=2
  s
Subject To
 open: z = 0 -> n + y <= 4
Bounds
 y free
 2 <= s <= 6
Generals
 n s
Binaries
 z
Semi-Continuous
 s
SOS
 pair: S2 :: s:3 n:1 y:2
End
`

const generalMPS = `NAME general
OBJSENSE MAX
ROWS
 N spare 1 -2 0 0
 N gain 2 1 1e-06 0.25
 N more 2 2 0 0
 L open
COLUMNS
 n spare 1 open 1
 z gain 3
 y gain 1 open 1
 s more 1
RHS
 R open 4 spare 1
BOUNDS
 LI B n 0
 BV B z
 FR B y
 LO B s 2
 SI B s 6
SOS
 S2 pair
  s 3
  n 1
  y 2
INDICATORS
 IF open z 0
ENDATA
`

const (
	wantGoals   = "max 3*z 1*y 2*s within 0.000001 or 0.25; max -2*n 2; "
	wantRows    = "1*n 1*y in -inf..4 if 1*~z; S2 1*n 1*y 1*s; "
	wantGeneral = wantGoals + wantRows + "n=0..inf; y=-inf..inf real; s=2..6 or 0"
)

func TestExtensionsOfLP(t *testing.T) {
	with := func(from, to string) string { return edit(generalLP, from, to) }
	runTrials(t, "f", format.Options{}, []trial{
		{name: "sample", text: generalLP, want: wantGeneral},
		{name: "set as PuLP writes it", text: with("pair: S2 :: s:3 n:1 y:2", "S2:: \n s: 3\n n: 1\n y: 2"), want: wantGeneral},
		{name: "two sets", text: with("y:2", "y:2\n t: s1:: y:-1 n:-1"), want: edit(wantGeneral, "1*s; n", "1*s; S1 1*y 1*n; n")},
		{name: "semi-integer", text: edit(with("Semi-Continuous", "Semi-Integer"), " n s\n", " n\n"), want: wantGeneral},
		{name: "semi-continuous", text: with(" n s\n", " n\n"), want: edit(wantGeneral, "2..6", "2..6 real")},
		{name: "huge bounds", text: with("y free", "-1e+30 <= y <= 1e20"), want: wantGeneral},
		{name: "no spaces", text: with("z = 0 -> n", "z=0->n"), want: wantGeneral},
		{name: "goal without terms", text: with("  n - 1\n", "\n"), want: "max 3*z 1*y 2*s within 0.000001 or 0.25; max; " + wantRows + "y=-inf..inf real; s=2..6 or 0; n=0..inf"},
		{name: "unknown attribute", text: with("Weight=2", "Height=2"), line: 6, want: "Priority, Weight"},
		{name: "negative tolerance", text: with("RelTol=0.25", "RelTol=-1"), line: 4, want: "RelTol cannot be -1"},
		{name: "indicator on an integer", text: with("z = 0", "n = 0"), line: 9, want: `"n", which is not binary`},
		{name: "indicator of 2", text: with("z = 0", "z = 2"), line: 9, want: "0 or 1"},
		{name: "indicator on a sum", text: with("z = 0", "z + n = 0"), line: 9, want: "must start with a binary"},
		{name: "indicator on an inequality", text: with("z = 0", "z >= 1"), line: 9, want: "must start with a binary"},
		{name: "equivalence", text: with("->", "<->"), line: 9, want: "only those with ->"},
		{name: "two conditions", text: with("z = 0 ->", "z = 0 -> z = 1 ->"), line: 9, want: "one condition"},
		{name: "set of type 3", text: with("S2", "S3"), line: 20, want: "S1 :: or S2 ::"},
		{name: "set without a type", text: with("pair: S2 ::", ""), line: 20, want: "type of a set"},
		{name: "equal weights", text: with("n:1", "n:2"), line: 20, want: "order open"},
		{name: "member twice", text: with("n:1", "s:1"), line: 20, want: `"s" twice`},
		{name: "member without a weight", text: with("n:1", "n"), line: 20, want: "expected a set"},
	})
}

func TestExtensionsOfMPS(t *testing.T) {
	with := func(from, to string) string { return edit(generalMPS, from, to) }
	runTrials(t, "f", format.Options{}, []trial{
		{name: "sample", text: generalMPS, want: wantGeneral},
		{name: "set with a priority", text: with("S2 pair\n  s 3", "S2 SOS pair 9\n  pair s 3"), want: wantGeneral},
		{name: "weights after colons", text: with("  s 3\n", "  s:3\n"), want: wantGeneral},
		{name: "no weights", text: with("  s 3\n  n 1\n  y 2\n", "  n\n  y\n  s\n"), want: wantGeneral},
		{name: "semi-continuous", text: with("SI B s 6", "SC B s"), want: edit(wantGeneral, "2..6", "2..inf real")},
		{name: "bound of Pyomo", text: with("LI B n 0", "LI B n 0\n UI B n 10E20"), want: wantGeneral},
		{name: "semi-continuous up to 0", text: with("SI B s 6", "SC B s 0"), line: 20, want: "solvers differ"},
		{name: "objective without attributes", text: with("N more 2 2 0 0", "N more"), line: 6, want: "give them to all"},
		{name: "first without attributes", text: with("N spare 1 -2 0 0", "N spare"), line: 5, want: "give them to all"},
		{name: "unknown member", text: with("  n 1", "  m 1"), line: 24, want: `"m"`},
		{name: "indicator on an objective", text: with("IF open", "IF gain"), line: 27, want: "not a constraint"},
		{name: "two indicators", text: with("ENDATA", " IF open z 1\nENDATA"), line: 28, want: "two indicators"},
		{name: "indicator on an integer", text: with("open z 0", "open n 0"), line: 7, want: "not binary"},
	})
}

func TestExtensionsAreWrittenAndReadBack(t *testing.T) {
	instances, err := format.Read(strings.NewReader(generalLP), "f", nil)
	if err != nil {
		t.Fatal(err)
	}
	m := instances[0].Model
	third := model.Num(1).Quo(model.Num(3))
	part := m.Declare(model.Variable{Name: "part", Min: third, Max: model.Num(1e25), Continuous: true})
	m.AtMost("thirds", model.Sum(model.Times(third, part)), model.Num(2))
	const rest = "1*n 1*y in -inf..4 if 1*~z; 1*part in -inf..6; 3*part in 1..inf; 3*part in -inf..30000000000000000000000000; " +
		"S2 1*n 1*y 1*s; n=0..inf; y=-inf..inf real; s=2..6 or 0; part=-inf..inf real; constant=1..1"
	for to, want := range map[format.Format]string{
		format.LP:  "max 0*n 3*z 1*y 2*s 0*part 0*constant within 0.000001 or 0.25; max -2*n 2*constant; " + rest,
		format.MPS: "min 0*n -3*z -1*y -2*s 0*part 0*constant within 0.000001 or 0.25; min 2*n -2*constant; " + rest,
	} {
		var text strings.Builder
		if _, err := format.Write(&text, m, to); err != nil {
			t.Fatal(err)
		}
		runTrials(t, "f", format.Options{}, []trial{{name: string(to), text: text.String(), want: want}})
	}
	if _, err := format.Write(new(strings.Builder), m, format.OPB); err == nil {
		t.Error("OPB takes several objectives")
	}
}

func TestFractions(t *testing.T) {
	var told, read []trial
	for decimal, fraction := range map[string]string{
		"0.666666666667": "2/3", "0.6666666666": "2/3", "9800.66666666667": "29402/3", "3.333333333e-2": "1/30",
		"0.6666666666666666": "2/3", "0.66666666666666663": "2/3", "0.142857142857143": "1/7", "1234.666667": "3704/3",
		"0.30000000000000004": "0.3", "2.9999999999999996": "3", "0.333333333333333333333333333": "1/3",
		"46.8910675381": "", "0.333333333": "", "12345678.67": "", "0.9999999999": "", "1.0000000001": "", "0.001953125000": "",
		"51.22336521939544": "", "0.666666666669": "", "0.333333333333333333330000001": "", "0.000000000001": "",
	} {
		exact, _ := model.ParseNumber(decimal)
		c := trial{name: decimal, text: "max\n " + decimal + " x\nst\nbin\n x\nend", want: "max " + exact.String() + "*x"}
		meant := c
		if fraction != "" {
			c.warning = "f:2: warning: " + exact.String() + " looks like a rounded " + fraction + ","
			meant.want = "max " + fraction + "*x"
		}
		told, read = append(told, c), append(read, meant)
	}
	runTrials(t, "f", format.Options{}, told)
	runTrials(t, "f", format.Options{Fractions: true}, read)
	runTrials(t, "f", format.Options{Fractions: true}, []trial{
		{name: "strict", text: "* #variable= 1\n0.333333333333 x1 < 0.5;", want: "min; 1/3*x1 in -inf..7/15"},
	})
	runTrials(t, "f", format.Options{Fractions: true, Maximize: "a", Goals: []format.Goal{{Column: "count", Minimize: true}}, Where: []string{"a<=0.1666666666667"}}, []trial{
		{name: "table", text: "name,a\nx,0.333333333333333\n", want: "max 1/3*x; min 1*x; 1/3*x in -inf..1/6"},
	})
}

func TestFractionsAreWarnedOfOnce(t *testing.T) {
	warnings := 0
	options := format.Options{Warn: func(string) { warnings++ }}
	_, err := format.Read(strings.NewReader("max\n 0.333333333333 x + 0.666666666667 y\nst\nend"), "f", &options)
	if err != nil || warnings != 1 {
		t.Errorf("got %d warnings, and %v", warnings, err)
	}
}
