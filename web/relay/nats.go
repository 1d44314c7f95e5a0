package relay

import (
	"errors"
	"fmt"
	"net/url"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const reconnectWait = 250 * time.Millisecond

var errNoNATS = errors.New("NATS is unreachable; only clients of this node can meet")

// connect makes a new connection to NATS the cluster's own. The library mends that
// connection when it breaks, but gives up after an error from the server that it
// does not know, such as a slow consumer's. Then the reason arrives on closed.
func (c *cluster) connect(address string) (closed <-chan error, err error) {
	reason := make(chan error, 1)
	conn, err := nats.Connect(address,
		nats.Name("orthocipher relay"), nats.NoEcho(), nats.NoCallbacksAfterClientClose(),
		nats.MaxReconnects(-1), nats.IgnoreAuthErrorAbort(),
		nats.ReconnectWait(reconnectWait), nats.ReconnectBufSize(-1),
		nats.PingInterval(nodeTimeout), nats.FlusherTimeout(nodeTimeout),
		nats.DisconnectErrHandler(func(_ *nats.Conn, err error) { c.trouble(errNoNATS.Error(), err) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) {
			c.trouble("NATS lost or refused notices", err)
		}),
		nats.ReconnectHandler(func(*nats.Conn) { c.log.Info("NATS is back") }),
		nats.ClosedHandler(func(conn *nats.Conn) { reason <- conn.LastError() }))
	if _, quotesURL := errors.AsType[*url.Error](err); quotesURL { // the URL may hold a password
		return nil, errors.New("its address looks like nats://host:4222")
	}
	if err != nil {
		return nil, err
	}
	if err := c.subscribe(conn); err != nil {
		conn.Close()
		return nil, err
	}
	c.nats.Store(conn)
	return reason, nil
}

// subscribe uses one channel for both subjects, which keeps each node's notices in order.
func (c *cluster) subscribe(conn *nats.Conn) error {
	if limit := conn.MaxPayload(); limit < noticeHeader+wire.MaxMessage {
		return fmt.Errorf("the server's max_payload is %d, and the relay needs %d", limit, noticeHeader+wire.MaxMessage)
	}
	for _, subject := range []string{everyone, c.id.subject()} {
		if _, err := conn.ChanSubscribe(subject, c.inbox); err != nil {
			return err
		}
	}
	return errors.Join(conn.Flush(), conn.LastError())
}

// stayConnected replaces each connection that the library gives up, until done is closed.
func (c *cluster) stayConnected(address string, closed <-chan error, done <-chan struct{}) {
	for {
		select {
		case err := <-closed:
			c.trouble("NATS closed the connection; making a new one", err)
			closed = c.reconnect(address, done)
		case <-done:
			return
		}
	}
}

// reconnect tries until it succeeds, or returns nil once done is closed. Of many
// failures it logs the first, since there are several a second.
func (c *cluster) reconnect(address string, done <-chan struct{}) (closed <-chan error) {
	for first := true; ; first = false {
		select {
		case <-time.After(reconnectWait):
		case <-done:
			return nil
		}
		closed, err := c.connect(address)
		if err == nil {
			c.log.Info("NATS is back")
			return closed
		}
		if first {
			c.log.Warn("NATS takes no new connection; still trying", "error", err)
		}
	}
}

// trouble logs that notices may have been lost, and has the other nodes forgotten
// so that each is greeted afresh.
func (c *cluster) trouble(what string, err error) {
	c.log.Warn(what, "error", err)
	select {
	case c.lost <- struct{}{}:
	default:
	}
}

func (c *cluster) connected() bool { return c.nats.Load().IsConnected() }
