package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net"
	"net/http"
	"os"
	"os/signal"
	"strconv"
	"syscall"
	"time"

	"github.com/orthocipher/orthocipher/web"
)

const (
	defaultPort   = 8080
	sparePorts    = 20
	shutdownGrace = 5 * time.Second
)

type serveCommand struct {
	Addr string `placeholder:"HOST:PORT" help:"Where to listen. The default is 127.0.0.1:8080, or the next free port; :8080 admits other devices."`
}

func (c *serveCommand) Run() error {
	handler, err := web.Handler()
	if err != nil {
		return err
	}
	stopping, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	listener, err := c.listen()
	if err != nil {
		return err
	}
	server := &http.Server{Handler: handler, ReadHeaderTimeout: 10 * time.Second, IdleTimeout: 2 * time.Minute, MaxHeaderBytes: 64 << 10}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	fmt.Printf("Orthocipher is at http://%s/\n", browsable(listener.Addr()))
	fmt.Fprintln(os.Stderr, "Press Ctrl+C to stop.")

	select {
	case err := <-failed:
		return err
	case <-stopping.Done():
	}
	stop() // a second signal ends the process at once
	grace, cancel := context.WithTimeout(context.Background(), shutdownGrace)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}

func (c *serveCommand) listen() (listener net.Listener, err error) {
	if c.Addr != "" {
		if listener, err = net.Listen("tcp", c.Addr); err != nil {
			return nil, fmt.Errorf("%w; choose another --addr, such as 127.0.0.1:9000", err)
		}
		return listener, nil
	}
	for port := defaultPort; port <= defaultPort+sparePorts; port++ {
		var failure error
		if listener, failure = net.Listen("tcp", "127.0.0.1:"+strconv.Itoa(port)); failure == nil {
			return listener, nil
		}
		err = cmp.Or(err, failure)
	}
	return nil, errors.Join(err, errors.New("choose an address with --addr"))
}

// browsable names an address as a browser on this machine would.
func browsable(addr net.Addr) string {
	if tcp, ok := addr.(*net.TCPAddr); ok && tcp.IP.IsUnspecified() {
		return "localhost:" + strconv.Itoa(tcp.Port)
	}
	return addr.String()
}
