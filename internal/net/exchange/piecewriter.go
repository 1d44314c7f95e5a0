package exchange

import (
	"context"
	"io"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// A readPiece is a piece, and how much of the file had been read to make it.
type readPiece struct {
	piece
	read int64
	err  error
}

// A pieceWriter cuts a parcel into pieces as it is written.
type pieceWriter struct {
	ctx  context.Context
	out  chan<- readPiece
	src  io.Reader
	next readPiece
}

func (w *pieceWriter) encrypt(key *cipher.Key, name string) {
	parcel, err := cipher.NewWriter(w, key, cipher.Options{Parcel: true, Name: name})
	if err == nil {
		_, err = io.Copy(parcel, struct{ io.Reader }{w})
	}
	if err == nil {
		err = parcel.Close()
	}
	w.next.last = true
	w.next.err = err
	_ = w.emit() // it fails only if nobody is listening
}

func (w *pieceWriter) Read(p []byte) (int, error) {
	n, err := w.src.Read(p)
	w.next.read += int64(n)
	return n, err
}

func (w *pieceWriter) Write(p []byte) (int, error) {
	for rest := p; len(rest) > 0; {
		if len(w.next.data) == pieceSize {
			if err := w.emit(); err != nil {
				return 0, err
			}
		}
		n := min(len(rest), pieceSize-len(w.next.data))
		w.next.data = append(w.next.data, rest[:n]...)
		rest = rest[n:]
	}
	return len(p), nil
}

func (w *pieceWriter) emit() error {
	select {
	case w.out <- w.next:
		w.next.offset = w.next.end()
		w.next.data = make([]byte, 0, pieceSize)
		return nil
	case <-w.ctx.Done():
		return w.ctx.Err()
	}
}
