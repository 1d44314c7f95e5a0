package exchange

import (
	"context"
	"io"
	"math"
	"slices"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// readAhead is how many pieces are made before the link has room for them.
const readAhead = 8

// An outbox holds the files to send. Only the first is under way.
type outbox struct {
	files []*outgoingFile
	held  []*outgoingFile // failed, and can be sent again

	// abandoned is the last file that was given up on its way, in case it turns out
	// to have arrived.
	abandoned *Item
}

type outgoingFile struct {
	Item
	key  *cipher.Key
	open func() io.ReadCloser
	attempt
}

// An attempt is one try at sending a file, under one number.
type attempt struct {
	pieces chan readPiece // nil until the file is started
	cancel context.CancelFunc
	window []readPiece // read and not acknowledged, with those that have been sent first
	acked  uint64

	sentTo     identity // the run of the peer that last had a piece, or said what it has of a folder
	declinedBy identity // the peer whose user cancelled it
}

// SendFile queues a file of a size, or of unknown size if that is −1. Each attempt calls
// open to read it from its start, and a goroutine reads only as fast as the peer takes it.
func (e *Exchange) SendFile(key *cipher.Key, name string, size int64, open func() io.Reader) {
	e.do(func() {
		f := &outgoingFile{key: key, open: func() io.ReadCloser { return io.NopCloser(open()) }}
		f.Item = Item{Kind: File, Outgoing: true, Key: key.String(), Text: name, Size: size}
		e.queue(f)
		e.add(&f.Item)
	})
}

func (e *Exchange) queue(f *outgoingFile) {
	f.Number = e.ledger.NextFile
	e.ledger.NextFile++
	e.files = append(e.files, f)
}

func indexOf(files []*outgoingFile, index int) int {
	return slices.IndexFunc(files, func(f *outgoingFile) bool { return f.Index == index })
}

// Cancel gives up a file that is on its way, in either direction, or stops offering
// one that failed. It withdraws a text only if that is still [Waiting].
func (e *Exchange) Cancel(index int) {
	e.do(func() {
		if e.incoming != nil && e.incoming.Index == index {
			e.decline()
		} else if at := indexOf(e.files, index); at >= 0 {
			if at == 0 {
				e.abandoned = &e.files[0].Item
			}
			e.hold(at, "you cancelled it")
		} else if at := indexOf(e.held, index); at >= 0 {
			e.held[at].Offered = false
			e.publish(&e.held[at].Item)
		} else {
			e.withdrawText(index)
		}
	})
}

// startFile leaves a folder for [Exchange.onKept] to start.
func (e *Exchange) startFile() {
	if len(e.files) > 0 && e.files[0].pieces == nil && !e.files[0].IsFolder() {
		e.readFile(e.files[0], prefix{})
	}
}

func (e *Exchange) readFile(f *outgoingFile, theirs prefix) {
	var ctx context.Context
	ctx, f.cancel = context.WithCancel(e.ctx)
	f.pieces = make(chan readPiece, readAhead/2)
	w := &pieceWriter{ctx: ctx, out: f.pieces}
	// This is not one of the workers that Wait waits for, because a read from a terminal
	// cannot be interrupted.
	go w.encrypt(f.key, f.Item, f.open, theirs)
}

// nextPiece returns where the next piece comes from, or nil while none is wanted.
func (e *Exchange) nextPiece() <-chan readPiece {
	sent := 0
	if c := e.channel(); c != nil {
		sent = c.window.Flights()
	}
	if len(e.files) == 0 || len(e.files[0].window) >= sent+readAhead {
		return nil
	}
	return e.files[0].pieces
}

func (e *Exchange) onPiece(p readPiece) {
	f := e.files[0]
	if p.err == nil && p.size >= 0 && (p.read > p.size || p.last && p.read < p.size) {
		p.err = errWrongSize
	}
	if p.err != nil {
		e.hold(0, p.err.Error())
		return
	}
	f.window = append(f.window, p)
	if p.offset == 0 {
		f.Head = string(p.data[:min(len(p.data), headSize)])
		f.Folder.Kept = p.kept
		f.Done = p.kept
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
	kind := byte(msgFile)
	if f.IsFolder() {
		kind = msgFolder
	}
	for next := c.window.Flights(); next < min(len(f.window), c.features.pieces) && c.window.Open(); next++ {
		// At this size, half as many pieces as any peer allows fill the link.
		f.cut(next, max(c.window.Size()/(releasedPieces/2), minPieceSize))
		p := f.window[next]
		f.sentTo = c.instance
		e.setState(&f.Item, Sent, "")
		c.send(p.head(kind), p.data)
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
	head.memory = nil // the tail is the last to need it
	tail.offset = head.end()
	f.window = slices.Replace(f.window, at, at+1, head, tail)
}

func (e *Exchange) acknowledgeFile(c *channel) {
	r := c.theirs
	if a := e.abandoned; a != nil && r.nextFile == a.Number+1 && !r.lastFailed {
		e.held = slices.DeleteFunc(e.held, func(f *outgoingFile) bool { return &f.Item == a })
		a.Held = false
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
	case r.nextFile > f.Number && r.lastFailed && f.declinedBy == e.peer().ID:
		e.holdOnOffer("the receiver cancelled it")
	case r.nextFile > f.Number && r.lastFailed:
		e.holdOnOffer("the receiver stopped, or could not store it")
	case r.nextFile > f.Number:
		f.Done = f.Size
		c.window.Acknowledge(math.MaxUint64)
		e.endFile(0, Delivered, "")
	case f.IsFolder() && f.pieces != nil && f.sentTo != c.instance:
		e.holdOnOffer("the receiver was interrupted") // this run of it may have kept more, or less
	case r.offset < f.acked:
		e.holdOnOffer("the receiver no longer has the start of it")
	case r.offset > f.acked:
		f.acked = r.offset
		for len(f.window) > 0 && f.window[0].end() <= r.offset {
			// Reading runs ahead of the pieces, and a parcel is a little longer than its file.
			f.Done = max(f.Done, min(f.window[0].read, f.Folder.Kept+int64(r.offset)))
			wire.Recycle(f.window[0].memory)
			f.window[0] = readPiece{}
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
	f.window, f.pieces = nil, nil
	if c := e.channel(); c != nil && at == 0 {
		c.window.Forget()
	}
	e.setState(&f.Item, state, reason)
}
