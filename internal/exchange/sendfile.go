package exchange

import (
	"context"
	"io"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
)

// fileWindow is how many pieces of a file may be unacknowledged. A receiver takes more
// for a breach of the protocol.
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
	window []readPiece // read and not acknowledged, with those that have been sent first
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
	if len(e.files) == 0 || len(e.files[0].window) >= fileWindow {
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
	f := e.files[0]
	for next := c.window.Flights(); next < min(len(f.window), fileWindow) && c.window.Open(); next++ {
		// At this size, half as many pieces as are allowed fill the link.
		f.cut(next, max(c.window.Size()/(fileWindow/2), minPieceSize))
		p := f.window[next]
		e.setState(&f.Item, Sent, "")
		c.send(p.message(msgFile))
		c.window.Sent(p.end(), len(p.data))
	}
}

// cut splits a piece of the window if it is longer than size. Pieces are never joined
// again, because after a reconnection the receiver can skip only whole pieces.
func (f *outgoingFile) cut(at, size int) {
	head, tail := f.window[at], f.window[at]
	if len(head.data) <= size {
		return
	}
	head.data, tail.data = head.data[:size], tail.data[size:]
	head.last = false
	head.read -= int64(len(tail.data)) // near enough for showing progress
	tail.offset = head.end()
	f.window = slices.Replace(f.window, at, at+1, head, tail)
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
		c.window.Acknowledge(math.MaxUint64)
		e.endFile(0, Delivered, "")
	case r.offset < f.acked:
		e.endFile(0, Failed, "the receiver no longer has the start of it")
	case r.offset > f.acked:
		for f.acked = r.offset; len(f.window) > 0 && f.window[0].end() <= r.offset; {
			f.Done = max(f.Done, f.window[0].read)
			f.window = f.window[1:]
		}
		c.window.Acknowledge(r.offset)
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
		c.window.Forget()
	}
	e.setState(&f.Item, state, reason)
}
