package cipher

import (
	"strings"

	"github.com/orthocipher/orthocipher/core/internal/agefile"
	"github.com/orthocipher/orthocipher/core/internal/armor"
)

// Armor returns a binary container as the text that [Options.Armor] gives. It needs no
// key, and does not check the container.
func Armor(container []byte) string {
	var text strings.Builder
	w := armor.NewWriter(&text, armor.Container)
	_, _ = w.Write(container) // writing to memory cannot fail
	_ = w.Close()
	return text.String()
}

// IsSealed reports whether head, the start of an input, belongs to an age file, binary or
// armored. That is for package seal to open; a program can tell so without linking it.
func IsSealed(head []byte) bool { return agefile.Recognize(head) }
