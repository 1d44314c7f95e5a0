package cli

import (
	"errors"
	"fmt"
	"log/slog"
	"net/netip"
	"net/url"
	"os"
	"strings"

	"github.com/orthocipher/orthocipher/web/relay"
)

type relayFlags struct {
	NoRelay        bool     `group:"Relay" help:"Serve the app alone."`
	AllowOrigin    []string `group:"Relay" placeholder:"ORIGIN" help:"Admit pages from another origin, such as https://example.org, or * for any."`
	TrustedProxy   []string `group:"Relay" placeholder:"CIDR" help:"Believe X-Forwarded-For from this address or network."`
	MaxRooms       int      `group:"Relay" default:"10000" help:"The most rooms."`
	MaxMembers     int      `group:"Relay" default:"16" help:"The most connections in a room."`
	MaxConnections int      `group:"Relay" default:"20000" help:"The most connections."`
	MaxPerAddress  int      `group:"Relay" default:"1000" help:"The most connections from one address."`
	MaxJoinRate    int      `group:"Relay" default:"100" help:"New connections a second from one address, after a burst of --max-per-address."`
	MaxByteRate    int      `group:"Relay" default:"200000000" help:"Bytes a second that a connection is slowed to."`
}

func (f *relayFlags) relay() (*relay.Relay, error) {
	if min(f.MaxRooms, f.MaxMembers-1, f.MaxConnections, f.MaxPerAddress, f.MaxJoinRate, f.MaxByteRate) < 1 {
		return nil, errors.New("each of the relay's limits must be at least 1, and --max-members at least 2")
	}
	for _, origin := range f.AllowOrigin {
		if u, err := url.Parse(origin); origin != "*" && (err != nil || u.Host == "" || strings.Trim(u.Path, "/") != "") {
			return nil, fmt.Errorf("--allow-origin: %q is not an origin, such as https://example.org", origin)
		}
	}
	var proxies []netip.Prefix
	for _, text := range f.TrustedProxy {
		network, err := netip.ParsePrefix(text)
		if addr, addrErr := netip.ParseAddr(text); addrErr == nil {
			network, err = addr.Prefix(addr.BitLen())
		}
		if err != nil {
			return nil, fmt.Errorf("--trusted-proxy: %q is not an address or a network, such as 10.0.0.0/8", text)
		}
		proxies = append(proxies, network)
	}
	return relay.New(relay.Config{
		MaxRooms: f.MaxRooms, MaxMembers: f.MaxMembers, MaxConnections: f.MaxConnections,
		MaxPerAddress: f.MaxPerAddress, MaxJoinRate: f.MaxJoinRate, MaxByteRate: f.MaxByteRate,
		AllowOrigins: f.AllowOrigin, TrustedProxies: proxies, Log: slog.New(slog.NewTextHandler(os.Stderr, nil)),
	}), nil
}
