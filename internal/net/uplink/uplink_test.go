package uplink

import (
	"context"
	"errors"
	"slices"
	"testing"
	"testing/synctest"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

func TestOnlyADialThatRanOutOfTimeGivesTheNextLonger(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		want := []time.Duration{15 * time.Second, 15 * time.Second, 45 * time.Second, time.Minute, time.Minute}
		var got []time.Duration
		err := Keep(t.Context(), Config{OnDown: func(error) {}, Dial: func(ctx context.Context) (Conn, error) {
			deadline, _ := ctx.Deadline()
			got = append(got, time.Until(deadline))
			switch len(got) {
			case 1:
				return nil, ErrLost
			case len(want):
				return nil, wire.CloseVersion
			}
			<-ctx.Done()
			return nil, ctx.Err()
		}})
		if !errors.Is(err, wire.CloseVersion) || !slices.Equal(got, want) {
			t.Errorf("dials had %v, and ended with %v", got, err)
		}
	})
}
