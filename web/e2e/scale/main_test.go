package scale

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gorilla/websocket"
	"go.uber.org/goleak"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const binary = "../../../orthocipher"

// TestMain also runs the other processes of a benchmark.
func TestMain(m *testing.M) {
	switch os.Getenv("SCALE_ROLE") {
	case "forwarder":
		bareForwarder()
	case "flooder":
		flood(os.Args[1], os.Args[2])
	default:
		goleak.VerifyTestMain(m)
	}
}

func check(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func eventually(tb testing.TB, what string, done func() bool) {
	tb.Helper()
	for deadline := time.Now().Add(time.Minute); !done(); time.Sleep(10 * time.Millisecond) {
		if time.Now().After(deadline) {
			tb.Fatal("never saw ", what)
		}
	}
}

type process struct {
	*exec.Cmd
	tb  testing.TB
	out *bufio.Reader
}

func start(tb testing.TB, cmd *exec.Cmd) *process {
	tb.Helper()
	out, err := cmd.StdoutPipe()
	check(tb, err)
	check(tb, cmd.Start())
	p := &process{cmd, tb, bufio.NewReader(out)}
	tb.Cleanup(p.kill)
	return p
}

func (p *process) kill() {
	_ = p.Process.Kill()
	_ = p.Wait()
}

// url returns the address in the next line of output.
func (p *process) url() string {
	p.tb.Helper()
	line, err := p.out.ReadString('\n')
	check(p.tb, err)
	return strings.TrimSpace(line[strings.Index(line, "http"):])
}

type node struct {
	*process
	site, metrics string
}

func serve(tb testing.TB, flags ...string) *node {
	tb.Helper()
	args := append([]string{"serve", "--addr=127.0.0.1:0", "--metrics-addr=127.0.0.1:0"}, flags...)
	p := start(tb, exec.Command(binary, args...))
	return &node{p, p.url(), p.url()}
}

func (n *node) metric(name string) float64 {
	n.tb.Helper()
	defer http.DefaultClient.CloseIdleConnections()
	response, err := http.Get(n.metrics)
	check(n.tb, err)
	defer func() { _ = response.Body.Close() }()
	page, err := io.ReadAll(response.Body)
	check(n.tb, err)
	found := regexp.MustCompile(`(?m)^\w*` + regexp.QuoteMeta(name) + ` (.*)$`).FindSubmatch(page)
	if found == nil {
		n.tb.Fatalf("no metric %s", name)
	}
	value, err := strconv.ParseFloat(string(found[1]), 64)
	check(n.tb, err)
	return value
}

type client struct {
	*websocket.Conn
	id wire.Member
}

func connect(site string, room int) (*client, error) {
	return connectAs(wire.Peer, site, room)
}

func connectAs(role wire.Role, site string, room int) (*client, error) {
	address, _ := wire.ParseAddress(site)
	conn, _, err := (&websocket.Dialer{Subprotocols: []string{wire.Protocol}}).Dial(address, nil)
	if err != nil {
		return nil, err
	}
	join := wire.Join{Role: role}
	copy(join.Room[:], strconv.Itoa(room))
	c := &client{Conn: conn}
	if err := c.WriteMessage(websocket.BinaryMessage, join.Marshal()); err != nil {
		return nil, err
	}
	welcome, err := c.next(wire.Welcome)
	c.id = welcome.Member
	return c, err
}

func join(tb testing.TB, site string, room int) *client {
	tb.Helper()
	return joinAs(tb, wire.Peer, site, room)
}

func joinAs(tb testing.TB, role wire.Role, site string, room int) *client {
	tb.Helper()
	c, err := connectAs(role, site, room)
	check(tb, err)
	tb.Cleanup(func() { _ = c.Close() })
	check(tb, c.SetReadDeadline(time.Now().Add(5*time.Minute)))
	return c
}

// next skips to the next frame of a kind.
func (c *client) next(kind wire.Kind) (wire.Frame, error) {
	for {
		_, message, err := c.ReadMessage()
		if f, _ := wire.Parse(message); err != nil || f.Kind == kind {
			return f, err
		}
	}
}

func (c *client) send(to wire.Member, payload []byte) error {
	return c.WriteMessage(websocket.BinaryMessage, wire.Frame{Member: to, Payload: payload}.Marshal())
}
