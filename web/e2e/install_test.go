package e2e

import (
	"debug/buildinfo"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// serveFrom runs an installed command, in a folder that has nothing else.
func serveFrom(t *testing.T, program string, env ...string) *process {
	cmd := exec.Command(program, "serve", "--addr", "127.0.0.1:0")
	cmd.Dir = t.TempDir()
	cmd.Env = env
	return startCommand(t, cmd)
}

// oddSettings would each change what the go command builds, if the build let them.
var oddSettings = []string{"CGO_ENABLED=1", "GOFLAGS=-tags=odd -trimpath", "GOWASM=satconv", "TZ=Asia/Kolkata"}

// wantSameSite compares an exported site with that of the command that make built.
func wantSameSite(t *testing.T, dir string) {
	t.Helper()
	want := t.TempDir()
	command(t, "", "site", want)
	shell(t, dir, `diff -r . "$WANT"`, "WANT="+want)
}

// wantLicencesOfAllIn checks the notices against the modules that a binary says it was built with.
func wantLicencesOfAllIn(t *testing.T, program, licences string) {
	t.Helper()
	info, err := buildinfo.ReadFile(program)
	check(t, err)
	notices, err := os.ReadFile(licences)
	check(t, err)
	titles := []string{"Go " + strings.TrimPrefix(info.GoVersion, "go")}
	for _, module := range info.Deps {
		titles = append(titles, module.Path+" "+module.Version)
	}
	for _, title := range titles {
		if !strings.Contains(string(notices), "\n"+title+": ") {
			t.Errorf("%s has no notice for %s", licences, title)
		}
	}
}

// The second run is in another folder, with no git history, and with other settings.
func TestDistArchives(t *testing.T) {
	const makeDist = `make -s dist DIST="$OUT" TARGETS=` + runtime.GOOS + "/" + runtime.GOARCH + " VERSION=v9.9.9"
	dir, again := t.TempDir(), t.TempDir()
	shell(t, "../..", makeDist+" -o app", "OUT="+dir)
	shell(t, copySource(t), "umask 077; "+makeDist, append(oddSettings, "OUT="+again)...)
	if first, second := shell(t, dir, "cat SHA256SUMS"), shell(t, again, "cat SHA256SUMS"); first != second {
		t.Errorf("two runs differ; was the app built with QUICK=1, or before an edit?\n%s%s", first, second)
	}

	out := shell(t, dir, `sha256sum -c SHA256SUMS; tar xzf *.tar.gz; unzip -q *-site.zip; ./*/orthocipher --version`)
	if strings.Count(out, ": OK") != 2 || !strings.Contains(out, "orthocipher v9.9.9") {
		t.Error(out)
	}
	unpacked := filepath.Join(dir, "orthocipher-v9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH)
	site := filepath.Join(dir, "orthocipher-v9.9.9-site")
	program := filepath.Join(unpacked, "orthocipher")
	wantSameSite(t, site)
	for _, folder := range []string{unpacked, site} {
		wantLicencesOfAllIn(t, program, filepath.Join(folder, "licences.txt"))
	}
	person(t, serveFrom(t, program, "PATH=").url()).breakExample()
	person(t, crudeHost(t, site, asItIs)).breakExample()
}

// goInstall installs a copy of the source, and returns the command and the settings it
// was installed with. Git takes the module's address for a local repository, and the
// other modules come from Go's own download cache, so nothing leaves this machine.
func goInstall(t *testing.T) (program string, env []string) {
	const module = "github.com/orthocipher/orthocipher"
	repository := copySource(t)
	shell(t, repository, `git init -q; git add -A
		git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm test
		git tag v0.9.9`)
	bin := t.TempDir()
	downloads := strings.TrimSpace(shell(t, ".", "go env GOMODCACHE")) + "/cache/download"
	env = append(ownCache(t),
		"GOBIN="+bin, "GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw -trimpath", "CGO_ENABLED=0",
		"GOSUMDB=off", "GONOPROXY="+module, "GOPROXY=file://"+downloads,
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1",
		"GIT_CONFIG_KEY_0=url.file://"+repository+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	shell(t, bin, "go install "+module+"@v0.9.9", env...)
	t.Cleanup(func() { shell(t, bin, "go clean -modcache", env...) })
	check(t, os.RemoveAll(repository))
	return filepath.Join(bin, "orthocipher"), env
}

func TestGoInstallFromAGitURL(t *testing.T) {
	program, withoutGo := goInstall(t)
	refused := exec.Command(program, "serve")
	refused.Env = withoutGo
	if out, err := refused.CombinedOutput(); err == nil || !strings.Contains(string(out), "needs Go on PATH") {
		t.Errorf("%v: %s", err, out)
	}
	for _, run := range []struct {
		env  []string
		says string
	}{
		{slices.Concat(os.Environ(), withoutGo, oddSettings), "building one with your Go"},
		{withoutGo, "Using the browser app that was built"},
	} {
		p := serveFrom(t, program, run.env...)
		person(t, p.url()).breakExample()
		check(t, p.Process.Signal(os.Interrupt))
		check(t, p.Wait())
		if !strings.Contains(p.stderr.String(), run.says) {
			t.Errorf("it said %s", &p.stderr)
		}
	}
	site := t.TempDir()
	shell(t, site, `"$PROGRAM" site .`, append(withoutGo, "PROGRAM="+program)...)
	wantSameSite(t, site)
}
