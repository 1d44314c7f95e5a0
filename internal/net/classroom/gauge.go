package classroom

import "github.com/orthocipher/orthocipher/internal/net/uplink"

// maxStep is 8 s of a link of 2 kB/s, so that even there answers come before a ping is due.
const maxStep = 16_000

// A gauge measures a link by probes. A probe follows some data, and its answer shows
// that the data has arrived. Probes are numbered from 1.
type gauge struct {
	uplink.Window
	probes, answered uint64
	unprobed         int // the bytes sent since the last probe
}

// step returns how many bytes should go between two probes. It is well under the
// window's size, so a window that is full always has an answer on its way.
func (g *gauge) step() int { return min(g.Size()/4, maxStep) }

// count records that some bytes were sent, and reports whether a probe should follow.
func (g *gauge) count(bytes int) (due bool) {
	g.unprobed += bytes
	return g.unprobed >= g.step()
}

// probe records that a probe was sent.
func (g *gauge) probe() {
	g.probes++
	g.Sent(g.probes, g.unprobed)
	g.unprobed = 0
}

// answer records the answer to a probe, which also stands for all before it.
func (g *gauge) answer(probe uint64) {
	if probe > g.answered && probe <= g.probes {
		g.answered = probe
		g.Acknowledge(probe)
	}
}
