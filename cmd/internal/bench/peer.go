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
)

// A Peer is another solver, as a shell command.
type Peer struct {
	Name    string
	command string

	lastPath  string // a file of many instances is run once
	lastTimes []float64
}

// asItIs stands for the user's own file, in whatever format that has.
const asItIs format.Format = ""

// slotFormats are those in which a command may ask for its file.
var slotFormats = []format.Format{asItIs, format.LP, format.MPS, format.OPB}

// slot returns what a command has in the place of a file in some format.
func slot(f format.Format) string { return "{" + string(f) + "}" }

// takes reports whether the command asks for a file in some format.
func (p *Peer) takes(f format.Format) bool { return strings.Contains(p.command, slot(f)) }

// ParsePeer reads NAME=COMMAND.
func ParsePeer(text string) (*Peer, error) {
	name, command, _ := strings.Cut(text, "=")
	p := &Peer{Name: name, command: command}
	if name == "" || !slices.ContainsFunc(slotFormats, p.takes) {
		return nil, errors.New("write NAME=COMMAND, with {}, {lp}, {mps} or {opb} in the command for the file")
	}
	return p, nil
}

// A Subject is one instance of a file.
type Subject struct {
	Path      string
	Index, Of int
	Model     *model.Model
}

// Time returns the seconds that the peer takes on an instance.
func (p *Peer) Time(ctx context.Context, s Subject) (float64, error) {
	whole := p.takes(asItIs)
	if whole && s.Path == "-" {
		return 0, fmt.Errorf("peer %s cannot read standard input again; use {lp}, {mps} or {opb}", p.Name)
	}
	if !whole {
		s.Index, s.Of = 0, 1 // the peer gets a file of this instance alone
	}
	if s.Of == 1 || p.lastPath != s.Path {
		times, err := p.run(ctx, s)
		if err != nil {
			return 0, fmt.Errorf("peer %s: %w", p.Name, err)
		}
		p.lastPath, p.lastTimes = s.Path, times
	}
	if len(p.lastTimes) != s.Of {
		return 0, fmt.Errorf("peer %s gives %d times for a file of %d instances; use {lp}, {mps} or {opb}",
			p.Name, len(p.lastTimes), s.Of)
	}
	return max(p.lastTimes[s.Index], LeastSeconds), nil
}

const (
	// peerRepeatTime is how long a peer's process is repeated for, to take the median.
	peerRepeatTime = 50 * time.Millisecond
	// peerWaitDelay is how long a peer's output may stay open after its shell has ended.
	peerWaitDelay = 50 * time.Millisecond
)

// errSelfTimed ends the repeats of a peer that prints its own times.
var errSelfTimed = errors.New("the peer has timed itself")

// run returns the times that the peer prints, or else the median time of its process.
func (p *Peer) run(ctx context.Context, s Subject) ([]float64, error) {
	dir, err := os.MkdirTemp("", "zeroone")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(dir)
	proc, err := p.prepare(s, dir)
	if err != nil {
		return nil, err
	}
	var printed []float64
	took, err := median(peerRepeatTime, func() (time.Duration, error) {
		out, took, err := proc.run(ctx)
		if err != nil {
			return took, err
		}
		printed = printedTimes(out)
		if printed != nil {
			return took, errSelfTimed
		}
		return took, nil
	})
	if err == errSelfTimed {
		return printed, nil
	}
	return []float64{took.Seconds()}, err
}

// A process is a peer's command, ready to run on one subject.
type process struct {
	args []string // the first is the shell
	env  []string
}

// prepare writes into a folder the files that the command asks for, and fills its
// slots. File names reach the shell as variables, so that none becomes syntax.
func (p *Peer) prepare(s Subject, dir string) (process, error) {
	shell, variable := []string{"sh", "-c"}, `"$%s"`
	if runtime.GOOS == "windows" {
		shell, variable = []string{"cmd", "/V:ON", "/C"}, "!%s!"
	}
	command := p.command
	env := os.Environ()
	for _, f := range slotFormats {
		path := s.Path
		if f != asItIs && strings.Contains(command, slot(f)) {
			path = filepath.Join(dir, "instance."+string(f))
			if err := writeModel(path, s.Model, f); err != nil {
				return process{}, err
			}
		}
		name := "ZEROONE_FILE" + strings.ToUpper(string(f))
		env = append(env, name+"="+path)
		command = fill(command, slot(f), fmt.Sprintf(variable, name))
	}
	return process{args: append(shell, command), env: env}, nil
}

// fill replaces a slot of a command, together with any quotes around it.
func fill(command, slot, with string) string {
	return strings.NewReplacer("'"+slot+"'", with, `"`+slot+`"`, with, slot, with).Replace(command)
}

func writeModel(path string, m *model.Model, f format.Format) error {
	var text bytes.Buffer
	if _, err := format.Write(&text, m, f); err != nil {
		return err
	}
	if err := os.WriteFile(path, text.Bytes(), 0o600); err != nil {
		return errors.New("a temporary file cannot be written")
	}
	return nil
}

// satExitCodes are no failures: SAT solvers give their answer in them.
var satExitCodes = []int{10, 20, 30}

// run returns the output and the time of one run.
func (p process) run(ctx context.Context) (out []byte, took time.Duration, err error) {
	cmd := exec.CommandContext(ctx, p.args[0], p.args[1:]...)
	cmd.Env = p.env
	cmd.WaitDelay = peerWaitDelay
	began := time.Now()
	out, err = cmd.Output()
	took = time.Since(began)
	exit, exited := errors.AsType[*exec.ExitError](err)
	if !exited {
		return out, took, err
	}
	if slices.Contains(satExitCodes, exit.ExitCode()) {
		return out, took, nil
	}
	return nil, took, cmp.Or(ctx.Err(), fmt.Errorf("%v: %.200s", err, bytes.TrimSpace(exit.Stderr)))
}

// printedTimes returns the "seconds" of each line of JSON in a peer's output.
func printedTimes(out []byte) (times []float64) {
	for line := range bytes.Lines(out) {
		var own struct{ Seconds *float64 }
		if json.Unmarshal(line, &own) == nil && own.Seconds != nil {
			times = append(times, *own.Seconds)
		}
	}
	return times
}
