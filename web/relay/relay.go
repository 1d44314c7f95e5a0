// Package relay forwards frames between the websocket clients in a room. It stores
// nothing, and logs neither payloads nor room names. docs/protocol.md specifies it.
package relay

import (
	"cmp"
	"errors"
	"log/slog"
	"maps"
	"net/http"
	"net/netip"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// Config holds a relay's settings. A zero limit means its default.
type Config struct {
	MaxRooms       int // default 10,000
	MaxMembers     int // in a room; default 16
	MaxConnections int // default 20,000
	MaxPerAddress  int // connections; default 1,000
	MaxJoinRate    int // connections a second from an address, after a burst of MaxPerAddress; default 100

	// MaxByteRate is the bytes a second that a connection is slowed to. While others
	// send, it gets a share of that. By default a pair that is alone has 2,000,000,000,
	// and a crowd shares 200,000,000.
	MaxByteRate int

	// AllowOrigins are the origins of pages, besides the relay's own, that may
	// connect, such as "https://example.org". "*" allows all.
	AllowOrigins []string

	// TrustedProxies are the peers whose X-Forwarded-For is believed.
	TrustedProxies []netip.Prefix

	// Log receives refusals, and changes in a cluster. If nil, nothing is logged.
	Log *slog.Logger

	MaxStudents int // in a class room; default 250
	MaxCodeRate int // new class codes a minute from an address, after a burst of five minutes' worth; default 30
}

// A Relay is an [http.Handler] for websocket requests.
type Relay struct {
	config   Config
	upgrader websocket.Upgrader
	gate     gate
	crowd    crowd
	rooms    rooms
	metrics  *metrics

	mu      sync.Mutex
	clients map[*client]struct{} // nil once it takes no more
	serving sync.WaitGroup
}

// New returns a relay that works alone.
func New(c Config) *Relay {
	r, _ := newRelay(c)
	return r
}

// NewNode returns a relay that shares its rooms with every other node on the NATS
// server at url, which may be a list with commas. It fails if no server answers now;
// later, it reconnects for as long as it runs. Each limit counts one node's clients.
func NewNode(c Config, url string) (*Relay, error) {
	r, local := newRelay(c)
	cluster, err := joinCluster(url, local)
	if err != nil {
		return nil, err
	}
	r.rooms = cluster
	r.metrics.watchCluster(cluster)
	return r, nil
}

// Health returns nil, or why other nodes would serve a client better: this one
// has lost NATS, and is trying to reconnect. A relay that works alone is always healthy.
func (r *Relay) Health() error {
	if c, ok := r.rooms.(*cluster); ok && !c.connected() {
		return errNoNATS
	}
	return nil
}

func newRelay(c Config) (*Relay, *roster) {
	c.MaxRooms = cmp.Or(c.MaxRooms, 10_000)
	c.MaxMembers = cmp.Or(c.MaxMembers, 16)
	c.MaxStudents = cmp.Or(c.MaxStudents, 250)
	c.MaxConnections = cmp.Or(c.MaxConnections, 20_000)
	c.MaxPerAddress = cmp.Or(c.MaxPerAddress, 1000)
	c.MaxJoinRate = cmp.Or(c.MaxJoinRate, 100)
	c.MaxCodeRate = cmp.Or(c.MaxCodeRate, 30)
	c.Log = cmp.Or(c.Log, slog.New(slog.DiscardHandler))
	r := &Relay{config: c, clients: map[*client]struct{}{}}
	local := newRoster(&r.config)
	r.gate = gate{config: &r.config, addresses: map[netip.Prefix]*address{}}
	r.rooms = local
	r.metrics = newMetrics(&r.gate, local)
	r.upgrader = websocket.Upgrader{
		HandshakeTimeout: writeTimeout, ReadBufferSize: 1024, WriteBufferSize: 16 << 10, WriteBufferPool: &sync.Pool{},
		// The origin is checked after the upgrade, since only then can a page learn why it was refused.
		CheckOrigin: func(*http.Request) bool { return true },
	}
	return r, local
}

// ServeHTTP takes over a client's connection. It returns at once, which frees the
// request and the HTTP server's buffers.
func (r *Relay) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	if !websocket.IsWebSocketUpgrade(request) {
		w.Header().Set("Cache-Control", "no-store")
		http.Error(w, "This is Orthocipher's relay. It takes websocket connections.", wire.StatusUpgradeRequired)
		return
	}
	protocol := chooseProtocol(request)
	header := http.Header{}
	if protocol != "" {
		header.Set("Sec-WebSocket-Protocol", protocol)
	}
	conn, err := r.upgrader.Upgrade(w, request, header)
	if err != nil {
		return // Upgrade has answered
	}
	c := newClient(conn)
	from := r.config.clientAddress(request)
	if !r.track(c) {
		r.metrics.closed(c.finish(wire.CloseShutdown))
		return
	}
	switch {
	case !r.config.allowsOrigin(request):
		r.end(c, from, wire.CloseOrigin)
	case protocol != wire.Protocol:
		r.end(c, from, wire.CloseVersion)
	default:
		go func() { r.end(c, from, r.serve(c, from)) }()
	}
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
	a, err := r.gate.admit(from)
	if err != nil {
		return err
	}
	defer r.gate.release(a)
	m := &member{client: c, network: a.digest}
	m.Join, err = c.readJoin()
	if err != nil {
		return err
	}
	if m.Role != wire.Peer && !r.gate.allowsCode(a, m.Join, r.rooms.hosts(m)) {
		return wire.CloseCodes
	}
	if err := r.rooms.join(m); err != nil {
		return err
	}
	defer r.rooms.leave(m)
	return c.readFrames(r.newPace(m.Role), func(to wire.Member, message []byte) {
		r.metrics.frames.Inc()
		r.metrics.bytes.Add(float64(len(message)))
		r.rooms.forward(m, to, message)
	})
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

func (r *Relay) end(c *client, from netip.Addr, err error) {
	defer r.serving.Done()
	code, refused := errors.AsType[wire.Close](err)
	if refused {
		r.config.Log.Warn("relay refused a connection", "address", from, "code", int(code), "reason", code.Error())
	}
	r.metrics.closed(c.finish(code))
	r.mu.Lock()
	defer r.mu.Unlock()
	delete(r.clients, c)
}

// Drain refuses new clients, and sends the present ones away evenly over a period,
// so that they do not all arrive elsewhere at once. Each is served until its turn,
// and gets what was queued for it. Drain returns when all are gone.
func (r *Relay) Drain(period time.Duration) {
	r.mu.Lock()
	clients := slices.Collect(maps.Keys(r.clients))
	r.clients = nil
	r.mu.Unlock()
	began := time.Now()
	for i, c := range clients {
		select {
		case <-time.After(time.Until(began.Add(period / time.Duration(len(clients)) * time.Duration(i+1)))):
		case <-c.stopped:
		}
		c.stop(wire.CloseShutdown)
	}
	r.serving.Wait()
	r.rooms.close()
}

// Close tells every client that the relay is shutting down, and waits until they
// are gone. [http.Server.Shutdown] does not do that for websockets.
func (r *Relay) Close() { r.Drain(0) }
