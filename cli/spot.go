package cli

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"net/url"
	"slices"
	"strconv"
	"strings"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

// A network is one address of this computer.
type network struct {
	name  string // of its interface
	flags net.Flags
	addr  netip.Addr
}

func systemNetworks() (networks []network) {
	interfaces, _ := net.Interfaces() // without them, only loopback is left to choose
	for _, face := range interfaces {
		addrs, _ := face.Addrs()
		for _, addr := range addrs {
			if prefix, err := netip.ParsePrefix(addr.String()); err == nil {
				networks = append(networks, network{face.Name, face.Flags, prefix.Addr().Unmap()})
			}
		}
	}
	return networks
}

// virtualNames start the names of interfaces that lead to containers, virtual machines and VPNs.
var virtualNames = []string{
	"docker", "br-", "veth", "virbr", "lxc", "lxd", "cni", "podman", "flannel", "vmnet", "vmware", "vbox",
	"virtualbox", "bridge", "tun", "tap", "utun", "wg", "tailscale", "zt", "zerotier",
}

// doubt ranks a network by how unlikely it is that the device at the next desk is on it.
func (n network) doubt() (doubt int) {
	virtual := func(start string) bool { return strings.HasPrefix(strings.ToLower(n.name), start) }
	if n.flags&net.FlagPointToPoint != 0 || slices.ContainsFunc(virtualNames, virtual) {
		doubt += 4
	}
	if !n.addr.Is4() {
		doubt += 2
	}
	if !n.addr.IsPrivate() {
		doubt++
	}
	return doubt
}

// reachable returns the networks that another device could use, the likeliest first.
func reachable(networks []network) []network {
	const working = net.FlagUp | net.FlagRunning
	networks = slices.DeleteFunc(slices.Clone(networks), func(n network) bool {
		return n.flags&working != working || n.flags&net.FlagLoopback != 0 || !n.addr.IsGlobalUnicast()
	})
	slices.SortStableFunc(networks, func(a, b network) int { return a.doubt() - b.doubt() })
	return networks
}

// A spot is where send listens.
type spot struct {
	bind   string    // the host to listen on
	shown  string    // the host in the link
	port   string    // "" for the first free one from defaultPort on
	given  bool      // whether --addr named the shown host
	chosen []network // if the shown host was not given: its network, and then the others
}

// chooseSpot completes --addr, of which the host, the port or both may be missing.
func chooseSpot(addr string, networks []network) (spot, error) {
	host, port, err := net.SplitHostPort(addr)
	if err != nil {
		host = strings.Trim(addr, "[]")
	}
	ip, ipErr := netip.ParseAddr(host)
	_, portErr := strconv.ParseUint(cmp.Or(port, "0"), 10, 16)
	_, hostErr := strconv.Atoi(host)
	if portErr != nil || hostErr == nil || ipErr != nil && strings.ContainsAny(host, ":/ ") {
		return spot{}, fmt.Errorf("--addr: %q is not an address of this computer, such as 192.168.1.20:8080", addr)
	}
	s := spot{bind: host, shown: host, port: port}
	if host != "" && !ip.IsUnspecified() {
		s.given = true
		return s, nil
	}
	s.shown = "127.0.0.1"
	s.chosen = reachable(networks)
	if len(s.chosen) > 0 {
		s.shown = s.chosen[0].addr.String()
	}
	if addr == "" { // only someone who asks for it listens on every network
		s.bind = s.shown
	}
	return s, nil
}

func (s spot) listen() (net.Listener, error) {
	ports := []string{s.port}
	if s.port == "" {
		ports = nil
		for port := defaultPort; port <= defaultPort+sparePorts; port++ {
			ports = append(ports, strconv.Itoa(port))
		}
	}
	var firstFailure error
	for _, port := range ports {
		listener, err := net.Listen("tcp", net.JoinHostPort(s.bind, port))
		if err == nil {
			return listener, nil
		}
		firstFailure = cmp.Or(firstFailure, err)
	}
	return nil, errors.Join(firstFailure, errors.New("choose another address with --addr, or a relay with --relay"))
}

const plainHTTPNote = "this is plain http. Someone who only listens to the network cannot read what is sent, " +
	"but someone who can alter its traffic can replace the page, and then read everything. " +
	"On a network that you do not trust, use orthocipher receive at the other end, or an https --relay"

// notes say where send listens, and what that means.
func (s spot) notes(port string) []string {
	where := net.JoinHostPort(s.shown, port)
	if wire.IsLoopback(&url.URL{Host: where}) {
		advice := "join a network"
		if s.given {
			advice = "leave out --addr, or give it this computer's network address"
		}
		return []string{"serving this one exchange at " + where + ", which only this computer can reach; " +
			"for other devices, " + advice}
	}
	var others []string
	for i, n := range s.chosen {
		if i == 0 {
			where += " (" + n.name + ")"
		} else if n.addr.Is4() {
			others = append(others, fmt.Sprintf("%v (%s)", n.addr, n.name))
		}
	}
	notes := []string{"serving this one exchange at " + where + ", for devices on the same network"}
	if len(s.chosen) > 0 && !s.chosen[0].addr.IsPrivate() {
		notes = append(notes, "that is not a private address, so it may be open to the Internet; "+
			"only a holder of the invite can join")
	}
	if len(others) > 0 {
		notes = append(notes, "if the other device cannot open it, try --addr with "+strings.Join(others, " or "))
	}
	return append(notes, plainHTTPNote)
}
