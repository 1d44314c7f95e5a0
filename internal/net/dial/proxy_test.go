package dial

import (
	"bufio"
	"context"
	"crypto/tls"
	"crypto/x509"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strings"
	"testing"

	"github.com/gorilla/websocket"
)

// Only the mock proxies know where this host is. httptest's certificate is valid for it.
const relayHost = "example.com"

func setProxies(t *testing.T, settings ...string) {
	for _, name := range []string{"http_proxy", "https_proxy", "all_proxy", "no_proxy", "request_method"} {
		t.Setenv(name, "")
		t.Setenv(strings.ToUpper(name), "")
	}
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		t.Setenv(name, value)
	}
}

// loopbackDialer reads the environment, but can never leave this computer.
func loopbackDialer() websocket.Dialer {
	dialer := FromEnvironment()
	dialer.NetDialContext = func(ctx context.Context, network, address string) (net.Conn, error) {
		if !strings.HasPrefix(address, "127.0.0.1:") {
			return nil, fmt.Errorf("the test does not dial %s", address)
		}
		return new(net.Dialer).DialContext(ctx, network, address)
	}
	return dialer
}

// mockProxy serves each connection with talk, over TLS if it has a config, and returns its address.
func mockProxy(t *testing.T, config *tls.Config, talk func(net.Conn)) string {
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	go func() {
		for {
			conn, err := listener.Accept()
			if err != nil {
				return
			}
			if config != nil {
				conn = tls.Server(conn, config)
			}
			go func() {
				talk(conn)
				_ = conn.Close()
			}()
		}
	}()
	return listener.Addr().String()
}

// readConnect reads a request for a tunnel, and returns it as user:password@host:port.
func readConnect(conn net.Conn) string {
	request, err := http.ReadRequest(bufio.NewReader(conn))
	if err != nil || request.Method != http.MethodConnect {
		return ""
	}
	request.Header.Set("Authorization", request.Header.Get("Proxy-Authorization"))
	user, password, _ := request.BasicAuth()
	return user + ":" + password + "@" + request.Host
}

// readSOCKS is readConnect for SOCKS5 (RFC 1928 and RFC 1929), with a password and a host's name.
func readSOCKS(conn net.Conn) string {
	read := func(n byte) []byte {
		data := make([]byte, n)
		_, _ = io.ReadFull(conn, data)
		return data
	}
	read(read(2)[1])
	_, _ = conn.Write([]byte{5, 2})
	user := read(read(2)[1])
	password := read(read(1)[0])
	_, _ = conn.Write([]byte{1, 0})
	host := read(read(5)[4])
	port := read(2)
	return fmt.Sprintf("%s:%s@%s:%d", user, password, host, int(port[0])<<8|int(port[1]))
}

func socksReply(code byte) string { return string([]byte{5, code, 0, 1, 0, 0, 0, 0, 0, 0}) }

func echo(w http.ResponseWriter, r *http.Request) {
	ws, err := new(websocket.Upgrader).Upgrade(w, r, nil)
	if err != nil {
		return
	}
	kind, message, _ := ws.ReadMessage()
	_ = ws.WriteMessage(kind, message)
	_ = ws.Close()
}

func splice(conn net.Conn, server *httptest.Server) {
	upstream, err := net.Dial("tcp", server.Listener.Addr().String())
	if err != nil {
		return
	}
	go func() { _, _ = io.Copy(upstream, conn) }()
	_, _ = io.Copy(conn, upstream)
	_ = upstream.Close()
}

func TestEveryKindOfProxyCarriesMessages(t *testing.T) {
	plain := httptest.NewServer(http.HandlerFunc(echo))
	defer plain.Close()
	secure := httptest.NewTLSServer(http.HandlerFunc(echo))
	defer secure.Close()
	dialer := loopbackDialer()
	dialer.TLSClientConfig = &tls.Config{RootCAs: x509.NewCertPool()}
	dialer.TLSClientConfig.RootCAs.AddCert(secure.Certificate())

	for _, proxy := range []struct {
		scheme string
		tls    *tls.Config
		read   func(net.Conn) string
		yes    string
	}{
		{"http", nil, readConnect, "HTTP/1.1 200\r\n\r\n"},
		{"https", secure.TLS, readConnect, "HTTP/1.0 200 Connection established\r\n\r\n"},
		{"socks5", nil, readSOCKS, socksReply(0)},
		{"socks5h", nil, readSOCKS, socksReply(0)},
	} {
		for _, relay := range []struct {
			scheme, port string
			server       *httptest.Server
		}{{"ws", "80", plain}, {"wss", "443", secure}} {
			t.Run(relay.scheme+" through "+proxy.scheme, func(t *testing.T) {
				asked := make(chan string, 1)
				address := mockProxy(t, proxy.tls, func(conn net.Conn) {
					asked <- proxy.read(conn)
					_, _ = io.WriteString(conn, proxy.yes)
					splice(conn, relay.server)
				})
				setProxies(t, "ALL_PROXY="+proxy.scheme+"://ann:p%2Fw@"+address)
				ctx, cancel := context.WithCancel(t.Context())
				conn, err := Relay(dialer, relay.scheme+"://"+relayHost+"/relay")(ctx)
				cancel() // the connection outlives the context of its making
				if err != nil {
					t.Fatal(err)
				}
				defer conn.Close()
				if got, want := <-asked, "ann:p/w@"+relayHost+":"+relay.port; got != want {
					t.Errorf("the proxy was asked for %s, want %s", got, want)
				}
				if err := conn.Write([]byte("hello")); err != nil {
					t.Fatal(err)
				}
				if got, err := conn.Read(); string(got) != "hello" {
					t.Errorf("read %q, %v", got, err)
				}
			})
		}
	}
}

