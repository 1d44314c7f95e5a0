package exchange

import (
	"context"
	"io"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// copySize is how much of a file is read or written at a time. It spans several of a parcel's
// frames, and still fits a processor's cache.
const copySize = 256 << 10

// A readPiece is a piece, and how much of the file had been read to make it.
type readPiece struct {
	piece
	read int64
	kept int64 // of a folder, as in [Folder]
	err  error
}

// A pieceWriter cuts a parcel into pieces as it is written.
type pieceWriter struct {
	ctx  context.Context
	out  chan<- readPiece
	src  io.Reader
	next readPiece
}

// encrypt sends a file, or what of a folder comes after the receiver's prefix.
func (w *pieceWriter) encrypt(key *cipher.Key, file Item, open func() io.ReadCloser, theirs prefix) {
	src, kept := skip(w.ctx, open, theirs)
	defer func() { _ = src.Close() }() // it was only read
	w.src = src
	w.next.piece = piece{number: file.Number, size: file.Size, data: wire.Buffer(pieceSize)}
	w.next.read = kept
	w.next.kept = kept
	file.Folder.Kept = kept
	w.next.err = w.writeParcel(key, file)
	w.next.last = true
	_ = w.emit() // it fails only if nobody is listening
}

func (w *pieceWriter) writeParcel(key *cipher.Key, file Item) error {
	parcel, err := cipher.NewWriter(w, key, cipher.Options{Parcel: true, Name: file.Text})
	if err != nil {
		return err
	}
	if file.IsFolder() {
		if _, err := parcel.Write(file.Folder.header()); err != nil {
			return err
		}
	}
	if _, err := io.CopyBuffer(parcel, struct{ io.Reader }{w}, make([]byte, copySize)); err != nil {
		return err
	}
	return parcel.Close()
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
	w.next.memory = w.next.data
	select {
	case w.out <- w.next:
		w.next.offset = w.next.end()
		w.next.data = wire.Buffer(pieceSize)
		return nil
	case <-w.ctx.Done():
		return w.ctx.Err()
	}
}
