package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/solve"
)

// shared holds the public instances, which are not part of the repository.
const shared = "../../../shared"

// sharedTable returns the rows of a table there, below its header.
func sharedTable(t *testing.T, name string) (rows [][]string) {
	text, err := os.ReadFile(filepath.Join(shared, name))
	if err != nil && os.Getenv("CI") == "true" {
		t.Fatal(err)
	}
	if err != nil {
		t.Skipf("the public instances are absent: %v", err)
	}
	for line := range strings.Lines(string(text)) {
		rows = append(rows, strings.Split(strings.TrimSpace(line), "\t"))
	}
	return rows[1:]
}

// solveFile runs "zeroone solve" in this process.
func solveFile(t *testing.T, args ...string) (records []*record, exit int) {
	return runCommand(t, append([]string{"solve"}, args...)...)
}

func runCommand(t *testing.T, args ...string) (records []*record, exit int) {
	var out bytes.Buffer
	a := &app{out: bufio.NewWriter(&out)}
	root := a.root(append(args, "--json"))
	a.report(root.ExecuteContext(t.Context()))
	if err := a.out.Flush(); err != nil {
		t.Fatal(err)
	}
	for line := range bytes.Lines(out.Bytes()) {
		records = append(records, new(record))
		if err := json.Unmarshal(line, records[len(records)-1]); err != nil {
			t.Fatal(err)
		}
	}
	return records, a.exit
}

// answerOf returns a result as the tables give it.
func answerOf(records []*record, k, exit int, want string) string {
	switch {
	case exit == exitUsage:
		return "error"
	case k >= len(records):
		return fmt.Sprint("exit code ", exit)
	case records[k].Status == solve.Optimal && want == "feasible":
		return want
	case records[k].Status == solve.Optimal:
		return records[k].Objective.String()
	}
	return string(records[k].Status)
}

func TestTraps(t *testing.T) {
	for _, row := range sharedTable(t, "cases/expected.tsv") {
		records, exit := solveFile(t, filepath.Join(shared, "cases", row[0]))
		if got := answerOf(records, 0, exit, row[1]); got != row[1] {
			t.Errorf("%s (%s): got %s, want %s", row[0], row[2], got, row[1])
		}
	}
}

func TestTrapsOfEveryCommand(t *testing.T) {
	ran := 0
	for _, row := range sharedTable(t, "cases/commands.tsv") {
		args := strings.Fields(row[0])
		want := strings.Split(row[1], " or ")
		group, trap := row[2], row[3]
		if !slices.Contains([]string{"wrong", "refused", "general", "model", "packing"}, group) {
			continue
		}
		args[1] = filepath.Join(shared, "cases", args[1])
		records, exit := runCommand(t, args...)
		got := answerOf(records, 0, exit, "")
		if len(records) > 0 && records[0].Count != nil {
			got = fmt.Sprint("count ", records[0].Count)
		}
		if want[0] == "solution" && len(records) > 0 && records[0].Values != nil {
			got = want[0]
		}
		if rounded, isAbout := strings.CutPrefix(want[0], "about "); isAbout && len(records) > 0 && records[0].Status == solve.Optimal {
			_, places, _ := strings.Cut(rounded, ".")
			got = "about " + records[0].Objective.Rat().FloatString(len(places))
		}
		if !slices.Contains(want, got) {
			t.Errorf("%s (%s): got %s, want %s", row[0], trap, got, row[1])
		}
		ran++
	}
	if ran == 0 {
		t.Error("the table has no case of these groups")
	}
}

func TestPublicOptima(t *testing.T) {
	var records []*record
	var exit int
	for _, row := range sharedTable(t, "instances/optima.tsv") {
		file, want, group := row[0], row[2], row[3]
		if testing.Short() && group != "knapsack-small" && group != "dialect" && group != "refused" {
			continue
		}
		k, _ := strconv.Atoi(row[1])
		if k == 1 { // one run answers all the instances of a file
			args := []string{filepath.Join(shared, "instances", file)}
			if _, capacity, ok := strings.Cut(strings.TrimSuffix(file, ".csv"), "_capacity_"); ok {
				args = append(args, "--maximize", "profit", "--where", "weight<="+capacity, "--at-most-one-per", "group")
			} else if group == "stretch" {
				args = append(args, "--time-limit", "300ms")
			}
			records, exit = solveFile(t, args...)
		}
		excused := group == "stretch" && exit == exitStopped
		if got := answerOf(records, k-1, exit, want); got != want && !excused {
			t.Errorf("%s, instance %d: got %s, want %s", file, k, got, want)
		}
	}
}

