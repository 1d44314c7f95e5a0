//go:build !js

package main

import (
	"encoding/binary"
	"errors"
	"slices"
)

// Go's linker cuts a module's data into a segment between each two runs of zeros:
// tens of thousands of them, whose addresses gzip cannot shrink, where the zeros
// would have cost almost nothing. compact joins them into one segment, which leaves
// the same bytes in memory.
func compact(module []byte) ([]byte, error) {
	const preamble, dataSection = 8, 11
	s := &scanner{rest: module}
	out := slices.Clone(s.take(preamble))
	for len(s.rest) > 0 && !s.failed {
		id := s.number()
		body := s.take(s.number())
		if id == dataSection {
			segments := &scanner{rest: body}
			if body = segments.joinSegments(); segments.failed {
				return nil, errModule
			}
		}
		out = append(binary.AppendUvarint(append(out, byte(id)), uint64(len(body))), body...)
	}
	if s.failed {
		return nil, errModule
	}
	return out, nil
}

var errModule = errors.New("app.wasm is not laid out as Go's linker does it")

type scanner struct {
	rest   []byte
	failed bool
}

func (s *scanner) take(n int) (b []byte) {
	if s.failed = s.failed || n < 0 || n > len(s.rest); !s.failed {
		b, s.rest = s.rest[:n], s.rest[n:]
	}
	return b
}

// number reads LEB128. It serves for addresses too, as they are not negative.
func (s *scanner) number() int {
	n, size := binary.Uvarint(s.rest)
	s.failed = s.failed || size <= 0 || n >= 1<<30
	s.take(size)
	return int(n)
}

// A segment is: memory 0, i32.const, its address, end, its length, its bytes.
const segmentStart, segmentEnd = "\x00\x41", "\x0b"

func (s *scanner) joinSegments() []byte {
	var memory []byte
	for range s.number() {
		start, address, end := string(s.take(2)), s.number(), string(s.take(1))
		data := s.take(s.number())
		if s.failed = s.failed || start != segmentStart || end != segmentEnd; s.failed {
			return nil
		}
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return append(binary.AppendUvarint([]byte("\x01"+segmentStart+"\x00"+segmentEnd), uint64(len(memory))), memory...)
}
