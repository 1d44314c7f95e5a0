package cli

import (
	"cmp"
	"context"
	"crypto/tls"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"strconv"
	"sync"
	"syscall"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/site"
)

const (
	defaultPort   = 8080
	sparePorts    = 20
	shutdownGrace = 5 * time.Second
)

type serveCommand struct {
	Addr    string `placeholder:"HOST:PORT" help:"Where to listen, if not on 127.0.0.1. :8080 admits other devices."`
	TLSCert string `name:"tls-cert" and:"tls" placeholder:"FILE" help:"Serve https with this PEM certificate chain."`
	TLSKey  string `name:"tls-key" and:"tls" placeholder:"FILE" help:"The certificate's PEM key."`
	relayFlags
}

// Help implements [kong.HelpProvider].
func (*serveCommand) Help() string {
	return "Without --addr, it listens on 127.0.0.1:8080, or on the next free port."
}

func newServer(handler http.Handler) *http.Server {
	return &http.Server{
		Handler:           handler,
		ReadHeaderTimeout: 10 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
	}
}

func (c *serveCommand) Run(source appSource) error {
	if c.NoRelay && (c.NATS != "" || c.MetricsAddr != "") {
		return errors.New("--nats and --metrics-addr are for the relay, which --no-relay turns off")
	}
	files, err := source.files()
	if err != nil {
		return err
	}
	app, err := site.Handler(files)
	if err != nil {
		return err
	}
	if c.NoRelay {
		return c.serve(app, "", func() {})
	}
	r, err := c.relay()
	if err != nil {
		return err
	}
	defer r.Close()
	routes := http.NewServeMux()
	routes.Handle("/", app)
	routes.Handle("/healthz", withHealth(app, r.Health))
	routes.Handle("/"+wire.Path, r)
	more := ""
	if c.MetricsAddr != "" {
		metrics, err := c.serveMetrics(r)
		if err != nil {
			return err
		}
		defer func() { _ = metrics.Close() }() // the process is ending
		more = "Metrics are at http://" + metrics.Addr + "/metrics\n"
	}
	return c.serve(routes, more, func() { r.Drain(c.Drain) })
}

// serve prints where it listens, and then more. On SIGTERM it stops listening, which
// sends a load balancer elsewhere, and drains. Ctrl+C does not wait for that.
func (c *serveCommand) serve(handler http.Handler, more string, drain func()) error {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	defer signal.Stop(signals)
	listener, err := c.listen()
	if err != nil {
		return err
	}
	server := newServer(handler)
	scheme := "http"
	if c.TLSCert != "" {
		certificate, err := tls.LoadX509KeyPair(c.TLSCert, c.TLSKey)
		if err != nil {
			return fmt.Errorf("--tls-cert and --tls-key: %w", err)
		}
		scheme = "https"
		listener = tls.NewListener(listener, &tls.Config{Certificates: []tls.Certificate{certificate}})
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	announce(scheme, listener.Addr().(*net.TCPAddr))
	fmt.Print(more)
	fmt.Fprintln(os.Stderr, "Press Ctrl+C to stop.")

	var draining sync.WaitGroup
	defer draining.Wait()
	select {
	case err := <-failed:
		return err
	case received := <-signals:
		signal.Stop(signals) // a second one ends the process at once
		if received == syscall.SIGTERM {
			draining.Go(drain)
		}
	}
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

func (c *serveCommand) listen() (net.Listener, error) {
	if c.Addr != "" {
		listener, err := net.Listen("tcp", c.Addr)
		if err != nil {
			return nil, fmt.Errorf("%w; choose another --addr, such as 127.0.0.1:9000", err)
		}
		return listener, nil
	}
	var firstFailure error
	for port := defaultPort; port <= defaultPort+sparePorts; port++ {
		listener, err := net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port))
		if err == nil {
			return listener, nil
		}
		firstFailure = cmp.Or(firstFailure, err)
	}
	return nil, errors.Join(firstFailure, errors.New("choose an address with --addr"))
}

// announce prints where a browser finds the app.
func announce(scheme string, addr *net.TCPAddr) {
	if !addr.IP.IsUnspecified() {
		fmt.Printf("Orthocipher is at %s://%s/\n", scheme, addr)
		return
	}
	fmt.Printf("Orthocipher is at %s://localhost:%d/\n", scheme, addr.Port)
	networks, _ := net.InterfaceAddrs() // without them there is only less to say
	for _, network := range networks {
		if n, ok := network.(*net.IPNet); ok && n.IP.To4() != nil && n.IP.IsGlobalUnicast() {
			fmt.Printf("Other devices can use %s://%s:%d/\n", scheme, n.IP, addr.Port)
		}
	}
}