// These are the quick ones of the benchmarks, one or two of each family.
func TestSomeSparsePrograms(t *testing.T) {
	quick := []string{
		"colouring-30", "facilities-30x100", "patterns-20x200", "b10100", "keller4", "david", "scp51", "cap131",
		"acc-tight2", "cap6000", "gt2", "haprp", "neos-1599274", "p0548", "factor-mod",
	}
	ran := 0
	for _, row := range sharedTable(t, "instances/targets.tsv") {
		isNamed := func(name string) bool { return strings.HasPrefix(filepath.Base(row[0]), name) }
		if !slices.ContainsFunc(quick, isNamed) || testing.Short() && ran > 0 {
			continue
		}
		ran++
		records, exit := solveFile(t, filepath.Join(shared, "instances", row[0]), "--method", "learn")
		got, _ := strconv.ParseFloat(answerOf(records, 0, exit, ""), 64)
		// Some of the published optima are rounded.
		if want, _ := strconv.ParseFloat(row[2], 64); exit != 0 || math.Abs(got-want) > 2e-3 {
			t.Errorf("%s: got %s, want %s", row[0], answerOf(records, 0, exit, ""), row[2])
		}
	}
	if ran == 0 {
		t.Error("the table has none of them")
	}
}

func TestPublicModelsThatNeedRestating(t *testing.T) { wantTargets(t, "model") }

func TestPublicQuadraticPrograms(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow under an emulator")
	}
	for _, group := range []string{"quadratic", "quadratic-far", "qkp", "qkp-far"} {
		wantTargets(t, group)
	}
}

func TestPublicPackings(t *testing.T) {
	wantTargets(t, "packing")
	wantTargets(t, "packing-lp")
	wantTargets(t, "packing-far")
}

// wantTargets demands the optima of a group of targets, in whose commands F stands for the file.
func wantTargets(t *testing.T, group string) {
	ran := 0
	for _, row := range sharedTable(t, "instances/targets.tsv") {
		if row[3] != group || testing.Short() && ran > 0 {
			continue
		}
		ran++
		args := strings.Fields(row[1])
		args[slices.Index(args, "F")] = filepath.Join(shared, "instances", row[0])
		records, exit := runCommand(t, args...)
		if got := answerOf(records, 0, exit, ""); got != row[2] {
			t.Errorf("%s: got %s, want %s", row[0], got, row[2])
		}
	}
	if ran == 0 {
		t.Error("the table has none of them")
	}
}

func TestKernelsOnEveryBackend(t *testing.T) {
	for _, row := range sharedTable(t, "instances/optima.tsv") {
		methods := []string{"gray", "slice", "merge"}
		k, _ := strconv.Atoi(row[1])
		inReach := k <= 4 || k <= 6 && !testing.Short()
		if row[0] == "orlib/mknap1.txt" && inReach {
			methods = []string{"gray", "slice"}
			if k == 6 {
				methods = []string{"slice"} // gray takes minutes on the sixth, which has 39 variables
			}
		} else if row[3] != "knapsack-small" {
			continue
		}
		for _, b := range kernel.Backends() {
			for _, method := range methods {
				if b == kernel.Go && row[1] == "6" {
					method = "auto"
				}
				file := filepath.Join(shared, "instances", row[0])
				records, exit := solveFile(t, file, "--instance", row[1], "--method", method, "--backend", string(b))
				if got := answerOf(records, 0, exit, row[2]); got != row[2] {
					t.Errorf("%s, instance %s, %s on %s: got %s, want %s", row[0], row[1], method, b, got, row[2])
				}
			}
		}
	}
}

func TestShardsWithLittleMemoryCombine(t *testing.T) {
	sharedTable(t, "cases/commands.tsv") // to skip without the folder
	file := filepath.Join(shared, "cases", "shards_choose_apart.lp")
	var parts []solve.Result
	for _, shard := range []string{"1/5", "2/5", "3/5", "4/5", "5/5"} {
		records, exit := solveFile(t, file, "--memory-limit", "32768", "--shard", shard)
		if exit != exitAnswered {
			t.Fatalf("shard %s: exit code %d", shard, exit)
		}
		parts = append(parts, records[0].result(0))
	}
	whole, _ := solveFile(t, file)
	if r, err := solve.Combine(parts); err != nil || r.Objective.Cmp(*whole[0].Objective) != 0 {
		t.Errorf("got %+v, %v; want %v", r, err, whole[0].Objective)
	}
}
