package uplink

import "time"

const (
	pingAfter = 10 * time.Second

	// AnswerTime is how long a peer has to answer a ping, or one step of a handshake.
	// It holds a round trip of 10 s, and as long again in the queue that a [Window] allows.
	AnswerTime = 25 * time.Second
)

// A Pulse is when a channel's peer was last heard, and last pinged.
type Pulse struct{ Heard, Pinged time.Time }

// Stalled reports that a handshake has had no answer for long enough to begin again.
func (p Pulse) Stalled() bool { return time.Since(p.Heard) > AnswerTime }

// NeedsPing reports a peer that has gone quiet, and has not been asked why.
func (p Pulse) NeedsPing() bool { return !p.Pinged.After(p.Heard) && time.Since(p.Heard) > pingAfter }

// Lost reports a peer that has left a ping unanswered. Silence alone is not enough,
// because in a background tab ticks can be a minute apart.
func (p Pulse) Lost() bool { return p.Pinged.After(p.Heard) && time.Since(p.Pinged) > AnswerTime }
