// Package relay forwards frames between the websocket clients in a room. It stores
// nothing, and logs neither payloads nor room names. docs/protocol.md specifies it.
package relay

import (
	"cmp"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"strings"
	"sync"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/wire"
)

// Config holds a relay's settings. A zero limit means its default.
type Config struct {
	MaxRooms       int // default 10,000
	MaxMembers     int // in a room; default 16
	MaxConnections int // default 20,000
	MaxPerAddress  int // connections; default 1,000
	MaxJoinRate    int // connections a second from an address, after a burst of MaxPerAddress; default 100
	MaxByteRate    int // bytes a second that a connection is slowed to; default 200,000,000

	// AllowOrigins are the origins of pages, besides the relay's own, that may
	// connect, such as "https://example.org". "*" allows all.
	AllowOrigins []string

	// TrustedProxies are the peers whose X-Forwarded-For is believed.
	TrustedProxies []netip.Prefix

	// Log receives refusals. If nil, nothing is logged.
	Log *slog.Logger
}

// A Relay is an [http.Handler] for websocket requests.
type Relay struct {
	config   Config
	upgrader websocket.Upgrader
	gate     gate
	rooms    rooms

	mu      sync.Mutex
	clients map[*client]struct{} // nil once closed
	serving sync.WaitGroup
}

// New returns a relay.
func New(c Config) *Relay {
	c.MaxRooms, c.MaxMembers = cmp.Or(c.MaxRooms, 10_000), cmp.Or(c.MaxMembers, 16)
	c.MaxConnections, c.MaxPerAddress = cmp.Or(c.MaxConnections, 20_000), cmp.Or(c.MaxPerAddress, 1000)
	c.MaxJoinRate, c.MaxByteRate = cmp.Or(c.MaxJoinRate, 100), cmp.Or(c.MaxByteRate, 200_000_000)
	c.Log = cmp.Or(c.Log, slog.New(slog.DiscardHandler))
	r := &Relay{config: c, clients: map[*client]struct{}{}}
	r.gate, r.rooms = gate{config: &r.config, addresses: map[netip.Prefix]*address{}}, rooms{config: &r.config, members: map[wire.Room][]*client{}}
	r.upgrader = websocket.Upgrader{
		HandshakeTimeout: writeTimeout, ReadBufferSize: 1024, WriteBufferSize: 16 << 10, WriteBufferPool: &sync.Pool{},
		// The origin is checked after the upgrade, since only then can a page learn why it was refused.
		CheckOrigin: func(*http.Request) bool { return true },
	}
	return r
}

// ServeHTTP serves one client until it goes.
func (r *Relay) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	if !websocket.IsWebSocketUpgrade(request) {
		w.Header().Set("Cache-Control", "no-store")
		http.Error(w, "This is Orthocipher's relay. It takes websocket connections.", wire.StatusUpgradeRequired)
		return
	}
	protocol, header := chooseProtocol(request), http.Header{}
	if protocol != "" {
		header.Set("Sec-WebSocket-Protocol", protocol)
	}
	conn, err := r.upgrader.Upgrade(w, request, header)
	if err != nil {
		return // Upgrade has answered
	}
	c, from := newClient(conn), r.config.clientAddress(request)
	if !r.track(c) {
		c.stop(wire.CloseShutdown)
		c.write()
		return
	}
	defer r.untrack(c)
	var writer sync.WaitGroup
	writer.Go(c.write)
	defer writer.Wait()

	switch {
	case !r.config.allowsOrigin(request):
		err = wire.CloseOrigin
	case protocol != wire.Protocol:
		err = wire.CloseVersion
	default:
		err = r.serve(c, from)
	}
	code, refused := errors.AsType[wire.Close](err)
	if refused {
		r.config.Log.Warn("relay refused a connection", "address", from, "code", int(code), "reason", code.Error())
	}
	c.stop(code)
	c.drain()
}

// chooseProtocol also agrees to another version, because a browser shows a page
// the close code only if the server took one of the subprotocols it offered.
func chooseProtocol(request *http.Request) (chosen string) {
	for _, offer := range websocket.Subprotocols(request) {
		if offer == wire.Protocol || chosen == "" && strings.HasPrefix(offer, wire.ProtocolFamily) {
			chosen = offer
		}
	}
	return chosen
}

func (r *Relay) serve(c *client, from netip.Addr) error {
	release, err := r.gate.admit(from)
	if err != nil {
		return err
	}
	defer release()
	room, err := c.readRoom()
	if err != nil {
		return err
	}
	if err := r.rooms.join(room, c); err != nil {
		return err
	}
	defer r.rooms.leave(room, c)
	return c.readFrames(r.config.MaxByteRate, func(f wire.Frame) { r.rooms.forward(room, c, f) })
}

func (r *Relay) track(c *client) bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.clients == nil {
		return false
	}
	r.clients[c] = struct{}{}
	r.serving.Add(1)
	return true
}

func (r *Relay) untrack(c *client) {
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.clients, c)
	r.serving.Done()
}

// Close tells every client that the relay is shutting down, and waits until they
// are gone. [http.Server.Shutdown] does not do that for websockets.
func (r *Relay) Close() {
	r.mu.Lock()
	for c := range r.clients {
		c.stop(wire.CloseShutdown)
	}
	r.clients = nil
	r.mu.Unlock()
	r.serving.Wait()
}
