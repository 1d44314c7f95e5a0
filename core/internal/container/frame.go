package container

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"io"

	"github.com/orthocipher/orthocipher/core/field"
)

// A frame is a length word, a checksum, a body and a checksum. The length has a
// checksum of its own so that a changed length is not taken for a truncation.
const (
	lastFrame   = 1 << 31
	frameHead   = 8
	frameExtras = frameHead + 4
)

// checksum is the CRC-32 of the container so far. It leaves out the checksums
// themselves: a CRC that reads its own value returns to a constant, and would no
// longer tie a frame to those before it.
type checksum uint32

func (c *checksum) add(b []byte) uint32 {
	*c = checksum(crc32.Update(uint32(*c), crc32.IEEETable, b))
	return uint32(*c)
}

// A Writer writes a header and frames.
type Writer struct {
	*Layout
	dst io.Writer
	sum checksum
	buf []byte
}

// NewWriter writes the header to dst.
func NewWriter(dst io.Writer, header KeyNumbers) (*Writer, error) {
	w := &Writer{Layout: NewLayout(int(header.Q)), dst: dst}
	b := header.header()
	_, err := dst.Write(binary.LittleEndian.AppendUint32(b, w.sum.add(b)))
	return w, err
}

// WriteFrame writes the frame for length bytes of plaintext. It calls encrypt to
// fill the body.
func (w *Writer) WriteFrame(length int, last bool, encrypt func(body []byte)) error {
	size := w.BodySize(length)
	w.buf = Resize(w.buf, size+frameExtras)
	word := uint32(length)
	body := w.buf[frameHead : frameHead+size]
	if last {
		word |= lastFrame
	}
	encrypt(body)
	binary.LittleEndian.PutUint32(w.buf, word)
	binary.LittleEndian.PutUint32(w.buf[4:], w.sum.add(w.buf[:4]))
	binary.LittleEndian.PutUint32(w.buf[frameHead+size:], w.sum.add(body))
	_, err := w.dst.Write(w.buf)
	return err
}

// A Reader reads a header and frames, and verifies their checksums.
type Reader struct {
	*Layout
	Header KeyNumbers

	src    io.Reader
	sum    checksum
	offset int64
	buf    []byte
}

// NewReader reads the header from src.
func NewReader(src io.Reader) (*Reader, error) {
	b := make([]byte, HeaderSize)
	n, err := fill(src, b)
	if err != nil {
		return nil, err
	}
	header, err := parseHeader(b[:n])
	if err != nil {
		return nil, err
	}
	if _, _, ok := field.PrimePower(int(header.Q)); !ok || header.Q < 4 {
		return nil, fmt.Errorf("%w: the header names no usable field", ErrDamaged)
	}
	r := &Reader{Layout: NewLayout(int(header.Q)), Header: header, src: src, offset: HeaderSize}
	r.sum.add(b[:HeaderSize-4])
	return r, nil
}

// A Frame is a verified piece of ciphertext.
type Frame struct {
	Body   []byte // valid until the next frame is read
	Length int    // how many bytes of plaintext the body holds
	Last   bool   // the input ends here
}

// Next reads a frame. It must not be called after the last one.
func (r *Reader) Next() (Frame, error) {
	head, err := r.checked(4)
	if err != nil {
		return Frame{}, err
	}
	word := binary.LittleEndian.Uint32(head)
	f := Frame{Length: int(word &^ lastFrame), Last: word&lastFrame != 0}
	if f.Length == 0 || f.Length > r.Capacity || !f.Last && f.Length != r.Capacity {
		return Frame{}, fmt.Errorf("%w: impossible frame length before byte %d", ErrDamaged, r.offset)
	}
	f.Body, err = r.checked(r.BodySize(f.Length))
	if err != nil || !f.Last {
		return f, err
	}
	n, err := fill(r.src, make([]byte, 1))
	if n > 0 {
		err = fmt.Errorf("%w: more data follows its end, at byte %d", ErrDamaged, r.offset)
	}
	return f, err
}

// checked reads size bytes and the checksum after them.
func (r *Reader) checked(size int) ([]byte, error) {
	r.buf = Resize(r.buf, size+4)
	n, err := fill(r.src, r.buf)
	start := r.offset
	r.offset += int64(n)
	switch {
	case err != nil:
		return nil, err
	case n < len(r.buf):
		return nil, fmt.Errorf("%w: it ends after %d bytes", ErrTruncated, r.offset)
	case r.sum.add(r.buf[:size]) != binary.LittleEndian.Uint32(r.buf[size:]):
		return nil, fmt.Errorf("%w: something changed between bytes %d and %d", ErrDamaged, start, r.offset)
	}
	return r.buf[:size], nil
}

// Resize returns a slice of length n, in buf if it has room. Its contents are
// unspecified.
func Resize[E any](buf []E, n int) []E {
	if cap(buf) < n {
		return make([]E, n)
	}
	return buf[:n]
}
