package cli_test

import (
	"bytes"
	"compress/zlib"
	"crypto/sha256"
	"encoding/base64"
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
	"filippo.io/age"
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
	file   []byte
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func readVector(name string) vector {
	header, file, _ := bytes.Cut(must(fs.ReadFile(agetest.Vectors, name)), []byte("\n\n"))
	v := vector{fields: map[string][]string{}, file: file}
	for line := range strings.SplitSeq(string(header), "\n") {
		key, value, _ := strings.Cut(line, ": ")
		v.fields[key] = append(v.fields[key], value)
	}
	if v.field("compressed") == "zlib" {
		v.file = must(io.ReadAll(must(zlib.NewReader(bytes.NewReader(file)))))
	}
	return v
}

func (v vector) field(key string) string { return strings.Join(v.fields[key], "\n") }

// payloadHash is what the vector states. A forgiven one states none, so age finds it from the bare base64.
func (v vector) payloadHash(name string) string {
	if !slices.Contains(forgiven, name) {
		return v.field("payload")
	}
	text := strings.Join(strings.Fields(strings.Split(string(v.file), "-----")[2]), "")
	identities := must(age.ParseIdentities(strings.NewReader(v.field("identity"))))
	plain := must(age.Decrypt(bytes.NewReader(must(base64.StdEncoding.DecodeString(text))), identities...))
	return fmt.Sprintf("%x", sha256.Sum256(must(io.ReadAll(plain))))
}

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
	cmd.Stdin = bytes.NewReader(v.file)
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
			v := readVector(name)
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
			if mustMatch && fmt.Sprintf("%x", sha256.Sum256(stdout)) != v.payloadHash(name) {
				t.Errorf("it wrote %d bytes that are not the payload", len(stdout))
			}
		})
	}
}
