package wire

import (
	"bytes"
	"errors"
	"io"
	"sync"
)

// bufferSize has a byte to spare, so that a message which is too long shows as one.
const bufferSize = MaxMessage + 1

// A file is thousands of large messages a second. If each had memory of its own,
// collecting that would take longer than encrypting it.
var buffers = sync.Pool{New: func() any { return new([bufferSize]byte) }}

// Buffer returns an empty slice with room for a message of a size. Only a large one gets
// recycled memory, so a queue of messages holds at most twice their bytes.
func Buffer(size int) []byte {
	if size <= bufferSize/2 || size > bufferSize {
		return make([]byte, 0, size)
	}
	return buffers.Get().(*[bufferSize]byte)[:0]
}

// Recycle takes back a slice from [Buffer] or [ReadMessage], of which no part may be used
// again. Calling it is optional.
func Recycle(b []byte) {
	if cap(b) == bufferSize {
		buffers.Put((*[bufferSize]byte)(b[:bufferSize]))
	}
}

// ReadMessage reads r to its end, which must come within [MaxMessage] bytes.
func ReadMessage(r io.Reader) ([]byte, error) {
	b := Buffer(bufferSize)
	for len(b) < bufferSize {
		n, err := r.Read(b[len(b):bufferSize])
		b = b[:len(b)+n]
		switch {
		case err == nil:
		case !errors.Is(err, io.EOF):
			return nil, err
		case len(b) > bufferSize/2:
			return b, nil
		default:
			small := bytes.Clone(b)
			Recycle(b)
			return small, nil
		}
	}
	return nil, CloseMalformed
}
