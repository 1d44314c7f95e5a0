package workbench

import (
	"fmt"
	"strings"
	"testing"
)

func TestCiphertextThatBytesModeCannotReadHasARemedy(t *testing.T) {
	b := open(t)
	b.Check("bytes", true)
	b.Type("message", "hello")
	b.FinishWork()
	var printed strings.Builder
	for i, line := range strings.Split(strings.TrimSpace(b.Value("ciphertext")), "\n") {
		fmt.Fprintf(&printed, "[%d] %q\n", i+1, line)
	}
	b.Type("ciphertext", printed.String())
	b.FinishWork()
	b.WantText("remove any quotes")
	b.Type("ciphertext", "56 26 58 77 45 10 19")
	b.FinishWork()
	b.WantText("was not made in bytes mode")
}
