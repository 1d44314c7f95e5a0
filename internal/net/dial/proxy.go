package dial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

var proxyPorts = map[string]string{"http": "80", "https": "443", "socks5": "1080", "socks5h": "1080"}

// open is the dialer's DialContext, but with tunnels of our own: gorilla's know neither
// https nor socks5h, and panic at a refusal that has no reason phrase. A failure behind
// a proxy comes with no response, as an error that names the proxy and not its credentials.
func open(ctx context.Context, dialer websocket.Dialer, address string) (*websocket.Conn, *http.Response, error) {
	proxy, err := chooseProxy(dialer, address)
	if err != nil {
		return nil, nil, err
	}
	dialer.Proxy = nil
	if proxy == nil {
		return dialer.DialContext(ctx, address, nil)
	}

	t := newTunnel(dialer, proxy)
	var refusal error
	dialer.NetDialTLSContext = nil // TLS with the relay starts inside the tunnel
	dialer.NetDialContext = func(ctx context.Context, _, target string) (conn net.Conn, _ error) {
		conn, refusal = t.dial(ctx, target)
		return conn, refusal
	}
	ws, response, err := dialer.DialContext(ctx, address, nil)
	switch {
	case err == nil:
		return ws, response, nil
	case refusal != nil:
		return nil, nil, fmt.Errorf("the proxy at %s %w", proxy.Host, refusal)
	case response != nil:
		err = wire.DialError(response.StatusCode)
	}
	// Inside a tunnel, there is no telling a filtering proxy's answer from the relay's.
	return nil, nil, fmt.Errorf("through the proxy at %s: %w", proxy.Host, err)
}

// chooseProxy returns the dialer's proxy for a websocket address, with its port, or nil.
func chooseProxy(dialer websocket.Dialer, address string) (*url.URL, error) {
	if dialer.Proxy == nil {
		return nil, nil
	}
	target, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	target.Scheme = strings.Replace(target.Scheme, "ws", "http", 1)
	proxy, err := dialer.Proxy(&http.Request{Method: http.MethodGet, URL: target, Host: target.Host})
	if err != nil || proxy == nil {
		return nil, err
	}
	port, known := proxyPorts[proxy.Scheme]
	if !known {
		return nil, errors.New("a proxy's address must start with http://, https://, socks5:// or socks5h://")
	}
	host := net.JoinHostPort(proxy.Hostname(), cmp.Or(proxy.Port(), port))
	return &url.URL{Scheme: proxy.Scheme, User: proxy.User, Host: host}, nil
}
