package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"strings"
	"time"

	"github.com/orthocipher/orthocipher/web/relay"
)

type relayFlags struct {
	NoRelay        bool          `group:"Relay" help:"Serve the app alone."`
	NATS           string        `group:"Relay" name:"nats" env:"ORTHOCIPHER_NATS" placeholder:"URL" help:"${nats}"`
	MetricsAddr    string        `group:"Relay" placeholder:"HOST:PORT" help:"${relay_metrics_addr}"`
	Drain          time.Duration `group:"Relay" default:"5s" help:"${relay_drain}"`
	AllowOrigin    []string      `group:"Relay" placeholder:"ORIGIN" help:"${relay_allow_origin}"`
	TrustedProxy   []string      `group:"Relay" placeholder:"CIDR" help:"${relay_trusted_proxy}"`
	MaxRooms       int           `group:"Relay" default:"10000" help:"The most rooms."`
	MaxMembers     int           `group:"Relay" default:"16" help:"The most connections in a room."`
	MaxStudents    int           `group:"Relay" default:"250" help:"The most students' connections in a class room."`
	MaxConnections int           `group:"Relay" default:"20000" help:"The most connections."`
	MaxPerAddress  int           `group:"Relay" default:"1000" help:"The most connections from one address."`
	MaxJoinRate    int           `group:"Relay" default:"100" help:"${relay_max_join_rate}"`
	MaxCodeRate    int           `group:"Relay" default:"30" help:"${relay_max_code_rate}"`
	MaxByteRate    *int          `group:"Relay" placeholder:"N" help:"${relay_max_byte_rate}"`
}

func (f *relayFlags) relay() (*relay.Relay, error) {
	least := min(f.MaxRooms, f.MaxMembers-1, f.MaxConnections, f.MaxPerAddress,
		f.MaxJoinRate, f.MaxStudents, f.MaxCodeRate)
	if least < 1 || f.MaxByteRate != nil && *f.MaxByteRate < 1 {
		return nil, errors.New("each of the relay's limits must be at least 1, and --max-members at least 2")
	}
	for _, origin := range f.AllowOrigin {
		u, err := url.Parse(origin)
		if origin != "*" && (err != nil || u.Host == "" || strings.Trim(u.Path, "/") != "") {
			return nil, fmt.Errorf("--allow-origin: %q is not an origin, such as https://example.org", origin)
		}
	}
	var proxies []netip.Prefix
	for _, text := range f.TrustedProxy {
		network, err := netip.ParsePrefix(text)
		if addr, addrErr := netip.ParseAddr(text); addrErr == nil {
			addr = addr.Unmap() // the relay compares IPv4 addresses in their own form
			network, err = addr.Prefix(addr.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("--trusted-proxy: %q is not an address or a network, such as 10.0.0.0/8", text)
		}
		proxies = append(proxies, network)
	}
	config := relay.Config{
		MaxRooms: f.MaxRooms, MaxStudents: f.MaxStudents, MaxCodeRate: f.MaxCodeRate,
		MaxMembers: f.MaxMembers, MaxConnections: f.MaxConnections,
		MaxPerAddress: f.MaxPerAddress, MaxJoinRate: f.MaxJoinRate,
		AllowOrigins: f.AllowOrigin, TrustedProxies: proxies, Log: slog.New(slog.NewTextHandler(os.Stderr, nil)),
	}
	if f.MaxByteRate != nil {
		config.MaxByteRate = *f.MaxByteRate
	}
	if f.NATS != "" {
		return relay.NewNode(config, f.NATS)
	}
	return relay.New(config), nil
}

// serveMetrics serves a relay's metrics until the server that it returns is closed.
func (f *relayFlags) serveMetrics(r *relay.Relay) (*http.Server, error) {
	routes := http.NewServeMux()
	routes.Handle("GET /metrics", r.Metrics())
	listener, err := net.Listen("tcp", f.MetricsAddr)
	if err != nil {
		return nil, fmt.Errorf("--metrics-addr: %w", err)
	}
	server := newServer(routes)
	server.Addr = listener.Addr().String()
	go func() { _ = server.Serve(listener) }() // Prometheus itself reports a target that is down
	return server, nil
}
