package scale

import (
	"fmt"
	"os"
	"os/exec"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/orthocipher/orthocipher/internal/net/wire"
)

func helper(b *testing.B, role string, args ...string) *process {
	cmd := exec.Command(os.Args[0], args...)
	cmd.Env = append(os.Environ(), "SCALE_ROLE="+role)
	cmd.Stderr = os.Stderr
	return start(b, cmd)
}

// BenchmarkRelayMemory is the growth of the relay's resident memory, for clients in
// pairs that have each sent and received a kilobyte.
func BenchmarkRelayMemory(b *testing.B) {
	const connections = 10_000
	n := serve(b, "--max-per-address=20000")
	before := n.metric("resident_memory_bytes")
	goroutines := n.metric("go_goroutines")
	var all []*client
	for room := range connections / 2 {
		pair := []*client{join(b, n.site, room), join(b, n.site, room)}
		for i, c := range pair {
			check(b, c.send(pair[1-i].id, make([]byte, 1024)))
			_, err := pair[1-i].next(wire.Data)
			check(b, err)
		}
		all = append(all, pair...)
	}
	each := (n.metric("resident_memory_bytes") - before) / n.metric("relay_connections") / 1000
	b.ReportMetric(n.metric("relay_connections"), "connections")
	b.ReportMetric(each, "kB-each")
	b.ReportMetric(each/30, "of-budget")
	b.ReportMetric(0, "ns/op")
	for _, c := range all {
		_ = c.Close()
	}
	eventually(b, "the goroutines end", func() bool { return n.metric("go_goroutines") <= goroutines+2 })
}

// A load is rooms in which one client sends a kilobyte, and the other sends it back.
type load struct {
	b       *testing.B
	pairs   [][2]*client
	times   []time.Duration
	elapsed time.Duration
}

func newLoad(b *testing.B, site string, rooms int) *load {
	l := &load{b: b}
	for room := range rooms {
		near, far := join(b, site, room), join(b, site, room)
		l.pairs = append(l.pairs, [2]*client{near, far})
		go func() {
			for f, err := far.next(wire.Data); err == nil; f, err = far.next(wire.Data) {
				_ = far.send(near.id, f.Payload)
			}
		}()
	}
	return l
}

func (l *load) run(length, pause time.Duration) {
	var mu sync.Mutex
	var rooms sync.WaitGroup
	began := time.Now()
	for i, pair := range l.pairs {
		rooms.Go(func() {
			time.Sleep(pause * time.Duration(i) / time.Duration(len(l.pairs)))
			for payload := make([]byte, 1024); time.Since(began) < length; time.Sleep(pause) {
				sent := time.Now()
				_ = pair[0].send(pair[1].id, payload)
				if _, err := pair[0].next(wire.Data); err != nil {
					l.b.Error(err)
					return
				}
				took := time.Since(sent)
				mu.Lock()
				l.times = append(l.times, took)
				mu.Unlock()
			}
		})
	}
	rooms.Wait()
	l.elapsed += time.Since(began)
}

func (l *load) rate() float64 { return 2 * float64(len(l.times)) / l.elapsed.Seconds() }

func (l *load) report(name string) (p99 float64) {
	slices.Sort(l.times)
	ms := func(percent int) float64 { return l.times[len(l.times)*percent/100].Seconds() * 1000 }
	l.b.ReportMetric(ms(50), name+"-p50-ms")
	l.b.ReportMetric(ms(99), name+"-p99-ms")
	l.b.ReportMetric(0, "ns/op")
	return ms(99)
}

const rounds = 6

func BenchmarkRelayForwarding(b *testing.B) {
	ours, bare := newLoad(b, serve(b).site, 50), newLoad(b, helper(b, "forwarder").url(), 50)
	for range rounds {
		ours.run(time.Second, 0)
		bare.run(time.Second, 0)
	}
	ours.report("relay")
	bare.report("bare")
	b.ReportMetric(ours.rate(), "frames/s")
	b.ReportMetric(ours.rate()/bare.rate(), "of-bare")
}

// BenchmarkRelayIsolation times busy rooms with and without a flood in another.
func BenchmarkRelayIsolation(b *testing.B) {
	for _, size := range []int{16, 1 << 16} {
		b.Run(fmt.Sprint(size, "B"), func(b *testing.B) {
			n := serve(b)
			calm := newLoad(b, n.site, 50)
			flooded := &load{b: b, pairs: calm.pairs}
			for range rounds / 2 {
				calm.run(4*time.Second, 10*time.Millisecond)
				flooder := helper(b, "flooder", n.site, fmt.Sprint(size))
				flooder.url()
				flooded.run(4*time.Second, 10*time.Millisecond)
				flooder.kill()
				eventually(b, "the flood end", func() bool {
					return n.metric("relay_connections") == float64(2*len(calm.pairs))
				})
			}
			b.ReportMetric(flooded.report("flooded")/calm.report("calm"), "of-calm")
			floodFrames := n.metric("relay_frames_total") - 2*float64(len(calm.times)+len(flooded.times))
			b.ReportMetric(floodFrames/flooded.elapsed.Seconds(), "flood-frames/s")
		})
	}
}
