package exchange

import (
	"context"
	"errors"
	"io"
	"time"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// An incomingFile is decrypted by a goroutine of its own. Pieces are acknowledged
// as that takes them, so a slow sink slows the sender.
type incomingFile struct {
	Item
	pieces chan piece
	cancel context.CancelFunc

	received, consumed uint64
	complete           bool // whether the last piece has been received
}

func (e *Exchange) onFilePiece(p piece, ofFolder bool) bool {
	if e.incoming != nil && p.number > e.incoming.Number {
		e.failIncoming("the sender cancelled it")
	}
	if e.incoming == nil && p.number >= e.peer().NextFile && p.offset == 0 && e.takes() {
		e.startIncoming(p, ofFolder)
	}
	f := e.incoming
	if f == nil || p.number != f.Number || p.offset < f.received || f.complete {
		return true // refused, or sent again after a reconnection
	}
	if p.offset > f.received || len(f.pieces) == cap(f.pieces) {
		return false
	}
	f.pieces <- p
	f.received = p.end()
	f.complete = p.last
	return true
}

func (e *Exchange) startIncoming(first piece, ofFolder bool) {
	ctx, cancel := context.WithCancel(e.ctx)
	f := &incomingFile{
		Item: Item{
			Kind: File, Number: first.number, State: Sent, Size: max(first.size, -1),
			Head: string(first.data[:min(len(first.data), headSize)]),
		},
		pieces: make(chan piece, maxPieces), cancel: cancel,
	}
	if first.number > e.peer().NextFile {
		e.peer().NextFile, e.peer().LastFailed = first.number, true // those between were never sent
	}
	e.incoming = f
	e.taken = true
	e.add(&f.Item)

	r := &pieceReader{ctx: ctx, in: f.pieces, item: f.Item, report: func(item Item, consumed uint64) {
		e.do(func() {
			if e.incoming == f {
				f.Item = item
				f.consumed = consumed
				e.publish(&f.Item)
			}
		})
	}}
	e.inTurn(func() {
		err := r.decrypt(e.config.Accept, ofFolder)
		e.do(func() {
			if e.incoming != f {
				return
			}
			f.Item = r.item
			if err != nil {
				e.failIncoming(err.Error())
				return
			}
			f.Size = f.Done
			e.endIncoming(Delivered, "")
		})
	})
}

// inTurn runs work in the background once all earlier work has ended, so that the tries at
// one folder never touch what is kept of it at the same time.
func (e *Exchange) inTurn(work func()) {
	before := e.lastTurn
	done := make(chan struct{})
	e.lastTurn = done
	e.workers.Go(func() {
		defer close(done)
		if before != nil {
			<-before
		}
		work()
	})
}

func (e *Exchange) failIncoming(reason string) {
	if e.incoming != nil {
		e.endIncoming(Failed, reason)
	}
}

func (e *Exchange) endIncoming(state State, reason string) {
	f := e.incoming
	f.cancel()
	e.incoming = nil
	e.peer().NextFile, e.peer().LastFailed = f.Number+1, state == Failed
	e.setState(&f.Item, state, reason)
}

// A pieceReader joins pieces into a parcel.
type pieceReader struct {
	ctx     context.Context
	in      <-chan piece
	current piece
	item    Item
	report  func(item Item, consumed uint64)
	sink    Sink

	taken      uint64 // how much of the parcel
	unreported int    // pieces
	reportedAt time.Time
}

// A receipt costs a page about as much as a piece does. So up to reportEvery pieces share
// one, if they come within reportDelay of the last.
const (
	reportEvery = 4
	reportDelay = 5 * time.Millisecond
)

func (r *pieceReader) Read(p []byte) (int, error) {
	for len(r.current.data) == 0 {
		if r.current.last {
			return 0, io.EOF
		}
		wire.Recycle(r.current.memory)
		r.current = piece{}
		if err := r.takePiece(); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.current.data)
	r.current.data = r.current.data[n:]
	return n, nil
}

// takePiece waits until there is a piece, or until those before it must be reported.
func (r *pieceReader) takePiece() error {
	var overdue <-chan time.Time
	if r.unreported > 0 && len(r.in) == 0 {
		overdue = time.After(reportDelay - time.Since(r.reportedAt))
	}
	select {
	case r.current = <-r.in:
		r.taken = r.current.end()
		r.unreported++
	case <-overdue:
	case <-r.ctx.Done():
		return r.ctx.Err()
	}
	if r.unreported == reportEvery || r.current.last || time.Since(r.reportedAt) >= reportDelay {
		r.unreported = 0
		r.reportedAt = time.Now()
		r.report(r.item, r.taken)
	}
	return nil
}

var errWrongSize = errors.New("the file changed size while it was being sent")

func (r *pieceReader) Write(p []byte) (int, error) {
	r.item.Done += int64(len(p))
	if r.item.Size >= 0 && r.item.Done > r.item.Size {
		return 0, errWrongSize
	}
	return r.sink.Write(p)
}

func (r *pieceReader) decrypt(accept func(Item) (Sink, error), ofFolder bool) error {
	plain, err := cipher.NewReader(r, nil)
	if err != nil {
		return err
	}
	r.item.Key = plain.Key().String()
	r.item.Text = plain.Name()
	if ofFolder {
		r.item.Folder, err = readFolderHeader(plain, r.item.Size)
		r.item.Done = r.item.Folder.Kept
	}
	if err != nil {
		return err
	}
	r.sink, err = accept(r.item)
	if err != nil {
		return err
	}
	_, err = io.CopyBuffer(r, plain, make([]byte, copySize))
	if err == nil && r.item.Done < r.item.Size {
		err = errWrongSize
	}
	if err == nil && r.ctx.Err() == nil {
		if err = r.sink.Commit(); err == nil {
			return nil
		}
	}
	r.sink.Discard()
	return errors.Join(err, r.ctx.Err())
}
