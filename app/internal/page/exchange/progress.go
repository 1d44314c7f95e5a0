package exchange

import (
	"context"
	"sync"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

const progressInterval = 200 * time.Millisecond

// A progress spaces out the reports on a file that differ only in how far it is. It shows the
// last one that it held back a little later, so a transfer that stalls says where it stopped.
type progress struct {
	ctx  context.Context // once it is done, nothing more is shown
	show func(exchange.Item)

	mu   sync.Mutex
	last exchange.Item // without its Done
	at   time.Time
	held *exchange.Item
}

// due says whether the caller should pass a report on now.
func (p *progress) due(item exchange.Item) bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	same := item
	same.Done = 0
	if same == p.last && time.Since(p.at) < progressInterval {
		if p.held == nil {
			time.AfterFunc(progressInterval, p.showHeld)
		}
		p.held = &item
		return false
	}
	p.held = nil
	p.last = same
	p.at = time.Now()
	return true
}

func (p *progress) showHeld() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.held != nil && p.ctx.Err() == nil {
		p.show(*p.held)
	}
	p.held = nil
}
