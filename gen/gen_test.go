package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"
)

func TestOutputIsCurrent(t *testing.T) {
	files, err := generate()
	if err != nil {
		t.Fatal(err)
	}
	for name, want := range files {
		if got, err := os.ReadFile(filepath.Join(outDir, name)); err != nil || !bytes.Equal(got, want) {
			t.Errorf("%s is stale; run make generate (%v)", name, err)
		}
	}
	avx512Register := regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+|K\d)\b`)
	if m := avx512Register.Find(files["avx2_amd64.s"]); m != nil {
		t.Errorf("the AVX2 code uses %s, which needs AVX-512", m)
	}
}

func TestAVX2RefusesA17thRegister(t *testing.T) {
	u := newAVX2(nil)
	vectors(u, 16)
	defer func() {
		if recover() == nil {
			t.Error("got Y16")
		}
	}()
	u.Vec()
}

// The words are those of "llvm-mc -triple=aarch64 -show-encoding" for
// registers 3, 17 and 30.
func TestNEONEncodings(t *testing.T) {
	tested := map[string]bool{}
	for _, c := range []struct {
		mnemonic string
		width    int
		word     uint32
	}{
		{"cmgt", 16, 0x4e7e3623},
		{"cmgt", 32, 0x4ebe3623},
		{"cmgt", 64, 0x4efe3623},
		{"smin", 16, 0x4e7e6e23},
		{"smin", 32, 0x4ebe6e23},
		{"smax", 32, 0x4ebe6623},
		{"mul", 32, 0x4ebe9e23},
		{"umaxp", 8, 0x6e3ea623},
		{"uminp", 8, 0x6e3eae23},
		{"ushl", 64, 0x6efe4623},
		{"bic", 8, 0x4e7e1e23},
		{"fsub", 64, 0x4efed623},
		{"fmul", 64, 0x6e7ede23},
		{"fadd", 32, 0x4e3ed623},
		{"fsub", 32, 0x4ebed623},
		{"fmul", 32, 0x6e3ede23},
		{"fdiv", 32, 0x6e3efe23},
		{"fsqrt", 32, 0x6ea1fa23},
		{"scvtf", 32, 0x4e21da23},
	} {
		if got, text := encodeNEON(c.mnemonic, c.width, 3, 17, 30); got != c.word {
			t.Errorf("%s: got %#x, want %#x", text, got, c.word)
		}
		tested[c.mnemonic] = true
	}
	for mnemonic := range neonOpcodes {
		if !tested[mnemonic] {
			t.Errorf("%s has no known-good encoding here", mnemonic)
		}
	}
}
