package cipher_test

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/orthocipher/orthocipher/core/cipher"
	"github.com/orthocipher/orthocipher/core/field"
	"github.com/orthocipher/orthocipher/core/internal/fieldtest"
)

const sampleText = "Orthocipher sample: é 🙂 \x00 \r trailing  "

// The files in testdata/v1 stand for what users have stored. Never regenerate
// or remove one: a new version of the format adds a folder.
var samples = []struct {
	file, key, name string
	repeat          int
}{
	{"empty.ocx", "p=7 t=2 r=3", "", 0},
	{"prime.ocx", "p=89 t=2 r=5", "", 3},
	{"armored.txt", "q=256 t=3 r=7", "", 1},
	{"parcel-aes.ocx", "", "résumé 🙂.txt", 2},
	{"parcel-243.txt", "", "", 2},
	{"two-frames.ocx", "p=5 t=1 r=2", "", 500},
	{"largest.ocx", "p=65537 t=12345 r=54321", "", 1},
}

func TestStoredSamplesOpen(t *testing.T) {
	for _, s := range samples {
		var k *cipher.Key
		if s.key != "" {
			k = key(s.key)
		}
		r := must(cipher.NewReader(bytes.NewReader(testdata("v1/"+s.file)), k))
		if got := must(io.ReadAll(r)); string(got) != strings.Repeat(sampleText, s.repeat) || r.Name() != s.name {
			t.Errorf("%s opens as %q, %.50q", s.file, r.Name(), got)
		}
	}
}

// spec writes containers by docs/formats.md, one bit at a time, and shares no
// code with the real writer.
type spec struct{ q, n int }

func (s spec) power(j int) *big.Int {
	return new(big.Int).Exp(big.NewInt(int64(s.q)), big.NewInt(int64(j)), nil)
}
func (s spec) lo(j int) int    { return s.power(j).BitLen() - 1 }
func (s spec) hi(j int) int    { return new(big.Int).Sub(s.power(j), big.NewInt(1)).BitLen() }
func (s spec) holds(m int) int { return (m*s.q/s.n*s.lo(s.n) + s.lo(m*s.q%s.n)) / 8 }

func (s spec) body(k *cipher.Key, piece []byte) (body []byte) {
	m := 1
	for s.holds(m) < len(piece) {
		m++
	}
	var symbols []field.Elem
	for at := 0; len(symbols) < m*s.q; {
		j := min(s.n, m*s.q-len(symbols))
		value := 0
		for bit := range s.lo(j) {
			if at/8 < len(piece) {
				value |= int(piece[at/8]>>(at%8)&1) << bit
			}
			at++
		}
		for range j {
			symbols = append(symbols, field.Elem(value%s.q))
			value = value / s.q
		}
	}
	at := 0
	for group := range slices.Chunk(must(k.Encrypt(symbols)), s.n) {
		value := 0
		for _, digit := range slices.Backward(group) {
			value = value*s.q + int(digit)
		}
		for bit := range s.hi(len(group)) {
			if at%8 == 0 {
				body = append(body, 0)
			}
			body[at/8] |= byte(value>>bit&1) << (at % 8)
			at++
		}
	}
	return body
}

func specParcel(k *cipher.Key, name string, data []byte) (out []byte) {
	f := k.Field()
	le := binary.LittleEndian
	s := spec{q: f.Order()}
	for s.hi(s.n+1) <= 56 {
		s.n++
	}
	poly := uint32(0)
	if f.Degree() > 1 {
		poly = uint32(f.Poly().Number())
	}
	numbers := must(binary.Append(nil, le, []uint32{uint32(s.q), uint32(k.T()), uint32(k.R()), poly}))
	var covered []byte
	emit := func(b []byte) {
		covered = append(covered, b...)
		out = le.AppendUint32(append(out, b...), crc32.ChecksumIEEE(covered))
	}
	emit(append([]byte("\x89ORTHOC\x01"), numbers...))
	stream := le.AppendUint16(le.AppendUint32([]byte("OKEY"), crc32.ChecksumIEEE(numbers)), uint16(len(name)))
	pieces := slices.Collect(slices.Chunk(slices.Concat(stream, []byte(name), data), s.holds((65536+s.q-1)/s.q)))
	for i, piece := range pieces {
		emit(le.AppendUint32(nil, uint32(len(piece))|uint32((i+1)/len(pieces))<<31))
		emit(s.body(k, piece))
	}
	return out
}

func TestWriterFollowsTheSpecification(t *testing.T) {
	for _, q := range fieldtest.Kinds {
		for _, size := range []int{0, 101, 140000} {
			k := keyOfOrder(q)
			data := fieldtest.Bytes(size, 2)
			if !bytes.Equal(encrypt(k, data, cipher.Options{Parcel: true, Name: "é"}), specParcel(k, "é", data)) {
				t.Errorf("GF(%d), %d bytes", q, size)
			}
		}
	}
}
