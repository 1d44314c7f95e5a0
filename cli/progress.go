package cli

import (
	"os"
	"time"

	"github.com/schollz/progressbar/v3"
)

// A meter counts what is written to it, and shows a progress bar on a terminal
// once the work has proved long enough to need one.
type meter struct {
	total, done int64 // total is −1 if unknown
	hidden      bool
	before      int64     // what an earlier try did, which the bar leaves out so that its estimate is right
	due         time.Time // when it is shown however little is done, if that is not zero
	bar         *progressbar.ProgressBar
}

const meterThreshold = 4 << 20

// newMeter returns a meter for a number of bytes. It stays hidden if the terminal is busy
// with the data itself.
func newMeter(total int64, terminalBusy bool) *meter {
	return &meter{total: total, hidden: terminalBusy || !isTerminal(os.Stderr)}
}

// newTransferMeter is for work that may have been resumed, and may be slow without being large.
func newTransferMeter(before, total int64) *meter {
	m := newMeter(total, false)
	m.before = before
	m.due = time.Now().Add(time.Second)
	return m
}

func (m *meter) Write(p []byte) (int, error) {
	m.set(m.done + int64(len(p)))
	return len(p), nil
}

// set ignores the bar's errors, since failing to draw is no reason to stop.
func (m *meter) set(done int64) {
	m.done = done
	if m.hidden || done-m.before < meterThreshold && (m.due.IsZero() || time.Now().Before(m.due)) {
		return
	}
	if m.bar == nil {
		m.bar = progressbar.NewOptions64(m.total-m.before,
			progressbar.OptionSetWriter(os.Stderr),
			progressbar.OptionShowBytes(true),
			progressbar.OptionShowCount(),
			progressbar.OptionSetWidth(20),
			progressbar.OptionThrottle(100*time.Millisecond),
			progressbar.OptionClearOnFinish())
	}
	_ = m.bar.Set64(done - m.before)
}

func (m *meter) finish() {
	if m.bar != nil {
		_ = m.bar.Finish()
	}
}
