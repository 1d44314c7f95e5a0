package advice

import "strings"

// OpenedName returns the name of a sealed file without the ending that marks it as one,
// or "" if it has none. That is the name for contents that were sealed without their own.
func OpenedName(sealed string) string {
	for _, suffix := range []string{".age", ".age.txt"} {
		if cut := len(sealed) - len(suffix); cut > 0 && strings.EqualFold(sealed[cut:], suffix) {
			if name := sealed[:cut]; strings.Trim(name, ". ") != "" {
				return name
			}
		}
	}
	return ""
}
