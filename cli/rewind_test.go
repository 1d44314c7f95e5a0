package cli

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

func TestRewinder(t *testing.T) {
	const limit = 1 << 20
	for _, size := range []int{0, 1, rewindChunk, limit, limit + 1, 3 * limit} {
		data := randomBytes(size, 1)
		r := &rewinder{limit: limit, src: iotest.HalfReader(bytes.NewReader(data))}
		if _, err := io.CopyN(io.Discard, r.open(), int64(min(size, limit)/2)); err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(r.open()); err != nil || !bytes.Equal(got, data) {
			t.Errorf("%d bytes, after a reader that stopped: %d, %v", size, len(got), err)
		}
		got, err := io.ReadAll(r.open())
		if size <= limit && (err != nil || !bytes.Equal(got, data)) {
			t.Errorf("%d bytes, again: %d, %v", size, len(got), err)
		}
		if size > limit && (err == nil || !strings.Contains(err.Error(), "more than 1 MiB") || len(r.chunks) > 1) {
			t.Errorf("%d bytes, again: %v, with %d chunks kept", size, err, len(r.chunks))
		}
	}

	unplugged := errors.New("unplugged")
	r := &rewinder{limit: limit, src: io.MultiReader(strings.NewReader("a"), iotest.ErrReader(unplugged))}
	for range 2 {
		if _, err := io.ReadAll(r.open()); !errors.Is(err, unplugged) {
			t.Errorf("a failed read gave %v", err)
		}
	}
}

// randomBytes returns n bytes that depend only on seed.
func randomBytes(n int, seed byte) []byte {
	b := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(b) // never fails
	return b
}
