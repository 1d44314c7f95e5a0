package cipher

import (
	"strings"
	"unicode"
)

// maxName bounds a stored file name, in bytes.
const maxName = 1024

// safeName makes name a single file name on Linux, macOS and Windows, or "".
// An ordinary name, in any script, is unchanged.
func safeName(name string) string {
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	name = strings.Map(func(c rune) rune {
		if unicode.IsControl(c) || unicode.Is(unicode.Bidi_Control, c) {
			return '_'
		}
		return c
	}, strings.ToValidUTF8(name, "_"))
	if len(name) > 1 && name[1] == ':' { // a Windows drive
		name = name[:1] + "_" + name[2:]
	}
	if strings.Trim(name, ". ") == "" {
		return ""
	}
	return name
}
