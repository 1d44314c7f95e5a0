package cli

import (
	"fmt"
	"net"
	"net/http"
	"os"
	"time"

	"github.com/gorilla/websocket"

	"github.com/orthocipher/orthocipher/internal/net/dial"
	"github.com/orthocipher/orthocipher/internal/net/uplink"
	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/internal/site"
	"github.com/orthocipher/orthocipher/web/relay"
)

// relayVariable names the relay for send and receive where --relay does not.
const relayVariable = "ORTHOCIPHER_RELAY"

// chosenRelay returns the address that --relay or the environment gives, or "".
func chosenRelay(flag string) (string, error) {
	text, source := flag, "--relay"
	if text == "" {
		text, source = os.Getenv(relayVariable), relayVariable
	}
	if text == "" {
		return "", nil
	}
	address, err := wire.ParseAddress(text)
	if err != nil {
		return "", fmt.Errorf("%s: %w", source, err)
	}
	return address, nil
}

// A meetingPlace is the relay of one exchange.
type meetingPlace struct {
	address string // as the other end reaches it
	dial    uplink.Dialer
	own     bool     // whether this process serves it
	notes   []string // for the user, after the invite
	close   func()
}

func remoteRelay(address string) meetingPlace {
	return meetingPlace{address: address, dial: dial.Relay(dial.FromEnvironment(), address), close: func() {}}
}

// partingTime is how long a relay of send's own runs on, so that the goodbye gets through it.
const partingTime = time.Second

// serveOwnRelay serves the app, and a relay with one room, which the sender then takes.
func serveOwnRelay(addr string, source appSource) (meetingPlace, error) {
	spot, err := chooseSpot(addr, systemNetworks())
	if err != nil {
		return meetingPlace{}, err
	}
	files, err := source.files()
	if err != nil {
		return meetingPlace{}, err
	}
	app, err := site.Handler(files)
	if err != nil {
		return meetingPlace{}, err
	}
	listener, err := spot.listen()
	if err != nil {
		return meetingPlace{}, err
	}
	r := relay.New(relay.Config{MaxRooms: 1})
	routes := http.NewServeMux()
	routes.Handle("/", app)
	routes.Handle("/{$}", http.RedirectHandler("/exchange/", http.StatusFound)) // so that there is less to type
	routes.Handle("/"+wire.Path, r)
	server := newServer(routes)
	go func() { _ = server.Serve(listener) }() // if it fails, the sender's own connection reports that

	_, port, _ := net.SplitHostPort(listener.Addr().String())
	address := "ws://" + net.JoinHostPort(spot.shown, port) + "/" + wire.Path
	// The name in the link may lead here only from outside, and no proxy may be in the way.
	direct := websocket.Dialer{NetDial: func(string, string) (net.Conn, error) {
		return net.Dial("tcp", net.JoinHostPort(spot.bind, port))
	}}
	stop := func() {
		r.Drain(partingTime)
		_ = server.Close() // the process is ending
	}
	return meetingPlace{address, dial.Relay(direct, address), true, spot.notes(port), stop}, nil
}
