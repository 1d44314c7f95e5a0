package cli_test

import (
	"bytes"
	"net/http/httptest"
	"os"
	"strconv"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/orthocipher/orthocipher/cli"
	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/web/relay"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"orthocipher": func() { os.Exit(cli.Main(os.Args[1:], fstest.MapFS{})) }})
}

func TestScripts(t *testing.T) {
	r := relay.New(relay.Config{})
	t.Cleanup(r.Close)
	server := httptest.NewServer(r)
	t.Cleanup(server.Close)
	setup := func(env *testscript.Env) error {
		env.Setenv("RELAY", server.URL)
		return nil
	}
	testscript.Run(t, testscript.Params{Dir: "testdata", Setup: setup, Cmds: scriptCommands()})
}

func scriptCommands() map[string]func(*testscript.TestScript, bool, []string) {
	return map[string]func(*testscript.TestScript, bool, []string){
		// define NAME TEXT sets a variable, with Go's escapes
		"define": func(ts *testscript.TestScript, _ bool, args []string) {
			text, err := strconv.Unquote(`"` + args[1] + `"`)
			ts.Check(err)
			ts.Setenv(args[0], text)
		},
		// parcel FILE NAME DATA writes a parcel with a stored name that no file here need have
		"parcel": func(ts *testscript.TestScript, _ bool, args []string) {
			var parcel bytes.Buffer
			w, err := cipher.NewWriter(&parcel, modes.RandomKey(), cipher.Options{Parcel: true, Name: args[1]})
			ts.Check(err)
			ts.Check(modes.Fill(w, strings.NewReader(ts.ReadFile(args[2]))))
			ts.Check(os.WriteFile(ts.MkAbs(args[0]), parcel.Bytes(), 0o644))
		},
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
	}
}
