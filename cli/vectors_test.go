package cli_test

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	agetest "c2sp.org/CCTV/age"
)

// forgiven are the vectors whose armor a strict reader refuses for its layout alone. We read
// armor as mail programs leave it, so these must open; age still authenticates all that is in them.
var forgiven = []string{
	"armor_cr_between_padding", "armor_cr_in_body", "armor_cr_line_start", "armor_double_crlf",
	"armor_empty_last_line", "armor_empty_line_begin", "armor_empty_line_end", "armor_eol_between_padding",
	"armor_garbage_leading", "armor_garbage_trailing", "armor_long_line", "armor_short_line",
	"armor_whitespace_begin", "armor_whitespace_end", "armor_whitespace_eol", "armor_whitespace_last_line",
	"armor_whitespace_line_start",
}

// A vector is one of the C2SP project's tests of the age format.
type vector struct {
	fields map[string][]string
	file   io.Reader
}

func readVector(t *testing.T, name string) vector {
	data, err := fs.ReadFile(agetest.Vectors, name)
	if err != nil {
		t.Fatal(err)
	}
	header, file, _ := bytes.Cut(data, []byte("\n\n"))
	v := vector{fields: map[string][]string{}, file: bytes.NewReader(file)}
	for line := range strings.SplitSeq(string(header), "\n") {
		key, value, _ := strings.Cut(line, ": ")
		v.fields[key] = append(v.fields[key], value)
	}
	if v.field("compressed") == "zlib" {
		v.file, err = zlib.NewReader(v.file)
		if err != nil {
			t.Fatal(err)
		}
	}
	return v
}

func (v vector) field(key string) string { return strings.Join(v.fields[key], "\n") }

// open runs the command with the vector's passphrase if it has one, and otherwise its identities.
func (v vector) open(t *testing.T) (stdout []byte, stderr string, err error) {
	flag, secret := "--identity", v.field("identity")
	if phrases := v.fields["passphrase"]; len(phrases) > 0 {
		flag, secret = "--passphrase-file", phrases[0]
	}
	args := []string{"open"}
	if secret != "" {
		args = append(args, flag, filepath.Join(t.TempDir(), "secret"))
		if err := os.WriteFile(args[2], []byte(secret), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	var notes strings.Builder
	cmd := exec.Command("orthocipher", args...)
	cmd.Stdin = v.file
	cmd.Stderr = &notes
	stdout, err = cmd.Output()
	return stdout, notes.String(), err
}

func TestOpenOnTheAgeTestVectors(t *testing.T) {
	names, err := fs.Glob(agetest.Vectors, "*")
	if err != nil || len(names) < 100 {
		t.Fatalf("%d vectors, %v", len(names), err)
	}
	for _, name := range names {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			v := readVector(t, name)
			expect := v.field("expect")
			stdout, stderr, err := v.open(t)
			opens := expect == "success" || slices.Contains(forgiven, name)
			if opens != (err == nil) || !opens && !strings.HasPrefix(stderr, "orthocipher: ") {
				t.Fatalf("want %s, and got %v: %s", expect, err, stderr)
			}
			if strings.Contains(stderr, "orthocipher: --") || strings.Contains(stderr, "no terminal") {
				t.Fatalf("it failed before it tried the file: %s", stderr)
			}
			mustMatch := opens || expect == "payload failure" || len(stdout) > 0
			if mustMatch && fmt.Sprintf("%x", sha256.Sum256(stdout)) != v.field("payload") {
				t.Errorf("it wrote %d bytes that are not the payload", len(stdout))
			}
		})
	}
}
