package cli

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// A session is the command's end of an exchange, which carries one item.
type session struct {
	*exchange.Exchange
	ctx  context.Context
	fail context.CancelCauseFunc

	// These are closed when the relay is first reached, when the item has been
	// delivered, and when the peer knows that.
	reached, delivered, settled chan struct{}

	// failed reports a failed item. It leaves the exchange running, to tell the peer.
	failed chan error

	host    bool
	timeout time.Duration
	lonely  *time.Timer // runs while the other end is away, if there is a timeout

	status exchange.Status
	meter  *meter // nil unless an item is on its way
}

type waitFlags struct {
	Timeout time.Duration `placeholder:"TIME" help:"Give up once the other end is away this long, such as 30s or 5m."`
}

// Validate is called by kong.
func (f *waitFlags) Validate() error {
	if f.Timeout < 0 {
		return errors.New("--timeout cannot be negative")
	}
	return nil
}

func closeOnce(c chan struct{}) {
	if !isClosed(c) {
		close(c)
	}
}

func isClosed(c chan struct{}) bool {
	select {
	case <-c:
		return true
	default:
		return false
	}
}

func (f *waitFlags) startSession(config exchange.Config) *session {
	s := &session{
		reached: make(chan struct{}), delivered: make(chan struct{}), settled: make(chan struct{}),
		failed: make(chan error, 1), host: config.Host, timeout: f.Timeout,
	}
	s.ctx, s.fail = context.WithCancelCause(context.Background())
	config.OnLedger = func(exchange.Ledger) {}
	config.OnStatus = s.onStatus
	config.OnItem = s.onItem
	s.Exchange = exchange.Start(s.ctx, config)
	return s
}

// report ends the wait with an error. The exchange runs on, to tell the peer.
func (s *session) report(err error) {
	select {
	case s.failed <- err:
	default:
	}
}

func (s *session) onItem(item exchange.Item) {
	if item.Kind == exchange.NewPeer {
		s.noteNewPeer()
		return
	}
	s.showProgress(item)
	if item.State == exchange.Waiting || item.State == exchange.Sent {
		return
	}
	if s.meter != nil {
		s.meter.finish()
	}
	s.meter = nil
	switch {
	case item.State == exchange.Delivered:
		closeOnce(s.delivered)
	case item.Reason == exchange.MustUpdate:
		note("%s; the same link still offers it, and Ctrl+C gives up", item.Reason)
	case item.Offered && item.IsFolder():
		note("this try stopped, as %s; the same link still offers the rest, and Ctrl+C gives up", item.Reason)
	case item.Offered:
		note("this try stopped, as %s; the same link still offers it from the start, and Ctrl+C gives up", item.Reason)
	default:
		s.report(errors.New("the transfer failed: " + item.Reason))
	}
}

// showProgress waits for an item's first bytes, by when its size and what was kept of it are known.
func (s *session) showProgress(item exchange.Item) {
	done, size := item.Progress()
	if s.meter == nil && item.State == exchange.Sent && done > 0 {
		s.meter = newTransferMeter(max(0, item.Folder.Kept-item.Folder.Listing), size)
	}
	if s.meter != nil {
		s.meter.set(done)
	}
}

// noteNewPeer names both causes, because a command that starts again is a new peer to the
// protocol, just as someone else who has the link would be.
func (s *session) noteNewPeer() {
	if s.host {
		note("the receiver has started again, or someone else has opened the link; still offering it")
	} else {
		note("the sender has started again, or someone else with the link is now sending")
	}
}

func (s *session) onStatus(status exchange.Status) {
	before := s.status
	s.status = status
	s.timeAbsence()
	switch {
	case status.Phase == exchange.Stopped, status.Err != nil && !isClosed(s.reached):
		// A relay that has never answered is not tried again: its address is probably wrong.
		s.fail(status.Err)
	case isClosed(s.delivered):
		if status.Settled || status.Phase == exchange.PeerLeft {
			closeOnce(s.settled)
		}
	case status.Refusing != nil:
		s.report(status.Refusing)
	case status.Phase == exchange.PeerLeft && !s.host:
		s.fail(errors.New("the other end left"))
	case status.Unanswered && !before.Unanswered:
		note("nobody is there. The sender's command or page must stay open: ask them to check, or for a new invite. " +
			"Still waiting; Ctrl+C gives up")
	case status.Phase == before.Phase:
	case status.Phase == exchange.Connecting:
		note("%v; trying again", status.Err)
	default:
		closeOnce(s.reached)
		note("%s", phaseNotes[status.Phase])
	}
}

// timeAbsence starts the timeout afresh each time that the other end goes away.
func (s *session) timeAbsence() {
	away := s.status.Phase != exchange.Connected && s.status.Phase != exchange.Stopped
	switch {
	case away && s.lonely == nil && s.timeout > 0:
		s.lonely = time.AfterFunc(s.timeout, func() {
			s.fail(fmt.Errorf("gave up, as nobody was at the other end for %v", s.timeout))
		})
	case !away && s.lonely != nil:
		s.lonely.Stop()
		s.lonely = nil
	}
}

var phaseNotes = map[exchange.Phase]string{
	exchange.Alone:     "waiting for the other end",
	exchange.Busy:      "someone else is using this link; waiting for them to leave",
	exchange.PeerLeft:  "the other end left without it; waiting for them to try again with the same link",
	exchange.Connected: "connected, end to end",
}

// await waits for a stage, and reports what went wrong if it will not come.
func (s *session) await(stage chan struct{}) error {
	select {
	case err := <-s.failed:
		return err
	case <-stage:
	case <-s.ctx.Done():
	}
	if isClosed(stage) {
		return nil
	}
	return context.Cause(s.ctx)
}
