package build

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/orthocipher/orthocipher/internal/site/gotool"
)

const module = "github.com/orthocipher/orthocipher"

// The programs, as the files that a browser fetches.
const (
	ToolsProgram    = "app.wasm"
	ExchangeProgram = "exchange.wasm"
	ClassProgram    = "class.wasm"
	workerProgram   = "work.wasm"
)

// programs gives the folder of each program's source.
var programs = map[string]string{
	ToolsProgram:    "app",
	ExchangeProgram: "app/exchange",
	ClassProgram:    "app/class",
	workerProgram:   "app/worker",
}

// Inlining costs download size, so only these packages, whose loops are hot, have it.
var hot = []string{
	module + "/core/field", module + "/core/matrix", module + "/core/internal/armor",
	module + "/core/internal/kernel", module + "/core/internal/radix", module + "/core/internal/speed",
	"encoding/...", "hash/...", "internal/...", "math/bits", "runtime", "golang.org/x/crypto/...",
}

// Compile builds the program in a folder as WebAssembly. The linker leaves out the names
// that only a debugger reads. Go's own tables stay, so a panic names its function and line.
func Compile(dir, out string) error {
	out, err := filepath.Abs(out)
	if err != nil {
		return err
	}
	args := []string{"build", "-o", out, "-ldflags=-s -w -buildid=", "-gcflags=all=-l"}
	for _, pattern := range hot {
		args = append(args, "-gcflags="+pattern+"=")
	}
	_, err = gotool.Run(dir, gotool.Browser, args...)
	return err
}

// addPrograms adds the programs, and the loader of the Go that built them.
func addPrograms(assets files) error {
	scratch, err := os.MkdirTemp("", "orthocipher-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // a folder left behind does no harm
	for name, source := range programs {
		out := filepath.Join(scratch, name)
		if err := Compile(source, out); err != nil {
			return err
		}
		if err := assets.read(name, out); err != nil {
			return err
		}
	}
	root, err := goSetting("GOROOT")
	if err != nil {
		return err
	}
	return assets.read("wasm_exec.js", filepath.Join(root, "lib", "wasm", "wasm_exec.js"))
}

func goSetting(name string) (string, error) {
	value, err := gotool.Run(".", gotool.Host, "env", name)
	return strings.TrimSpace(string(value)), err
}
