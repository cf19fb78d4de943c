// Cycles estimates the cycles that the NEON loops and their Go twins take on Arm
// cores, with no such core at hand. It traces each workload under qemu, and gives
// the instructions that ran to llvm-mca, which knows the cores' pipelines but
// neither their caches nor their branch predictors. Run it with "make model".
package main

import (
	"bufio"
	"bytes"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

var cores = []string{"neoverse-n1", "neoverse-v2"}

func main() {
	if len(os.Args) == 3 { // the arm64 build, under qemu
		fmt.Println(runWorkload(os.Args[1], os.Args[2]))
		return
	}
	dir, err := os.MkdirTemp("", "cycles")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(dir)
	binary := filepath.Join(dir, "cycles")
	output(nil, "env", "GOARCH=arm64", "go", "build", "-o", binary, "./cycles")
	code, span := disassemble(binary)
	t := tracer{binary: binary, file: filepath.Join(dir, "trace"), code: code, span: span}
	fmt.Println("workload\tcore\tgo\tneon\tspeed-up (cycles a state, modelled)")
	for _, w := range workloads {
		plain := t.cycles(w.name, "go")
		neon := t.cycles(w.name, "neon")
		for k, core := range cores {
			fmt.Printf("%s\t%s\t%.3g\t%.3g\t%.1fx\n", w.name, core, plain[k], neon[k], plain[k]/neon[k])
		}
	}
}

// A tracer runs the arm64 build under qemu.
type tracer struct {
	binary string
	file   string            // where qemu writes its trace
	code   map[string]string // the hot instructions, by address
	span   string            // the addresses to trace
}

// cycles returns the cycles that a state of a workload takes on each of the cores.
func (t tracer) cycles(workload, backend string) (perState []float64) {
	states := number(output(nil, "qemu-aarch64", "-singlestep", "-d", "exec,nochain", "-dfilter", t.span, "-D", t.file,
		t.binary, workload, backend))
	text := replay(t.file, t.code)
	for _, core := range cores {
		report := output(text, "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+core, "-iterations=1",
			"-all-views=false", "-summary-view")
		perState = append(perState, number(totalCycles.FindSubmatch(report)[1])/states)
	}
	return perState
}

var (
	totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)
	symbolLine  = regexp.MustCompile(`^[0-9a-f]+ <(.*)>:$`)
	codeLine    = regexp.MustCompile(`^ +([0-9a-f]+): +\t(.*)$`)
	hotSymbol   = regexp.MustCompile(`zeroone/(asm|fallback|internal/loop)\.`)
	target      = regexp.MustCompile(`0x[0-9a-f]+ <.*`)
	tracedPC    = regexp.MustCompile(`/0*([0-9a-f]+)/`)
)

const (
	startSymbol = "main.start"
	startMark   = "start" // stands for each instruction of startSymbol
)

// callsToJumps is needed because llvm-mca charges 100 cycles for a call.
var callsToJumps = strings.NewReplacer("blr\t", "br\t", "bl\t", "b\t")

// traced reports whether qemu is to trace a function.
func traced(symbol string) bool { return hotSymbol.MatchString(symbol) || symbol == startSymbol }

// disassemble returns the hot loops' instructions by address, and their ranges
// of addresses as qemu takes them.
func disassemble(binary string) (code map[string]string, span string) {
	code = map[string]string{}
	var symbol string
	var ranges []string
	listing := output(nil, "llvm-objdump-19", "-d", "--no-show-raw-insn", binary)
	for line := range strings.SplitSeq(string(listing), "\n") {
		if m := symbolLine.FindStringSubmatch(line); m != nil {
			// A function's range ends where the next function starts.
			address := "0x" + strings.TrimLeft(line[:strings.IndexByte(line, ' ')], "0")
			if traced(symbol) {
				ranges[len(ranges)-1] += address
			}
			symbol = m[1]
			if traced(symbol) {
				ranges = append(ranges, address+"..")
			}
			continue
		}
		m := codeLine.FindStringSubmatch(line)
		if m == nil {
			continue
		}
		address, instruction := m[1], m[2]
		switch {
		case symbol == startSymbol:
			code[address] = startMark
		case hotSymbol.MatchString(symbol):
			code[address] = callsToJumps.Replace(target.ReplaceAllString(instruction, "top"))
		}
	}
	return code, strings.Join(ranges, ",")
}

// replay returns the hot instructions that ran after the start mark.
func replay(trace string, code map[string]string) []byte {
	f, err := os.Open(trace)
	if err != nil {
		log.Fatal(err)
	}
	defer f.Close()
	var text bytes.Buffer
	for lines := bufio.NewScanner(f); lines.Scan(); {
		m := tracedPC.FindSubmatch(lines.Bytes())
		if m == nil {
			continue
		}
		if instruction := code[string(m[1])]; instruction == startMark {
			text.Reset()
		} else if instruction != "" {
			fmt.Fprintln(&text, instruction)
		}
	}
	return append([]byte("top:\n"), text.Bytes()...)
}

// output runs a command, and returns what it prints.
func output(input []byte, name string, args ...string) []byte {
	var complaints bytes.Buffer
	cmd := exec.Command(name, args...)
	cmd.Stdin, cmd.Stderr = bytes.NewReader(input), &complaints
	out, err := cmd.Output()
	if err != nil {
		log.Fatalf("%s: %v\n%s", name, err, &complaints)
	}
	return out
}

func number(text []byte) float64 {
	x, err := strconv.ParseFloat(string(bytes.TrimSpace(text)), 64)
	if err != nil {
		log.Fatal(err)
	}
	return x
}
