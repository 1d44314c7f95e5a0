package build

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/pack"
)

const module = "github.com/orthocipher/orthocipher"

// Inlining costs download size, so only these packages, whose loops are hot, have it.
var hot = []string{
	module + "/core/internal/kernel", module + "/core/internal/armor", module + "/core/internal/radix", module + "/core/field", module + "/core/matrix",
	module + "/core/internal/speed", "encoding/...", "hash/...", "internal/...", "math/bits", "golang.org/x/crypto/...", "runtime",
}

// Compile builds the program in a folder as WebAssembly.
func Compile(dir, out string) error {
	args := []string{"build", "-trimpath", "-buildvcs=false", "-o", out, "-gcflags=all=-l"}
	for _, pattern := range hot {
		args = append(args, "-gcflags="+pattern+"=")
	}
	_, err := goForWasm(dir, args...)
	return err
}

// addProgram adds the app's two parts, and the loader of the Go that built them.
func addProgram(assets files) error {
	dir, err := os.MkdirTemp("", "orthocipher-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // it is only scratch
	out := filepath.Join(dir, "app.wasm")
	if err := Compile("app", out); err != nil {
		return err
	}
	whole, err := os.ReadFile(out)
	all, allErr := goForWasm("app", "list", "-deps")
	forPages, pagesErr := goForWasm("app", "list", "-deps", "-tags=pageonly")
	root, rootErr := goForWasm("app", "env", "GOROOT")
	if err := errors.Join(err, allErr, pagesErr, rootErr); err != nil {
		return err
	}
	forWorkers := slices.DeleteFunc(all, func(path string) bool { return slices.Contains(forPages, path) })
	if assets["app.wasm"], assets["work.bin"], err = pack.Split(whole, forWorkers); err != nil {
		return err
	}
	assets["wasm_exec.js"], err = os.ReadFile(filepath.Join(root[0], "lib", "wasm", "wasm_exec.js"))
	return err
}

// goForWasm runs the go command in a folder, and returns the lines that it prints.
func goForWasm(dir string, args ...string) ([]string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s in %s: %w", args[0], dir, err)
	}
	return strings.Split(strings.TrimSpace(string(out)), "\n"), nil
}
