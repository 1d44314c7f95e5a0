// Package cli is the orthocipher command.
package cli

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime/debug"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
	"github.com/orthocipher/orthocipher/internal/task/sealed"
)

// version is set by the Makefile.
var version string

type commands struct {
	Version kong.VersionFlag `help:"Print the version."`

	Serve   serveCommand   `cmd:"" help:"Serve the browser app and the relay."`
	Site    siteCommand    `cmd:"" help:"Write the browser app as a static site, for any file host."`
	Keygen  keygenCommand  `cmd:"" help:"Print a random key, or an identity for seal and open."`
	Encrypt encryptCommand `cmd:"" help:"Encrypt with the paper's cipher, which can be broken."`
	Decrypt decryptCommand `cmd:"" help:"Decrypt what encrypt wrote."`
	Seal    sealCommand    `cmd:"" help:"Protect data with a passphrase or for public keys, in the age format."`
	Open    openCommand    `cmd:"" help:"Open what seal or age wrote."`
	Matrix  matrixCommand  `cmd:"" help:"Build a matrix of any weight, and check it."`
	Crack   crackCommand   `cmd:"" help:"Recover the key and the message from this cipher's ciphertext."`
	Hill    hillCommand    `cmd:"" help:"Run or break the Hill cipher, which courses teach."`
	Send    sendCommand    `cmd:"" help:"Send a text, files or folders privately. Prints the invite."`
	Receive receiveCommand `cmd:"" help:"Receive what send or the page offers, by its link or its words."`
}

const description = `Run a matrix cipher over a finite field. The cipher is for study, and can be broken;
to keep something secret, use seal.

Results go to standard output, and notes to standard error. Try the paper's example:

    echo COVID-19 | orthocipher encrypt --mode text --key "p=89 t=2 r=5"`

// Main runs the command, and returns its exit status: 0, 1 for a failure, or 2
// for a mistake in the arguments. The browser app is built from source if the binary
// has none.
func Main(args []string, source fs.FS) int {
	if len(args) == 0 || args[0] == "help" {
		args = append(args[min(1, len(args)):], "--help")
	}
	command, err := newParser().Parse(args)
	if err != nil {
		fmt.Fprintf(os.Stderr, "orthocipher: %v\nSee orthocipher --help.\n", err)
		return 2
	}
	if err := command.Run(appSource{source}); err != nil {
		fmt.Fprintf(os.Stderr, "orthocipher: %v\n", err)
		if step := nextStep(err); step != "" {
			fmt.Fprintln(os.Stderr, step)
		}
		return 1
	}
	return 0
}

func newParser() *kong.Kong {
	return kong.Must(&commands{}, kong.Name("orthocipher"), kong.Description(description),
		kong.Vars{"version": "orthocipher " + buildVersion()}, kong.ConfigureHelp(kong.HelpOptions{Compact: true}),
		kong.WithHyphenPrefixedParameters(true), exactStrings(), longHelp)
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// nextStep says which flag mends err, if one does.
func nextStep(err error) string {
	if e, ok := errors.AsType[*cipher.KeyError](err); ok && len(e.Suggestions) > 0 {
		var keys []string
		for _, k := range e.Suggestions {
			keys = append(keys, fmt.Sprintf("--key %q", k))
		}
		return "Try " + strings.Join(keys, " or ") + "."
	}
	if e, ok := errors.AsType[*cipher.CharError](err); ok {
		if e.Fits != 0 {
			return fmt.Sprintf("Use --mode bytes, or a key from: orthocipher keygen --field %d", e.Fits)
		}
		return "Use --mode bytes, which takes any input."
	}
	if e, ok := errors.AsType[*modes.WrongModeError](err); ok {
		return fmt.Sprintf("Use --mode %s.", e.Want)
	}
	if e, ok := errors.AsType[*modes.LayoutError](err); ok {
		return layoutAdvice(e.Choice)
	}
	if _, ok := errors.AsType[*modes.EncodingError](err); ok {
		return "Name the encoding, as in --encoding windows-1252, or use --mode bytes."
	}
	if errors.Is(err, modes.ErrSealed) {
		return "Use orthocipher open."
	}
	if errors.Is(err, sealed.ErrUnsealed) {
		return "Use orthocipher decrypt."
	}
	if errors.Is(err, seal.ErrNeedsIdentity) {
		return "Give its file with --identity."
	}
	if errors.Is(err, seal.ErrNeedsPassphrase) {
		return "Leave out --identity."
	}
	if errors.Is(err, sealed.ErrSealedIdentity) {
		return "Try: orthocipher open IDENTITY | orthocipher open --identity - FILE"
	}
	if errors.Is(err, seal.ErrCost) {
		return fmt.Sprintf("If you trust the file, raise the limit with --max-cost, up to %d.", highestCost)
	}
	if errors.Is(err, cipher.ErrNoKey) || errors.Is(err, modes.ErrNeedsKey) {
		return "Give the key with --key."
	}
	return ""
}

func note(format string, args ...any) { fmt.Fprintf(os.Stderr, "note: "+format+"\n", args...) }
