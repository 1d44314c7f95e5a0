// Package filename turns a name that someone else chose into one that a disk allows.
package filename

import (
	"fmt"
	"path"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// maxExtension is the most bytes that pass for an extension, with their dots.
const maxExtension = 16

// Rules say which file names a system allows.
type Rules struct {
	limit   int  // on the length, in bytes or, with windows, in UTF-16 units
	windows bool // no <>:"|?*, no device's name, and no dot or space at the end
	ascii   bool
	bytes   bool // whether the length is in bytes even with windows
}

// RulesFor returns the rules of a system, as [runtime.GOOS] names it, and then ever
// stricter ones. Those are for a disk that allows less than its system does, such as a
// FAT stick, a network share or an encrypted home folder.
func RulesFor(system string) []Rules {
	return []Rules{
		{limit: 255, windows: system == "windows"},
		{limit: 255, windows: true},
		{limit: 128, windows: true},
		{limit: 64, windows: true},
		{limit: 64, windows: true, ascii: true},
		{limit: 30, windows: true, ascii: true},
	}
}

// Portable are the rules for a disk that is not known: what they allow, Linux, macOS and Windows all do.
func Portable() Rules { return Rules{limit: 255, windows: true, bytes: true} }

// isDevice reports a name that Windows keeps for a device, with any extension.
func isDevice(name string) bool {
	stem, _, _ := strings.Cut(name, ".")
	stem = strings.ToUpper(strings.TrimRight(stem, " "))
	switch stem {
	case "CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$":
		return true
	}
	last, size := utf8.DecodeLastRuneInString(stem)
	port := stem[:len(stem)-size]
	return (port == "COM" || port == "LPT") && strings.ContainsRune("0123456789¹²³", last)
}

// Mend returns an allowed name that is as like name as it can be. A number other than
// 0 goes before the extension, as in "a (1).txt".
func (r Rules) Mend(name string, number int) string {
	stem, tail := splitExtension(strings.Map(r.allowed, strings.ToValidUTF8(name, "_")))
	if number > 0 {
		tail = fmt.Sprintf(" (%d)%s", number, tail)
	}
	name = r.cut(stem, tail)
	if r.windows && isDevice(name) {
		name = r.cut("_"+stem, tail)
	}
	// Windows drops a last dot or space, and everywhere "." and ".." are folders.
	if r.windows && strings.TrimRight(name, ". ") != name || name == "." || name == ".." {
		name = name[:len(name)-1] + "_"
	}
	return name
}

func (r Rules) allowed(c rune) rune {
	switch {
	case c == '/', unicode.IsControl(c), unicode.Is(unicode.Bidi_Control, c),
		r.windows && strings.ContainsRune(`<>:"\|?*`, c),
		r.ascii && c > unicode.MaxASCII:
		return '_'
	}
	return c
}

// cut joins stem and tail, less as many whole characters from the end of stem as it must.
func (r Rules) cut(stem, tail string) string {
	for stem != "" && r.length(stem+tail) > r.limit {
		_, size := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-size]
	}
	return stem + tail
}

func (r Rules) length(name string) int {
	if r.windows && !r.bytes {
		return len(utf16.Encode([]rune(name)))
	}
	return len(name)
}

// splitExtension keeps ".tar.gz" together, and sees no extension in ".profile".
func splitExtension(name string) (stem, extension string) {
	extension = path.Ext(name)
	if strings.HasSuffix(name, ".tar"+extension) {
		extension = ".tar" + extension
	}
	if extension == name || len(extension) > maxExtension {
		return name, ""
	}
	return strings.TrimSuffix(name, extension), extension
}
