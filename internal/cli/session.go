package cli

import (
	"context"
	"errors"

	"github.com/orthocipher/orthocipher/internal/dial"
	"github.com/orthocipher/orthocipher/internal/exchange"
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

	phase exchange.Phase
	meter *meter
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

// startSession calls onText, if that is set, with a text before it is acknowledged.
func startSession(config exchange.Config, onText func(string) error) *session {
	s := &session{reached: make(chan struct{}), delivered: make(chan struct{}), settled: make(chan struct{}), failed: make(chan error, 1)}
	s.ctx, s.fail = context.WithCancelCause(context.Background())
	config.Dial = dial.Relay(dial.FromEnvironment(), config.Invite.Relay)
	config.OnLedger, config.OnStatus = func(exchange.Ledger) {}, s.onStatus
	config.OnItem = func(item exchange.Item) {
		if item.Kind == exchange.Text && !item.Outgoing {
			if err := onText(item.Text); err != nil {
				s.fail(err)
				return
			}
		}
		s.onItem(item)
	}
	s.Exchange = exchange.Start(s.ctx, config)
	return s
}

func (s *session) onItem(item exchange.Item) {
	if item.Kind == exchange.NewPeer {
		note("another holder of the link has taken the other end")
		return
	}
	if s.meter == nil {
		s.meter = newMeter(item.Size, false)
	}
	switch s.meter.set(item.Done); item.State {
	case exchange.Delivered:
		s.meter.finish()
		closeOnce(s.delivered)
	case exchange.Failed:
		s.meter.finish()
		select {
		case s.failed <- errors.New("the transfer failed: " + item.Reason):
		default:
		}
	case exchange.Waiting, exchange.Sent:
	}
}

func (s *session) onStatus(status exchange.Status) {
	changed := status.Phase != s.phase
	s.phase = status.Phase
	switch {
	case status.Phase == exchange.Stopped, status.Err != nil && !isClosed(s.reached):
		s.fail(status.Err) // a relay that never answered is more likely a wrong address
	case isClosed(s.delivered):
		if status.Settled || status.Phase == exchange.PeerLeft {
			closeOnce(s.settled)
		}
	case status.Phase == exchange.PeerLeft:
		s.fail(errors.New("the other end left"))
	case !changed:
	case status.Phase == exchange.Connecting:
		note("%v; trying again", status.Err)
	default:
		closeOnce(s.reached)
		note("%s", phaseNotes[status.Phase])
	}
}

var phaseNotes = map[exchange.Phase]string{
	exchange.Alone:     "waiting for the other end",
	exchange.Busy:      "someone else is using this link; waiting for them to leave",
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
