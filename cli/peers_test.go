//go:build peers

package cli_test

import (
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

// These scripts need age and PARI/GP, so make test runs them and make check does not.
func TestScriptsWithOtherPrograms(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata/peers", Cmds: scriptCommands()})
}
