package e2e

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"
	"testing"
)

// releasedCommit is version 1 of every format and protocol.
const releasedCommit = "ebf9451"

// releasedBinary returns the released command, built from this repository's history.
func releasedBinary(tb testing.TB) string {
	tb.Helper()
	path, err := buildReleased()
	check(tb, err)
	return path
}

// buildReleased keeps what it builds under .ci, since the release never changes.
var buildReleased = sync.OnceValues(func() (string, error) {
	kept, err := filepath.Abs("../../.ci/bin/orthocipher-" + releasedCommit)
	if err != nil {
		return "", err
	}
	if _, err := os.Stat(kept); err == nil {
		return kept, nil
	}
	source, err := os.MkdirTemp("", "orthocipher-released")
	if err != nil {
		return "", err
	}
	defer func() { _ = os.RemoveAll(source) }()
	archive := filepath.Join(source, "source.tar")
	for _, step := range [][]string{
		{"git", "-C", "../..", "archive", "--output", archive, releasedCommit},
		{"tar", "-C", source, "-xf", archive},
		{"make", "-C", source, "build", "VERSION=" + releasedCommit},
		{"mkdir", "-p", filepath.Dir(kept)},
		{"install", filepath.Join(source, "orthocipher"), kept},
	} {
		if out, err := exec.Command(step[0], step[1:]...).CombinedOutput(); err != nil {
			return "", fmt.Errorf("building the release, which needs the git history: %v: %w\n%s", step, err, out)
		}
	}
	return kept, nil
})
