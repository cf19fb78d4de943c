package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/zeroone/zeroone/kernel"
	"github.com/zeroone/zeroone/model"
	"github.com/zeroone/zeroone/solve"
)

// limits are the flags of every command that searches.
type limits struct {
	solve.Options
	time time.Duration
}

func addBackendFlag(flags *pflag.FlagSet, backend *kernel.Backend) {
	flags.StringVar((*string)(backend), "backend", "", "auto, go, avx2, avx512 or neon (default $ZEROONE_BACKEND, or auto)")
}

func (a *app) addLimits(flags *pflag.FlagSet, l *limits, methods string) {
	if methods != "" {
		flags.StringVar((*string)(&l.Method), "method", "auto", methods)
	}
	addBackendFlag(flags, &l.Backend)
	flags.IntVar(&l.Threads, "threads", 0, "how many cores to use (default all)")
	flags.Func("time-limit", "stop each problem after a `time` such as 30s or 2h (default none)", func(text string) (err error) {
		if _, bare := strconv.ParseFloat(text, 64); bare == nil {
			text += "s"
		}
		if l.time, err = time.ParseDuration(text); err != nil || l.time < 0 {
			return errors.New("write a time such as 30s, 10m or 2h")
		}
		return nil
	})
	flags.Func("memory-limit", "a `size` such as 512MiB or 2GiB (default half of what the machine allows)", func(text string) (err error) {
		a.memory.stated, err = parseSize(text)
		return err
	})
}

// modelMethods lists the methods that solve models, for a help text.
func modelMethods() string {
	names := []string{string(solve.Auto)}
	for _, m := range solve.Methods() {
		names = append(names, string(m))
	}
	return strings.Join(names, ", ")
}

// addLongRun adds the flags for searches that outlast a process or a machine.
func (l *limits) addLongRun(flags *pflag.FlagSet) {
	flags.StringVar(&l.Checkpoint, "checkpoint", "", "save the search in a `file` every few seconds, and resume from it")
	flags.Func("shard", "solve part `K/N` of the problem, for zeroone combine", func(text string) error {
		k, n, _ := strings.Cut(text, "/")
		l.Shard, _ = strconv.Atoi(k)
		if l.Shards, _ = strconv.Atoi(n); l.Shard < 1 || l.Shard > l.Shards {
			return errors.New("write K/N, with K from 1 to N")
		}
		return nil
	})
}

func parseSize(text string) (int64, error) {
	digits := strings.TrimRight(text, "kKmMgGtTiIbB ")
	unit := strings.ToLower(strings.TrimSpace(text[len(digits):]))
	size, err := strconv.ParseFloat(digits, 64)
	base := 1024.0
	if unit != "" && unit != "b" {
		power := strings.IndexByte("kmgt", unit[0]) + 1
		if unit[1:] == "b" {
			base = 1000
		} else if power == 0 || unit[1:] != "" && unit[1:] != "i" && unit[1:] != "ib" {
			size = 0
		}
		size *= math.Pow(base, float64(power))
	}
	if err != nil || !(size >= 1 && size < 1<<62) {
		return 0, errors.New("write a size such as 512MiB or 2GiB")
	}
	return int64(size), nil
}

// start returns the context and the options of one search, and a function to call
// when it ends.
func (a *app) start(ctx context.Context, l *limits) (context.Context, *solve.Options, func()) {
	o, cancel := l.Options, context.CancelFunc(func() {})
	if l.time > 0 {
		ctx, cancel = context.WithTimeout(ctx, l.time)
	}
	o.MemoryLimit = a.memory.forSearch()

	display := a.newDisplay()
	o.Progress = display.callback()
	o.Warn = func(message string) {
		display.clear()
		a.warn("zeroone: warning: " + message)
	}
	return ctx, &o, func() {
		cancel()
		display.clear()
	}
}

// A numberFlag is an exact decimal.
type numberFlag struct {
	model.Number
	given bool
}

func (f *numberFlag) Type() string { return "number" }

func (f *numberFlag) Set(text string) (err error) {
	if f.Number, err = model.ParseNumber(strings.TrimSpace(text)); err != nil {
		return fmt.Errorf("%w; write it with a decimal point and no separators", err)
	}
	f.given = true
	return nil
}
