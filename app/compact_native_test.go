//go:build !js

package main

import "testing"

func TestCompact(t *testing.T) {
	const head = "\x00asm\x01\x00\x00\x00" + "\x01\x01\x00"
	const module = head + "\x0b\x0e\x02" + "\x00\x41\x01\x0b\x02ab" + "\x00\x41\x05\x0b\x01c"
	if got, err := compact([]byte(module)); err != nil || string(got) != head+"\x0b\x0c\x01\x00\x41\x00\x0b\x06\x00ab\x00\x00c" {
		t.Errorf("%q, %v", got, err)
	}
	if _, err := compact([]byte(module[:len(module)-1])); err == nil {
		t.Error("accepted a module that was cut short")
	}
}
