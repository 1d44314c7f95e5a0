package cli

import (
	"fmt"
	"path"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// maxExtension is the most bytes that pass for an extension, with their dots.
const maxExtension = 16

// nameRules say which file names a system allows.
type nameRules struct {
	limit   int  // on the length, in bytes or, with windows, in UTF-16 units
	windows bool // no <>:"|?*, no device's name, and no dot or space at the end
	ascii   bool
}

// rulesFor returns the rules of a system, as [runtime.GOOS] names it, and then ever
// stricter ones. Those are for a disk that allows less than its system does, such as a
// FAT stick, a network share or an encrypted home folder.
func rulesFor(system string) []nameRules {
	return []nameRules{
		{limit: 255, windows: system == "windows"},
		{limit: 255, windows: true},
		{limit: 128, windows: true},
		{limit: 64, windows: true},
		{limit: 64, windows: true, ascii: true},
		{limit: 30, windows: true, ascii: true},
	}
}

// deviceName matches the names that Windows keeps for devices, with any extension.
var deviceName = regexp.MustCompile(`(?i)^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[0-9¹²³]) *(\.|$)`)

// mend returns an allowed name that is as like name as it can be. A number other than
// 0 goes before the extension, as in "a (1).txt".
func (r nameRules) mend(name string, number int) string {
	stem, tail := splitExtension(strings.Map(r.allowed, name))
	if number > 0 {
		tail = fmt.Sprintf(" (%d)%s", number, tail)
	}
	name = r.cut(stem, tail)
	if r.windows && deviceName.MatchString(name) {
		name = r.cut("_"+stem, tail)
	}
	// Windows drops a last dot or space, and everywhere "." and ".." are folders.
	if r.windows && strings.TrimRight(name, ". ") != name || name == "." || name == ".." {
		name = name[:len(name)-1] + "_"
	}
	return name
}

func (r nameRules) allowed(c rune) rune {
	switch {
	case c == '/', unicode.IsControl(c),
		r.windows && strings.ContainsRune(`<>:"\|?*`, c),
		r.ascii && c > unicode.MaxASCII:
		return '_'
	}
	return c
}

// cut joins stem and tail, less as many whole characters from the end of stem as it must.
func (r nameRules) cut(stem, tail string) string {
	for stem != "" && r.length(stem+tail) > r.limit {
		_, size := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-size]
	}
	return stem + tail
}

func (r nameRules) length(name string) int {
	if r.windows {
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
