package relay

import (
	"net/http"
	"strconv"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/collectors"
	"github.com/prometheus/client_golang/prometheus/promauto"
	"github.com/prometheus/client_golang/prometheus/promhttp"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

const metricPrefix = "orthocipher_relay_"

type metrics struct {
	registry      *prometheus.Registry
	frames, bytes prometheus.Counter
	closes        *prometheus.CounterVec
}

func newMetrics(g *gate, local *roster) *metrics {
	m := &metrics{registry: prometheus.NewRegistry()}
	m.registry.MustRegister(
		collectors.NewGoCollector(),
		collectors.NewProcessCollector(collectors.ProcessCollectorOpts{}),
	)
	add := promauto.With(m.registry)
	m.frames = add.NewCounter(prometheus.CounterOpts{
		Name: metricPrefix + "frames_total",
		Help: "Data frames that clients have sent.",
	})
	m.bytes = add.NewCounter(prometheus.CounterOpts{
		Name: metricPrefix + "bytes_total",
		Help: "The size of those frames.",
	})
	m.closes = add.NewCounterVec(prometheus.CounterOpts{
		Name: metricPrefix + "closes_total",
		Help: "Ended connections, by close code; 0 is a client that left.",
	}, []string{"code"})
	m.gauge("connections", "Open connections.", g.count)
	m.gauge("rooms", "Rooms with a member on this node.", local.count)
	return m
}

func (m *metrics) gauge(name, help string, read func() int) {
	opts := prometheus.GaugeOpts{Name: metricPrefix + name, Help: help}
	promauto.With(m.registry).NewGaugeFunc(opts, func() float64 { return float64(read()) })
}

func (m *metrics) watchCluster(c *cluster) {
	m.gauge("other_nodes", "Other nodes that this one shares rooms with.", c.count)
	m.gauge("nats_connected", "1 while NATS answers, and otherwise 0.", func() int {
		if c.connected() {
			return 1
		}
		return 0
	})
}

func (m *metrics) closed(code wire.Close) { m.closes.WithLabelValues(strconv.Itoa(int(code))).Inc() }

// Metrics returns a handler that serves the relay's figures, and the process's, to
// Prometheus. They name no room and no address.
func (r *Relay) Metrics() http.Handler {
	return promhttp.HandlerFor(r.metrics.registry, promhttp.HandlerOpts{})
}
