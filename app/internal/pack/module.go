package pack

import (
	"encoding/binary"
	"errors"
)

var errLayout = errors.New("the WebAssembly is not laid out as Go's linker does it")

// The sections that are read here.
const (
	customSection = 0
	codeSection   = 10
	dataSection   = 11
)

// A module is a WebAssembly file without its custom sections. Its functions and its
// memory are slices of the file, so a change to them changes that.
type module struct {
	file      []byte
	functions []function
	memory    []byte
}

type function struct {
	name string
	body []byte
}

func parse(file []byte) (*module, error) {
	const preamble = 8
	s := &scanner{rest: file}
	out := append([]byte(nil), s.take(preamble)...)
	var names []string
	var codeAt, memorySize int
	for len(s.rest) > 0 && !s.failed {
		id := s.number()
		section := &scanner{rest: s.take(s.number())}
		body := section.rest
		switch id {
		case customSection:
			if string(section.take(section.number())) == "name" {
				names = section.names()
			}
		case dataSection:
			memory := section.joinSegments()
			body = append(binary.AppendUvarint([]byte("\x01"+segmentStart+"\x00"+segmentEnd), uint64(len(memory))), memory...)
			memorySize = len(memory)
		}
		if s.failed = s.failed || section.failed || id != customSection && id != dataSection && memorySize > 0; id == customSection {
			continue
		}
		if out = binary.AppendUvarint(append(out, byte(id)), uint64(len(body))); id == codeSection {
			codeAt = len(out)
		}
		out = append(out, body...)
	}
	m, code := &module{file: out, memory: out[len(out)-memorySize:]}, &scanner{rest: out[codeAt:]}
	if s.failed || code.number() != len(names) {
		return nil, errLayout
	}
	for _, name := range names {
		m.functions = append(m.functions, function{name, code.take(code.number())})
	}
	if code.failed {
		return nil, errLayout
	}
	return m, nil
}

// offset returns where a slice of the file starts in it.
func (m *module) offset(part []byte) int { return cap(m.file) - cap(part) }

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
	if s.failed = s.failed || size <= 0 || n >= 1<<30; s.failed {
		return 0
	}
	s.take(size)
	return int(n)
}

// names reads the name section, in which Go names each function of its own, in order.
func (s *scanner) names() (names []string) {
	const functionNames = 1
	s.failed = s.number() != functionNames || s.failed
	s.number() // the size
	for range s.number() {
		s.number() // the index
		names = append(names, string(s.take(s.number())))
	}
	return names
}

// A segment is: memory 0, i32.const, its address, end, its length, its bytes.
const segmentStart, segmentEnd = "\x00\x41", "\x0b"

// Go's linker cuts the data into a segment between each two runs of zeros: tens of
// thousands of them, whose addresses gzip cannot shrink, where the zeros would have
// cost almost nothing. joinSegments returns the memory that they make.
func (s *scanner) joinSegments() (memory []byte) {
	for range s.number() {
		start, address, end := string(s.take(2)), s.number(), string(s.take(1))
		data := s.take(s.number())
		if s.failed = s.failed || start != segmentStart || end != segmentEnd; s.failed {
			return nil
		}
		memory = append(memory, make([]byte, max(0, address+len(data)-len(memory)))...)
		copy(memory[address:], data)
	}
	return memory
}
