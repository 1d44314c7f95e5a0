package e2e

import (
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// serveFrom runs an installed command, in a folder that has nothing else.
func serveFrom(t *testing.T, program string, env ...string) *process {
	cmd := exec.Command(program, "serve", "--addr", "127.0.0.1:0")
	cmd.Dir, cmd.Env = t.TempDir(), env
	return startCommand(t, cmd)
}

func TestDistArchives(t *testing.T) {
	dir := t.TempDir()
	shell(t, "../..", `make -s -o app dist DIST="$OUT" TARGETS="$TARGET" VERSION=v9.9.9`, "OUT="+dir, "TARGET="+runtime.GOOS+"/"+runtime.GOARCH)
	if out := shell(t, dir, `sha256sum -c SHA256SUMS; tar xzf *.tar.gz; unzip -q *-site.zip; ./*/orthocipher --version`); strings.Count(out, ": OK") != 2 || !strings.Contains(out, "orthocipher v9.9.9") {
		t.Error(out)
	}
	person(t, serveFrom(t, filepath.Join(dir, "orthocipher-v9.9.9-"+runtime.GOOS+"-"+runtime.GOARCH, "orthocipher"), "PATH=").url()).breakExample()
	person(t, crudeHost(t, filepath.Join(dir, "orthocipher-v9.9.9-site"), func(http.Header, string) {})).breakExample()
}

// Git takes the module's address for a local repository, and the other modules come
// from Go's own download cache, so nothing leaves this machine.
func TestGoInstallFromAGitURL(t *testing.T) {
	const module = "github.com/orthocipher/orthocipher"
	repository, bin := copySource(t), t.TempDir()
	shell(t, repository, `git init -q; git add -A; git -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm test; git tag v0.9.9`)
	env := append(ownCache(t), "GOBIN="+bin, "GOMODCACHE="+t.TempDir(), "GOFLAGS=-modcacherw -trimpath", "CGO_ENABLED=0", "GOSUMDB=off", "GONOPROXY="+module,
		"GOPROXY=file://"+strings.TrimSpace(shell(t, ".", "go env GOMODCACHE"))+"/cache/download",
		"GIT_ALLOW_PROTOCOL=file", "GIT_CONFIG_COUNT=1", "GIT_CONFIG_KEY_0=url.file://"+repository+".insteadOf", "GIT_CONFIG_VALUE_0=https://"+module)
	shell(t, bin, "go install "+module+"@v0.9.9", env...)
	t.Cleanup(func() { shell(t, bin, "go clean -modcache", env...) })
	check(t, os.RemoveAll(repository))

	program := filepath.Join(bin, "orthocipher")
	withoutGo := exec.Command(program, "serve")
	withoutGo.Env = env
	if out, err := withoutGo.CombinedOutput(); err == nil || !strings.Contains(string(out), "needs Go on PATH") {
		t.Errorf("%v: %s", err, out)
	}
	for _, run := range []struct {
		env  []string
		says string
	}{{append(os.Environ(), env...), "building one with your Go"}, {env, "Using the browser app that was built"}} {
		p := serveFrom(t, program, run.env...)
		person(t, p.url()).breakExample()
		check(t, p.Process.Signal(os.Interrupt))
		if check(t, p.Wait()); !strings.Contains(p.stderr.String(), run.says) {
			t.Errorf("it said %s", &p.stderr)
		}
	}
}
