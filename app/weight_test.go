//go:build !js

package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/site/gotool"
)

const module = "github.com/orthocipher/orthocipher/"

// linked lists the packages that go into a WebAssembly program.
func linked(t *testing.T, program string) []string {
	t.Helper()
	list, err := gotool.Run(program, gotool.Browser, "list", "-deps")
	if err != nil {
		t.Fatal(err)
	}
	return strings.Fields(string(list))
}

// A page that needs one of these starts a job, since a visitor waits for all that the
// page's program holds.
func TestTheWorkersWeightIsNotInThePage(t *testing.T) {
	page := slices.Concat(linked(t, "."), linked(t, "exchange"), linked(t, "class"))
	worker := linked(t, "worker")
	for _, heavy := range []string{
		"filippo.io/age", "golang.org/x/crypto/scrypt", "crypto/mlkem", "regexp",
		"archive/zip", "golang.org/x/text/unicode/norm",
		module + "core/seal", module + "core/attack", module + "core/hill/hillattack",
		module + "internal/task/sealed", module + "internal/task/crack", module + "app/internal/job/worker",
		module + "internal/net/words/wordkey", module + "internal/task/bundle/bundlezip",
	} {
		if slices.Contains(page, heavy) {
			t.Errorf("a page's program imports %s, which is for the workers", heavy)
		}
		if !slices.Contains(worker, heavy) {
			t.Errorf("the workers no longer import %s, so this list is out of date", heavy)
		}
	}
}

func TestEachProtocolIsInItsOwnProgram(t *testing.T) {
	for program, want := range map[string][]string{".": nil, "exchange": {"exchange"}, "class": {"classroom"}} {
		packages := linked(t, program)
		for _, protocol := range []string{"exchange", "classroom"} {
			if has := slices.Contains(packages, module+"internal/net/"+protocol); has != slices.Contains(want, protocol) {
				t.Errorf("the program in %q has %s: %v", program, protocol, has)
			}
		}
		if has := slices.Contains(packages, "github.com/flynn/noise"); has != (want != nil) {
			t.Errorf("the program in %q has Noise: %v", program, has)
		}
	}
}

func TestNoProgramHasNetHTTP(t *testing.T) {
	for _, program := range []string{".", "exchange", "class", "worker"} {
		if slices.Contains(linked(t, program), "net/http") {
			t.Errorf("the program in %q imports net/http, which would double its size", program)
		}
	}
}
