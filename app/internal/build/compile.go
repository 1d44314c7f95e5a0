package build

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/orthocipher/orthocipher/app/internal/pack"
)

const module = "github.com/orthocipher/orthocipher"

// Inlining costs download size, so only these packages, whose loops are hot, have it.
var hot = []string{
	module + "/internal/kernel", module + "/internal/armor", module + "/core/internal/radix", module + "/core/field", module + "/core/matrix",
	module + "/web/e2e/speed", "encoding/...", "hash/...", "internal/...", "math/bits", "golang.org/x/crypto/...", "runtime",
}

// Compile builds the program in a folder as WebAssembly.
func Compile(dir, out string, flags ...string) error {
	args := append([]string{"build", "-trimpath", "-buildvcs=false", "-o", out, "-gcflags=all=-l"}, flags...)
	for _, pattern := range hot {
		args = append(args, "-gcflags="+pattern+"=")
	}
	cmd := exec.Command("go", args...)
	cmd.Dir, cmd.Env, cmd.Stderr = dir, append(os.Environ(), "GOOS=js", "GOARCH=wasm"), os.Stderr
	if err := cmd.Run(); err != nil {
		return fmt.Errorf("compiling %s to WebAssembly: %w", dir, err)
	}
	return nil
}

// addProgram adds the app's two parts, and the loader of the Go that built them.
func addProgram(assets files) error {
	dir, err := os.MkdirTemp("", "orthocipher-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(dir) }() // it is only scratch
	var builds [2][]byte
	for i, tags := range []string{"", "pageonly"} {
		out := filepath.Join(dir, tags+"app.wasm")
		if err := Compile("app", out, "-tags="+tags); err != nil {
			return err
		}
		if builds[i], err = os.ReadFile(out); err != nil {
			return err
		}
	}
	if assets["app.wasm"], assets["work.bin"], err = pack.Split(builds[0], builds[1]); err != nil {
		return err
	}
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err == nil {
		assets["wasm_exec.js"], err = os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "lib", "wasm", "wasm_exec.js"))
	}
	return err
}
