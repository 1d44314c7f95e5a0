package cli

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"testing"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

func TestAllThatWasWrittenBehindArrivesEvenAfterAFailure(t *testing.T) {
	failure := errors.New("damaged")
	for _, size := range []int64{0, 1, behindSize, 3*behindBuffers*behindSize + 1} {
		var got, want bytes.Buffer
		_, err := behind(&got, func(w io.Writer) (modes.Report, error) {
			_, err := io.CopyN(io.MultiWriter(w, &want), rand.NewChaCha8([32]byte{}), size)
			must(t, err)
			return modes.Report{}, failure
		})
		if !errors.Is(err, failure) || !bytes.Equal(got.Bytes(), want.Bytes()) {
			t.Errorf("%d of %d bytes, and %v", got.Len(), size, err)
		}
	}
}

func TestAFullDiskIsReportedFromBehind(t *testing.T) {
	full := errors.New("no space")
	reader, disk := io.Pipe()
	reader.CloseWithError(full)
	// The short work ends before anything is written. The endless one ends only by the error.
	for _, size := range []int64{1, 1 << 62} {
		_, err := behind(disk, func(w io.Writer) (modes.Report, error) {
			_, err := io.CopyN(w, rand.NewChaCha8([32]byte{}), size)
			return modes.Report{}, err
		})
		if !errors.Is(err, full) {
			t.Errorf("%d bytes: %v", size, err)
		}
	}
}
