package cipher

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/orthocipher/orthocipher/core/internal/armor"
	"github.com/orthocipher/orthocipher/core/internal/container"
)

// Options are the choices for a container. The zero value gives a binary
// container with no key and no name.
type Options struct {
	// Parcel puts the key in the header, as the paper transmits it. Anyone who
	// sees a parcel can read it.
	Parcel bool

	// Armor writes text that survives e-mail.
	Armor bool

	// Name is a file name of up to 1,024 bytes, encrypted with the data.
	Name string
}

type writer struct {
	frames    *container.Writer
	converter converter
	armor     io.Closer // nil for a binary container
	pending   []byte    // up to a full frame, held until more data shows that it is not the last frame
	err       error
}

// NewWriter returns a writer that encrypts any bytes under k, and streams them
// to dst as a container. The container is complete only after Close, which does
// not close dst.
func NewWriter(dst io.Writer, k *Key, opts Options) (io.WriteCloser, error) {
	if len(opts.Name) > maxName {
		return nil, fmt.Errorf("a file name can be at most %d bytes long", maxName)
	}
	w := &writer{}
	if opts.Armor {
		armored := armor.NewWriter(dst, armor.Container)
		dst = armored
		w.armor = armored
	}
	header := k.numbers()
	w.pending = append(binary.LittleEndian.AppendUint16(header.Check(), uint16(len(opts.Name))), opts.Name...)
	if !opts.Parcel {
		header = container.KeyNumbers{Q: header.Q}
	}
	var err error
	w.frames, err = container.NewWriter(dst, header)
	if err != nil {
		return nil, err
	}
	w.converter = converter{kernel: k.forward(), from: w.frames.Plain, to: w.frames.Cipher}
	return w, nil
}

func (w *writer) Write(p []byte) (int, error) {
	total := len(p)
	full := w.frames.Capacity
	for len(p) > 0 && w.err == nil {
		switch n := min(len(p), full-len(w.pending)); {
		case n == 0:
			w.writeFrame(w.pending, false)
			w.pending = w.pending[:0]
		case n == full && len(p) > full: // a whole frame needs no copy
			w.writeFrame(p[:n], false)
			p = p[n:]
		default:
			w.pending = append(w.pending, p[:n]...)
			p = p[n:]
		}
	}
	return total - len(p), w.err
}

func (w *writer) writeFrame(plain []byte, last bool) {
	w.err = w.frames.WriteFrame(len(plain), last, func(body []byte) {
		w.converter.convert(body, plain, w.frames.Symbols(len(plain)))
	})
}

var errClosed = errors.New("the container is closed")

func (w *writer) Close() error {
	if w.err != nil {
		return w.err
	}
	w.writeFrame(w.pending, true)
	if w.err == nil && w.armor != nil {
		w.err = w.armor.Close()
	}
	if w.err != nil {
		return w.err
	}
	w.err = errClosed
	return nil
}
