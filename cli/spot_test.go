package cli

import (
	"net"
	"net/netip"
	"strings"
	"testing"
)

// These networks are made up, and nothing listens on them.
func madeUp(name, addr string) network {
	return network{name, net.FlagUp | net.FlagRunning, netip.MustParseAddr(addr)}
}

func TestTheLikeliestNetworkIsChosenAndNamed(t *testing.T) {
	unplugged := madeUp("eth0", "192.168.9.9")
	unplugged.flags = net.FlagUp
	useless := []network{madeUp("lo", "127.0.0.1"), madeUp("eth1", "169.254.3.4"), madeUp("eth1", "fe80::1"), unplugged}
	docker := madeUp("docker0", "172.17.0.1")
	wifi := madeUp("wlan0", "192.168.1.20")
	for _, c := range []struct {
		networks []network
		want     string
		notes    []string
	}{
		{nil, "127.0.0.1", []string{"only this computer can reach"}},
		{
			[]network{docker, madeUp("wlan0", "fd00::2"), wifi}, "192.168.1.20",
			[]string{"at 192.168.1.20:8080 (wlan0)", "try --addr with 172.17.0.1 (docker0)", "can replace the page"},
		},
		{[]network{docker, madeUp("eth2", "203.0.113.5")}, "203.0.113.5", []string{"may be open to the Internet"}},
		{[]network{madeUp("wlan0", "fd00::2")}, "fd00::2", []string{"at [fd00::2]:8080 (wlan0)"}},
	} {
		s, err := chooseSpot("", append(c.networks, useless...))
		must(t, err)
		if s.shown != c.want || s.bind != c.want {
			t.Errorf("of %v, it shows %s and binds %s", c.networks, s.shown, s.bind)
		}
		for _, want := range c.notes {
			if notes := strings.Join(s.notes("8080"), "\n"); !strings.Contains(notes, want) {
				t.Errorf("%q is not among the notes:\n%s", want, notes)
			}
		}
	}
}

func TestAddrIsCompleted(t *testing.T) {
	networks := []network{madeUp("wlan0", "192.168.1.20")}
	for addr, want := range map[string][3]string{
		"127.0.0.1:0":  {"127.0.0.1", "127.0.0.1", "0"},
		"10.0.0.2":     {"10.0.0.2", "10.0.0.2", ""},
		"laptop.local": {"laptop.local", "laptop.local", ""},
		"::1":          {"::1", "::1", ""},
		"[::1]:9000":   {"::1", "::1", "9000"},
		":9000":        {"", "192.168.1.20", "9000"},
		"0.0.0.0":      {"0.0.0.0", "192.168.1.20", ""},
	} {
		s, err := chooseSpot(addr, networks)
		if got := [3]string{s.bind, s.shown, s.port}; got != want || err != nil {
			t.Errorf("%s gave %q, %v", addr, got, err)
		}
	}
	for _, addr := range []string{"8080", "a:b", "a:70000", "http://10.0.0.2:8080", "my laptop"} {
		if _, err := chooseSpot(addr, networks); err == nil {
			t.Errorf("%q was accepted", addr)
		}
	}
}

func TestABusyPortIsPassedOverUnlessItWasAskedFor(t *testing.T) {
	first, err := spot{bind: "127.0.0.1"}.listen()
	must(t, err)
	second, err := spot{bind: "127.0.0.1"}.listen()
	must(t, err)
	must(t, second.Close())
	_, port, _ := net.SplitHostPort(first.Addr().String())
	_, err = spot{bind: "127.0.0.1", port: port}.listen()
	if err == nil || !strings.Contains(err.Error(), "--addr") {
		t.Errorf("a port that is in use gave %v", err)
	}
	must(t, first.Close())
}

func TestAdviceForLoopbackFitsWhatWasGiven(t *testing.T) {
	for addr, want := range map[string]string{
		"": "join a network", ":9000": "join a network", "127.0.0.1:9000": "leave out --addr",
	} {
		s, err := chooseSpot(addr, nil)
		must(t, err)
		if got := s.notes("9000")[0]; !strings.Contains(got, "for other devices, "+want) {
			t.Errorf("--addr %q: %s", addr, got)
		}
	}
}
