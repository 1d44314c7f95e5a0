// Package armor carries bytes as base64 between a BEGIN and an END line, and
// reads them back from what e-mail and chat programs make of such text.
package armor

import (
	"encoding/base64"
	"errors"
	"io"
)

// Container is the label of an armored container.
const Container = "ORTHOCIPHER"

const (
	lineBytes  = 48 // 64 characters
	flushBytes = 32 << 10
)

type writer struct {
	dst     io.Writer
	label   string
	pending []byte // less than a line
	out     []byte
	err     error
}

// NewWriter returns a writer that armors to dst. Close writes the END line, and
// does not close dst.
func NewWriter(dst io.Writer, label string) io.WriteCloser {
	return &writer{dst: dst, label: label, out: []byte("-----BEGIN " + label + "-----\n")}
}

func (w *writer) Write(p []byte) (int, error) {
	total := len(p)
	for len(p) > 0 && w.err == nil {
		n := min(len(p), lineBytes-len(w.pending))
		w.pending = append(w.pending, p[:n]...)
		p = p[n:]
		if len(w.pending) == lineBytes {
			w.endLine()
		}
		if len(w.out) >= flushBytes {
			w.flush()
		}
	}
	return total - len(p), w.err
}

func (w *writer) endLine() {
	w.out = append(base64.StdEncoding.AppendEncode(w.out, w.pending), '\n')
	w.pending = w.pending[:0]
}

func (w *writer) flush() {
	_, w.err = w.dst.Write(w.out)
	w.out = w.out[:0]
}

func (w *writer) Close() error {
	if w.err != nil {
		return w.err
	}
	if len(w.pending) > 0 {
		w.endLine()
	}
	w.out = append(w.out, "-----END "+w.label+"-----\n"...)
	w.flush()
	err := w.err
	w.err = errors.New("the armor is closed")
	return err
}
