package relay_test

import (
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
	"github.com/orthocipher/orthocipher/web/relay"
)

func TestDrainServesEachClientUntilItsTurn(t *testing.T) {
	s := serve(t, relay.Config{})
	a, b := s.join("a"), s.join("a")
	drained := make(chan struct{})
	go func() {
		s.Drain(time.Hour)
		close(drained)
	}()
	for refused := false; !refused; {
		c := s.connect("b")
		_, _, err := c.ReadMessage()
		refused = err != nil && strings.Contains(err.Error(), "4009")
		_ = c.Close()
	}
	a.send(b, []byte("still"))
	if string(b.next(wire.Data).Payload) != "still" {
		t.Error("the frame changed")
	}
	_ = a.Close()
	_ = b.Close()
	<-drained // without waiting for the hour

	s = serve(t, relay.Config{})
	c := s.join("a")
	go s.Drain(10 * time.Millisecond)
	c.wantClose(wire.CloseShutdown)
}

func TestMetrics(t *testing.T) {
	s := serve(t, relay.Config{})
	a, b := s.join("a"), s.join("a")
	s.join("b")
	a.send(b, []byte("hello"))
	b.next(wire.Data)
	wantMetrics := func(lines ...string) {
		page := httptest.NewRecorder()
		s.Metrics().ServeHTTP(page, httptest.NewRequest("GET", "/", nil))
		for _, line := range lines {
			if !strings.Contains(page.Body.String(), "\northocipher_relay_"+line+"\n") {
				t.Errorf("no %q in %s", line, page.Body)
			}
		}
	}
	wantMetrics("connections 3", "rooms 2", "frames_total 1", "bytes_total 14")
	s.Close()
	wantMetrics("connections 0", "rooms 0", `closes_total{code="4009"} 3`)
}
