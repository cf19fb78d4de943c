// Package testscript does not build for WebAssembly.
//go:build !wasm

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"zeroone": main}) }

func copyExamples(dir string) error {
	return os.CopyFS(filepath.Join(dir, "examples"), os.DirFS("../../examples"))
}

func needsProcesses(t *testing.T) {
	if testing.Short() {
		t.Skip("an emulated test cannot start itself")
	}
}

func TestScripts(t *testing.T) {
	needsProcesses(t)
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("CI", os.Getenv("CI"))
			return copyExamples(env.WorkDir)
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// "exits N COMMAND..." runs a command, and demands its exit code.
			"exits": func(ts *testscript.TestScript, _ bool, args []string) {
				code := 0
				if err := ts.Exec(args[1], args[2:]...); err != nil {
					code = err.(*exec.ExitError).ExitCode()
				}
				if strconv.Itoa(code) != args[0] {
					ts.Fatalf("the exit code is %d, not %s", code, args[0])
				}
			},
		},
	})
}

func TestEveryExampleInTheHelpWorks(t *testing.T) {
	needsProcesses(t)
	dir := t.TempDir()
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("there is no shell")
	}
	if err := copyExamples(dir); err != nil {
		t.Fatal(err)
	}
	root := new(app).root(nil)
	for _, command := range append(root.Commands(), root) {
		if !strings.Contains(command.Example, command.CommandPath()) {
			t.Errorf("%s has no example", command.CommandPath())
		}
		if alone := new(app).commands([]string{command.Name()}); command != root && len(alone) != 1 {
			t.Errorf("%s has another name in the table of commands", command.Name())
		}
		shell := exec.Command("sh", "-ec", command.Example)
		shell.Dir = dir
		if out, err := shell.CombinedOutput(); err != nil {
			t.Errorf("%s: %v\n%s", command.Example, err, out)
		}
	}
}
