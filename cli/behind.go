package cli

import (
	"cmp"
	"io"
	"slices"
	"sync/atomic"

	"github.com/orthocipher/orthocipher/internal/task/modes"
)

// A few buffers even out the two sides' pace, and these together still fit in a processor's cache.
const (
	behindBuffers = 4
	behindSize    = 512 << 10
)

// pieceSize is how much is written at a time. In a Linux virtual machine, writes of a whole buffer
// took about twice as long in the kernel.
const pieceSize = 64 << 10

// behind runs work with a writer whose bytes go on to dst from another goroutine, so that
// the system copies one part while the next is worked out. When it returns, all that work
// wrote has been passed on, even if work failed.
func behind(dst io.Writer, work func(io.Writer) (modes.Report, error)) (modes.Report, error) {
	if s, ok := dst.(*stream); ok && s.terminal {
		return work(dst)
	}
	q := &queue{
		filling: make([]byte, 0, behindSize),
		full:    make(chan []byte, behindBuffers),
		free:    make(chan []byte, behindBuffers),
	}
	for range behindBuffers - 1 {
		q.free <- make([]byte, 0, behindSize)
	}
	drained := make(chan struct{})
	go func() {
		defer close(drained)
		q.drain(dst)
	}()
	report, err := work(q)
	q.full <- q.filling
	close(q.full)
	<-drained
	return report, cmp.Or(err, q.err())
}

// A queue passes buffers from its writer to drain, and back.
type queue struct {
	filling    []byte
	full, free chan []byte
	failure    atomic.Pointer[error]
}

func (q *queue) Write(p []byte) (written int, err error) {
	for written < len(p) {
		if err := q.err(); err != nil {
			return written, err
		}
		n := min(len(p)-written, behindSize-len(q.filling))
		q.filling = append(q.filling, p[written:written+n]...)
		written += n
		if len(q.filling) == behindSize {
			q.full <- q.filling
			q.filling = <-q.free
		}
	}
	return written, nil
}

// drain goes on handing buffers back after a failure, so that the writer never waits for ever.
func (q *queue) drain(dst io.Writer) {
	for buffer := range q.full {
		for piece := range slices.Chunk(buffer, pieceSize) {
			if q.err() != nil {
				break
			}
			if _, err := dst.Write(piece); err != nil {
				q.failure.Store(&err)
			}
		}
		q.free <- buffer[:0]
	}
}

func (q *queue) err() error {
	if failure := q.failure.Load(); failure != nil {
		return *failure
	}
	return nil
}
