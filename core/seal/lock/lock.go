// Package lock tells what opens a sealed file. It stands apart from package seal so that a
// program can ask for the right secret without linking age.
package lock

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/agefile"
)

// ErrKind means that a file is only for kinds of key that package seal lacks.
var ErrKind = errors.New("this file is sealed for a kind of key that Orthocipher cannot use")

// A Lock is what the header of an age file asks for. Nothing in it is authenticated.
type Lock struct {
	// Passphrase is set if a passphrase opens the file. Trying one takes 2^Cost KiB of memory.
	Passphrase bool
	Cost       int

	// Identity is set if the file is for a public key of age's own, X25519 or post-quantum.
	Identity bool
}

// kinds names the types of stanza that are well known and cannot be used here.
var kinds = map[string]string{
	"ssh-ed25519":     "an SSH key",
	"ssh-rsa":         "an SSH key",
	"piv-p256":        "a YubiKey or Secure Enclave key",
	"p256tag":         "a hardware key",
	"mlkem768p256tag": "a hardware key",
	"fido2-hmac":      "a FIDO2 security key",
	"tlock":           "a time lock",
}

// maxNamed bounds the kinds that an error names.
const maxNamed = 4

// Read finds the lock in head, the start of an age file that is binary or armored. It fails
// if it can already tell that package seal cannot open the file. Of a header that is damaged
// or incomplete, it gives what it can, which may be the zero Lock.
func Read(head []byte) (Lock, error) {
	binary, err := agefile.Dearmor(bytes.NewReader(head))
	if err != nil {
		return Lock{}, err
	}
	stanzas, whole := readStanzas(binary)
	var l Lock
	var foreign []string
	for _, words := range stanzas {
		switch kind := words[0]; {
		case kind == "scrypt":
			l.Passphrase = true
			l.Cost, _ = strconv.Atoi(words[len(words)-1]) // age refuses what is not a number
		case kind == "X25519" || kind == "mlkem768x25519":
			l.Identity = true
		case strings.HasSuffix(kind, "-grease"): // rage adds one that means nothing
		case len(foreign) < maxNamed && !slices.Contains(foreign, describe(kind)):
			foreign = append(foreign, describe(kind))
		}
	}
	if l.Passphrase || l.Identity || !whole || len(foreign) == 0 {
		return l, nil
	}
	return l, fmt.Errorf("%w: %s; open it with age", ErrKind, strings.Join(foreign, ", or "))
}

// readStanzas returns the type and arguments of each stanza, and whether it saw the header's end.
func readStanzas(r io.Reader) (stanzas [][]string, whole bool) {
	for lines := bufio.NewScanner(r); lines.Scan(); {
		if strings.HasPrefix(lines.Text(), "--- ") {
			return stanzas, true
		}
		if words := strings.Fields(lines.Text()); len(words) > 1 && words[0] == "->" {
			stanzas = append(stanzas, words[1:])
		}
	}
	return stanzas, false
}

func describe(kind string) string {
	if name, known := kinds[kind]; known {
		return name + " (" + kind + ")"
	}
	return fmt.Sprintf("%+.40q, which is a plugin's unless the header is damaged", kind)
}
