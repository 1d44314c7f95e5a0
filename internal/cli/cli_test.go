package cli_test

import (
	"os"
	"strconv"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/orthocipher/orthocipher/internal/cli"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"orthocipher": func() { os.Exit(cli.Main(os.Args[1:], fstest.MapFS{})) }})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// write FILE TEXT, with Go's escapes
		"write": func(ts *testscript.TestScript, _ bool, args []string) {
			text, err := strconv.Unquote(`"` + args[1] + `"`)
			ts.Check(err)
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o644))
		},
		// flip FILE OFFSET changes one bit
		"flip": func(ts *testscript.TestScript, _ bool, args []string) {
			data := []byte(ts.ReadFile(args[0]))
			at, err := strconv.Atoi(args[1])
			ts.Check(err)
			data[at] ^= 1
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), data, 0o644))
		},
	}})
}
