package bench

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/zeroone/zeroone/format"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// median repeats a run for about the given time, and three times unless that would
// take long, and returns the middle of the times that it reports.
func median(least time.Duration, run func() (time.Duration, error)) (time.Duration, error) {
	var times []time.Duration
	for began := time.Now(); len(times) == 0 || len(times) < 10001 && time.Since(began) < least || len(times) < 3 && time.Since(began) < 15*least; {
		took, err := run()
		if err != nil {
			return took, err
		}
		times = append(times, took)
	}
	slices.Sort(times)
	return times[(len(times)-1)/2], nil
}

// Solve repeats a solve, each time within a limit unless that is 0, and returns its
// result with the median time.
func Solve(ctx context.Context, m *model.Model, o *solve.Options, limit, least time.Duration) (r solve.Result, err error) {
	took, err := median(least, func() (_ time.Duration, err error) {
		ctx, cancel := ctx, context.CancelFunc(func() {})
		if limit > 0 {
			ctx, cancel = context.WithTimeout(ctx, limit)
		}
		defer cancel()
		r, err = solve.Model(ctx, m, o)
		return r.Elapsed, err
	})
	r.Elapsed = took
	return r, err
}

// A Peer is another solver, as a shell command.
type Peer struct {
	Name    string
	command string

	lastPath  string // a file of many instances is run once
	lastTimes []float64
}

// ParsePeer reads NAME=COMMAND.
func ParsePeer(text string) (*Peer, error) {
	name, command, _ := strings.Cut(text, "=")
	if name == "" || !slices.ContainsFunc([]string{"{}", "{lp}", "{mps}", "{opb}"}, func(slot string) bool { return strings.Contains(command, slot) }) {
		return nil, errors.New("write NAME=COMMAND, with {}, {lp}, {mps} or {opb} in the command for the file")
	}
	return &Peer{Name: name, command: command}, nil
}

// A Subject is one instance of a file.
type Subject struct {
	Path      string
	Index, Of int
	Model     *model.Model
}

// Time returns the seconds that the peer takes on an instance.
func (p *Peer) Time(ctx context.Context, s Subject) (float64, error) {
	whole := strings.Contains(p.command, "{}")
	if whole && s.Path == "-" {
		return 0, fmt.Errorf("peer %s cannot read standard input again; use {lp}, {mps} or {opb}", p.Name)
	}
	if !whole {
		s.Index, s.Of = 0, 1
	}
	if s.Of == 1 || p.lastPath != s.Path {
		times, err := p.run(ctx, s)
		if err != nil {
			return 0, fmt.Errorf("peer %s: %w", p.Name, err)
		}
		p.lastPath, p.lastTimes = s.Path, times
	}
	if len(p.lastTimes) != s.Of {
		return 0, fmt.Errorf("peer %s gives %d times for a file of %d instances; use {lp}, {mps} or {opb}", p.Name, len(p.lastTimes), s.Of)
	}
	return max(p.lastTimes[s.Index], 1e-9), nil
}

// run returns the times that the peer prints, or else the median time of its
// process. File names reach the shell as variables, so that none becomes syntax.
func (p *Peer) run(ctx context.Context, s Subject) (times []float64, err error) {
	dir, err := os.MkdirTemp("", "zeroone")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	shell, variable := []string{"sh", "-c"}, `"$%s"`
	if runtime.GOOS == "windows" {
		shell, variable = []string{"cmd", "/V:ON", "/C"}, "!%s!"
	}
	command, env := p.command, os.Environ()
	for _, f := range []format.Format{"", format.LP, format.MPS, format.OPB} {
		slot, name, path := "{"+string(f)+"}", "ZEROONE_FILE"+strings.ToUpper(string(f)), s.Path
		if f != "" && strings.Contains(command, slot) {
			var text bytes.Buffer
			path = filepath.Join(dir, "instance."+string(f))
			if _, err := format.Write(&text, s.Model, f); err != nil || os.WriteFile(path, text.Bytes(), 0o600) != nil {
				return nil, cmp.Or(err, errors.New("a temporary file cannot be written"))
			}
		}
		use := fmt.Sprintf(variable, name)
		command, env = strings.NewReplacer("'"+slot+"'", use, `"`+slot+`"`, use, slot, use).Replace(command), append(env, name+"="+path)
	}
	reported := errors.New("the peer has timed itself")
	took, err := median(50*time.Millisecond, func() (time.Duration, error) {
		cmd := exec.CommandContext(ctx, shell[0], append(shell[1:], command)...)
		cmd.Env, cmd.WaitDelay = env, 50*time.Millisecond
		began := time.Now()
		out, err := cmd.Output()
		took := time.Since(began)
		// SAT solvers give their answer as the exit code 10, 20 or 30.
		if exit, ok := errors.AsType[*exec.ExitError](err); ok && !slices.Contains([]int{10, 20, 30}, exit.ExitCode()) {
			return took, cmp.Or(ctx.Err(), fmt.Errorf("%v: %.200s", err, bytes.TrimSpace(exit.Stderr)))
		} else if !ok && err != nil {
			return took, err
		}
		for line := range bytes.Lines(out) {
			var own struct{ Seconds *float64 }
			if json.Unmarshal(line, &own) == nil && own.Seconds != nil {
				times = append(times, *own.Seconds)
			}
		}
		if times != nil {
			return took, reported
		}
		return took, nil
	})
	if err == reported {
		return times, nil
	}
	return []float64{took.Seconds()}, err
}
