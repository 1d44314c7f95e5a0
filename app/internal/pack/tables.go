package pack

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
)

// tablesMagic starts the runtime's function tables, in the layout of Go 1.20 and
// later. Go changes it when it changes the layout.
const tablesMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"

// The places of fields in runtime._func.
const (
	nameField      = 4
	stackField     = 16
	fileField      = 20
	lineField      = 24
	pcdataCount    = 28
	unitField      = 32
	startLineField = 36
	funcdataCount  = 43
	pcdataFields   = 44 // and then the funcdata
)

// These tables are for printing arguments, and for preemption by signals, which
// WebAssembly lacks. The numbers are those of internal/abi.
var (
	unneededPCData   = []int{0, 3} // UnsafePoint, ArgLiveIndex
	unneededFuncdata = []int{5, 6} // ArgInfo, ArgLiveInfo
)

// dropSourceTables zeroes the names, files and lines that only a stack trace reads,
// and keeps what the collector and the unwinder need. It leaves another layout alone.
func dropSourceTables(memory []byte) {
	at := bytes.Index(memory, []byte(tablesMagic))
	if at < 0 {
		return
	}
	tables := memory[at:]
	header := func(n int) int { return int(binary.LittleEndian.Uint64(tables[8*n:])) }
	word := func(b []byte, at int) int { return int(binary.LittleEndian.Uint32(b[at:])) }
	count, names, pcTables, functions := header(1), tables[header(4):header(7)], tables[header(7):header(8)], tables[header(8):]

	original := slices.Clone(pcTables)
	clear(names) // with the tables of units and files, which follow them
	clear(pcTables)
	keep := func(offset int) {
		if offset != 0 {
			copy(pcTables[offset:], original[offset:offset+pcTableSize(original[offset:])])
		}
	}
	for i := range count {
		f := functions[word(functions, 8*i+4):]
		keep(word(f, stackField))
		pcdata, funcdata := f[pcdataFields:], f[pcdataFields+4*word(f, pcdataCount):]
		for n := range word(f, pcdataCount) {
			if slices.Contains(unneededPCData, n) {
				clear(pcdata[4*n : 4*n+4])
			}
			keep(word(pcdata, 4*n))
		}
		for _, n := range unneededFuncdata {
			if n < int(f[funcdataCount]) {
				binary.LittleEndian.PutUint32(funcdata[4*n:], math.MaxUint32) // none
			}
		}
		for _, field := range []int{nameField, fileField, lineField, unitField, startLineField} {
			clear(f[field : field+4])
		}
	}
}

// A table is pairs of varints. After the first pair, one that starts with 0 ends it.
func pcTableSize(table []byte) (size int) {
	for size == 0 || table[size] != 0 {
		for range 2 {
			_, n := binary.Uvarint(table[size:])
			size += n
		}
	}
	return size
}
