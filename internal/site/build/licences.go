package build

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/orthocipher/orthocipher/internal/site/gotool"
)

const licencesPreface = `Orthocipher's command and browser app are built with Go and with the modules below.
These are their licences and notices. They do not cover Orthocipher's own code.
`

// shipped lists the programs that reach users. It names every system, whichever one is
// building, so that all builds have the same notices and so the same version.
var shipped = map[gotool.Target][]string{
	gotool.Browser: {
		"./" + programs[ToolsProgram], "./" + programs[ExchangeProgram], "./" + programs[ClassProgram],
		"./" + programs[workerProgram],
	},
	"linux/amd64":   {"."},
	"darwin/arm64":  {"."},
	"windows/amd64": {"."},
}

var noticeName = regexp.MustCompile(`^(LICEN[CS]E|COPYING|NOTICE|PATENTS)(-[A-Za-z0-9.-]+|\.txt|\.md)?$`)

// A component is Go, or a module that is built in.
type component struct {
	root    string
	folders []string // those of its packages that are built in
}

// licences returns the notices of Go and of each module that the programs of the
// module in dir are built with.
func licences(dir string) ([]byte, error) {
	modules := map[string]component{}
	for target, patterns := range shipped {
		if err := addModules(modules, dir, target, patterns); err != nil {
			return nil, err
		}
	}
	goTitle, goItself, err := goComponent(modules)
	if err != nil {
		return nil, err
	}
	modules[goTitle] = goItself // its capital letter sorts it first

	text := []byte(licencesPreface)
	rule := strings.Repeat("=", 80)
	for _, title := range slices.Sorted(maps.Keys(modules)) {
		notices, err := modules[title].notices()
		if err != nil {
			return nil, err
		}
		if len(notices) == 0 {
			return nil, fmt.Errorf("%s is built in, but has no licence file", title)
		}
		for _, name := range notices.names() {
			text = fmt.Appendf(text, "\n%s\n%s: %s\n%s\n\n", rule, title, name, rule)
			text = append(text, notices[name]...)
		}
	}
	return text, nil
}

// addModules records, by path and version, the modules that some programs import from.
func addModules(modules map[string]component, dir string, target gotool.Target, patterns []string) error {
	list, err := gotool.Run(dir, target, append([]string{"list", "-deps", "-json=Dir,Module"}, patterns...)...)
	if err != nil {
		return err
	}
	for packages := json.NewDecoder(bytes.NewReader(list)); packages.More(); {
		var p struct {
			Dir    string
			Module *struct {
				Path, Version, Dir string
				Main               bool
			}
		}
		if err := packages.Decode(&p); err != nil {
			return err
		}
		if p.Module == nil || p.Module.Main {
			continue
		}
		title := p.Module.Path + " " + p.Module.Version
		modules[title] = component{root: p.Module.Dir, folders: append(modules[title].folders, p.Dir)}
	}
	return nil
}

// goComponent finds Go's own licence. Some packagers move it out of GOROOT. It is then
// read from golang.org/x/crypto, where the Go authors keep the same two files.
func goComponent(modules map[string]component) (title string, c component, err error) {
	root, err := goSetting("GOROOT")
	if err != nil {
		return "", c, err
	}
	if _, err := os.Stat(filepath.Join(root, "LICENSE")); err != nil {
		for title, m := range modules {
			if strings.HasPrefix(title, "golang.org/x/crypto ") {
				root = m.root
			}
		}
	}
	version, err := goSetting("GOVERSION")
	return "Go " + strings.TrimPrefix(version, "go"), component{root: root}, err
}

// notices reads those in the component's root, and in each folder on the way to one of
// its packages, since a part that was taken from elsewhere has a licence of its own.
func (c component) notices() (files, error) {
	folders := map[string]bool{c.root: true}
	for _, folder := range c.folders {
		for ; len(folder) > len(c.root); folder = filepath.Dir(folder) {
			folders[folder] = true
		}
	}
	found := files{}
	for folder := range folders {
		entries, err := os.ReadDir(folder)
		if err != nil {
			return nil, err
		}
		for _, entry := range entries {
			if entry.IsDir() || !noticeName.MatchString(entry.Name()) {
				continue
			}
			file := filepath.Join(folder, entry.Name())
			if err := found.read(filepath.ToSlash(file[len(c.root)+1:]), file); err != nil {
				return nil, err
			}
		}
	}
	return found, nil
}
