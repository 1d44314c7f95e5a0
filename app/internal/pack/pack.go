// Package pack makes the app's WebAssembly smaller to download.
//
// Pages and workers run one program. A second program for the workers would repeat
// Go's runtime, which is a third of the whole. So the page gets the one program with
// blanks where only workers go, and the rest comes as a patch when a job first needs it.
package pack

import (
	"bytes"
	"encoding/binary"
	"regexp"
	"slices"
	"strings"
)

// Split takes the program, with its names, and the packages that only workers import.
// It returns the program for a page, and a patch that makes it whole: a zero byte, and
// then a list of a 32-bit offset, a 32-bit length, and the bytes that go there.
func Split(whole []byte, workerPackages []string) (page, patch []byte, err error) {
	m, err := parse(whole)
	if err != nil {
		return nil, nil, err
	}
	var prefixes []string
	for _, path := range slices.Concat(workerPackages, nistCurves) {
		prefixes = append(prefixes, notInNames.ReplaceAllString(path, "_")+".")
	}
	dropSourceTables(m.memory)

	patch = []byte{0} // so that it never starts as a gzip file does
	blank := func(part []byte) {
		patch = binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(patch, uint32(m.offset(part))), uint32(len(part)))
		patch = append(patch, part...)
		clear(part)
	}
	for _, f := range m.functions {
		if len(f.body) <= len(returnAtOnce) || !slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(f.name, prefix) }) {
			continue
		}
		// Zeros are a body with no locals that traps. The last byte is its end.
		if blank(f.body[:len(f.body)-1]); initializer.MatchString(f.name) {
			copy(f.body, returnAtOnce)
		}
		if !strings.HasSuffix(f.name, p256TableReader) {
			continue
		}
		if at := bytes.Index(m.memory, []byte(p256TableStart)); at >= 0 {
			blank(m.memory[at:min(at+p256TableSize, len(m.memory))])
		}
	}
	return m.file, patch, nil
}

// notInNames is what the linker replaces in the name of a function.
var notInNames = regexp.MustCompile(`[^\w.]`)

// A page imports these by way of crypto/ecdh, and uses only X25519.
var nistCurves = []string{"crypto/internal/fips140/nistec", "crypto/internal/fips140/nistec/fiat"}

// The runtime calls the initializers of the workers' packages in a page too.
var initializer = regexp.MustCompile(`\.init(\.\d+)?$`)

// returnAtOnce is an empty Go function: no locals; SP += 8; return 0.
const returnAtOnce = "\x00" + "\x23\x00\x41\x08\x6a\x24\x00" + "\x41\x00\x0f"

// The largest piece of data is a table of points of the curve P-256, which age links.
// It goes with the one function that reads it.
const (
	p256TableStart  = "\x3c\x14\xa9\x18\xd4\x30\xe7\x79\x01\xb6\xed\x5f\xfc\x95\xba\x75"
	p256TableSize   = 43 * 32 * 64
	p256TableReader = "nistec.__P256Point_.ScalarBaseMult"
)
