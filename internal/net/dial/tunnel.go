package dial

import (
	"bufio"
	"context"
	"crypto/tls"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/gorilla/websocket"
	"golang.org/x/net/proxy"
)

// maxProxyAnswer bounds the head of a proxy's answer to CONNECT.
const maxProxyAnswer = 64 << 10

// A tunnel leads through one proxy. Its errors finish a sentence that begins "the
// proxy at host:port". They quote nothing that the proxy wrote, which could be an
// echo of the credentials, or control codes for the terminal.
type tunnel struct {
	proxy *url.URL
	tls   *tls.Config
	reach func(ctx context.Context, network, address string) (net.Conn, error)
}

func newTunnel(dialer websocket.Dialer, address *url.URL) *tunnel {
	t := &tunnel{proxy: address, tls: &tls.Config{ServerName: address.Hostname()}, reach: dialer.NetDialContext}
	if dialer.TLSClientConfig != nil {
		t.tls.RootCAs = dialer.TLSClientConfig.RootCAs
	}
	if t.reach == nil {
		t.reach = new(net.Dialer).DialContext
	}
	return t
}

// dial returns a connection to target, which is a host and a port. The proxy looks up the host.
func (t *tunnel) dial(ctx context.Context, target string) (net.Conn, error) {
	raw, err := t.reach(ctx, "tcp", t.proxy.Host)
	if err != nil {
		return nil, fmt.Errorf("cannot be reached: %w", err)
	}
	keep := context.AfterFunc(ctx, func() { _ = raw.Close() }) // closing it ends any wait for the proxy
	conn, err := t.negotiate(raw, target)
	if !keep() {
		err = fmt.Errorf("did not answer: %w", ctx.Err())
	}
	if err != nil {
		_ = raw.Close()
		return nil, err
	}
	return conn, nil
}

func (t *tunnel) negotiate(conn net.Conn, target string) (net.Conn, error) {
	switch t.proxy.Scheme {
	case "http":
		return conn, t.connect(conn, target)
	case "https":
		secure := tls.Client(conn, t.tls)
		if err := secure.Handshake(); err != nil {
			return nil, fmt.Errorf("failed the TLS handshake: %w", err)
		}
		return secure, t.connect(secure, target)
	}
	return conn, t.socks(conn, target)
}

// connect asks an HTTP proxy for a tunnel.
func (t *tunnel) connect(conn net.Conn, target string) error {
	request := &http.Request{
		Method: http.MethodConnect, URL: &url.URL{Opaque: target}, Host: target, Header: http.Header{},
	}
	if user := t.proxy.User; user != nil {
		password, _ := user.Password()
		credentials := base64.StdEncoding.EncodeToString([]byte(user.Username() + ":" + password))
		request.Header.Set("Proxy-Authorization", "Basic "+credentials)
	}
	if err := request.Write(conn); err != nil {
		return fmt.Errorf("hung up: %w", err)
	}
	// The buffer swallows nothing of the relay's, since the relay never speaks first.
	response, err := http.ReadResponse(bufio.NewReader(io.LimitReader(conn, maxProxyAnswer)), request)
	if err != nil {
		return errors.New("hung up, or did not answer in HTTP")
	}
	code := response.StatusCode
	status := strings.TrimSpace(fmt.Sprintf("HTTP status %d %s", code, http.StatusText(code)))
	switch {
	case code/100 == 2:
		return nil
	case code != http.StatusProxyAuthRequired:
		return fmt.Errorf("refused the connection (%s)", status)
	case t.proxy.User == nil:
		return fmt.Errorf("wants a user name and a password in its address (%s)", status)
	}
	return fmt.Errorf("refused the user name and password (%s)", status)
}

// socks asks a SOCKS5 proxy for a tunnel.
func (t *tunnel) socks(conn net.Conn, target string) error {
	dialer, err := proxy.FromURL(t.proxy, connected{conn})
	if err == nil {
		_, err = dialer.Dial("tcp", target)
	}
	if err == nil {
		return nil
	}
	if outer, ok := errors.AsType[*net.OpError](err); ok { // the outer error only repeats the addresses
		err = outer.Err
	}
	// The library puts "unknown error" before every reply that it does know.
	return fmt.Errorf("refused the connection (SOCKS5: %s)", strings.TrimPrefix(err.Error(), "unknown error "))
}

// connected hands the SOCKS library a connection that has been made already.
type connected struct{ conn net.Conn }

func (c connected) Dial(_, _ string) (net.Conn, error) { return c.conn, nil }
