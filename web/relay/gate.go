package relay

import (
	"hash/fnv"
	"maps"
	"net/netip"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const (
	// An address may try this many minutes' worth of class codes at once.
	codeBurstMinutes = 5
	// codeMemory is how long a code stays free for an address that has tried it.
	codeMemory = time.Hour
)

// A gate counts connections, in all and from each address, and the class codes
// that each address tries.
type gate struct {
	config *Config

	mu        sync.Mutex
	open      int
	addresses map[netip.Prefix]*address
	swept     time.Time
}

type address struct {
	digest uint64 // the same on every node
	open   int
	joins  *rate.Limiter

	// Each role has its own allowance, so that students' guesses do not keep a
	// teacher from opening a room.
	guesses map[wire.Role]*rate.Limiter
	tried   map[wire.Room]time.Time
}

// admit counts a connection until it is released.
func (g *gate) admit(from netip.Addr) (*address, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.sweep()
	if g.open >= g.config.MaxConnections {
		return nil, wire.CloseConnections
	}
	network, _ := from.Prefix(min(from.BitLen(), 64)) // an IPv6 subscriber has a whole /64
	a := g.addresses[network]
	if a == nil {
		digest := fnv.New64a()
		_, _ = digest.Write(network.Addr().AsSlice()) // never fails
		joins := rate.NewLimiter(rate.Limit(g.config.MaxJoinRate), g.config.MaxPerAddress)
		a = &address{digest: digest.Sum64(), joins: joins}
		g.addresses[network] = a
	}
	if a.open >= g.config.MaxPerAddress {
		return nil, wire.CloseAddress
	}
	if !a.joins.Allow() {
		return nil, wire.CloseRate
	}
	g.open++
	a.open++
	return a, nil
}

func (g *gate) release(a *address) {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.open--
	a.open--
}

// allowsCode charges an address once for each class room that it asks for, whether
// or not anyone is there, so that a refusal tells nothing about the code. A room that
// the address is in, or has asked for before, is free: a whole class costs one try,
// and a student who uses up the school's tries keeps no classmate out.
func (g *gate) allowsCode(a *address, j wire.Join, alreadyIn bool) bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if a.tried == nil {
		a.tried = map[wire.Room]time.Time{}
		a.guesses = map[wire.Role]*rate.Limiter{}
	}
	if a.guesses[j.Role] == nil {
		a.guesses[j.Role] = rate.NewLimiter(rate.Limit(g.config.MaxCodeRate)/60, codeBurstMinutes*g.config.MaxCodeRate)
	}
	if _, known := a.tried[j.Room]; !known && !alreadyIn && !a.guesses[j.Role].Allow() {
		return false
	}
	a.tried[j.Room] = time.Now()
	return true
}

func (g *gate) count() int {
	g.mu.Lock()
	defer g.mu.Unlock()
	return g.open
}

// sweep forgets, at most once a minute, each address that has no connection, no
// remembered code and its whole allowance of joins.
func (g *gate) sweep() {
	if time.Since(g.swept) < time.Minute {
		return
	}
	g.swept = time.Now()
	maps.DeleteFunc(g.addresses, func(_ netip.Prefix, a *address) bool {
		maps.DeleteFunc(a.tried, func(_ wire.Room, at time.Time) bool { return time.Since(at) > codeMemory })
		return a.open == 0 && len(a.tried) == 0 && a.joins.Tokens() >= float64(a.joins.Burst())
	})
}
