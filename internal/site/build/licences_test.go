package build

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/internal/site"
)

func TestLicencesAreThoseOfWhatIsBuiltIn(t *testing.T) {
	notices, err := licences("../../..")
	check(t, err)
	for want, builtIn := range map[string]bool{
		"\nGo 1.": true, "The Go Authors": true,
		"\nmaragu.dev/gomponents v":        true, // the page's
		"\nfilippo.io/age v":               true, // the workers'
		"\ngithub.com/alecthomas/kong v":   true, // the command's, in a file called COPYING
		"\ngithub.com/prometheus/procfs v": true, // only on some systems
		": NOTICE\n":                       true, // which the Apache licence asks to be passed on
		"/gddo/LICENSE\n":                  true, // of a part inside a module
		"\npgregory.net/rapid v":           false,
		"\n" + module:                      false,
	} {
		if strings.Contains(string(notices), want) != builtIn {
			t.Errorf("having %q is not %v", want, builtIn)
		}
	}
}

func TestAModuleWithNoLicenceStopsTheBuild(t *testing.T) {
	dir := t.TempDir()
	const program = "package main\nimport _ \"example.org/bare\"\nfunc main() {}"
	for name, text := range map[string]string{
		"go.mod":  "module m\ngo 1.26.0\nrequire example.org/bare v1.0.0\nreplace example.org/bare => ./bare",
		"main.go": program, "app/main.go": program, "app/worker/main.go": program,
		"app/exchange/main.go": program, "app/class/main.go": program,
		"bare/go.mod": "module example.org/bare", "bare/bare.go": "package bare",
	} {
		check(t, site.WriteFile(dir, name, []byte(text)))
	}
	_, err := licences(dir)
	if err == nil || !strings.Contains(err.Error(), "example.org/bare v1.0.0 is built in, but has no licence") {
		t.Errorf("without one: %v", err)
	}
	check(t, os.WriteFile(filepath.Join(dir, "bare", "LICENCE.md"), []byte("Use it well."), 0o644))
	notices, err := licences(dir)
	if err != nil || !strings.Contains(string(notices), "Use it well.") {
		t.Errorf("with one: %v", err)
	}
}
