package exchange

import (
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/exchange"
)

func TestAStalledFileShowsWhereItStopped(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var shown []int64
		p := progress{ctx: t.Context(), show: func(item exchange.Item) { shown = append(shown, item.Done) }}
		report := func(state exchange.State, dones ...int64) {
			for _, done := range dones {
				if item := (exchange.Item{Kind: exchange.File, State: state, Done: done}); p.due(item) {
					p.show(item)
				}
			}
		}
		report(exchange.Sent, 1, 2, 3)
		time.Sleep(time.Minute)
		synctest.Wait()
		report(exchange.Sent, 4, 5)
		report(exchange.Delivered, 6) // 5 must not come after this
		time.Sleep(time.Minute)
		synctest.Wait()
		if !slices.Equal(shown, []int64{1, 3, 4, 6}) {
			t.Errorf("it showed %v", shown)
		}
	})
}
