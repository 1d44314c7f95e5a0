package pack

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestBothHalvesRun(t *testing.T) {
	file := filepath.Join(t.TempDir(), "program.wasm")
	build := exec.Command("go", "build", "-o", file, "./testdata")
	build.Env, build.Stderr = append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	check(t, build.Run())
	whole, err := os.ReadFile(file)
	check(t, err)
	root, err := exec.Command("go", "env", "GOROOT").Output()
	check(t, err)
	run := func(program []byte, arg string) string {
		check(t, os.WriteFile(file, program, 0o600))
		cmd := exec.Command("node", filepath.Join(strings.TrimSpace(string(root)), "lib/wasm/wasm_exec_node.js"), file, arg)
		cmd.Env = []string{}
		out, _ := cmd.CombinedOutput()
		return string(out)
	}

	page, patch, err := Split(whole, []string{"encoding/hex"})
	check(t, err)
	if out := run(page, "page"); out != "recovered 50005000\n" {
		t.Errorf("the page printed %.500s", out)
	}
	if out := run(page, "work"); !strings.Contains(out, "unreachable") || bytes.Contains(page, []byte("main.descend")) || !bytes.Contains(patch, []byte(p256TableStart)) {
		t.Errorf("the page has more than it needs, and printed %.500s", out)
	}
	for patch = patch[1:]; len(patch) > 0; {
		offset, length := binary.LittleEndian.Uint32(patch), binary.LittleEndian.Uint32(patch[4:])
		copy(page[offset:], patch[8:8+length])
		patch = patch[8+length:]
	}
	if out := run(page, "work"); out != "6b17d1f2e12c4247\nrecovered 50005000\n" { // P-256's generator
		t.Errorf("the worker printed %.500s", out)
	}
	if _, _, err := Split(whole[:len(whole)/2], nil); err == nil {
		t.Error("took a module that was cut short")
	}
}

func TestJoinSegments(t *testing.T) {
	const segments = "\x02" + "\x00\x41\x01\x0b\x02ab" + "\x00\x41\x05\x0b\x01c"
	s := &scanner{rest: []byte(segments)}
	if got := s.joinSegments(); s.failed || string(got) != "\x00ab\x00\x00c" {
		t.Errorf("%q, %v", got, s.failed)
	}
	s = &scanner{rest: []byte(segments[:len(segments)-1])}
	if s.joinSegments(); !s.failed {
		t.Error("accepted a segment that was cut short")
	}
}
