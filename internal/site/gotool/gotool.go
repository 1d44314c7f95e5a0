// Package gotool runs the go command so that what it builds depends on the source and
// on Go's version, and not on the settings of whoever builds it.
package gotool

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"runtime"
	"strings"
)

// A Target is a system and a processor, such as "linux/amd64".
type Target string

// The targets that have names.
const (
	Browser = Target("js/wasm")
	Host    = Target(runtime.GOOS + "/" + runtime.GOARCH)
)

// fixed are the settings that could change the compiler's output. An empty one has Go's
// default, because GOENV=off hides what the user has stored with go env -w.
var fixed = []string{
	"GOENV=off", "GOFLAGS=-mod=readonly -trimpath -buildvcs=false", "CGO_ENABLED=0", "GOWORK=off", "GO111MODULE=",
	"GOEXPERIMENT=", "GOFIPS140=", "GODEBUG=", "GOCOMPILEDEBUG=", "GO_EXTLINK_ENABLED=",
	"GO386=", "GOAMD64=", "GOARM=", "GOARM64=", "GOMIPS=", "GOMIPS64=", "GOPPC64=", "GORISCV64=", "GOWASM=",
}

// kept are the settings that say where to fetch and store things. They stay the user's.
var kept = []string{
	"GOAUTH", "GOCACHE", "GOCACHEPROG", "GOINSECURE", "GOMODCACHE", "GONOPROXY", "GONOSUMDB", "GOPATH",
	"GOPRIVATE", "GOPROXY", "GOSUMDB", "GOTMPDIR", "GOTOOLCHAIN", "GOVCS",
}

// Run runs the go command in a folder, and returns its standard output. An error holds
// what the command complained of.
func Run(dir string, target Target, args ...string) ([]byte, error) {
	env, err := environment(dir, target)
	if err != nil {
		return nil, err
	}
	return run(dir, env, args)
}

func environment(dir string, target Target) ([]string, error) {
	answer, err := run(dir, os.Environ(), append([]string{"env", "-json"}, kept...))
	if err != nil {
		return nil, err
	}
	var settings map[string]string
	if err := json.Unmarshal(answer, &settings); err != nil {
		return nil, fmt.Errorf("reading go env: %w", err)
	}
	env := os.Environ() // of two entries with one name, the later counts
	for name, value := range settings {
		env = append(env, name+"="+value)
	}
	system, processor, _ := strings.Cut(string(target), "/")
	env = append(env, "GOOS="+system, "GOARCH="+processor)
	return append(env, fixed...), nil
}

func run(dir string, env, args []string) ([]byte, error) {
	var complaints bytes.Buffer
	cmd := exec.Command("go", args...)
	cmd.Dir = dir
	cmd.Env = env
	cmd.Stderr = &complaints
	out, err := cmd.Output()
	if err != nil {
		return nil, fmt.Errorf("go %s in %s: %w\n%s", args[0], dir, err, bytes.TrimSpace(complaints.Bytes()))
	}
	return out, nil
}
