package relay

import (
	"sync"
	"time"

	"golang.org/x/time/rate"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const (
	// leastShare is the bytes a second that a connection may send however many others do.
	leastShare = 8_000_000
	// sharedByteRate and loneByteRate apply unless a rate is configured. The first is what a
	// crowd shares. The second is for a pair that takes the processor from nobody.
	sharedByteRate = 200_000_000
	loneByteRate   = 2_000_000_000
	// studentByteRate is ample for typing, and too little to bury a teacher's page.
	studentByteRate = 50_000
)

// A crowd counts the connections that are sending, by the second.
type crowd struct {
	mu          sync.Mutex
	second      int64
	now, before int
}

// enter counts one more for a second, and returns how many there are.
func (c *crowd) enter(second int64) int {
	c.mu.Lock()
	defer c.mu.Unlock()
	if second > c.second {
		c.before = c.now
		if second > c.second+1 {
			c.before = 0
		}
		c.second = second
		c.now = 0
	}
	c.now++
	return max(c.now, c.before)
}

// A pace slows one connection. A pair that is alone has the lone rate. In a crowd
// each has a share of the other, so that a flood cannot take the processor from the rest.
type pace struct {
	crowd   *crowd
	lone    int
	most    int
	second  int64
	limiter *rate.Limiter
}

// newPace returns the pace for a client in a role.
func (r *Relay) newPace(role wire.Role) *pace {
	p := &pace{crowd: &r.crowd, lone: loneByteRate, most: sharedByteRate}
	if rate := r.config.MaxByteRate; rate != 0 {
		p.lone, p.most = rate, rate
	}
	if role == wire.Student {
		p.lone, p.most = min(p.lone, studentByteRate), min(p.most, studentByteRate)
	}
	return p
}

// delay returns how long a message must wait.
func (p *pace) delay(now time.Time, size int) time.Duration {
	if now.Unix() != p.second {
		p.second = now.Unix()
		share := p.lone
		if others := p.crowd.enter(p.second) - 1; others > 1 {
			share = max(p.most/others, min(p.most, leastShare))
		}
		burst := max(share/10, wire.MaxMessage+frameCost)
		if p.limiter == nil {
			p.limiter = rate.NewLimiter(rate.Limit(share), burst)
		}
		p.limiter.SetLimitAt(now, rate.Limit(share))
		p.limiter.SetBurstAt(now, burst)
	}
	return p.limiter.ReserveN(now, size+frameCost).DelayFrom(now)
}
