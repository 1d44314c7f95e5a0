package exchange

import (
	"fmt"
	"math"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

// A pace estimates how long a file will still take.
type pace struct {
	number uint64 // of the try that is measured
	done   int64
	at     time.Time
	rate   float64 // bytes a second, or 0 until it is known
}

const (
	paceStep = time.Second

	// paceMemory is about how far back the estimate looks.
	paceMemory = 5 * time.Second
)

func (p *pace) record(item exchange.Item, now time.Time) {
	elapsed := now.Sub(p.at)
	switch {
	case item.Number != p.number || p.done == 0: // a resumed folder starts with a leap
		*p = pace{number: item.Number, done: item.Done, at: now}
	case elapsed >= paceStep:
		rate := float64(item.Done-p.done) / elapsed.Seconds()
		weight := min(1, elapsed.Seconds()/paceMemory.Seconds())
		if p.rate == 0 {
			weight = 1
		}
		*p = pace{item.Number, item.Done, now, p.rate + weight*(rate-p.rate)}
	}
}

// left gives "" while there is nothing to go by.
func (p *pace) left(item exchange.Item) string {
	if p.rate <= 0 || item.Size < 0 || item.Number != p.number {
		return ""
	}
	switch seconds := float64(item.Size-item.Done) / p.rate; {
	case seconds < 90:
		return fmt.Sprintf("about %.0f s left", max(1, math.Ceil(seconds)))
	case seconds < 90*60:
		return fmt.Sprintf("about %.0f min left", seconds/60)
	default:
		return fmt.Sprintf("about %.0f h left", seconds/3600)
	}
}
