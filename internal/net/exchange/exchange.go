// Package exchange carries parcels between two ends through a relay, privately,
// once each and in order. The page and the command both use it.
//
// The host made the invite, and the guest opened it. Whenever the guest meets a
// member of the room, it starts Noise_NNpsk0_25519_ChaChaPoly_SHA256:
//
//	guest                                host
//	  | -- psk, e ------------------------> |   no payload: it can be replayed
//	  | <------------------------- e, ee -- |   no payload
//	  | == hello: who I am, what I have ==> |   only now is the guest believed
//	  | <== hello: who I am, what I have == |
//	  | <====== pieces, and receipts =====> |
//
// Texts and files are numbered in two lanes, so that a long file does not hold up
// a text. docs/protocol.md has the rest.
package exchange

import (
	"context"
	"crypto/rand"
	"errors"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/uplink"
)

// A Sink receives a file, and ends in a Commit that succeeds or in Discard. The
// file counts as delivered only after Commit. It is an alias, so that a browser can supply one
// without importing this package, and Noise with it.
type Sink = interface {
	io.Writer
	Commit() error
	Discard()
}

// Config describes one end. The On functions are called on the exchange's own
// goroutine before the other end can learn of the change, so what they store is
// never behind what was promised.
type Config struct {
	Invite Invite
	Host   bool
	Dial   uplink.Dialer

	// Ledger and Items resume an end that was stored. Both are empty for a new one.
	Ledger Ledger
	Items  []Item

	// Accept opens a sink for a file. If it is nil, nothing is taken from the peer.
	// The sink of a folder is written from [Folder.Kept] on, and should outlast its Discard.
	Accept func(Item) (Sink, error)

	// Kept, if it is set, reads what the sinks of earlier tries hold of a folder. It is never
	// called while a sink is open, nor while what it gave before is.
	Kept func(FolderID) io.ReadCloser

	// Keep, if it is set, stores an incoming text. A text that it refuses is not
	// acknowledged, and is given to it again every few seconds.
	Keep func(Item) error

	// OnlyOne leaves all but the first item with the sender.
	OnlyOne bool

	OnItem   func(Item)
	OnLedger func(Ledger)
	OnStatus func(Status)
}

// A Phase is how far the connection has come.
type Phase int

// The phases.
const (
	Connecting Phase = iota // to the relay
	Alone                   // at the relay, with no proven peer
	Busy                    // the host is connected to another guest
	PeerLeft                // the peer said goodbye
	Connected
	Stopped // for good
)

// A Status is the state of the connection.
type Status struct {
	Phase Phase

	// Err is why the last attempt failed, while Connecting, or why it Stopped.
	Err error

	// Settled is whether the peer knows the fate of all that it has sent here.
	Settled bool

	// Unanswered is whether a guest has waited so long that the host is probably gone.
	Unanswered bool

	// Refusing is why Keep will not take the texts that are waiting.
	Refusing error

	// Offers are the numbers of the peer's failed files that it would send again.
	Offers []uint64

	// Outdated is whether the peer is the first release, which takes no folders.
	Outdated bool
}

func (s Status) equal(other Status) bool {
	return s.Phase == other.Phase && errors.Is(s.Err, other.Err) && s.Settled == other.Settled &&
		s.Unanswered == other.Unanswered && errors.Is(s.Refusing, other.Refusing) &&
		slices.Equal(s.Offers, other.Offers) && s.Outdated == other.Outdated
}

// ErrReplaced stops an end whose stored state was copied, and is in use elsewhere.
var ErrReplaced = errors.New("this exchange has been continued in another tab")

