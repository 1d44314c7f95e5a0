package gotool

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func settings(t *testing.T, target Target, names ...string) string {
	t.Helper()
	out, err := Run(".", target, append([]string{"env"}, names...)...)
	if err != nil {
		t.Fatal(err)
	}
	return string(out)
}

// store sets Go's settings as go env -w does, and clears them from the environment.
func store(t *testing.T, entries []string) {
	file := filepath.Join(t.TempDir(), "env")
	if err := os.WriteFile(file, []byte(strings.Join(entries, "\n")+"\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	t.Setenv("GOENV", file)
	for _, entry := range entries {
		name, _, _ := strings.Cut(entry, "=")
		t.Setenv(name, "")
	}
}

func export(t *testing.T, entries []string) {
	for _, entry := range entries {
		name, value, _ := strings.Cut(entry, "=")
		t.Setenv(name, value)
	}
}

func TestOnlyTheSettingsThatLeaveTheOutputAloneAreTheUsers(t *testing.T) {
	names := []string{"CGO_ENABLED", "GOFLAGS", "GOEXPERIMENT", "GOFIPS140", "GOOS", "GOARCH", "GOAMD64"}
	usual := settings(t, "linux/amd64", names...)
	own := []string{
		"CGO_ENABLED=1", "GOFLAGS=-tags=other", "GOEXPERIMENT=fieldtrack", "GOFIPS140=latest",
		"GOOS=plan9", "GOARCH=386", "GOAMD64=v3", "GOPROXY=file:///modules",
	}
	for way, set := range map[string]func(*testing.T, []string){"stored": store, "exported": export} {
		t.Run(way, func(t *testing.T) {
			set(t, own)
			if got := settings(t, "linux/amd64", names...); got != usual {
				t.Errorf("the settings are %q, and not %q", got, usual)
			}
			if got := settings(t, Host, "GOPROXY"); got != "file:///modules\n" {
				t.Errorf("the user's proxy became %q", got)
			}
		})
	}
}

func TestAnErrorHoldsGosComplaint(t *testing.T) {
	_, err := Run(".", Host, "build", "./absent")
	if err == nil || !strings.Contains(err.Error(), "directory not found") {
		t.Error(err)
	}
}
