package container

import (
	"bytes"
	"fmt"
)

// ErrRedirected reports a binary file that a shell has saved as text.
var ErrRedirected = fmt.Errorf("%w: it was converted as if it were text, which PowerShell's > does, and "+
	"that cannot be undone; make it again with -o FILE in place of >, or with --armor", ErrDamaged)

// Widened reports whether head is UTF-16 with a byte-order mark, and starts with the ASCII text
// after skipping some characters. Windows PowerShell writes a program's output so.
func Widened(head []byte, skip int, text string) bool {
	var wide []byte
	for _, c := range []byte(text) {
		wide = append(wide, c, 0)
	}
	rest, marked := bytes.CutPrefix(head, []byte("\xff\xfe"))
	return marked && bytes.HasPrefix(rest[min(2*skip, len(rest)):], wide)
}

// redirected reports whether head is the start of a container that became UTF-16. What its first
// byte became depends on the console's code page.
func redirected(head []byte) bool { return Widened(head, 1, Magic[1:]+string(rune(version))) }