// An Exchange is one end. Its methods may be called from any goroutine, but not
// from the On functions.
type Exchange struct {
	config   Config
	ctx      context.Context
	stop     context.CancelCauseFunc
	instance identity // tells this run from another with the same ledger
	actions  chan func()
	workers  sync.WaitGroup

	// The rest belongs to the goroutine in run.
	ledger, savedLedger Ledger
	status, shown       Status
	aloneSince          time.Time // zero unless the phase is Alone
	itemCount           int
	taken               bool // whether anything has come from the peer

	link      *link // nil while there is no connection
	leaveRoom context.CancelFunc
	lookout
	texts
	outbox
	incoming *incomingFile

	lastTurn      chan struct{} // is closed when all that inTurn has started has ended; nil at first
	stopMeasuring context.CancelFunc
}

// Start connects, and keeps reconnecting until ctx ends or [Exchange.Leave].
func Start(ctx context.Context, config Config) *Exchange {
	e := &Exchange{
		config:  config,
		ledger:  config.Ledger.clone(),
		actions: make(chan func(), 64),
		shown:   Status{Phase: -1},

		stopMeasuring: func() {},
	}
	e.ctx, e.stop = context.WithCancelCause(ctx)
	_, _ = rand.Read(e.instance[:]) // never fails
	if e.ledger.ID == (identity{}) {
		e.ledger.ID = e.instance
	}
	e.enterRoom()
	e.workers.Go(e.run)
	return e
}

// do runs fn on the exchange's goroutine, unless that has stopped.
func (e *Exchange) do(fn func()) {
	select {
	case e.actions <- fn:
	case <-e.ctx.Done():
	}
}

const tickInterval = 2 * time.Second

func (e *Exchange) run() {
	e.restore()
	ticker := time.NewTicker(tickInterval)
	defer ticker.Stop()
	e.flush()
	for e.ctx.Err() == nil {
		select {
		case fn := <-e.actions:
			// One receipt answers all that has arrived together.
			fn()
			for len(e.actions) > 0 && e.ctx.Err() == nil {
				(<-e.actions)()
			}
		case p := <-e.nextPiece():
			e.onPiece(p)
		case <-ticker.C:
			e.tick()
		case <-e.ctx.Done():
		}
		e.flush()
	}
	e.status = Status{Phase: Stopped, Err: context.Cause(e.ctx)}
	e.config.OnStatus(e.status)
}

// flush stores what has changed, and then tells the peer.
func (e *Exchange) flush() {
	if e.ctx.Err() != nil {
		return
	}
	e.offerAgain()
	e.refuseOutdated()
	e.startFile()
	e.saveLedger()
	if c := e.channel(); c != nil {
		if r := e.receipt(); r != c.sentReceipt {
			c.sentReceipt = r
			c.send(r.append([]byte{msgReceipt}))
		}
		e.askKept(c)
		e.sendOffers(c)
		e.sendTexts(c)
		e.sendPieces(c)
	}
	e.showStatus()
}

// unansweredTime is how long a guest is alone before it says that nobody is there.
const unansweredTime = 10 * time.Second

func (e *Exchange) showStatus() {
	s := e.status
	if c := e.channel(); c != nil {
		s.Settled = e.settled(c.theirs)
		s.Refusing = c.refusing
		s.Offers = c.theirOffers
		s.Outdated = c.theirs.valid && !c.features.folders
	}
	switch {
	case s.Phase != Alone:
		e.aloneSince = time.Time{}
	case e.aloneSince.IsZero():
		e.aloneSince = time.Now()
	default:
		s.Unanswered = !e.config.Host && time.Since(e.aloneSince) >= unansweredTime
	}
	if !s.equal(e.shown) {
		e.shown = s
		e.config.OnStatus(s)
	}
}

// Leave says goodbye if it can, stops, and waits for the exchange's goroutines.
func (e *Exchange) Leave() {
	e.do(func() {
		e.flush()
		if c := e.channel(); c != nil {
			c.send([]byte{msgBye})
		}
		e.stop(nil)
	})
	e.Wait()
}

// Wait waits until the exchange has stopped, and calls nothing any more.
func (e *Exchange) Wait() { e.workers.Wait() }
