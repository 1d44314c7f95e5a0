package sealed

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/seal"
	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func TestUnlockReadsAPipeOnce(t *testing.T) {
	// The file is longer than all that a first try reads ahead.
	plain := strings.Repeat("meet at noon\n", modes.HeadSize/4)
	var file bytes.Buffer
	if _, err := Seal(&file, strings.NewReader(plain), "right", seal.Options{Armor: true}); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		first, second string
		bySecond      bool
		err           error
	}{
		{"right", "wrong", false, nil},
		{"wrong", "right", true, nil},
		{"", "right", true, nil},
		{"wrong", "", false, seal.ErrPassphrase},
		{"wrong", "worse", false, seal.ErrPassphrase},
	} {
		pipe := struct{ io.Reader }{bytes.NewReader(file.Bytes())}
		r, bySecond, err := Unlock(pipe, c.first, c.second)
		if bySecond != c.bySecond || !errors.Is(err, c.err) {
			t.Fatalf("%q, then %q: got %v and %v", c.first, c.second, bySecond, err)
		}
		if err != nil {
			continue
		}
		if got, err := io.ReadAll(r); string(got) != plain || err != nil {
			t.Errorf("%q, then %q: read %d bytes, and %v", c.first, c.second, len(got), err)
		}
	}
}