func TestARefusalIsNamedAsTheProxys(t *testing.T) {
	answer := func(read func(net.Conn) string, answers ...string) func(net.Conn) {
		return func(conn net.Conn) {
			for _, text := range answers {
				read(conn)
				_, _ = io.WriteString(conn, text)
			}
		}
	}
	untrusted := httptest.NewTLSServer(nil)
	defer untrusted.Close()
	const user, end = "ann:hunter2@", "\r\n\r\n"
	for _, c := range []struct {
		prefix string
		tls    *tls.Config
		talk   func(net.Conn)
		want   string
	}{
		{"http://" + user, nil, answer(readConnect, "HTTP/1.1 403"+end), "refused the connection (HTTP status 403"},
		{"http://" + user, nil, answer(readConnect, "HTTP/1.1 502 hunter2"+end), "502 Bad Gateway"},
		{"http://" + user, nil, answer(readConnect, "HTTP/1.1 302 Found"+end), "refused the connection"},
		{"http://" + user, nil, answer(readConnect, "HTTP/1.1 407"+end), "refused the user name"},
		{"http://", nil, answer(readConnect, "HTTP/1.1 407"+end), "wants a user name"},
		{"http://" + user, nil, answer(readConnect, "hunter2"+end), "did not answer in HTTP"},
		{"http://" + user, nil, answer(readConnect, ""), "hung up"},
		{"http://" + user, nil, answer(readConnect, "HTTP/1.1 200"+end, "HTTP/1.1 403"+end), "HTTP status 403"},
		{"https://" + user, untrusted.TLS, answer(readConnect, ""), "certificate"},
		{"socks5h://" + user, nil, answer(readSOCKS, socksReply(2)), "SOCKS5: connection not allowed"},
		{"socks5h://" + user, nil, func(net.Conn) {}, "refused the connection"},
	} {
		address := mockProxy(t, c.tls, c.talk)
		setProxies(t, "HTTP_PROXY="+c.prefix+address)
		_, err := Relay(loopbackDialer(), "ws://"+relayHost+"/relay")(t.Context())
		text := fmt.Sprint(err)
		if !strings.Contains(text, "the proxy at "+address) || !strings.Contains(text, c.want) {
			t.Errorf("got %q, want the proxy's address and %q", text, c.want)
		}
		if strings.Contains(text, "hunter2") || strings.Contains(text, "ann:") {
			t.Errorf("%q holds the credentials", text)
		}
	}
}

func TestASilentProxyIsGivenUpWithTheContext(t *testing.T) {
	for _, scheme := range []string{"http", "https", "socks5h"} {
		ctx, cancel := context.WithCancel(t.Context())
		setProxies(t, "HTTP_PROXY="+scheme+"://"+mockProxy(t, nil, func(conn net.Conn) {
			_, _ = conn.Read(make([]byte, 1))
			cancel()
			_, _ = io.Copy(io.Discard, conn)
		}))
		_, err := Relay(loopbackDialer(), "ws://"+relayHost+"/relay")(ctx)
		if !errors.Is(err, context.Canceled) || !strings.Contains(err.Error(), "did not answer") {
			t.Errorf("%s: %v", scheme, err)
		}
	}
}

func TestTheEnvironmentChoosesTheProxy(t *testing.T) {
	const unreadable = "HTTP_PROXY is not a proxy's address"
	for _, c := range []struct{ settings, relay, want string }{
		{"", "ws://relay.test", "direct"},
		{"HTTP_PROXY=http://a HTTPS_PROXY=https://b ALL_PROXY=socks5h://c", "ws://relay.test", "http://a:80"},
		{"HTTP_PROXY=http://a HTTPS_PROXY=https://b ALL_PROXY=socks5h://c", "wss://relay.test", "https://b:443"},
		{"HTTP_PROXY=http://a all_proxy=socks5h://c", "wss://relay.test", "socks5h://c:1080"},
		{"HTTP_PROXY=http://a", "wss://relay.test", "direct"},
		{"http_proxy=a:3128", "ws://relay.test", "http://a:3128"},
		{"http_proxy=http://[::1]/", "ws://relay.test", "http://[::1]:80"},
		{"ALL_PROXY=a NO_PROXY=other.test,.test", "ws://relay.test", "direct"},
		{"ALL_PROXY=a no_proxy=192.0.2.0/24", "ws://192.0.2.7:8080", "direct"},
		{"ALL_PROXY=a NO_PROXY=other.test", "ws://relay.test", "http://a:80"},
		{"ALL_PROXY=a", "ws://127.0.0.1:8080", "direct"},
		{"ALL_PROXY=%", "ws://localhost:8080", "direct"},
		{"HTTP_PROXY=socks4://ann:hunter2@a", "ws://relay.test", "a proxy's address must start with"},
		{"HTTP_PROXY=http://ann:hunter2%@a", "ws://relay.test", unreadable},
		{"HTTP_PROXY=http://ann:hunter2/@a", "ws://relay.test", unreadable},
		{"HTTP_PROXY=http://hunter2:1#x@a", "ws://relay.test", unreadable},
	} {
		setProxies(t, strings.Fields(c.settings)...)
		got := describe(chooseProxy(FromEnvironment(), c.relay))
		if !strings.HasPrefix(got, c.want) || strings.Contains(got, "hunter2") {
			t.Errorf("%s with %s: got %q, want %q", c.relay, c.settings, got, c.want)
		}
	}
}

func describe(proxy *url.URL, err error) string {
	switch {
	case err != nil:
		return err.Error()
	case proxy == nil:
		return "direct"
	}
	return proxy.String()
}
