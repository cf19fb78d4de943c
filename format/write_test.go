package format_test

import (
	"context"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// awkwardModels returns models that each strain some format.
func awkwardModels(t *testing.T) map[string]*model.Model {
	models := map[string]*model.Model{}
	for name, text := range map[string]string{
		"sample": sampleLP, "products": productLP, "spaces": fixedMPS,
		"negations": sampleOPB, "equalities": sampleMarketSplit,
		"no rows":  "max\n x - y\nst\nbin\n x y\nend",
		"negative": "min\n x - 2 y - 0.5\nst\n x + y + 3 >= -4\nbounds\n -9 <= x <= -2\n -3 <= y <= -1\ngen\n x y\nend",
		"far":      "max\n x + y\nst\n x + y <= 1e300\n 1e14 x + 1e14 y <= 1e14\nbin\n x y\nend",
	} {
		instances, err := format.Read(strings.NewReader(text), name, nil)
		if err != nil {
			t.Fatal(err)
		}
		models[name] = instances[0].Model
	}
	models["names"] = modelOfAwkwardNames()
	return models
}

// modelOfAwkwardNames names a variable and a row after each thing that a reader could
// take for something else.
func modelOfAwkwardNames() *model.Model {
	m := new(model.Model)
	var value, weight model.Expr
	for j, name := range []string{
		"End", "st", "e1", "E", "eel", "1x", "a b", "a_b", "a\nEnd\n", "\x1b[31m", "茶", "obj",
		"MARKER", "'MARKER'", "RHS", "BND", "inf", "free", "x2", "-", "a: b <= 1;", "*", `\`, "$", "s.t.",
		"constant", "Integers", "Subject", "ENDATA", "RANGES", "Bounds_", "sos", "S1", strings.Repeat("long", 99),
	} {
		v := m.Binary(name)
		value.Add(model.Num(j+1), v)
		weight.Add(model.Num(j%5+1), v)
		m.AtMost(name, model.Sum(model.Times(1, v)), model.Num(min(j%7, 1)))
	}
	value.Add(model.Num(0.25))
	m.Maximize(value)
	m.Between("End", weight, model.Num(2), model.Num(9))
	return m
}

func optimum(t *testing.T, m *model.Model) model.Number {
	t.Helper()
	r, err := solve.Model(context.Background(), m, nil)
	if err != nil || r.Status != solve.Optimal {
		t.Fatalf("status %v, error %v", r.Status, err)
	}
	return r.Objective
}

// written returns a model's file, and the optimum that the file must have.
func written(t *testing.T, m *model.Model, to format.Format) (string, model.Number) {
	t.Helper()
	var text strings.Builder
	factor, err := format.Write(&text, m, to)
	if err != nil {
		t.Fatal(err)
	}
	return text.String(), optimum(t, m).Mul(factor)
}

func checkReads(t *testing.T, text string, want model.Number) {
	t.Helper()
	instances, err := format.Read(strings.NewReader(text), "f", nil)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	if got := optimum(t, instances[0].Model); got.Cmp(want) != 0 {
		t.Errorf("the optimum is %v, want %v, in\n%s", got, want, text)
	}
}

func TestRoundTrip(t *testing.T) {
	for name, m := range awkwardModels(t) {
		for _, to := range []format.Format{format.LP, format.MPS, format.OPB} {
			t.Run(name+"/"+string(to), func(t *testing.T) {
				text, want := written(t, m, to)
				if strings.ContainsFunc(text, func(r rune) bool { return r != '\n' && (r < ' ' || r > '~') }) {
					t.Errorf("the file is not plain ASCII: %q", text)
				}
				checkReads(t, text, want)
			})
		}
	}
}

func TestOtherSolvers(t *testing.T) {
	const cbc, glpk = `Objective value: +(\S+)`, `obj = (\S+) \(M`
	models := awkwardModels(t)
	for _, peer := range []struct {
		to      format.Format
		command string // which may write the files out1 and out2, to be read back
		pattern string
	}{
		{format.LP, "cbc f.lp -solve -quit", cbc},
		{format.MPS, "cbc f.mps -solve -quit", cbc},
		{format.LP, "glpsol --lp f.lp -o report --wlp out1", glpk},
		{format.MPS, "glpsol --freemps f.mps -o report --wfreemps out1 --wmps out2", glpk},
		{format.MPS, "glpsol --mps f.mps -o report", glpk},
		{format.OPB, "clasp f.opb", `(?m)^c Optimization +: (\S+)`},
	} {
		t.Run(peer.command, func(t *testing.T) {
			words := strings.Fields(peer.command)
			if _, err := exec.LookPath(words[0]); err != nil {
				t.Skipf("%s is not installed", words[0])
			}
			for name, m := range models {
				t.Run(name, func(t *testing.T) {
					text, want := written(t, m, peer.to)
					if words[1] == "--mps" && name == "names" {
						t.Skip("the names are too long for fixed MPS")
					}
					cmd := exec.CommandContext(t.Context(), words[0], words[1:]...)
					cmd.Dir = t.TempDir()
					if err := os.WriteFile(filepath.Join(cmd.Dir, "f."+string(peer.to)), []byte(text), 0o600); err != nil {
						t.Fatal(err)
					}
					output, _ := cmd.CombinedOutput() // clasp's exit code is its verdict
					report, _ := os.ReadFile(filepath.Join(cmd.Dir, "report"))
					output = append(output, report...)
					got := math.NaN()
					if match := regexp.MustCompile(peer.pattern).FindSubmatch(output); match != nil {
						got, _ = strconv.ParseFloat(string(match[1]), 64)
					} else if strings.Contains(string(output), "s SATISFIABLE") {
						got = 0 // there is no objective
					}
					const tolerance = 1e-6 // the peers print rounded numbers
					if agrees := math.Abs(got-want.Float64()) < tolerance; !agrees {
						t.Errorf("got %v, want %v, from\n%s\n%s", got, want, text, output)
					}
					for _, file := range []string{"out1", "out2"} {
						if back, err := os.ReadFile(filepath.Join(cmd.Dir, file)); err == nil {
							checkReads(t, string(back), want)
						}
					}
				})
			}
		})
	}
}
