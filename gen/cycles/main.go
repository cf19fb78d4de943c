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
	fmt.Println("workload\tcore\tgo\tneon\tspeed-up (cycles a state, modelled)")
	for _, w := range workloads {
		cycles := map[string][]float64{}
		for _, backend := range []string{"go", "neon"} {
			trace := filepath.Join(dir, "trace")
			states := number(output(nil, "qemu-aarch64", "-singlestep", "-d", "exec,nochain", "-dfilter", span, "-D", trace, binary, w.name, backend))
			text := replay(trace, code)
			for _, core := range cores {
				report := output(text, "llvm-mca-19", "-mtriple=aarch64", "-mcpu="+core, "-iterations=1", "-all-views=false", "-summary-view")
				cycles[core] = append(cycles[core], number(totalCycles.FindSubmatch(report)[1])/states)
			}
		}
		for _, core := range cores {
			c := cycles[core]
			fmt.Printf("%s\t%s\t%.3g\t%.3g\t%.1fx\n", w.name, core, c[0], c[1], c[0]/c[1])
		}
	}
}

var (
	totalCycles = regexp.MustCompile(`Total Cycles: +(\d+)`)
	symbolLine  = regexp.MustCompile(`^[0-9a-f]+ <(.*)>:$`)
	codeLine    = regexp.MustCompile(`^ +([0-9a-f]+): +\t(.*)$`)
	hotSymbol   = regexp.MustCompile(`zeroone/(asm|fallback|internal/loop)\.`)
	target      = regexp.MustCompile(`0x[0-9a-f]+ <.*`)
	tracedPC    = regexp.MustCompile(`/0*([0-9a-f]+)/`)
)

const startMark = "start"

// disassemble returns the hot loops' instructions by address, and their ranges
// of addresses as qemu takes them.
func disassemble(binary string) (code map[string]string, span string) {
	code = map[string]string{}
	var symbol string
	var ranges []string
	for line := range strings.SplitSeq(string(output(nil, "llvm-objdump-19", "-d", "--no-show-raw-insn", binary)), "\n") {
		if m := symbolLine.FindStringSubmatch(line); m != nil {
			address := "0x" + strings.TrimLeft(line[:strings.IndexByte(line, ' ')], "0")
			if hotSymbol.MatchString(symbol) || symbol == "main.start" {
				ranges[len(ranges)-1] += address
			}
			if symbol = m[1]; hotSymbol.MatchString(symbol) || symbol == "main.start" {
				ranges = append(ranges, address+"..")
			}
		} else if m := codeLine.FindStringSubmatch(line); m != nil && symbol == "main.start" {
			code[m[1]] = startMark
		} else if m != nil && hotSymbol.MatchString(symbol) {
			// llvm-mca charges 100 cycles for a call.
			code[m[1]] = strings.NewReplacer("blr\t", "br\t", "bl\t", "b\t").Replace(target.ReplaceAllString(m[2], "top"))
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
