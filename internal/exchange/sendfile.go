package exchange

import (
	"context"
	"io"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// fileWindow is how many pieces of a file may be unacknowledged.
const fileWindow = 16

// An outbox holds the files to send. Only the first is under way.
type outbox struct {
	files []*outgoingFile

	// abandoned is the last file that was given up on its way, in case it turns out
	// to have arrived.
	abandoned *Item
}

type outgoingFile struct {
	Item
	key *cipher.Key
	src io.Reader

	pieces chan readPiece // nil until the file is started
	cancel context.CancelFunc
	window []readPiece
	acked  uint64
}

// A readPiece is a piece, and how much of the file had been read to make it.
type readPiece struct {
	piece
	read int64
	err  error
}

// SendFile queues a file of a size, or of unknown size if that is −1. A goroutine
// reads src only as fast as the peer takes it.
func (e *Exchange) SendFile(key *cipher.Key, name string, size int64, src io.Reader) {
	e.do(func() {
		f := &outgoingFile{Item: Item{Kind: File, Outgoing: true, Number: e.ledger.NextFile, Key: key.String(), Text: name, Size: size}, key: key, src: src}
		e.ledger.NextFile++
		e.files = append(e.files, f)
		e.add(&f.Item)
	})
}

// Cancel gives up a file that is on its way, in either direction.
func (e *Exchange) Cancel(index int) {
	e.do(func() {
		if e.incoming != nil && e.incoming.Index == index {
			e.failIncoming("you cancelled it")
		} else if at := slices.IndexFunc(e.files, func(f *outgoingFile) bool { return f.Index == index }); at >= 0 {
			if at == 0 {
				e.abandoned = &e.files[0].Item
			}
			e.endFile(at, Failed, "you cancelled it")
		}
	})
}

func (e *Exchange) startFile() {
	if len(e.files) == 0 || e.files[0].pieces != nil {
		return
	}
	f := e.files[0]
	var ctx context.Context
	ctx, f.cancel = context.WithCancel(e.ctx)
	f.pieces = make(chan readPiece, 2)
	w := &pieceWriter{ctx: ctx, out: f.pieces, src: f.src, next: readPiece{piece: piece{number: f.Number, size: f.Size}}}
	go w.encrypt(f.key, f.Text) // not a worker: a read from a terminal cannot be interrupted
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
	w.next.last, w.next.err = true, err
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
		w.next.data, rest = append(w.next.data, rest[:n]...), rest[n:]
	}
	return len(p), nil
}

func (w *pieceWriter) emit() error {
	select {
	case w.out <- w.next:
		w.next.offset, w.next.data = w.next.end(), make([]byte, 0, pieceSize)
		return nil
	case <-w.ctx.Done():
		return w.ctx.Err()
	}
}

// nextPiece returns where the next piece comes from, or nil while none is wanted.
func (e *Exchange) nextPiece() <-chan readPiece {
	if len(e.files) == 0 || len(e.files[0].window) == fileWindow {
		return nil
	}
	return e.files[0].pieces
}

func (e *Exchange) onPiece(p readPiece) {
	f := e.files[0]
	if p.err != nil {
		e.endFile(0, Failed, p.err.Error())
		return
	}
	if f.window = append(f.window, p); p.offset == 0 {
		f.Head = string(p.data[:min(len(p.data), headSize)])
	}
	if p.last {
		f.Size = p.read
	}
}

func (e *Exchange) sendPieces(c *channel) {
	if len(e.files) == 0 || !c.theirs.valid {
		return
	}
	for f := e.files[0]; c.piecesSent < len(f.window); c.piecesSent++ {
		e.setState(&f.Item, Sent, "")
		c.send(f.window[c.piecesSent].message(msgFile))
	}
}

func (e *Exchange) acknowledgeFile(c *channel) {
	r := c.theirs
	if a := e.abandoned; a != nil && r.nextFile == a.Number+1 && !r.lastFailed {
		e.setState(a, Delivered, "")
	}
	if len(e.files) == 0 {
		return
	}
	f := e.files[0]
	if r.nextFile != f.Number {
		r.offset = 0
	}
	switch {
	case r.nextFile > f.Number && r.lastFailed:
		e.endFile(0, Failed, "the receiver cancelled it, reloaded the page or could not store it")
	case r.nextFile > f.Number:
		f.Done = f.Size
		e.endFile(0, Delivered, "")
	case r.offset < f.acked:
		e.endFile(0, Failed, "the receiver no longer has the start of it")
	case r.offset > f.acked:
		for f.acked = r.offset; len(f.window) > 0 && f.window[0].end() <= r.offset; {
			f.Done, f.window, c.piecesSent = f.window[0].read, f.window[1:], max(c.piecesSent-1, 0)
		}
		e.publish(&f.Item)
	}
}

func (e *Exchange) endFile(at int, state State, reason string) {
	f := e.files[at]
	e.files = slices.Delete(e.files, at, at+1)
	if f.cancel != nil {
		f.cancel()
	}
	if c := e.channel(); c != nil && at == 0 {
		c.piecesSent = 0
	}
	e.setState(&f.Item, state, reason)
}
