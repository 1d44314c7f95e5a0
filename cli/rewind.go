package cli

import (
	"fmt"
	"io"
	"sync"
)

// maxRewind is how much of a pipe is kept, to be sent again. It stays in memory, so that
// what is piped is never written to disk.
const maxRewind = 256 << 20

const rewindChunk = 64 << 10

// A rewinder lets a stream be read again from its start, until more than its limit has been read.
type rewinder struct {
	limit int64

	reading sync.Mutex // held while src is read, which can take for ever
	src     io.Reader

	mu      sync.Mutex
	chunks  [][]byte
	dropped int // how many came before chunks[0]
	size    int64
	end     error
}

// open returns a reader at the start of the stream.
func (r *rewinder) open() io.Reader { return &rewoundReader{rewinder: r} }

// chunk returns the nth chunk, and reads it from the stream if it is the next.
func (r *rewinder) chunk(n int) ([]byte, error) {
	if chunk, err := r.kept(n); chunk != nil || err != nil {
		return chunk, err
	}
	r.reading.Lock()
	defer r.reading.Unlock()
	if chunk, err := r.kept(n); chunk != nil || err != nil {
		return chunk, err // another reader has fetched it meanwhile
	}
	chunk := make([]byte, rewindChunk)
	size, err := io.ReadFull(r.src, chunk)
	if err == io.ErrUnexpectedEOF { //nolint:errorlint // ReadFull returns it bare
		err = io.EOF
	}
	r.keep(chunk[:size], err)
	return chunk[:size], nil
}

// kept returns neither a chunk nor an error if the chunk is still to be read.
func (r *rewinder) kept(n int) ([]byte, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case n < r.dropped:
		return nil, fmt.Errorf("the input is a pipe of more than %d MiB, so it cannot be sent again; "+
			"run the command again, or send it from a file", r.limit>>20)
	case n < r.dropped+len(r.chunks):
		return r.chunks[n-r.dropped], nil
	}
	return nil, r.end
}

func (r *rewinder) keep(chunk []byte, end error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.size += int64(len(chunk))
	if r.size > r.limit {
		r.dropped += len(r.chunks)
		r.chunks = nil
	}
	r.chunks = append(r.chunks, chunk)
	r.end = end
}

type rewoundReader struct {
	rewinder *rewinder
	next     int
	rest     []byte
}

func (r *rewoundReader) Read(p []byte) (n int, err error) {
	for len(r.rest) == 0 {
		r.rest, err = r.rewinder.chunk(r.next)
		if err != nil {
			return 0, err
		}
		r.next++
	}
	n = copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}
